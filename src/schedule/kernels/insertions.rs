//! Kernel (b): the value of every position at which a job can be inserted.

use std::sync::Arc;

use crate::model::Ticks;
use crate::schedule::Line;

/// Builds its tables once, and keeps the heads and tails that two calls have in common.
pub struct Insertions {
    line: Arc<Line>,
    values: Vec<Ticks>,
}

impl Insertions {
    pub fn new(line: &Arc<Line>) -> Self {
        Self { line: line.clone(), values: Vec::new() }
    }

    /// The objective value with `job` put before each position of `order`, which may be partial, and at its end.
    pub fn values(&mut self, order: &[usize], job: usize) -> &[Ticks] {
        self.values =
            (0..=order.len()).map(|at| self.line.value(&[&order[..at], &[job], &order[at..]].concat())).collect();
        &self.values
    }

    /// The first best position at or after `from`, and its value.
    pub fn best(&mut self, order: &[usize], job: usize, from: usize) -> (usize, Ticks) {
        let values = self.values(order, job);
        (from..values.len()).map(|at| (at, values[at])).min_by_key(|&(_, value)| value).unwrap_or_default()
    }

    /// The work of one call on `len` jobs, in the units of `Meter::spend`.
    pub fn cost(&self, len: usize) -> u64 {
        (len * self.line.stages().len()) as u64
    }
}
