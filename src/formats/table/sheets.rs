//! Which part of a file holds the jobs, and what becomes of the others.

use super::frame::Frame;
use super::lookups::Lookup;
use super::moments::Moments;
use super::names::{self, machine_of_title};
use super::parts::{Kind, Part};
use super::times::Times;
use super::vocabulary::lexicon::{CLOSED, DUE, DURATION, PRIORITY, RATE, RELEASE, ROUTE, SHIFTS};
use super::vocabulary::{self, Heading, Meaning};
use super::{calendars, closed, header, lacking_clock, looks, matrices, routes, setups, shifts};
use crate::formats::words::{self, quoted};
use crate::formats::{Answer, Cell, Note, Problem, ReadOptions};
use crate::model::{Draft, Setups};

/// Among more tables than this, none is tried against all the others.
const MOST_COMPARED: usize = 20;

type Test<'a> = &'a dyn Fn(&Part) -> bool;

/// The index of the part with the processing times.
pub fn main_part(parts: &[Part], options: &ReadOptions) -> Result<usize, Problem> {
    if let Some(sheet) = options.sheet {
        let found = parts.iter().position(|part| part.sheet_index == sheet);
        return found
            .ok_or_else(|| Problem::new(format!("sheet {} is empty or does not exist", sheet.saturating_add(1))));
    }
    if parts.is_empty() {
        return Err(Problem::new("the file is empty"));
    }
    let rows_with_numbers = |part: &Part| part.rows.iter().filter(|&&row| part.has_numbers(row)).take(2).count();
    let plain = ReadOptions::default();
    let title = |part: &Part| Heading::of(part.title).meaning;
    let has_times = |frame: Frame| frame.fields.iter().any(|&field| frame.may_hold_times(field));
    let has_jobs =
        |part: &Part| part.rows.iter().take(header::DEPTH).any(|&row| part.column_of(row, Meaning::Job).is_some());
    // Each narrows the choice, unless none passes it. Then one that is needed ends the search.
    let tests: [(Test, bool); 9] = [
        (&|part| part.kind == Kind::Unknown, true),
        (&|part| parts.len() <= MOST_COMPARED && is_order_list(part, parts, &plain), false),
        (&|part| rows_with_numbers(part) > 0, true),
        (&|part| !matches!(title(part), Meaning::Field(_) | Meaning::Rate), false),
        (&|part| frame(part, &plain).is_none_or(has_times), false),
        (&|part| matches!(title(part), Meaning::Job | Meaning::Duration), false),
        (&|part| !is_from_to(part), false),
        (&|part| rows_with_numbers(part) > 1 || has_jobs(part), false),
        (&|part| !part.sheet.hidden.sheet, false),
    ];
    let mut candidates: Vec<usize> = (0..parts.len()).collect();
    for (test, is_needed) in tests {
        let passing = || candidates.iter().copied().filter(|&index| test(&parts[index])).collect();
        let passing: Vec<usize> = if candidates.len() > 1 { passing() } else { break };
        if !passing.is_empty() {
            candidates = passing;
        } else if is_needed {
            candidates.truncate(1);
        }
    }
    if let [only] = candidates[..] {
        return Ok(only);
    }
    let problem = Problem::new("the workbook is ambiguous: several sheets may hold the jobs");
    let choice = |problem: Problem, part: &Part| {
        problem.or(format!("Sheet {}", quoted(part.title)), Answer::Sheet(part.sheet_index))
    };
    Err(candidates.into_iter().map(|index| &parts[index]).fold(problem, choice))
}

fn frame<'a>(part: &'a Part<'a>, plain: &'a ReadOptions) -> Option<Frame<'a>> {
    Frame::new(part, plain, header::find(part).ok()?).ok()
}

/// Whether it lists orders whose times another table has, per piece or by product.
fn is_order_list(part: &Part, parts: &[Part], plain: &ReadOptions) -> bool {
    let Some(jobs) = frame(part, plain).filter(|jobs| jobs.header_row.is_some()) else { return false };
    let others = parts.iter().filter(|other| !std::ptr::eq(*other, part));
    let mut lookups = others.filter_map(|other| Lookup::find(&jobs, other, plain)).filter(Lookup::has_times);
    let has_orders = jobs
        .fields
        .iter()
        .any(|&field| jobs.heading(field).phrase.only(vocabulary::lexicon::ORDER, vocabulary::lexicon::ID));
    lookups.any(|lookup| jobs.headed(Meaning::Quantity).is_some() || (has_orders && lookup.key_field != jobs.fields[0]))
}

fn is_from_to(part: &Part) -> bool {
    matrices::blocks(part, usize::MAX / 2).first().is_some_and(|block| block.rows.len() > 1 && block.is_from_to())
}

/// The cells of a part with setups or travel times that cannot be labels.
pub fn time_cells<'a>(part: &'a Part<'a>) -> impl Iterator<Item = Cell<'a>> {
    let rows = if matches!(part.kind, Kind::Setups | Kind::Travel) { &part.rows[1..] } else { &[] };
    let labels = part.list_columns(part.rows[0]).map_or(1, |(from, to)| from.max(to) + 1);
    rows.iter().flat_map(move |&row| part.sheet.filled(row).skip(labels)).map(|(_, cell)| cell)
}

/// The tables beside that of the jobs.
pub struct Others<'a, 'b> {
    pub parts: &'a [Part<'a>],
    /// Those whose columns are read with the jobs.
    pub joined: &'b [usize],
    pub options: &'a ReadOptions,
    pub times: &'b Times<'a>,
    pub moments: &'b Moments<'a, 'b>,
}

impl<'a> Others<'a, '_> {
    pub fn add(&self, draft: &mut Draft, families: Option<&[String]>, notes: &mut Vec<Note>) -> Result<(), Problem> {
        let (times, mut setup_parts) = (self.times, Vec::new());
        for (index, part) in self.parts.iter().enumerate() {
            let has_numbers = part.rows.iter().any(|&row| part.has_numbers(row));
            let is_named_for_machine = || {
                let is_machine = |name: &str| vocabulary::words(name) == vocabulary::words(part.title);
                draft.machine_names().any(is_machine)
                    && machine_of_title(part.title, &draft.machines, |_| false).is_some()
            };
            let or_leave_out = |problem| part.or_leave_out(problem);
            match part.kind {
                _ if self.joined.contains(&index) => {}
                Kind::Settings => {}
                Kind::Travel if draft.travel.is_some() => {
                    return Err(part.problem(part.rows[0], 0, "travel times are given twice"));
                }
                Kind::Travel => draft.travel = Some(matrices::travel(part, draft, times)?),
                Kind::Setups if has_numbers => setup_parts.push(part),
                Kind::Unknown if has_numbers && (is_from_to(part) || is_named_for_machine()) => setup_parts.push(part),
                Kind::Shifts if self.moments.clock.is_none() => {
                    notes.push(lacking_clock(&format!("the shifts in {}", part.name())))
                }
                Kind::Shifts => shifts::add(part, draft, notes).map_err(or_leave_out)?,
                Kind::Closed => closed::add(part, draft, times, self.moments, notes).map_err(or_leave_out)?,
                Kind::Machines => {
                    calendars::add_rules(part, draft, times).map_err(or_leave_out)?;
                    notes.extend(part.taken("the machines' rules"));
                }
                Kind::Details => add_details(part, draft)?,
                Kind::Setups | Kind::Unknown => {
                    routes::check_part(part, draft)?;
                    let matters = Heading::of(part.title)
                        .phrase
                        .any(SHIFTS | CLOSED | RATE | DUE | RELEASE | PRIORITY | DURATION | ROUTE);
                    notes.push(Note { is_warning: matters, ..Note::new(format!("Left out {}.", part.name())) });
                    continue;
                }
            }
            notes.extend(looks::of_part(part, matches!(part.kind, Kind::Shifts | Kind::Closed), self.options));
        }
        if let Some(part) = setup_parts.first() {
            if draft.setups != Setups::None {
                let cause = "setups are given here and in the table of jobs; keep one of them";
                return Err(part.or_leave_out(part.problem(part.rows[0], 0, cause)));
            }
            draft.setups = setups::read(&setup_parts, draft, families, times, notes)?;
        }
        Ok(())
    }
}

/// Rows of a job's number, a heading and a text, under a header.
fn add_details(part: &Part, draft: &mut Draft) -> Result<(), Problem> {
    for &row in &part.rows[1..] {
        let number = part.cell(row, 0).text;
        let job = words::job(number).ok().and_then(|job| draft.jobs.get_mut(job));
        let job =
            job.ok_or_else(|| part.problem(row, 0, format!("there is no job with the number {}", quoted(number))))?;
        job.details.push((names::name(part.cell(row, 1)).into(), names::name(part.cell(row, 2)).into()));
    }
    Ok(())
}
