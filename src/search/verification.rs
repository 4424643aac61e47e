//! The safety net: before a result reaches anyone, it is evaluated again and passed through the checker.

use super::{Progress, Solution};
use crate::model::{Error, Plan, Result};
use crate::schedule::{Timeline, checker, robot};

/// The schedule of the best order, or a fault if the search has claimed anything else of it.
/// A search that has no order yet is given the plan's own.
pub fn verify(plan: &Plan, progress: &mut Progress) -> Result<Timeline> {
    let timeline = match &progress.best {
        None => Timeline::of(plan),
        Some(best) => timeline_of(plan, best, progress.is_optimal())?,
    };
    if progress.best.is_none() {
        progress.offer(timeline.score(), || Solution::scored(timeline.order.clone(), timeline.score()));
    }
    let claimed = progress.best.as_ref().map(Solution::score);
    let mismatch =
        (claimed != Some(timeline.score())).then(|| "the order has another value than was claimed".to_owned());
    progress.fault = progress.fault.take().or(mismatch).or_else(|| checker::check(&plan.instance, &timeline).err());
    progress.fault.as_ref().map_or(Ok(timeline), |fault| Err(Error::fault(fault)))
}

/// A single robot makes the solution's own moves, so they are not searched for again.
pub fn timeline_of(plan: &Plan, solution: &Solution, is_optimal: bool) -> Result<Timeline> {
    let solved = Plan::new(plan.instance.clone(), solution.order.clone(), plan.frozen).map_err(Error::fault)?;
    if solved.prefix() != plan.prefix() {
        return Err(Error::fault("the order moves a frozen job"));
    }
    match &solution.moves {
        None => Ok(Timeline::of(&solved)),
        Some(moves) => {
            let timeline =
                robot::replay(&solved, moves).ok_or_else(|| Error::fault("the robot cannot make its moves"))?;
            Ok(Timeline { best_for_order: moves.are_best || is_optimal, ..timeline })
        }
    }
}
