//! MN (Moccellin and Nagano): append the job that leaves the last machine least idle, and improve after each.

use super::Context;
use super::insertion::Inserter;
use super::interchange::Interchanges;
use super::trace::{Candidate, Rule};
use crate::model::Ticks;
use crate::schedule::Line;

pub(super) async fn run(context: Context<'_>) -> Vec<usize> {
    let line = context.line;
    let (mut order, mut left) = (context.prefix.to_vec(), context.free_jobs());
    if order.is_empty() {
        let mut least = Vec::with_capacity(left.len());
        for &first in &left {
            let others = left.iter().filter(|&&second| second != first);
            least.push(others.map(|&second| idle_bound(line, first, second)).min().unwrap_or(0));
            context.meter.spend(context.work_of(left.len())).await;
        }
        order.push(context.pick(Rule::BestPair, &mut left, |job| Candidate::plain(job, least[job])));
    }
    let (mut interchanges, mut inserter) = (Interchanges::new(line), Inserter::new(context));
    while !left.is_empty() {
        let last = order[order.len() - 1];
        order.push(context.pick(Rule::IdleBound, &mut left, |job| Candidate::plain(job, idle_bound(line, last, job))));
        if order.len() >= 3 {
            interchanges.make_best(context, &mut order).await;
            inserter.best_shift(context, &mut order).await;
        }
        let share = order.len() as f64 / line.jobs() as f64;
        context.advance(share * share * share, context.work_of(left.len())).await;
    }
    order
}

/// UBX on the last machine (eq. 1): the longest that it can wait for `job` once it is set up after `previous`.
fn idle_bound(line: &Line, previous: usize, job: usize) -> Ticks {
    let (before, work, setups) = (line.work(previous), line.work(job), line.setups(Some(previous), job));
    (1..line.machines()).fold(0, |idle, k| (idle + setups[k - 1] + work[k - 1] - before[k] - setups[k]).max(0))
}
