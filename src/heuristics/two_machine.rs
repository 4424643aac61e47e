//! CB and RZ1 to RZ3, reconstructed from the outlines in Moccellin and Nagano.
//!
//! Each folds the line into several two-machine problems, solves them by Johnson's rule as Yoshida and Hitomi
//! extended it to setups, and improves the best of those orders.

use super::Context;
use super::insertion::Inserter;
use super::interchange::Interchanges;
use super::trace::Phase;
use crate::model::Ticks;
use crate::schedule::Line;
use crate::sorting::Arrange;

/// How the machines of a group count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Weighting {
    Even,
    /// 1, 2, 3 and so on, from the middle of the line to its end.
    TowardsEnds,
}

/// The first `head` machines act as one, and the last `tail` as the other.
#[derive(Clone, Copy)]
struct Fold {
    head: usize,
    tail: usize,
    weighting: Weighting,
}

/// Cao and Bedworth: the folds of CDS, swaps of neighbours while they help, then one pass over all pairs.
pub(super) async fn cb(context: Context<'_>) -> Vec<usize> {
    let folds = (1..context.line.machines()).map(|size| Fold { head: size, tail: size, weighting: Weighting::Even });
    let mut order = best_fold(context, &folds.collect::<Vec<_>>()).await;
    let mut interchanges = Interchanges::new(context.line);
    while interchanges.pass(context.part(0.0, 0.0), &mut order, 1).await {}
    interchanges.pass(context, &mut order, usize::MAX).await;
    order
}

/// Rajendran and Ziegler: the folds of CDS and the cuts of the line in two, then one pass of insertions.
pub(super) async fn rz(context: Context<'_>, weighting: Weighting) -> Vec<usize> {
    let machines = context.line.machines();
    let folds = (1..machines).flat_map(|head| [head, machines - head].map(|tail| Fold { head, tail, weighting }));
    let mut order = best_fold(context, &folds.collect::<Vec<_>>()).await;
    Inserter::new(context).pass(context, &mut order).await;
    order
}

pub(super) async fn rz3(context: Context<'_>) -> Vec<usize> {
    let first = rz(context.part(0.0, 0.33), Weighting::Even).await;
    let second = rz(context.part(0.33, 0.67), Weighting::TowardsEnds).await;
    let mut order = std::cmp::min_by_key(first, second, |order| context.line.value(order));
    context.begin(Phase::BetterOfTwo, &order);
    Inserter::new(context).pass(context.part(0.67, 1.0), &mut order).await;
    order
}

/// The order that does best on the real line. One machine has no folds, and keeps the jobs as listed.
async fn best_fold(context: Context<'_>, folds: &[Fold]) -> Vec<usize> {
    let listed = [context.prefix, &context.free_jobs()].concat();
    let mut best = (Ticks::MAX, listed.clone());
    for fold in folds {
        let mut order = listed.clone();
        order[context.prefix.len()..].arrange_by_key(|&job| fold.johnson_key(context.line, job));
        let value = context.line.value(&order);
        if value < best.0 {
            best = (value, order);
        }
        context.meter.spend(context.work_of(6 * listed.len())).await;
    }
    context.begin(Phase::TwoMachines { problems: folds.len() }, &best.1);
    best.1
}

impl Fold {
    /// Jobs that are quicker on the first machine lead, quickest first. The rest follow, longest on the second first.
    fn johnson_key(self, line: &Line, job: usize) -> (bool, i128) {
        // Setups do not depend on the predecessor, but the robot's round trip needs there to be one.
        let (work, setups) = (line.work(job), line.setups(Some(job), job));
        let head = |times: &[Ticks]| self.sum(times[..self.head].iter().rev()) * self.total_weight(self.tail);
        let tail = |times: &[Ticks]| self.sum(times[times.len() - self.tail..].iter()) * self.total_weight(self.head);
        let (first, second) = (head(setups) + head(work) - tail(setups), tail(work));
        if first <= second { (false, first) } else { (true, -second) }
    }

    /// `times` run from the middle of the line outwards.
    fn sum<'a>(self, times: impl Iterator<Item = &'a Ticks>) -> i128 {
        let weight = |rank: i128| if self.weighting == Weighting::Even { 1 } else { rank };
        times.zip(1..).map(|(&time, rank)| weight(rank) * i128::from(time)).sum()
    }

    /// Each side is multiplied by the other's, which compares weighted means with no division.
    fn total_weight(self, machines: usize) -> i128 {
        self.sum(std::iter::repeat_n(&1, machines))
    }
}
