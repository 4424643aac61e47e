//! Kernel (b): the value of every position at which a job can be inserted.

use std::ops::Range;
use std::sync::Arc;

use super::MAX_TABLE_ENTRIES;
use super::lanes::with_lane;
use super::makespan_pricer::MakespanPricer;
use super::plain_pricer::PlainPricer;
use super::rows::{self, Rows};
use super::sum_pricer::SumPricer;
use crate::model::{Objective, Ticks};
use crate::schedule::Line;
use crate::task::{self, Meter};

/// One call to a [`Pricer`].
pub(super) struct Query<'a> {
    pub order: &'a [usize],
    pub job: usize,
    pub positions: Range<usize>,
    /// How many jobs at the head and at the tail of the order are as in the call before.
    pub same_head: usize,
    pub same_tail: usize,
    /// A value that is not the least may be left unfinished, as long as it is above the least.
    pub only_best: bool,
}

pub(super) trait Pricer {
    /// Writes the values of `query.positions`.
    fn price(&mut self, query: &Query, values: &mut [Ticks]);
}

/// Builds its tables once, and keeps the heads and tails that two calls have in common.
/// A call costs O(nm) for makespan. Sums have no such shortcut, and cost O(n²m) over the vector's width.
pub struct Insertions {
    line: Arc<Line>,
    pricer: Box<dyn Pricer>,
    order: Vec<usize>,
    values: Vec<Ticks>,
    calls: usize,
}

impl Insertions {
    pub fn new(line: &Arc<Line>) -> Self {
        task::complete(|meter| async move { Self::build(&meter, line).await })
    }

    /// The same with pauses.
    pub async fn build(meter: &Meter, line: &Arc<Line>) -> Self {
        if rows::entries(line) > MAX_TABLE_ENTRIES {
            return Self::scalar(line);
        }
        let horizon = line.horizon() / line.grain();
        let pricer: Box<dyn Pricer> = match line.objective() {
            Objective::Makespan => {
                with_lane!(horizon, T => Box::new(MakespanPricer::<T>::new(line, Rows::new(meter, line).await)))
            }
            _ => with_lane!(line.largest_sum(), T => Box::new(SumPricer::<T>::new(line, Rows::new(meter, line).await))),
        };
        Self::with_pricer(line, pricer)
    }

    /// The same method without vectors.
    pub fn scalar(line: &Arc<Line>) -> Self {
        Self::with_pricer(line, Box::new(PlainPricer::new(line)))
    }

    fn with_pricer(line: &Arc<Line>, pricer: Box<dyn Pricer>) -> Self {
        Self { line: line.clone(), pricer, order: Vec::new(), values: Vec::new(), calls: 0 }
    }

    /// The objective value with `job` put before each position of `order`, which may be partial, and at its end.
    pub fn values(&mut self, order: &[usize], job: usize) -> &[Ticks] {
        self.price(order, job, 0..order.len() + 1, false);
        if cfg!(debug_assertions) {
            // Checking every position of a long order would make debug builds cubic, so the calls take turns.
            self.calls += 1;
            let stride = order.len() / 4 + 1;
            (self.calls % stride..=order.len()).step_by(stride).for_each(|position| self.check(job, position));
        }
        &self.values
    }

    /// The first best position at or after `from`, and its value.
    pub fn best(&mut self, order: &[usize], job: usize, from: usize) -> (usize, Ticks) {
        self.best_positions(order, job, from..order.len() + 1).next().unwrap_or_default()
    }

    /// Every best one of `positions`, with its value.
    pub fn best_positions(
        &mut self,
        order: &[usize],
        job: usize,
        positions: Range<usize>,
    ) -> impl Iterator<Item = (usize, Ticks)> + Clone {
        self.price(order, job, positions.clone(), true);
        let values = &self.values[positions.clone()];
        let least = values.iter().copied().min().unwrap_or_default();
        let best = positions.zip(values.iter().copied()).filter(move |&(_, value)| value == least);
        if cfg!(debug_assertions) {
            best.clone().take(1).for_each(|(position, _)| self.check(job, position));
        }
        best
    }

    /// The work of one call on `len` jobs, in the units of `Meter::spend`.
    pub fn cost(&self, len: usize) -> u64 {
        self.cost_of(len, &(0..len + 1))
    }

    /// The same for some positions only.
    pub fn cost_of(&self, len: usize, positions: &Range<usize>) -> u64 {
        let (stages, count) = (self.line.stages().len() as u64, positions.len() as u64);
        let swept = (len + 1 - positions.start.midpoint(positions.end)) as u64;
        let sweeps = if self.line.objective() == Objective::Makespan { 0 } else { count * stages * (1 + swept / 10) };
        30 + (len as u64 + count) * (2 + 2 * stages.div_ceil(8)) + sweeps
    }

    fn price(&mut self, order: &[usize], job: usize, positions: Range<usize>, only_best: bool) {
        let same = |(old, new): &(&usize, &usize)| old == new;
        let same_head = self.order.iter().zip(order).take_while(same).count();
        let same_tail = self.order.iter().rev().zip(order.iter().rev()).take_while(same).count();
        self.order.truncate(same_head);
        self.order.extend_from_slice(&order[same_head..]);
        self.values.resize(order.len() + 1, 0);
        self.pricer.price(&Query { order, job, positions, same_head, same_tail, only_best }, &mut self.values);
    }

    fn check(&self, job: usize, position: usize) {
        let (head, tail) = self.order.split_at(position);
        assert_eq!(self.values[position], self.line.value(&[head, &[job], tail].concat()));
    }
}
