//! Jobs that must stand before others.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::RangeInclusive;

use super::{Error, Field, Job, JobField, Result};

/// Per job, the jobs that name it in their `after`.
pub fn successors(jobs: &[Job]) -> Vec<Vec<usize>> {
    let mut successors = vec![Vec::new(); jobs.len()];
    for (job, entry) in jobs.iter().enumerate() {
        entry.after.iter().for_each(|&earlier| successors[earlier].push(job));
    }
    successors
}

/// Per job, its position in a whole order.
pub fn positions(order: &[usize]) -> Vec<usize> {
    let mut positions = vec![0; order.len()];
    order.iter().enumerate().for_each(|(position, &job)| positions[job] = position);
    positions
}

/// Kahn's algorithm, with ties to the job that stands first in `wish`. It leaves out the jobs on and behind a cycle.
pub(super) fn sorted(jobs: &[Job], wish: &[usize]) -> Vec<usize> {
    if jobs.iter().all(|job| job.after.is_empty()) {
        return wish.to_vec();
    }
    let (successors, positions) = (successors(jobs), positions(wish));
    let mut missing: Vec<usize> = jobs.iter().map(|job| job.after.len()).collect();
    let mut free: BinaryHeap<_> = (0..wish.len()).filter(|&at| missing[wish[at]] == 0).map(Reverse).collect();
    let mut order = Vec::with_capacity(wish.len());
    while let Some(Reverse(position)) = free.pop() {
        order.push(wish[position]);
        for &later in &successors[wish[position]] {
            missing[later] -= 1;
            free.extend((missing[later] == 0).then_some(Reverse(positions[later])));
        }
    }
    order
}

pub(super) fn check_acyclic(jobs: &[Job]) -> Result<()> {
    const MOST_NAMED: usize = 8;
    let mut is_placed = vec![false; jobs.len()];
    sorted(jobs, &(0..jobs.len()).collect::<Vec<_>>()).into_iter().for_each(|job| is_placed[job] = true);
    let Some(stuck) = is_placed.iter().position(|&is_placed| !is_placed) else { return Ok(()) };
    // Each job that is stuck waits for another, so a long enough walk ends on the cycle.
    let awaited: Vec<usize> =
        jobs.iter().map(|job| job.after.iter().copied().find(|&earlier| !is_placed[earlier]).unwrap_or(0)).collect();
    let walk = |from: usize| std::iter::successors(Some(from), |&job| Some(awaited[job]));
    let cycle = |from: usize| [from].into_iter().chain(walk(from).skip(1).take_while(move |&job| job != from));
    let job = walk(stuck).nth(jobs.len()).and_then(|on_cycle| cycle(on_cycle).min()).unwrap_or(stuck);
    let mut names: Vec<String> = cycle(job).take(MOST_NAMED).map(|job| jobs[job].place(job)).collect();
    names.extend(cycle(job).nth(MOST_NAMED).map(|_| "others".to_owned()));
    let cause = format!("the precedences form a cycle: {} after {}", names.join(" after "), names[0]);
    Err(Error::new(cause).in_field(Field::Job { job, field: JobField::After }))
}

/// Refuses a whole order in which a job stands before one of its predecessors.
pub fn check_order(jobs: &[Job], order: &[usize]) -> Result<()> {
    let positions = positions(order);
    for &job in order {
        if let Some(&earlier) = jobs[job].after.iter().find(|&&earlier| positions[earlier] > positions[job]) {
            let cause = format!("{} must come after {}", jobs[job].place(job), jobs[earlier].place(earlier));
            return Err(Error::new(cause).in_field(Field::Job { job, field: JobField::After }));
        }
    }
    Ok(())
}

/// Where the job at position `from` of a valid order may end up if it alone moves.
pub fn allowed_positions(jobs: &[Job], order: &[usize], from: usize) -> RangeInclusive<usize> {
    let job = order[from];
    let first = order[..from].iter().rposition(|earlier| jobs[job].after.contains(earlier)).map_or(0, |at| at + 1);
    let passed = order[from + 1..].iter().take_while(|&&later| !jobs[later].after.contains(&job)).count();
    first..=from + passed
}
