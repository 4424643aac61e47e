//! Insertion values for tardiness and flow time.
//!
//! Past the inserted job, all positions schedule the same jobs. So each position takes one lane of a vector, and one
//! sweep over the rest of the order serves them all.

use fearless_simd::prelude::*;

use super::insertions::{InsertionKernel, Query};
use super::lanes::{BLOCK, Block, Lane, vectorised};
use super::rows::{Rows, before};
use crate::model::Ticks;
use crate::schedule::Line;

pub(super) struct SweepKernel<T> {
    rows: Rows<T>,
    /// Per stage, whether the stage before blocks.
    held: Vec<bool>,
    /// Per job, the latest departure from the line that costs nothing. Flow time is tardiness with due dates of 0.
    due_dates: Vec<T>,
    heads: Vec<Block<T>>,
    head_values: Vec<T>,
    /// `[stage][lane]`
    fronts: Vec<T>,
    scratch: Vec<Block<T>>,
}

impl<T: Lane> SweepKernel<T> {
    pub fn new(line: &Line, rows: Rows<T>) -> Self {
        let stages = line.stages();
        Self {
            held: (0..stages.len()).map(|stage| stage > 0 && stages[stage - 1].blocks).collect(),
            due_dates: (0..line.jobs()).map(|job| rows.scale.lane(line.due(job) - line.delivery())).collect(),
            heads: rows.zeros().repeat(line.jobs() + 1),
            head_values: vec![T::default(); line.jobs() + 1],
            fronts: vec![T::default(); stages.len() * T::COLUMN],
            scratch: rows.zeros().repeat(2),
            rows,
        }
    }

    #[inline(always)]
    fn cost(&self, front: &[Block<T>], job: usize) -> T {
        (front.as_flattened()[self.held.len() - 1] - self.due_dates[job]).max(T::default())
    }

    #[inline(always)]
    fn run<S: Simd>(&mut self, simd: S, query: &Query, values: &mut [Ticks]) {
        let (order, width) = (query.order, self.rows.width());
        self.rows.fill_heads(simd, width, &mut self.heads, order, query.same_head);
        for (position, &job) in order.iter().enumerate().skip(query.same_head) {
            self.head_values[position + 1] =
                self.head_values[position] + self.cost(&self.heads[(position + 1) * width..], job);
        }
        // Late positions are cheap to evaluate, and give the early ones a value to be cut off at.
        let (mut least, mut end) = (T::MAX, query.positions.end);
        while end > query.positions.start {
            let first = end.saturating_sub(T::COLUMN).max(query.positions.start);
            let sums = self.sweep(simd, query, first..end, if query.only_best { least } else { T::MAX });
            for (value, &sum) in values[first..end].iter_mut().zip(sums.as_slice()) {
                *value = self.rows.scale.ticks(sum);
                least = least.min(sum);
            }
            end = first;
        }
    }

    /// The values of `positions`, one per lane. Gives up, with values above `cut_off`, once all are above it.
    #[inline(always)]
    fn sweep<S: Simd>(
        &mut self,
        simd: S,
        query: &Query,
        positions: std::ops::Range<usize>,
        cut_off: T,
    ) -> T::Column<S> {
        let order = query.order;
        let mut sums = T::Column::<S>::splat(simd, T::default());
        self.fronts.fill(T::default());
        for position in positions.start..=order.len() {
            if position > positions.start && position < order.len() {
                let ends = self.advance_lanes(simd, order[position - 1], order[position]);
                sums += (ends - self.due_dates[order[position]]).max(T::Column::<S>::splat(simd, T::default()));
            }
            if positions.contains(&position) {
                let lane = position - positions.start;
                sums[lane] = self.enter_lane(simd, query, position, lane);
            } else if position % 4 == 0 && sums.simd_gt(T::Column::<S>::splat(simd, cut_off)).all_true() {
                break;
            }
        }
        sums
    }

    /// Starts a lane with the head, the inserted job and the job after it, whose setups are its own. Returns their value.
    #[inline(always)]
    fn enter_lane<S: Simd>(&mut self, simd: S, query: &Query, position: usize, lane: usize) -> T {
        let (rows, width) = (&self.rows, self.rows.width());
        let setups = rows.setups(before(query.order, position), Some(query.job));
        rows.advance_into(simd, (&self.heads[position * width..][..width], setups), query.job, &mut self.scratch);
        let value = self.head_values[position] + self.cost(&self.scratch, query.job);
        let Some(&next) = query.order.get(position) else { return value };
        let (inserted, front) = self.scratch.split_at_mut(width);
        rows.advance_into(simd, (inserted, rows.setups(Some(query.job), Some(next))), next, front);
        for (column, &time) in self.fronts.chunks_exact_mut(T::COLUMN).zip(front.as_flattened()) {
            column[lane] = time;
        }
        value + self.cost(&self.scratch[width..], next)
    }

    /// Schedules `job` in every lane, and returns when it leaves the line.
    #[inline(always)]
    fn advance_lanes<S: Simd>(&mut self, simd: S, previous: usize, job: usize) -> T::Column<S> {
        let setups = self.rows.setups(Some(previous), Some(job));
        let mut end = T::Column::<S>::splat(simd, T::default());
        let mut earlier: Option<&mut [T]> = None;
        let blocks = self.fronts.chunks_mut(BLOCK * T::COLUMN).zip(self.held.chunks(BLOCK));
        for ((fronts, held), (work, setups)) in blocks.zip(self.rows.work(job).zip(setups)) {
            for ((column, &held), (&work, &setup)) in
                fronts.chunks_exact_mut(T::COLUMN).zip(held).zip(work.iter().zip(setups))
            {
                let start = end.max(T::Column::<S>::from_slice(simd, column) + setup);
                if let Some(earlier) = earlier {
                    (if held { start } else { end }).store_slice(earlier);
                }
                (end, earlier) = (start + work, Some(column));
            }
        }
        if let Some(last) = earlier {
            end.store_slice(last);
        }
        end
    }
}

impl<T: Lane> InsertionKernel for SweepKernel<T> {
    fn evaluate(&mut self, query: &Query, values: &mut [Ticks]) {
        vectorised!(simd => self.run(simd, query, values));
    }
}
