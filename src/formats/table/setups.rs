//! Setups beside the table of jobs: matrices, from/to lists, or a table of jobs by machines.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::Arc;

use super::matrices::{self, Block};
use super::names::{Index, machine_of_title};
use super::parts::Part;
use super::setup_list::List;
use super::times::Times;
use super::vocabulary::{subject_of_setups, words};
use crate::formats::words::quoted;
use crate::formats::{Note, Problem};
use crate::model::{Draft, Families, Matrix, Setups, Ticks, limits};

/// The setups of one machine, between jobs or between families.
#[derive(Clone)]
pub struct Table {
    pub between: Arc<Matrix>,
    pub first: Option<Vec<Ticks>>,
}

pub fn read<'a>(
    parts: &[&'a Part<'a>],
    draft: &Draft,
    families: Option<&[String]>,
    times: &Times<'a>,
    notes: &mut Vec<Note>,
) -> Result<Setups, Problem> {
    let (mut lists, mut blocks) = (Vec::new(), Vec::new());
    for part in parts {
        match List::find(part) {
            Some(list) => lists.push(list),
            None => blocks.extend(matrices::blocks(part, draft.job_count())),
        }
    }
    let jobs = Index::new(draft.jobs.iter().map(|job| job.name.as_str()));
    if let ([block], []) = (&blocks[..], &lists[..])
        && let Some(setups) = per_job(block, draft, &jobs, times)?
    {
        return Ok(setups);
    }
    let labels = || blocks.iter().flat_map(Block::top_labels).chain(lists.iter().flat_map(List::labels));
    let families = families.and_then(|of_job| family_index(of_job, &jobs, blocks.first(), labels()));
    let (index, noun) = families.as_ref().map_or((&jobs, "job"), |(index, _)| (index, "family"));
    limits::check_setup_size(index.len(), draft.machine_count())?;

    let mut tables: Vec<Option<Table>> = vec![None; draft.machine_count()];
    let is_one_each = blocks.len() == tables.len()
        && blocks.iter().all(|block| block.titles.iter().all(|title| names_nothing(title, draft)));
    for (position, block) in blocks.iter().enumerate() {
        let machines = match is_one_each {
            true => vec![position],
            false => machines_of(&block.titles, draft, |machine| tables[machine].is_some())
                .map_err(|cause| block.part.or_leave_out(block.problem(cause)))?,
        };
        let (between, first) = block.square(times, index, noun)?;
        let table = Table { between: Arc::new(between), first };
        for machine in machines {
            if tables[machine].replace(table.clone()).is_some() {
                return Err(
                    block.problem(format!("the setups of {} are given twice", quoted(&draft.machines[machine].name)))
                );
            }
        }
    }
    if !lists.is_empty() {
        let mut listed = BTreeMap::new();
        lists.iter().try_for_each(|list| list.read(draft, index, noun, times, &mut listed))?;
        for (machine, entries) in listed {
            if tables[machine].replace(entries.finish(&draft.machines[machine].name, notes)).is_some() {
                return Err(Problem::new(format!(
                    "the setups of {} are in a matrix and in a list",
                    quoted(&draft.machines[machine].name)
                )));
            }
        }
    }
    let zeros = Table { between: Arc::new(Matrix::zeros(index.len())), first: None };
    for (name, _) in draft.machine_names().zip(&tables).filter(|(_, table)| table.is_none()) {
        notes.push(Note::new(format!("Found no setups for {}, so it has none.", quoted(name))));
    }
    let tables = tables.into_iter().map(|table| table.unwrap_or_else(|| zeros.clone()));
    Ok(match families {
        Some((index, of_job)) => {
            for (_, name) in index.names.iter().enumerate().filter(|(family, _)| !of_job.contains(family)) {
                notes.push(Note::new(format!("No job is of the family {}.", quoted(name))));
            }
            let (between, first) =
                tables.map(|table| (table.between, table.first.unwrap_or_else(|| vec![0; index.len()]))).unzip();
            Setups::PerFamily(Families { names: index.names, of_job, between, first })
        }
        None => Setups::PerPair(tables.map(first_on_diagonal).collect()),
    })
}

fn first_on_diagonal(Table { mut between, first }: Table) -> Arc<Matrix> {
    for (job, time) in first.into_iter().flatten().enumerate().filter(|&(_, time)| time > 0) {
        Arc::make_mut(&mut between)[(job, job)] = time;
    }
    between
}

/// The families and that of each job, unless the labels of the setups are jobs.
fn family_index<'a>(
    of_job: &[String],
    jobs: &Index,
    matrix: Option<&Block>,
    labels: impl Iterator<Item = Cow<'a, str>> + Clone,
) -> Option<(Index, Vec<usize>)> {
    let used = Index::new(of_job);
    let all_in = |index: &Index| labels.clone().all(|label| !index.find(&label).is_empty());
    let mut index = Index::new(matrix.into_iter().flat_map(Block::top_labels));
    let covers = matrix.is_some() && of_job.iter().all(|name| !index.find(name).is_empty());
    if labels.clone().next().is_none() || (all_in(jobs) && !all_in(&used) && !covers) {
        return None;
    }
    let of_job = of_job.iter().map(|name| index.find_or_push(name)).collect();
    for label in labels {
        index.find_or_push(&label);
    }
    Some((index, of_job))
}

fn names_nothing(title: &str, draft: &Draft) -> bool {
    let is_general = |word: &String| word == "next" || word == "previous" || word == "job" || word == "jobs";
    subject_of_setups(title).iter().all(is_general) && machine_of_title(title, &draft.machines, |_| false).is_none()
}

/// The machine that a title names, or all of them if none names anything.
pub fn machines_of(titles: &[&str], draft: &Draft, taken: impl Fn(usize) -> bool) -> Result<Vec<usize>, String> {
    if let Some(machine) = titles.iter().find_map(|title| machine_of_title(title, &draft.machines, &taken)) {
        return Ok(vec![machine]);
    }
    let is_default =
        |title: &str| words(title).first().is_some_and(|word| word.starts_with("sheet") || word.starts_with("tabelle"));
    match titles.iter().find(|title| !names_nothing(title, draft) && !is_default(title)) {
        Some(title) if draft.machine_count() > 1 => Err(format!(
            "{} names no machine; call these setups \"Setups\" for all machines, or as in \"Setups {}\" for one",
            quoted(title),
            draft.machines[0].name
        )),
        _ => Ok((0..draft.machine_count()).collect()),
    }
}

/// A table with the jobs down and the machines across.
fn per_job<'a>(block: &Block<'a>, draft: &Draft, jobs: &Index, times: &Times<'a>) -> Result<Option<Setups>, Problem> {
    let machines = Index::new(draft.machine_names());
    let is_machine = |label: Cow<str>| !machines.find(&label).is_empty();
    if block.top_labels().next().is_none() || block.is_from_to() || !block.top_labels().all(is_machine) {
        return Ok(None);
    }
    let (columns, scale) = (block.column_targets(&machines, "machine")?, block.scale());
    let mut rows = vec![Vec::new(); jobs.len()];
    for (&row, job) in block.rows.iter().zip(block.row_targets(jobs, "job")?) {
        rows[job] = block.row(times, scale, row, &columns, None)?;
    }
    Ok(Some(Setups::PerJob(rows)))
}
