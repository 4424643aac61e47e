//! A table of downtime: periods from and to, from and for how long, or whole days. A time of day may have a column
//! of its own beside that of its date.

use super::list::List;
use super::moments::{Column, Moments};
use super::parts::{Part, Spot};
use super::times::Times;
use super::vocabulary::lexicon::*;
use super::vocabulary::{self, Dialect, Heading, Meaning};
use super::{lacking_clock, shifts};
use crate::formats::dates::{Day, Edge, Written};
use crate::formats::{Cell, Note, Problem};
use crate::model::{Draft, MINUTES_PER_DAY, Period, Ticks};

fn has_day(cell: Cell) -> bool {
    Written::parse(cell.text).is_some_and(|written| written.day != Day::Any)
}

/// A list of holidays may have no header.
fn list<'a>(part: &'a Part<'a>) -> List<'a> {
    List::find(part, |list| list.edge(BEGIN).or(list.edge(DATE)).is_some()).unwrap_or_else(|| {
        let titles = part.rows.iter().take_while(|&&row| !part.sheet.filled(row).any(|(_, cell)| has_day(cell)));
        List { part, headings: Vec::new(), rows: &part.rows[titles.count()..] }
    })
}

/// Where the beginnings or the ends stand.
#[derive(Clone, Copy)]
struct Side {
    column: usize,
    time_of_day: Option<usize>,
}

/// The beginnings, and the ends if there are any.
fn sides(list: &List) -> Option<(Side, Option<Side>)> {
    let width = list.rows.first().map_or(0, |&row| list.part.sheet.width(row));
    let is_dated = |&column: &usize| list.rows.iter().any(|&row| has_day(list.part.cell(row, column)));
    let dated: Vec<usize> = (0..width).filter(is_dated).collect();
    let side = |edge, otherwise: Option<usize>| {
        let (own, time_of_day) = (list.edges(edge).find(is_dated), list.edges(edge).find(|column| !is_dated(column)));
        let numbers = time_of_day.map(|column| Side { column, time_of_day: None });
        own.or(otherwise).map(|column| Side { column, time_of_day }).or(numbers)
    };
    let from = side(BEGIN, dated.iter().copied().find(|&column| list.edges(END).all(|end| end != column)))?;
    let last_day = if list.headings.is_empty() { dated.get(1).copied() } else { None };
    let same_day = from.time_of_day.and(list.edge(END)).map(|_| from.column);
    Some((from, side(END, last_day.or(same_day))))
}

pub fn add<'a>(
    part: &'a Part<'a>,
    draft: &mut Draft,
    times: &Times<'a>,
    moments: &Moments<'a, '_>,
    notes: &mut Vec<Note>,
) -> Result<(), Problem> {
    let (list, is_ours) = (list(part), part.dialect == Dialect::Ours);
    let (from, to) =
        sides(&list).ok_or_else(|| part.problem(part.rows[0], 0, "expected the headings Machine, From and To"))?;
    let mut read = |column: usize, alone| {
        let spots = list.rows.iter().map(|&row| part.at(row, column)).collect();
        moments.read(
            &Column { name: part.name(), spots, scale: list.scale(column), alone, may_be_negative: !is_ours },
            notes,
        )
    };
    let last = to.unwrap_or(from).column;
    let columns = [
        read(from.column, Edge::Start)?,
        read(from.column, Edge::End)?,
        read(last, Edge::Start)?,
        read(last, Edge::End)?,
    ];
    let [Some(starts), Some(first_day_ends), Some(last_day_starts), Some(ends)] = columns else {
        notes.push(lacking_clock(&format!("the closed periods in {}", part.name())));
        return Ok(());
    };
    let is_length = |heading: &Heading| {
        heading.meaning == Meaning::Duration || (heading.scale.unit.is_some() && heading.phrase.only(CLOSED, DURATION))
    };
    let length = list.column(is_length);
    let ticks = |minutes: u16| i64::from(minutes) * 60_000 / moments.clock.map_or(1, |clock| clock.unit.seconds());
    for (index, &row) in list.rows.iter().enumerate() {
        let filled = |column: Option<usize>| -> Option<Spot<'a>> {
            Some(part.at(row, column?)).filter(|spot| !vocabulary::is_blank(spot.cell.text))
        };
        let into_day = |side: Side| -> Result<Option<Ticks>, Problem> {
            Ok(filled(side.time_of_day).map(shifts::minutes).transpose()?.map(ticks))
        };
        let missing = |column| part.problem(row, column, "the time is missing");
        let day = starts[index].ok_or_else(|| missing(from.column))?;
        let begin = day + into_day(from)?.unwrap_or(0);
        let end = match (
            to.map(into_day).transpose()?.flatten(),
            ends[index].filter(|_| last != from.column),
            filled(length),
        ) {
            (Some(time), None, _) if day + time <= begin => day + time + ticks(MINUTES_PER_DAY),
            (Some(time), ..) => last_day_starts[index].unwrap_or(day) + time,
            (None, Some(end), _) => end,
            (None, None, Some(spot)) => begin + times.read(spot, list.scale(spot.column))?,
            (None, None, None) => first_day_ends[index].filter(|&end| end > day).ok_or_else(|| missing(last))?,
        };
        if end < begin {
            return Err(part.problem(row, last, "the period ends before it starts"));
        }
        let period = (end > 0 || is_ours).then_some(Period { from: begin.max(0), to: end });
        match &list.machines(row, draft)?[..] {
            [] => draft.closed.extend(period),
            machines => machines.iter().for_each(|&machine| draft.machines[machine].closed.extend(period)),
        }
    }
    notes.extend(part.taken("the downtime"));
    Ok(())
}
