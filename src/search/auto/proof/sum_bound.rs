//! The bound for tardiness and flow time: each stage on its own, with its shortest jobs paired with its earliest due dates.

use fearless_simd::prelude::*;

use super::problem::Problem;
use crate::schedule::Line;
use crate::schedule::kernels::lanes::{BLOCK, Block, Lane};
use crate::schedule::kernels::rows::load;

pub struct SumBound<T> {
    /// Per job, the latest departure from the line that costs nothing.
    pub due_dates: Vec<T>,
    /// Per stage: each job's least setup plus work there, and its due date there. Both are sorted.
    by_stage: Vec<[Vec<(T, usize)>; 2]>,
}

impl<T: Lane> SumBound<T> {
    pub fn new(line: &Line, problem: &Problem<T>) -> Self {
        let (jobs, scale) = (&problem.jobs, problem.rows.scale);
        let due_dates: Vec<T> = jobs.iter().map(|&job| scale.lane(line.due(job) - line.delivery())).collect();
        let work = |job: usize, stage: usize| {
            line.stages()[stage].machine.map_or(T::default(), |machine| scale.lane(line.work(jobs[job])[machine]))
        };
        let sorted = |time: &dyn Fn(usize) -> T| {
            let mut times: Vec<(T, usize)> = (0..jobs.len()).map(|job| (time(job), job)).collect();
            times.sort_unstable();
            times
        };
        let of_stage = |stage: usize| {
            let least_setup = |job: usize| {
                let others = (0..jobs.len()).filter(|&other| other != job);
                others.map(|other| problem.setups(other + 1, job).as_flattened()[stage]).min().unwrap_or_default()
            };
            let due_date =
                |job: usize| (stage + 1..problem.stages).fold(due_dates[job], |time, later| time - work(job, later));
            [sorted(&|job| least_setup(job) + work(job, stage)), sorted(&due_date)]
        };
        Self { by_stage: (0..problem.stages).map(of_stage).collect(), due_dates }
    }

    /// Row t: how late the t-th job of `left` is at least, on each stage, if that stage is free at time 0.
    pub fn lateness_rows(&self, left: u32, width: usize, rows: &mut Vec<Block<T>>) {
        rows.clear();
        rows.resize(left.count_ones() as usize * width, Block::default());
        let is_left = |&&(_, job): &&(T, usize)| left >> job & 1 == 1;
        for lane in 0..width * BLOCK {
            // The lanes that pad a front repeat its last stage.
            let [durations, due_dates] = &self.by_stage[lane.min(self.by_stage.len() - 1)];
            let mut elapsed = T::default();
            let pairs = durations.iter().filter(is_left).zip(due_dates.iter().filter(is_left));
            for (row, (&(duration, _), &(due_date, _))) in rows.chunks_exact_mut(width).zip(pairs) {
                elapsed += duration;
                row[lane / BLOCK][lane % BLOCK] = elapsed - due_date;
            }
        }
    }
}

/// The least that the jobs behind `lateness_rows` add to the value after `front`.
#[inline(always)]
pub fn cost_to_come<T: Lane, S: Simd>(simd: S, lateness_rows: &[Block<T>], front: &[Block<T>]) -> T {
    let zero = T::Row::<S>::splat(simd, T::default());
    let mut most = zero;
    for (block, free) in front.iter().enumerate() {
        let mut sum = zero;
        for row in lateness_rows.chunks_exact(front.len()) {
            sum += (load(simd, free) + load(simd, &row[block])).max(zero);
        }
        most = most.max(sum);
    }
    most.reduce_max()
}
