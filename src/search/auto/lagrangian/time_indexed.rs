//! A tardiness bound from prices, on the busiest machine alone: a time-indexed relaxation.
//!
//! The machine runs any sequence of jobs that fills its time, with no job twice in a row, and is paid for each.

use super::ascent::Ascent;
use crate::model::Ticks;
use crate::schedule::Line;
use crate::search::auto::context::Context;
use crate::search::auto::section::Section;
use crate::search::auto::tuning::prices as tuning;
use crate::task::Meter;

/// The machine's time is cut into so many slots for each job.
const SLOTS_PER_JOB: i64 = 60;

/// A job's length in slots, rounded down, and the last end on this machine that costs nothing.
type Task = (usize, Ticks);

/// The least cost of filling the time up to a slot, and the last job of that sequence.
type Label = (i64, usize);

pub async fn raise(meter: &Meter, context: &Context) {
    let (line, section) = (&*context.line, context.free_section());
    let load = |machine: usize| section.jobs.iter().map(|&job| line.work(job)[machine]).sum::<Ticks>();
    let machine =
        (0..line.machines()).max_by_key(|&machine| head(line, &section, machine) + load(machine)).unwrap_or(0);
    let (start, jobs) = (head(line, &section, machine), section.jobs.len() as i64);
    let slot = (load(machine) / (jobs * SLOTS_PER_JOB) / line.grain()).max(1) * line.grain();
    let task = |&job: &usize| {
        let tail = line.work(job)[machine + 1..].iter().sum::<Ticks>() + line.delivery();
        ((line.work(job)[machine] / slot) as usize, line.due(job) - tail - start)
    };
    // A job that takes no slot could be repeated for ever. Leaving it out makes no other job later.
    let tasks: Vec<Task> = section.jobs.iter().map(task).filter(|task| task.0 > 0).collect();
    let (mut ascent, scale) = (Ascent::new(vec![0.0; tasks.len()]), load(machine) as f64);
    ascent.restart((scale * tuning::TIME_INDEXED_STEPS.0, scale * tuning::TIME_INDEXED_STEPS.1));
    while !ascent.is_settled() && !tasks.is_empty() {
        let (bound, usage) = solve(meter, &tasks, slot, &ascent.prices()).await;
        context.reporter.raise_bound(
            section.head_value + bound.max(0).cast_unsigned().next_multiple_of(line.grain() as u64) as Ticks,
        );
        ascent.learn(bound, &usage);
    }
}

/// The earliest that any job can start on the machine.
fn head(line: &Line, section: &Section, machine: usize) -> Ticks {
    let start = |&job: &usize| {
        let ready = |at: usize| section.head[line.stage_of(at)] + line.setups(section.previous, job)[at];
        (0..machine).fold(ready(0), |start, at| (start + line.work(job)[at]).max(ready(at + 1)))
    };
    section.jobs.iter().map(start).min().unwrap_or(0)
}

async fn solve(meter: &Meter, tasks: &[Task], slot: Ticks, prices: &[i64]) -> (i64, Vec<f64>) {
    const NONE: Label = (i64::MAX / 2, usize::MAX);
    let horizon: usize = tasks.iter().map(|task| task.0).sum();
    // The best label, and the best with another last job.
    let mut labels = vec![[NONE; 2]; horizon + 1];
    labels[0][0].0 = 0;
    let before = |labels: &[[Label; 2]], time: usize, job: usize| labels[time][usize::from(labels[time][0].1 == job)];
    for time in 1..=horizon {
        let mut best = [NONE; 2];
        for (job, &(length, due)) in tasks.iter().enumerate().filter(|(_, task)| task.0 <= time) {
            let so_far = before(&labels, time - length, job).0;
            let label = (so_far + (time as Ticks * slot - due).max(0) - prices[job], job);
            if so_far < NONE.0 && label < best[1] {
                best = if label < best[0] { [label, best[0]] } else { [best[0], label] };
            }
        }
        labels[time] = best;
        meter.spend(3 * tasks.len() as u64).await;
    }
    let (mut usage, mut time, mut job) = (vec![0.0; tasks.len()], horizon, labels[horizon][0].1);
    while time > 0 {
        usage[job] += 1.0;
        time -= tasks[job].0;
        job = before(&labels, time, job).1;
    }
    (labels[horizon][0].0 + prices.iter().sum::<i64>(), usage)
}
