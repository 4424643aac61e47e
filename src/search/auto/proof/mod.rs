//! The proof: dynamic programming over sets of scheduled jobs, with dominance and bounds.
//!
//! Layer d holds, for each set of d jobs, the fronts that no other beats and that could still lead to a better order
//! than the best known. An empty layer proves that order optimal; the last layer holds a better, optimal one.

mod layer;
pub mod pareto;
mod problem;
mod search;
mod sets;
mod sum_bound;
mod tails;

use std::sync::Arc;

use layer::Bound;
use problem::Problem;
use search::Search;
pub use sets::MAX_JOBS;
use sum_bound::SumBound;
use tails::Detail;

use super::context::Context;
use crate::model::Aggregate;
use crate::schedule::kernels::lanes::{Lane, with_lane};
use crate::schedule::kernels::rows::{self, Rows};
use crate::task::Meter;

/// The proof needs more memory than it may use.
pub struct TooLarge;

/// Ends with the lower bound at the best value, unless the memory runs out.
pub async fn prove(meter: &Meter, context: &Context) -> Result<(), TooLarge> {
    let line = &context.line;
    if rows::entries(line) > context.memory.proof / 8 {
        return Err(TooLarge);
    }
    let largest = match line.objective().aggregate() {
        Aggregate::Maximum => line.horizon() / line.grain(),
        // A key adds the cost so far to a front times the number of jobs left.
        Aggregate::Sum => line.largest_sum().saturating_mul(2),
    };
    with_lane!(largest, T => Box::pin(prove_in::<T>(meter, context)).await)
}

async fn prove_in<T: Lane>(meter: &Meter, context: &Context) -> Result<(), TooLarge> {
    let line = &context.line;
    let problem = &Arc::new(Problem::<T>::new(line, Rows::new(meter, line).await, &context.free_section()));
    let search = |bounds, work_limit| Search { context, problem, bounds, work_limit };
    if line.objective().is_sum() {
        let bound = Bound::Sum(Arc::new(SumBound::new(line, problem)));
        return search(vec![bound; problem.jobs.len()], None).run(meter).await;
    }
    // The quick table does for most lines. Those that need the detailed one show it early, by how their layers grow.
    // Each table that fits has its full try before the proof is given up, so that more memory never loses one.
    let (quick, detailed) = (Detail::PerSet, Detail::PerLastJob);
    let attempts = match detailed.bytes(problem) < context.memory.proof / 3 * 2 {
        true => &[(quick, Some(detailed.work(problem) / 8)), (detailed, None), (quick, None)][..],
        false => &[(quick, None), (detailed, None)],
    };
    for &(detail, work_limit) in attempts {
        if detail.bytes(problem) < context.memory.proof && (detail == detailed || !problem.last_job_matters) {
            context.say("Proving: working out the least time that each set of jobs needs");
            let tails = tails::build(meter, &context.crew, problem, detail).await;
            if search(tails.into_iter().rev().map(Bound::Makespan).collect(), work_limit).run(meter).await.is_ok() {
                return Ok(());
            }
        }
    }
    Err(TooLarge)
}
