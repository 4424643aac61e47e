//! Turns the cells of one file into times, with one decimal mark and in one unit.

use super::parts::Part;
use super::vocabulary::Scale;
use crate::formats::cell::{self, Fault, Mark, Value};
use crate::formats::clock::Unit;
use crate::formats::text::Separator;
use crate::formats::words::quoted;
use crate::formats::{Answer, Cell, Grid, Problem, ReadOptions};
use crate::model::Ticks;

#[derive(Clone, Copy)]
pub struct Times {
    pub mark: Option<Mark>,
    /// Whoever separates cells with commas or spaces writes decimals with a point.
    point_is_usual: bool,
    /// The unit of plain numbers under a heading that names none.
    plain_unit: Option<Unit>,
    /// The unit of the instance.
    pub unit: Option<Unit>,
}

impl Times {
    /// Takes the decimal mark from the cells, if they agree on one.
    pub fn new<'a>(grid: &Grid, options: &ReadOptions, cells: impl Iterator<Item = Cell<'a>>) -> Self {
        let mut marks = cells.filter_map(cell::mark_shown);
        let first = marks.next();
        let agree = marks.all(|mark| Some(mark) == first);
        let point_is_usual = agree && matches!(grid.separator, Some(Separator::Comma | Separator::Spaces));
        Self { mark: options.decimal.or(first.filter(|_| agree)), point_is_usual, plain_unit: None, unit: None }
    }

    /// Settles the unit: the stated one, or else the largest in which all the cells are exact, of those that the
    /// headings allow. Durations with no unit stated anywhere are taken in minutes.
    pub fn with_unit<'a>(self, stated: Option<Unit>, cells: impl Iterator<Item = (Cell<'a>, Scale)>) -> Self {
        if stated.is_some() {
            return Self { plain_unit: stated, unit: stated, ..self };
        }
        let (mut named, mut needed) = (Vec::new(), None);
        for (cell, scale) in cells {
            named.extend(scale.unit.filter(|unit| !named.contains(unit)));
            if let Ok(Value::Milliseconds(milliseconds)) = self.value(cell, scale) {
                let exact = Unit::ALL.into_iter().rfind(|unit| milliseconds % unit.seconds() == 0);
                needed = needed.into_iter().chain(exact).min();
            }
        }
        let largest = named.iter().copied().min().or(needed.map(|_| Unit::Minute));
        let plain_unit = if let [only] = named[..] { Some(only) } else { None };
        Self { plain_unit, unit: largest.into_iter().chain(needed).min(), ..self }
    }

    fn value(&self, cell: Cell, scale: Scale) -> Result<Value, Fault> {
        let value = match cell::value(cell, self.mark) {
            Err(Fault::Ambiguous) if self.point_is_usual && cell.text.contains('.') => {
                cell::value(cell, Some(Mark::Point))
            }
            other => other,
        };
        Ok(match value? {
            Value::Milliseconds(hours) if scale.is_minutes_and_seconds && cell.text.matches(':').count() == 1 => {
                Value::Milliseconds(hours / 60)
            }
            other => other,
        })
    }

    /// A time of either sign.
    pub fn signed(&self, part: &Part, row: usize, column: usize, scale: Scale) -> Result<Ticks, Problem> {
        let cell = part.cell(row, column);
        let which_unit = |cause: &str| {
            let problem = part.problem(row, column, format!("{} {cause}", quoted(cell.text)));
            let ask = |problem: Problem, unit: Unit| {
                problem.or(format!("Numbers are in {}", unit.symbol()), Answer::Unit(unit))
            };
            Unit::ALL.into_iter().fold(problem, ask)
        };
        let value = self.value(cell, scale).map_err(|fault| {
            let problem = part.problem(row, column, fault.clone().explain(cell.text));
            match fault {
                Fault::Ambiguous => problem
                    .or("Decimal point: 1,500 is 1500 and 1.500 is 1.5", Answer::Decimal(Mark::Point))
                    .or("Decimal comma: 1,500 is 1.5 and 1.500 is 1500", Answer::Decimal(Mark::Comma)),
                _ => problem,
            }
        })?;
        let (milliseconds, unit) = match (value, scale.unit.or(self.plain_unit), self.unit) {
            (Value::Plain(ticks), _, None) | (Value::Plain(ticks @ 0), ..) => return Ok(ticks),
            (Value::Plain(ticks), own, unit) if own == unit => return Ok(ticks),
            (Value::Plain(ticks), Some(own), Some(unit)) => (ticks * own.seconds(), unit),
            (Value::Plain(_), None, _) => return Err(which_unit("is ambiguous: it has no unit, but other times do")),
            (Value::Milliseconds(milliseconds), _, Some(unit)) => (milliseconds, unit),
            (Value::Milliseconds(_), _, None) => return Err(which_unit("is a duration, but other times have no unit")),
        };
        cell::in_unit(milliseconds, unit, cell.text).map_err(|error| part.problem(row, column, error))
    }

    pub fn read(&self, part: &Part, row: usize, column: usize, scale: Scale) -> Result<Ticks, Problem> {
        match self.signed(part, row, column, scale)? {
            ..0 => Err(part.problem(row, column, format!("{} is negative", part.cell(row, column).text))),
            ticks => Ok(ticks),
        }
    }
}
