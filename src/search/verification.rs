//! The safety net: before a result reaches anyone, it is evaluated again and passed through the checker.

use super::{Progress, Solution};
use crate::model::{Error, Plan, Result};
use crate::schedule::{Timeline, checker, robot};

/// The schedule of the best order, or a fault if the search has claimed anything else of it.
/// A search that has no order yet is given the plan's own.
pub fn verify(plan: &Plan, progress: &mut Progress) -> Result<Timeline> {
    let checked = check(plan, progress);
    progress.fault = progress.fault.take().or_else(|| checked.as_ref().err().cloned());
    match &progress.fault {
        Some(fault) => Err(Error::fault(fault)),
        None => checked.map_err(Error::fault),
    }
}

fn check(plan: &Plan, progress: &mut Progress) -> std::result::Result<Timeline, String> {
    let timeline = match &progress.best {
        Some(best) => timeline_of(plan, best, progress.is_optimal()).map_err(|error| error.to_string())?,
        None => {
            let timeline = Timeline::of(plan);
            progress.offer(timeline.score(), || Solution::scored(plan.order.clone(), timeline.score()));
            timeline
        }
    };
    if progress.best.as_ref().map(Solution::score) != Some(timeline.score()) {
        return Err("the order has another value than was claimed".to_owned());
    }
    checker::check(&plan.instance, &timeline).map(|()| timeline)
}

/// A single robot makes the solution's own moves, so they are not searched for again.
pub fn timeline_of(plan: &Plan, solution: &Solution, is_optimal: bool) -> Result<Timeline> {
    let solved = Plan::new(plan.instance.clone(), solution.order.clone(), plan.frozen)?;
    if solved.prefix() != plan.prefix() {
        return Err(Error::new("the order moves a frozen job"));
    }
    match &solution.moves {
        None => Ok(Timeline::of(&solved)),
        Some(moves) => {
            let timeline =
                robot::replay(&solved, moves).ok_or_else(|| Error::new("the robot cannot make its moves"))?;
            Ok(Timeline { best_for_order: moves.are_best || is_optimal, ..timeline })
        }
    }
}
