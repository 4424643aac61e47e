//! Tables of shifts, of downtime and of the machines' own rules.

use super::moments::{Column, Moments};
use super::names::{self, Index};
use super::parts::{Kind, Part};
use super::times::Times;
use super::vocabulary::lexicon::*;
use super::vocabulary::{self, Dialect, Heading, Meaning};
use super::{lacking_clock, shifts};
use crate::formats::dates::{Edge, is_date};
use crate::formats::words::quoted;
use crate::formats::{Note, Problem, number};
use crate::model::{Draft, Period, Ticks};

/// The headings of the machines' rules, as an export writes them.
pub const RULES: [&str; 3] = ["Pauses", "Max wait", "Setup needs job"];
/// Tells machines of one name apart in an export.
pub const MACHINE_NUMBER: &str = "Machine no";
/// How far down the header of such a table is looked for.
const DEPTH: usize = 6;
/// A wider table is a matrix, whose labels need not be looked up.
const WIDEST: usize = 30;

/// A list under a row of headings.
pub struct List<'a> {
    pub part: &'a Part<'a>,
    pub headings: Vec<(usize, Heading)>,
    pub rows: &'a [usize],
}

impl<'a> List<'a> {
    /// Under the first row of text that passes the test.
    pub fn find(part: &'a Part<'a>, is_header: impl Fn(&Self) -> bool) -> Option<Self> {
        let top = part
            .rows
            .iter()
            .enumerate()
            .take(DEPTH)
            .filter(|&(_, &row)| part.sheet.width(row) <= WIDEST && !part.has_numbers(row));
        let list = |(index, &row): (usize, &usize)| {
            let headings = part.sheet.filled(row).map(|(column, cell)| (column, Heading::of(cell.text))).collect();
            Self { part, headings, rows: &part.rows[index + 1..] }
        };
        top.map(list).find(is_header)
    }

    pub fn column(&self, test: impl Fn(&Heading) -> bool) -> Option<usize> {
        self.headings.iter().find(|entry| test(&entry.1)).map(|entry| entry.0)
    }

    fn named(&self, name: &str) -> Option<usize> {
        self.column(|heading| vocabulary::words(&heading.name) == vocabulary::words(name))
    }

    /// The column of beginnings or of ends.
    pub fn edge(&self, edge: Concepts) -> Option<usize> {
        self.column(|heading| heading.phrase.only(edge, DURATION | DATE | SHIFTS | CLOSED | HOUR))
    }

    fn scale(&self, column: usize) -> vocabulary::Scale {
        self.headings.iter().find(|entry| entry.0 == column).map(|entry| entry.1.scale).unwrap_or_default()
    }

    /// The machines that a row is about. None stands for the whole line.
    pub fn machines(&self, row: usize, draft: &Draft) -> Result<Vec<usize>, Problem> {
        let column = self.column(|heading| heading.meaning == Meaning::Machine);
        let Some(spot) = column.map(|column| self.part.at(row, column)).filter(|spot| !spot.cell.is_empty()) else {
            return Ok(Vec::new());
        };
        let (index, name) = (Index::new(draft.machine_names()), names::name(spot.cell));
        let number = self.named(MACHINE_NUMBER).and_then(|column| number::whole(self.part.cell(row, column).text));
        let find = |name: &str| {
            let found = index.find(name);
            let numbered = found.iter().copied().find(|&machine| Some(machine as i64 + 1) == number);
            numbered.or(found.first().copied()).or_else(|| names::machine_of_title(name, &draft.machines, |_| false))
        };
        let is_line =
            ["all", "all machines", "line", "whole line", "plant", "*", "-", "alle", "tous", "todas", "todos"]
                .contains(&names::key(&name).as_str());
        match find(&name) {
            Some(machine) => Ok(vec![machine]),
            None if is_line => Ok(Vec::new()),
            None => (name.split([',', ';', '+', '&']).map(|name| find(name.trim())).collect::<Option<_>>())
                .ok_or_else(|| spot.problem(format!("there is no machine {}", quoted(&name)))),
        }
    }
}

/// A holiday and a shift have a name too.
fn names_jobs(heading: &Heading) -> bool {
    heading.meaning == Meaning::Job
        && !["name", "bezeichnung", "nom", "nombre", "nome"].contains(&names::key(&heading.text).as_str())
}

/// The kind of a table that is no table of jobs, by its title and its headings.
pub fn kind(part: &Part) -> Option<Kind> {
    if !matches!(part.kind, Kind::Unknown | Kind::Setups)
        || super::parts::marker(part.first(part.rows[0]).1.text).is_some()
        || List::find(part, |list| list.column(names_jobs).is_some()).is_some()
    {
        return None;
    }
    let first = Some(part.rows[0]).filter(|&row| part.filled(row) == 1).map_or("", |row| part.first(row).1.text);
    let is_titled = |concept| [part.title, first].iter().any(|title| Heading::of(title).phrase.any(concept));
    let has_heading = |list: &List, concept| list.column(|heading| heading.phrase.any(concept)).is_some();
    if (is_titled(CLOSED) && part.rows.iter().any(|&row| part.sheet.filled(row).any(|(_, cell)| is_date(cell.text))))
        || List::find(part, |list| {
            list.edge(BEGIN).is_some() && list.edge(END).is_some() && (is_titled(CLOSED) || has_heading(list, CLOSED))
        })
        .is_some()
    {
        return Some(Kind::Closed);
    }
    if shifts::list(part)
        .is_some_and(|list| is_titled(SHIFTS) || (has_heading(&list, SHIFTS) && list.edge(BEGIN).is_some()))
    {
        return Some(Kind::Shifts);
    }
    rules(part).map(|_| Kind::Machines)
}

fn rules<'a>(part: &'a Part<'a>) -> Option<List<'a>> {
    List::find(part, |list| {
        list.column(|heading| heading.meaning == Meaning::Machine).is_some()
            && RULES.iter().any(|rule| list.named(rule).is_some())
    })
}

pub fn add_rules<'a>(part: &'a Part<'a>, draft: &mut Draft, times: &Times<'a>) -> Result<(), Problem> {
    let list = rules(part)
        .ok_or_else(|| part.problem(part.rows[0], 0, format!("expected the headings Machine, {}", RULES.join(", "))))?;
    for &row in list.rows {
        let [pauses, wait, needs_job] = RULES.map(|rule| {
            list.named(rule).map(|column| part.at(row, column)).filter(|spot| !vocabulary::is_blank(spot.cell.text))
        });
        let [pauses, needs_job] = [pauses, needs_job].map(|spot| {
            let answer = |spot: super::parts::Spot| match spot.cell.text.to_lowercase().as_str() {
                "yes" | "true" | "x" | "1" => Ok(true),
                "no" | "false" | "0" => Ok(false),
                _ => Err(spot.problem(format!("{} is neither yes nor no", quoted(spot.cell.text)))),
            };
            spot.map(answer).transpose()
        });
        let (pauses, needs_job) = (pauses?.unwrap_or(true), needs_job?.unwrap_or(false));
        let wait = wait.map(|spot| times.read(spot, list.scale(spot.column))).transpose()?;
        for machine in list.machines(row, draft)? {
            let machine = &mut draft.machines[machine];
            (machine.pauses, machine.max_wait, machine.setup_needs_job) = (pauses, wait, needs_job);
        }
    }
    Ok(())
}

/// Periods from and to, or from and for how long, or on a date: for the whole day, or between two times of day.
pub fn add_closed<'a>(
    part: &'a Part<'a>,
    draft: &mut Draft,
    times: &Times<'a>,
    moments: &Moments<'a, '_>,
    notes: &mut Vec<Note>,
) -> Result<(), Problem> {
    let has_dates = |list: &List, column| list.rows.iter().any(|&row| is_date(part.cell(row, column).text));
    let headless = || List {
        part,
        headings: Vec::new(),
        rows: &part.rows[part
            .rows
            .iter()
            .take_while(|&&row| !part.sheet.filled(row).any(|(_, cell)| is_date(cell.text)))
            .count()..],
    };
    let list = List::find(part, |list| list.edge(BEGIN).or(list.edge(DATE)).is_some()).unwrap_or_else(headless);
    let dates =
        (0..list.rows.first().map_or(0, |&row| part.sheet.width(row))).filter(|&column| has_dates(&list, column));
    let dates: Vec<usize> = dates.collect();
    let (Some(from), to) = (list.edge(BEGIN).or(dates.first().copied()), list.edge(END).or(dates.get(1).copied()))
    else {
        return Err(part.problem(part.rows[0], 0, "expected the headings Machine, From and To"));
    };
    let length = list
        .column(|heading| {
            heading.meaning == Meaning::Duration
                || (heading.scale.unit.is_some() && heading.phrase.only(CLOSED, DURATION))
        })
        .filter(|_| to.is_none());
    let read = |column: usize, alone, notes: &mut Vec<Note>| {
        let (spots, name) = (list.rows.iter().map(|&row| part.at(row, column)).collect(), part.name());
        moments.read(
            &Column { name, spots, scale: list.scale(column), alone, may_be_negative: part.dialect != Dialect::Ours },
            notes,
        )
    };
    // A column of dates that is neither of the two gives the day of times such as 10:00 and 14:00.
    let day = dates.iter().copied().find(|_| !dates.contains(&from));
    let (Some(starts), Some(ends), clock) = (
        read(day.unwrap_or(from), Edge::Start, notes)?,
        read(day.or(to).unwrap_or(from), Edge::End, notes)?,
        moments.clock,
    ) else {
        notes.push(lacking_clock(&format!("the downtime in {}", part.name())));
        return Ok(());
    };
    let whole_days = read(day.unwrap_or(from), Edge::End, &mut Vec::new())?.unwrap_or_default();
    for (index, &row) in list.rows.iter().enumerate() {
        let missing = |column| part.problem(row, column, "the time is missing");
        let start = starts[index].ok_or_else(|| missing(day.unwrap_or(from)))?;
        let of_day = |column: Option<usize>| -> Result<Option<Ticks>, Problem> {
            let spot = column.map(|column| part.at(row, column)).filter(|spot| day.is_some() && !spot.cell.is_empty());
            let seconds = clock.map_or(1, |clock| clock.unit.seconds());
            Ok(spot.map(shifts::minutes).transpose()?.map(|minutes| start + i64::from(minutes) * 60_000 / seconds))
        };
        let begin = of_day(Some(from))?.unwrap_or(start);
        let end = match (of_day(to)?, length.map(|column| part.at(row, column)).filter(|spot| !spot.cell.is_empty())) {
            (Some(end), _) if end <= begin => end + whole_days[index].unwrap_or(start) - start,
            (Some(end), _) => end,
            (_, Some(spot)) => begin + times.read(spot, list.scale(spot.column))?,
            _ => ends[index]
                .filter(|_| to.is_some())
                .or(whole_days[index].filter(|&end| end > start))
                .ok_or_else(|| missing(to.unwrap_or(from)))?,
        };
        if end < begin {
            return Err(part.problem(row, to.unwrap_or(from), "the period ends before it starts"));
        }
        let period = Some(Period { from: begin.max(0), to: end }).filter(|_| end > 0 || part.dialect == Dialect::Ours);
        match &list.machines(row, draft)?[..] {
            [] => draft.closed.extend(period),
            machines => machines.iter().for_each(|&machine| draft.machines[machine].closed.extend(period)),
        }
    }
    notes.extend(part.taken("the downtime"));
    Ok(())
}
