//! Which part of a file holds the jobs, and what becomes of the others.

use super::names::machine_of_title;
use super::parts::{Kind, Part};
use super::times::Times;
use super::vocabulary::{self, Meaning};
use super::{matrices, setups};
use crate::formats::words::quoted;
use crate::formats::{Answer, Cell, Problem, ReadOptions};
use crate::model::{Draft, Setups};

/// The index of the part with the processing times.
pub fn main_part(parts: &[Part], options: &ReadOptions) -> Result<usize, Problem> {
    if let Some(sheet) = options.sheet {
        let found = parts.iter().position(|part| part.sheet_index == sheet);
        return found.ok_or_else(|| Problem::new(format!("sheet {} is empty or does not exist", sheet + 1)));
    }
    if parts.is_empty() {
        return Err(Problem::new("the file is empty"));
    }
    let rows_with_numbers = |part: &Part| part.rows.iter().filter(|&&row| part.has_numbers(row)).take(2).count();
    let tests: [&dyn Fn(&Part) -> bool; 5] = [
        &|part| part.kind == Kind::Unknown,
        &|part| rows_with_numbers(part) > 0,
        &|part| matches!(vocabulary::meaning(Cell::text(part.title)), Meaning::Job | Meaning::Duration),
        &|part| !is_from_to(part),
        &|part| rows_with_numbers(part) > 1 || part.rows.iter().any(|&row| part.column_of(row, Meaning::Job).is_some()),
    ];
    let mut candidates: Vec<usize> = (0..parts.len()).collect();
    for (test, is_needed) in tests.into_iter().zip([true, true, false, false, false]) {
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

fn is_from_to(part: &Part) -> bool {
    matrices::blocks(part, usize::MAX / 2).first().is_some_and(|block| block.rows.len() > 1 && block.is_from_to())
}

/// The cells of a part with setups or travel times that cannot be labels.
pub fn time_cells<'a>(part: &'a Part<'a>) -> impl Iterator<Item = Cell<'a>> {
    let rows = if matches!(part.kind, Kind::Setups | Kind::Travel) { &part.rows[1..] } else { &[] };
    let labels = part.list_columns(part.rows[0]).map_or(1, |(from, to)| from.max(to) + 1);
    rows.iter().flat_map(move |&row| part.sheet.filled(row).skip(labels)).map(|(_, cell)| cell)
}

/// Adds the setups and the travel times.
pub fn add_others(
    draft: &mut Draft,
    others: &[Part],
    families: Option<&[&str]>,
    times: &Times,
    notes: &mut Vec<String>,
) -> Result<(), Problem> {
    let mut setup_parts = Vec::new();
    for part in others {
        let has_numbers = part.rows.iter().any(|&row| part.has_numbers(row));
        let is_named_for_machine = || {
            let is_machine = |name: &str| vocabulary::words(name) == vocabulary::words(part.title);
            draft.machine_names().any(is_machine) && machine_of_title(part.title, &draft.machines, |_| false).is_some()
        };
        match part.kind {
            Kind::Settings => {}
            Kind::Travel if draft.travel.is_some() => {
                return Err(part.problem(part.rows[0], 0, "travel times are given twice"));
            }
            Kind::Travel => draft.travel = Some(matrices::travel(part, draft, times)?),
            Kind::Setups if has_numbers => setup_parts.push(part),
            Kind::Unknown if has_numbers && (is_from_to(part) || is_named_for_machine()) => setup_parts.push(part),
            _ => notes.push(format!("Left out {} and below.", part.row_name(part.rows[0]))),
        }
    }
    if let Some(part) = setup_parts.first() {
        if draft.setups != Setups::None {
            return Err(part.problem(
                part.rows[0],
                0,
                "setups are given here and in the table of jobs; keep one of them",
            ));
        }
        draft.setups = setups::read(&setup_parts, draft, families, times, notes)?;
    }
    if families.is_some() && !matches!(draft.setups, Setups::PerFamily(_)) {
        notes.push("Left out the families, since no setups are given between them.".to_owned());
    }
    Ok(())
}
