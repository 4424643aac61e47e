//! A table of weekly shifts: days with a start and an end, or a column for each day.

use super::list::List;
use super::parts::{Part, Spot};
use super::vocabulary::lexicon::*;
use super::vocabulary::{self, Dialect, Heading, Meaning};
use crate::formats::dates::{Day, Written, is_date, weekdays};
use crate::formats::words::quoted;
use crate::formats::{Note, Problem, number};
use crate::model::{Draft, MINUTES_PER_DAY, Shift, Shifts};

/// In place of the days of a machine that never closes.
pub const ALWAYS: &str = "always";

fn day_columns(list: &List) -> Vec<(usize, [bool; 7])> {
    let days = list
        .headings
        .iter()
        .filter(|entry| entry.1.text.len() > 1)
        .filter_map(|(column, heading)| Some((*column, weekdays(&heading.text)?)));
    Some(days.collect()).filter(|days: &Vec<_>| days.len() >= 5).unwrap_or_default()
}

/// The column with texts such as `06:00-14:00`.
fn span_column(list: &List) -> Option<usize> {
    let mut cells = list.rows.iter().take(7).flat_map(|&row| list.part.sheet.filled(row));
    cells.find(|(_, cell)| cell.text.contains(':') && span(cell.text).is_some()).map(|(column, _)| column)
}

pub fn list<'a>(part: &'a Part<'a>) -> Option<List<'a>> {
    let has_span = |list: &List| list.headings.len() > 1 && span_column(list).is_some();
    List::find(part, |list| (list.edge(BEGIN).is_some() && list.edge(END).is_some()) || has_span(list))
}

/// After midnight, of a time of day or a whole hour.
fn minutes_of(text: &str) -> Option<u16> {
    let text = text.trim().trim_end_matches('h');
    let hour = || number::whole(text).filter(|&hour| hour <= 24).map(|hour| hour * 3_600_000);
    let time = Written::parse(&text.replace(['h', '.'], ":"))
        .or_else(|| Written::parse(text))
        .filter(|written| written.day == Day::Any);
    time.and_then(|written| written.time).or_else(hour).map(|milliseconds| (milliseconds / 60_000) as u16)
}

pub fn minutes(spot: Spot) -> Result<u16, Problem> {
    minutes_of(spot.cell.text)
        .ok_or_else(|| spot.problem(format!("{} is not a time of day such as 06:00", quoted(spot.cell.text))))
}

fn span(text: &str) -> Option<(u16, u16)> {
    let (from, to) = text.split_once(['-', '–', '—', '~', '～']).or_else(|| text.split_once(" to "))?;
    minutes_of(from).zip(minutes_of(to))
}

fn is_off(text: &str) -> bool {
    vocabulary::is_blank(text)
        || Phrase::new(text).any(CLOSED)
        || ["off", "no", "false", "0", "frei", "nein"].contains(&text.to_lowercase().as_str())
}

pub fn add(part: &Part, draft: &mut Draft, notes: &mut Vec<Note>) -> Result<(), Problem> {
    let list = list(part).ok_or_else(|| part.problem(part.rows[0], 0, "expected the headings Days, From and To"))?;
    let (by_day, edges) = (day_columns(&list), list.edge(BEGIN).zip(list.edge(END)));
    let has_days = |&column: &usize| {
        list.rows.iter().any(|&row| {
            part.cell(row, column).text.contains(char::is_alphabetic) && weekdays(part.cell(row, column).text).is_some()
        })
    };
    let days = list.column(|heading| {
        heading.phrase.only(DAY, DATE | SHIFTS) || heading.name.to_lowercase().starts_with("weekday")
    });
    let days = days
        .or_else(|| {
            list.headings
                .iter()
                .filter(|entry| !entry.1.phrase.any(SHIFTS | MACHINE))
                .map(|entry| entry.0)
                .find(has_days)
        })
        .filter(|_| by_day.is_empty());
    if let Some((row, column)) = list.rows.iter().find_map(|&row| {
        Some((row, part.sheet.filled(row).find(|(_, cell)| is_date(cell.text) && part.dialect != Dialect::Ours)?.0))
    }) {
        return Err(part.problem(
            row,
            column,
            "shifts repeat every week: give them days such as Mon-Fri, and list single dates as downtime",
        ));
    }
    for &row in list.rows {
        let spanned = |spot: Spot| {
            span(spot.cell.text)
                .ok_or_else(|| spot.problem(format!("{} is not a shift such as 06:00-14:00", quoted(spot.cell.text))))
        };
        let hours = || match (edges, span_column(&list)) {
            (Some((from, _)), _) | (None, Some(from))
                if is_off(part.cell(row, from).text) && part.cell(row, from).text != "0" =>
            {
                Ok(None)
            }
            (Some((from, to)), _) => Ok(Some((minutes(part.at(row, from))?, minutes(part.at(row, to))?))),
            (None, column) => spanned(part.at(row, column.unwrap_or(0))).map(Some),
        };
        let (mut found, mut is_always) = (Vec::new(), false);
        match days.map(|column| part.at(row, column)) {
            Some(spot) if spot.cell.text.eq_ignore_ascii_case(ALWAYS) => is_always = true,
            Some(spot) => {
                let refusal = || spot.problem(format!("{} is no list of days such as Mon-Fri", quoted(spot.cell.text)));
                found.extend(
                    hours()?
                        .map(|hours| weekdays(spot.cell.text).ok_or_else(refusal).map(|days| (days, hours)))
                        .transpose()?,
                );
            }
            None if by_day.is_empty() => found.extend(hours()?.map(|hours| ([true; 7], hours))),
            None => {
                for &(column, days) in by_day.iter().filter(|day| !is_off(part.cell(row, day.0).text)) {
                    let own = span(part.cell(row, column).text);
                    found.extend(own.map_or_else(hours, |own| Ok(Some(own)))?.map(|hours| (days, hours)));
                }
            }
        }
        let found = found.into_iter().map(|(days, (from, to))| Shift {
            days,
            from: from % MINUTES_PER_DAY,
            to: to % MINUTES_PER_DAY,
        });
        let extend = |shifts: &mut Shifts| match shifts {
            Shifts::Weekly(all) => all.extend(found.clone()),
            Shifts::Always if !is_always => *shifts = Shifts::Weekly(found.clone().collect()),
            Shifts::Always => {}
        };
        match &list.machines(row, draft)?[..] {
            [] => extend(&mut draft.shifts),
            machines => {
                machines.iter().for_each(|&machine| extend(draft.machines[machine].shifts.get_or_insert_default()))
            }
        }
    }
    if part.dialect != Dialect::Ours {
        draft
            .machines
            .iter_mut()
            .filter_map(|machine| machine.shifts.as_mut())
            .chain([&mut draft.shifts])
            .for_each(join);
    }
    notes.extend(part.taken("the shifts"));
    notes.extend((days.is_none() && by_day.is_empty()).then(|| {
        Note::warning(format!("Took the shifts in {} for all seven days, as it has no column Days.", part.name()))
    }));
    let is_break = |heading: &Heading| {
        heading.meaning == Meaning::Other
            && ["break", "pause", "lunch"].iter().any(|word| heading.text.to_lowercase().contains(word))
    };
    notes.extend(
        list.column(is_break)
            .map(|_| Note::warning(format!("Left out the breaks in {}; list a shift's parts as rows.", part.name()))),
    );
    Ok(())
}

/// Shifts with the same hours become one, and so do those of the same days that follow each other.
fn join(shifts: &mut Shifts) {
    let Shifts::Weekly(all) = shifts else { return };
    let mut joined: Vec<Shift> = Vec::new();
    for shift in all.drain(..) {
        match joined.iter_mut().find(|other| (other.from, other.to) == (shift.from, shift.to)) {
            Some(other) => other.days = std::array::from_fn(|day| other.days[day] || shift.days[day]),
            None => joined.push(shift),
        }
    }
    joined.dedup_by(|later, earlier| {
        let follows = later.days == earlier.days
            && later.from == earlier.to
            && earlier.from < earlier.to
            && earlier.minutes() + later.minutes() <= MINUTES_PER_DAY;
        earlier.to = if follows { later.to } else { earlier.to };
        follows
    });
    *all = joined;
}
