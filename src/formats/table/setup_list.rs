//! Setups as a list: From, To, and either a time (perhaps with a machine) or a time for each machine.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::Arc;

use super::names::{self, Index, machine_of_title};
use super::parts::Part;
use super::setups::{Table, machines_of};
use super::times::Times;
use super::vocabulary::{Heading, Meaning, Scale};
use crate::formats::cell::is_numeric;
use crate::formats::words::quoted;
use crate::formats::{Note, Problem};
use crate::model::{Draft, Matrix, Ticks};

const UNLISTED: Ticks = -1;

pub struct List<'a> {
    part: &'a Part<'a>,
    header: usize,
    rows: &'a [usize],
    from: usize,
    to: usize,
}

/// What the lists say of one machine.
pub struct Entries {
    between: Matrix,
    first: Vec<Ticks>,
}

impl Entries {
    pub fn finish(self, machine: &str, notes: &mut Vec<Note>) -> Table {
        let mut unlisted = 0;
        let between = Matrix::from_fn(self.between.side(), |from, to| {
            unlisted += usize::from(from != to && self.between[(from, to)] == UNLISTED);
            self.between[(from, to)].max(0)
        });
        if unlisted > 0 {
            let machine = quoted(machine);
            notes.push(Note::warning(format!(
                "Took the changeovers that are not listed for {machine} as 0 ({unlisted} of them)."
            )));
        }
        Table { between: Arc::new(between), first: Some(self.first.into_iter().map(|time| time.max(0)).collect()) }
    }
}

impl<'a> List<'a> {
    pub fn find(part: &'a Part<'a>) -> Option<Self> {
        let mut top = part.rows.iter().enumerate().take(5);
        top.find_map(|(index, &header)| {
            part.list_columns(header).map(|(from, to)| Self { part, header, rows: &part.rows[index + 1..], from, to })
        })
    }

    /// `None` for the start of the line.
    fn previous(&self, row: usize) -> Option<Cow<'a, str>> {
        let cell = self.part.cell(row, self.from);
        let text = cell.text.trim_matches(['(', ')']);
        let is_start =
            ["", "-", "start", "first", "initial", "none"].iter().any(|word| text.eq_ignore_ascii_case(word));
        (!is_start).then(|| names::name(cell))
    }

    pub fn labels(&self) -> impl Iterator<Item = Cow<'a, str>> + Clone + '_ {
        self.rows
            .iter()
            .flat_map(|&row| self.previous(row).into_iter().chain([names::name(self.part.cell(row, self.to))]))
    }

    /// Each column of times, with its scale and its machines.
    fn time_columns(
        &self,
        draft: &Draft,
        machine_column: Option<usize>,
    ) -> Result<Vec<(usize, Scale, Vec<usize>)>, Problem> {
        let part = self.part;
        let mut columns = Vec::new();
        let width = self.rows.iter().map(|&row| part.sheet.width(row)).max().unwrap_or(0);
        for column in
            (0..width).filter(|&column| ![Some(self.from), Some(self.to), machine_column].contains(&Some(column)))
        {
            let heading = Heading::new(part.cell(self.header, column), part.dialect);
            let own = machine_of_title(&heading.text, &draft.machines, |_| false);
            let is_aside = matches!(heading.meaning, Meaning::Notes | Meaning::Measure | Meaning::Id | Meaning::Total);
            let has_numbers = || self.rows.iter().any(|&row| is_numeric(part.cell(row, column)));
            let is_time = matches!(heading.meaning, Meaning::Duration | Meaning::Setup);
            if own.is_none() && (is_aside || !(is_time || has_numbers())) {
                continue;
            }
            let titles = if machine_column.is_some() { vec![] } else { vec![&heading.text, part.title] };
            let machines =
                machines_of(&titles, draft, |_| false).map_err(|cause| part.problem(self.header, column, cause))?;
            columns.push((column, heading.scale, machines));
        }
        if columns.is_empty() {
            return Err(part.problem(self.header, self.to, "the list of setups has no column of times"));
        }
        Ok(columns)
    }

    pub fn read(
        &self,
        draft: &Draft,
        index: &Index,
        noun: &str,
        times: &Times<'a>,
        listed: &mut BTreeMap<usize, Entries>,
    ) -> Result<(), Problem> {
        let part = self.part;
        let machine_column = part.column_of(self.header, Meaning::Machine);
        let columns = self.time_columns(draft, machine_column)?;
        let by_name = Index::new(draft.machine_names());
        for &row in self.rows {
            let find = |column, name: &str| match index.find(name) {
                [] => Err(part.problem(row, column, format!("there is no {noun} {}", quoted(name)))),
                found => Ok(found),
            };
            let previous = self.previous(row).map(|name| find(self.from, &name)).transpose()?;
            let next = find(self.to, &names::name(part.cell(row, self.to)))?;
            let named = machine_column.map(|column| (column, names::name(part.cell(row, column))));
            let own =
                match named.filter(|(_, name)| !["", "all", "*"].contains(&name.to_lowercase().as_str())) {
                    None => None,
                    Some((column, ref name)) => {
                        let found = by_name
                            .find(name)
                            .first()
                            .copied()
                            .or_else(|| machine_of_title(name, &draft.machines, |_| false));
                        Some(found.ok_or_else(|| {
                            part.problem(row, column, format!("there is no machine {}", quoted(name)))
                        })?)
                    }
                };
            for (column, scale, machines) in &columns {
                let time = times.read(part.at(row, *column), *scale)?;
                for &machine in machines.iter().filter(|&&machine| own.is_none_or(|own| own == machine)) {
                    let entries = listed.entry(machine).or_insert_with(|| Entries {
                        between: Matrix::from_fn(index.len(), |_, _| UNLISTED),
                        first: vec![UNLISTED; index.len()],
                    });
                    if !entries.set(previous, next, time) {
                        return Err(part.problem(row, *column, "this changeover is already listed with another time"));
                    }
                }
            }
        }
        Ok(())
    }
}

impl Entries {
    /// Jobs that share a name share its setups. False if an earlier entry differs.
    fn set(&mut self, previous: Option<&[usize]>, next: &[usize], time: Ticks) -> bool {
        let set = |slot: &mut Ticks| [UNLISTED, time].contains(&std::mem::replace(slot, time));
        next.iter().all(|&to| match previous {
            None => set(&mut self.first[to]),
            // Between two jobs of one name, the diagonal is left to the row for a job that runs first.
            Some(all) => all.iter().all(|&from| (from == to && all.len() > 1) || set(&mut self.between[(from, to)])),
        })
    }
}
