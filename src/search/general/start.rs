//! The first orders: the plan's own, and those of the usual dispatching rules.

use super::problem::Problem;
use super::state_after;
use crate::model::{Job, Plan, Ticks};
use crate::search::{Reporter, Solution};
use crate::task::Meter;

const WORK_PER_SORTED_JOB: u64 = 100;

/// Jobs with a lower key come first.
type Rule<'a> = &'a dyn Fn(usize, &Job) -> (Ticks, Ticks);

pub async fn offer_first_orders(
    meter: &Meter,
    problem: &impl Problem,
    plan: &Plan,
    reporter: &Reporter,
    by_rules: bool,
) {
    let offer = async |order: Vec<usize>| {
        let score = problem.score(&state_after(meter, problem, &order).await);
        reporter.offer(Solution::scored(order, score));
    };
    offer(plan.order.clone()).await;
    let available = |job: &Job| job.release.max(job.not_before);
    let work_per_weight =
        |job: &Job| job.processing.iter().sum::<Ticks>().checked_div(job.weight.into()).unwrap_or(Ticks::MAX);
    let rules: [Rule; 4] = [
        &|_, job| (job.due.unwrap_or(Ticks::MAX), available(job)),
        &|_, job| (available(job), work_per_weight(job)),
        &|_, job| (work_per_weight(job), available(job)),
        &|index, job| (problem.class(index) as Ticks, available(job)),
    ];
    for rule in rules.into_iter().filter(|_| by_rules) {
        let mut wish = plan.order.clone();
        wish[plan.frozen..].sort_by_cached_key(|&job| rule(job, &plan.instance.jobs[job]));
        meter.spend(WORK_PER_SORTED_JOB * wish.len() as u64).await;
        offer(plan.instance.feasible_order(&wish)).await;
    }
}
