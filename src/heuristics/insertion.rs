//! Putting a job where it does best: the step of NEH, of RLS and of the shift neighbourhood.

use super::Context;
use super::trace::{Phase, Step};
use crate::model::{Ticks, moved};
use crate::schedule::kernels::Insertions;

pub(super) struct Inserter(Insertions);

impl Inserter {
    pub fn new(context: Context<'_>) -> Self {
        Self((context.insertions)(context.line))
    }

    /// Takes the last `count` jobs out, and inserts each in turn at its first best position.
    pub async fn reinsert_last(&mut self, context: Context<'_>, order: &mut Vec<usize>, count: usize) {
        let waiting = order.split_off(order.len() - count);
        for (index, job) in waiting.into_iter().enumerate() {
            let (to, value) = self.0.best(context.meter, order, job, context.prefix.len()).await;
            order.insert(to, job);
            context.record(|| Step::Insert { job, from: None, to, value });
            let share = (index + 1) as f64 / count as f64;
            context.advance(share * share, 0).await;
        }
    }

    /// RLS (Pan and Wang 2012): reinserts the jobs in their starting order, round and round, until none improves.
    pub async fn descend(&mut self, context: Context<'_>, order: &mut Vec<usize>) {
        context.begin(Phase::LocalSearch, order);
        let reference = order[context.prefix.len()..].to_vec();
        let mut value = context.line.value(order);
        let (mut tries, mut failures) = (0.0, 0);
        for &job in reference.iter().cycle() {
            failures = if self.improve(context, order, job, &mut value).await { 0 } else { failures + 1 };
            tries += 1.0;
            // The number of rounds is not known, so the share only approaches 1.
            context.advance(tries / (tries + 2.0 * reference.len() as f64), 0).await;
            if failures == reference.len() {
                break;
            }
        }
    }

    /// One round of [`Self::descend`].
    pub async fn pass(&mut self, context: Context<'_>, order: &mut Vec<usize>) {
        let reference = order[context.prefix.len()..].to_vec();
        let mut value = context.line.value(order);
        context.found(order, value);
        for (index, &job) in reference.iter().enumerate() {
            self.improve(context, order, job, &mut value).await;
            context.advance((index + 1) as f64 / reference.len() as f64, 0).await;
        }
    }

    /// Makes the best move of any one job, if it lowers the value. Ties go to the first job, then the first position.
    pub async fn best_shift(&mut self, context: Context<'_>, order: &mut Vec<usize>) {
        let (mut positions, mut value) = (None, context.line.value(order));
        for from in context.prefix.len()..order.len() {
            let job = order.remove(from);
            let (to, shifted) = self.0.best(context.meter, order, job, context.prefix.len()).await;
            order.insert(from, job);
            if shifted < value {
                (positions, value) = (Some((from, to)), shifted);
            }
        }
        if let Some((from, to)) = positions {
            *order = moved(order, from, to);
        }
        context.record(|| Step::Shift { positions, value });
    }

    /// Moves `job` of a complete order to its best position if that lowers `value`, and says whether it did.
    async fn improve(&mut self, context: Context<'_>, order: &mut Vec<usize>, job: usize, value: &mut Ticks) -> bool {
        let from = order.iter().position(|&other| other == job).expect("the order is complete");
        order.remove(from);
        let (best, best_value) = self.0.best(context.meter, order, job, context.prefix.len()).await;
        let improves = best_value < *value;
        let to = if improves { best } else { from };
        order.insert(to, job);
        if improves {
            *value = best_value;
            context.found(order, best_value);
        }
        context.record(|| Step::Insert { job, from: Some(from), to, value: *value });
        improves
    }
}
