//! Kernel (b): the value of every position at which a job can be inserted.

use std::ops::Range;
use std::sync::Arc;

use super::MAX_TABLE_ENTRIES;
use super::lanes::with_lane;
use super::rows::{self, Rows};
use super::scalar::ScalarKernel;
use super::sum_sweep::SweepKernel;
use super::taillard::TaillardKernel;
use crate::model::{Aggregate, Ticks};
use crate::schedule::Line;
use crate::task::{self, Meter};

/// A call that needs more is made in parts, so that it can pause.
const MOST_WORK_AT_ONCE: u64 = 8_000_000;

/// One call to a [`InsertionKernel`].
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

pub(super) trait InsertionKernel {
    /// Writes the values of `query.positions`.
    fn evaluate(&mut self, query: &Query, values: &mut [Ticks]);
}

/// Builds its tables once, and keeps the heads and tails that two calls have in common.
/// A call costs O(nm) for makespan. Sums have no such shortcut, and cost O(n²m) over the vector's width.
pub struct Insertions {
    line: Arc<Line>,
    kernel: Box<dyn InsertionKernel>,
    /// How many positions share one sweep.
    lanes: usize,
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
        let kernel: Box<dyn InsertionKernel> = match line.objective().aggregate() {
            Aggregate::Maximum => {
                with_lane!(horizon, T => Box::new(TaillardKernel::<T>::new(line, Rows::new(meter, line).await)))
            }
            Aggregate::Sum => {
                with_lane!(line.largest_sum(), T => Box::new(SweepKernel::<T>::new(line, Rows::new(meter, line).await)))
            }
        };
        Self::with_kernel(line, kernel, 16)
    }

    /// The same method without vectors.
    pub fn scalar(line: &Arc<Line>) -> Self {
        Self::with_kernel(line, Box::new(ScalarKernel::new(line)), 1)
    }

    fn with_kernel(line: &Arc<Line>, kernel: Box<dyn InsertionKernel>, lanes: usize) -> Self {
        Self { line: line.clone(), kernel, lanes, order: Vec::new(), values: Vec::new(), calls: 0 }
    }

    /// The objective value with `job` put before each position of `order`, which may be partial, and at its end.
    pub fn values(&mut self, order: &[usize], job: usize) -> &[Ticks] {
        self.evaluate(order, job, 0..order.len() + 1, false);
        if cfg!(debug_assertions) {
            // Checking every position of a long order would make debug builds cubic, so the calls take turns.
            self.calls += 1;
            let stride = order.len() / 4 + 1;
            (self.calls % stride..=order.len()).step_by(stride).for_each(|position| self.check(job, position));
        }
        &self.values
    }

    /// The first best position at or after `from`, and its value.
    pub async fn best(&mut self, meter: &Meter, order: &[usize], job: usize, from: usize) -> (usize, Ticks) {
        self.best_positions(meter, order, job, from..order.len() + 1).await.next().unwrap_or_default()
    }

    /// Every best one of `positions`, with its value.
    #[inline]
    pub async fn best_positions(
        &mut self,
        meter: &Meter,
        order: &[usize],
        job: usize,
        positions: Range<usize>,
    ) -> impl Iterator<Item = (usize, Ticks)> + Clone {
        let mut left = positions.clone();
        while !left.is_empty() {
            let mut part = left.clone();
            while self.sweep_work(order.len(), &part) > MOST_WORK_AT_ONCE && part.len() > self.lanes {
                part.start = part.end - part.len().div_ceil(2 * self.lanes) * self.lanes;
            }
            left.end = part.start;
            self.evaluate(order, job, part.clone(), true);
            let per_row = 2 + if self.lanes > 1 { 2 * self.stages().div_ceil(8) } else { 2 * self.stages() };
            meter.spend(30 + (order.len() + part.len()) as u64 * per_row + self.sweep_work(order.len(), &part)).await;
        }
        let values = &self.values[positions.clone()];
        let least = values.iter().copied().min().unwrap_or_default();
        let best = positions.zip(values.iter().copied()).filter(move |&(_, value)| value == least);
        if cfg!(debug_assertions) {
            best.clone().take(1).for_each(|(position, _)| self.check(job, position));
        }
        best
    }

    fn stages(&self) -> u64 {
        self.line.stages().len() as u64
    }

    /// Of scheduling the rest of an order of `length` jobs behind each of some positions, which only a sum needs.
    #[inline]
    fn sweep_work(&self, length: usize, positions: &Range<usize>) -> u64 {
        if !self.line.objective().is_sum() {
            return 0;
        }
        let swept = (length + 1 - positions.start.midpoint(positions.end)) as u64;
        positions.len() as u64 * self.stages() * (1 + if self.lanes > 1 { swept / 10 } else { swept })
    }

    fn evaluate(&mut self, order: &[usize], job: usize, positions: Range<usize>, only_best: bool) {
        let same = |(old, new): &(&usize, &usize)| old == new;
        let same_head = self.order.iter().zip(order).take_while(same).count();
        let same_tail = self.order.iter().rev().zip(order.iter().rev()).take_while(same).count();
        self.order.truncate(same_head);
        self.order.extend_from_slice(&order[same_head..]);
        self.values.resize(order.len() + 1, 0);
        self.kernel.evaluate(&Query { order, job, positions, same_head, same_tail, only_best }, &mut self.values);
    }

    fn check(&self, job: usize, position: usize) {
        let (head, tail) = self.order.split_at(position);
        assert_eq!(self.values[position], self.line.value(&[head, &[job], tail].concat()));
    }
}
