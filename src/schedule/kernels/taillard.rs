//! Insertion values for makespan, from heads and tails: Taillard's acceleration.

use fearless_simd::prelude::*;

use super::insertions::{InsertionKernel, Query};
use super::lanes::{Block, Lane, vectorised};
use super::rows::{Rows, before, load};
use crate::model::Ticks;
use crate::schedule::Line;

pub(super) struct TaillardKernel<T> {
    rows: Rows<T>,
    delivery: Ticks,
    /// Row `p` is the front after the first `p` jobs.
    heads: Vec<Block<T>>,
    /// Row `p` is the tail of the last `p` jobs.
    tails: Vec<Block<T>>,
}

impl<T: Lane> TaillardKernel<T> {
    pub fn new(line: &Line, rows: Rows<T>) -> Self {
        let zeros = rows.zeros().repeat(line.jobs() + 1);
        Self { rows, delivery: line.delivery(), heads: zeros.clone(), tails: zeros }
    }

    #[inline(always)]
    fn run<S: Simd>(&mut self, simd: S, width: usize, query: &Query, values: &mut [Ticks]) {
        let (rows, order) = (&self.rows, query.order);
        rows.fill_heads(simd, width, &mut self.heads, order, query.same_head);
        for count in query.same_tail..order.len() {
            let position = order.len() - 1 - count;
            let (tail, result) = self.tails[count * width..].split_at_mut(width);
            let setups = rows.setups(Some(order[position]), order.get(position + 1).copied());
            rows.retreat_into(simd, (tail, setups), order[position], result);
        }
        for (position, value) in query.positions.clone().zip(&mut values[query.positions.clone()]) {
            let head = &self.heads[position * width..][..width];
            let tail = &self.tails[(order.len() - position) * width..][..width];
            let setups_in = rows.setups(before(order, position), Some(query.job));
            let setups_out = &rows.setups(Some(query.job), order.get(position).copied())[..width];
            let mut longest = T::Row::<S>::splat(simd, T::default());
            rows.advance(
                simd,
                (head, setups_in),
                query.job,
                #[inline(always)]
                |at, front| longest = longest.max(front + load(simd, &setups_out[at]) + load(simd, &tail[at])),
            );
            *value = rows.scale.ticks(longest.reduce_max()) + self.delivery;
        }
    }
}

impl<T: Lane> InsertionKernel for TaillardKernel<T> {
    fn evaluate(&mut self, query: &Query, values: &mut [Ticks]) {
        vectorised!(simd, width: T = self.rows.width() => self.run(simd, width(), query, values));
    }
}
