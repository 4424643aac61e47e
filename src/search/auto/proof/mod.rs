//! The proof: dynamic programming over sets of scheduled jobs, with dominance and bounds.
//!
//! Layer d holds, for each set of d jobs, the fronts that no other beats and that could still lead to a better order
//! than the best known. An empty layer proves that order optimal; the last layer holds a better, optimal one.

mod layer;
mod pareto;
mod problem;
mod sets;
mod sum_bound;
mod tails;

use std::sync::Arc;
use std::sync::atomic::AtomicI64;

use layer::{Bound, Part, Step, Trail};
use problem::Problem;
pub use sets::MAX_JOBS;
use sets::{PART, Sets};
use sum_bound::SumBound;
use tails::Detail;

use super::context::Context;
use super::section::Section;
use crate::model::Objective;
use crate::schedule::kernels::lanes::{Lane, with_lane};
use crate::schedule::kernels::rows;
use crate::task::Meter;

const WORK_PER_FRONT: u64 = 250;

/// The proof needs more memory than it may use.
pub struct TooLarge;

/// Ends with the lower bound at the best value, unless the memory runs out.
pub async fn prove(meter: &Meter, context: &Context) -> Result<(), TooLarge> {
    let line = &context.line;
    if rows::entries(line) > context.memory.proof / 8 {
        return Err(TooLarge);
    }
    let largest = match line.objective() {
        Objective::Makespan => line.horizon() / line.grain(),
        // A key adds the cost so far to a front times the number of jobs left.
        _ => line.largest_sum().saturating_mul(2),
    };
    with_lane!(largest, T => Box::pin(prove_in::<T>(meter, context)).await)
}

async fn prove_in<T: Lane>(meter: &Meter, context: &Context) -> Result<(), TooLarge> {
    let (line, plan) = (&context.line, &context.plan);
    let problem = &Arc::new(Problem::<T>::new(line, &Section::new(line, &plan.order, plan.frozen..plan.order.len())));
    if line.objective() != Objective::Makespan {
        let bound = Arc::new(SumBound::new(line, problem));
        return search(meter, context, problem, vec![Bound::Sum(bound); problem.jobs.len()], u64::MAX).await;
    }
    let fits = |detail: Detail| detail.bytes(problem) < context.memory.proof;
    // The quick table does for most lines. Those that need the detailed one show it early, by how their layers grow.
    let patience = if fits(Detail::PerLastJob) { Detail::PerLastJob.work(problem) / 8 } else { u64::MAX };
    for (detail, patience) in [(Detail::PerSet, patience), (Detail::PerLastJob, u64::MAX)] {
        if fits(detail) && (detail == Detail::PerLastJob || !problem.last_job_matters) {
            context.say("Proving: working out the least time that each set of jobs needs");
            let tails = tails::build(meter, &context.crew, problem, detail).await;
            if search(meter, context, problem, tails.into_iter().map(Bound::Makespan).collect(), patience).await.is_ok()
            {
                return Ok(());
            }
        }
    }
    Err(TooLarge)
}

/// `bounds` has one entry per layer, the last layer first. Gives up if the layers up to two fifths of the way
/// take more work than `patience`.
async fn search<T: Lane>(
    meter: &Meter,
    context: &Context,
    problem: &Arc<Problem<T>>,
    mut bounds: Vec<Bound<T>>,
    patience: u64,
) -> Result<(), TooLarge> {
    let (jobs, reporter) = (problem.jobs.len(), &context.reporter);
    let mut layer = Arc::new(vec![Part::root(problem)]);
    let mut trails: Vec<Vec<Arc<Trail>>> = Vec::new();
    let mut work = 0;
    for size in 1..=jobs {
        context.say(format!("Proving: trying every promising way to fill the first {size} of {jobs} places"));
        let sets = Sets { jobs, size };
        let in_use = bounds.iter().map(Bound::bytes).sum::<u64>()
            + trails.iter().flatten().map(|trail| trail.bytes()).sum::<u64>()
            + layer.iter().map(Part::bytes).sum::<u64>();
        // Even a part with no fronts takes some memory.
        let bytes_left = context.memory.proof.checked_sub(in_use + 256 * sets.parts() as u64).ok_or(TooLarge)?;
        let to_beat = reporter.upper_bound();
        let step = Step {
            problem: problem.clone(),
            sets,
            parents: layer,
            bound: bounds.pop().ok_or(TooLarge)?,
            worst_wanted: problem.just_below(to_beat),
            bytes_left: AtomicI64::new(bytes_left.min(i64::MAX as u64) as i64),
        };
        let parts = context.crew.run(meter, step, sets.parts()).await;
        layer = Arc::new(parts.into_iter().collect::<Option<_>>().ok_or(TooLarge)?);
        trails.push(layer.iter().map(|part| part.trail.clone()).collect());

        let fronts: u64 = layer.iter().map(|part| part.trail.afters.len() as u64).sum();
        reporter.update(|progress| progress.nodes += fronts);
        if super::tune("LOG", 0.0) > 0.0 {
            eprintln!("{size}: {fronts} ub {to_beat} work {}", meter.spent());
        }
        let Some((least, index)) = layer.iter().filter_map(|part| part.best).min() else {
            reporter.raise_bound(to_beat);
            break;
        };
        if size == jobs {
            context.offer(&[context.plan.prefix(), &read_back(problem, &trails, index)].concat());
        }
        reporter.raise_bound(problem.ticks(least));
        work += fronts * WORK_PER_FRONT;
        if 5 * size <= 2 * jobs && work > patience {
            return Err(TooLarge);
        }
    }
    Ok(())
}

/// The order that ends in front `index` of the last layer.
fn read_back<T: Lane>(problem: &Problem<T>, trails: &[Vec<Arc<Trail>>], mut index: usize) -> Vec<usize> {
    let mut set = (1u32 << problem.jobs.len()) - 1;
    let mut order = Vec::new();
    for layer in trails.iter().rev() {
        let rank = sets::rank(set);
        let trail = &layer[rank / PART];
        let at = trail.fronts_of(rank).start + index;
        let job = usize::from(trail.afters[at]) - 1;
        order.push(problem.jobs[job]);
        (set, index) = (set & !(1 << job), trail.parents[at] as usize);
    }
    order.reverse();
    order
}
