//! The makespan bound: for each set of scheduled jobs, the least time that each stage still needs.
//!
//! The tails of all orders of the jobs that are left are merged by taking each stage's least, so no order needs less.

use std::sync::Arc;

use fearless_simd::prelude::*;

use super::problem::Problem;
use super::sets::{PART, Sets, index_in, members, without_each};
use crate::schedule::kernels::lanes::{BLOCK, Block, Lane, vectorised};
use crate::schedule::kernels::rows::load;
use crate::search::crew::{Crew, Parts};
use crate::task::Meter;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    /// One row per set: the time needed once the last job has left. Setups must not depend on that job.
    PerSet,
    /// One row per set and last job: the time needed once the line is ready for that job. Merging a step later loses
    /// much less, at about ten times the cost.
    PerLastJob,
}

impl Detail {
    fn rows_per_set(self, size: usize) -> usize {
        if self == Self::PerSet { 1 } else { size }
    }

    /// The memory of all layers.
    pub fn bytes<T: Lane>(self, problem: &Problem<T>) -> u64 {
        let jobs = problem.jobs.len() as u64;
        let rows = if self == Self::PerSet { 1 << jobs } else { jobs << jobs >> 1 };
        rows * (problem.width() * size_of::<Block<T>>()) as u64
    }

    /// The work of building all layers.
    pub fn work<T: Lane>(self, problem: &Problem<T>) -> u64 {
        self.bytes(problem) / size_of::<Block<T>>() as u64 * problem.jobs.len() as u64 / 2 * STEP_WORK
    }
}

const STEP_WORK: u64 = 4;

/// The rows of one layer.
pub struct Tails<T> {
    parts: Vec<Vec<Block<T>>>,
    detail: Detail,
    size: usize,
}

impl<T: Lane> Tails<T> {
    /// Writes the time needed once the line is ready for `job`, the last of the set and its member number `index`.
    #[inline(always)]
    pub fn needed<S: Simd>(
        &self,
        simd: S,
        problem: &Problem<T>,
        (rank, index, job): (usize, usize, usize),
        result: &mut [Block<T>],
    ) {
        let (rows, width) = (&self.parts[rank / PART], result.len());
        match self.detail {
            Detail::PerLastJob => result.copy_from_slice(&rows[(rank % PART * self.size + index) * width..][..width]),
            Detail::PerSet => problem.retreat(
                simd,
                (&rows[rank % PART * width..][..width], problem.rows.zeros()),
                job,
                #[inline(always)]
                |at, block| result[at] = block.to_array(),
            ),
        }
    }

    pub fn bytes(&self) -> u64 {
        self.parts.iter().map(|part| size_of_val(&part[..]) as u64).sum()
    }
}

/// The layers, from all jobs down to one.
pub async fn build<T: Lane>(
    meter: &Meter,
    crew: &Crew,
    problem: &Arc<Problem<T>>,
    detail: Detail,
) -> Vec<Arc<Tails<T>>> {
    let jobs = problem.jobs.len();
    let mut layers = vec![Arc::new(vectorised!(simd => at_the_end(simd, problem)))];
    for size in (1..jobs).rev() {
        let step = Step {
            problem: problem.clone(),
            sets: Sets { jobs, size },
            detail,
            later: layers[layers.len() - 1].clone(),
        };
        let parts = step.sets.parts();
        layers.push(Arc::new(Tails { parts: crew.run(meter, step, parts).await, detail, size }));
    }
    layers
}

#[inline(always)]
fn at_the_end<T: Lane, S: Simd>(simd: S, problem: &Problem<T>) -> Tails<T> {
    let size = problem.jobs.len();
    let mut rows = problem.rows.zeros().repeat(size);
    for (last, row) in rows.chunks_exact_mut(problem.width()).enumerate() {
        problem
            .retreat(simd, (problem.rows.zeros(), problem.rows.zeros()), last, |at, block| row[at] = block.to_array());
    }
    Tails { parts: vec![rows], detail: Detail::PerLastJob, size }
}

struct Step<T> {
    problem: Arc<Problem<T>>,
    sets: Sets,
    detail: Detail,
    later: Arc<Tails<T>>,
}

impl<T: Lane> Parts for Step<T> {
    type Output = Vec<Block<T>>;

    async fn run(&self, meter: &Meter, part: usize) -> Vec<Block<T>> {
        let rows = vectorised!(simd, width: T = self.problem.width() => self.fill(simd, width(), part));
        meter.spend((rows.len() * (self.sets.jobs - self.sets.size)) as u64 * STEP_WORK).await;
        rows
    }
}

impl<T: Lane> Step<T> {
    #[inline(always)]
    fn fill<S: Simd>(&self, simd: S, width: usize, part: usize) -> Vec<Block<T>> {
        let (problem, sets) = (&*self.problem, self.sets);
        let last_later_rank = Sets { size: sets.size + 1, ..sets }.count() - 1;
        let blocks_per_set = self.detail.rows_per_set(sets.size) * width;
        let mut rows = vec![[T::MAX; BLOCK]; sets.in_part(part) * blocks_per_set];
        let mut tails = problem.rows.zeros().repeat(sets.jobs - sets.size);
        for (set, rows) in sets.of_part(part).zip(rows.chunks_exact_mut(blocks_per_set)) {
            let left = sets.complement(set);
            // Complements have their ranks in the opposite order.
            for ((next, rank), tail) in without_each(left).zip(tails.chunks_exact_mut(width)) {
                self.later.needed(simd, problem, (last_later_rank - rank, index_in(set, next), next), tail);
            }
            for (next, tail) in members(left).zip(tails.chunks_exact(width)) {
                for (last, row) in members(set).zip(rows.chunks_exact_mut(width)) {
                    let setups = &problem.setups(last + 1, next)[..width];
                    match self.detail {
                        Detail::PerSet => {
                            for at in 0..width {
                                row[at] = (load(simd, &tail[at]) + load(simd, &setups[at]))
                                    .min(load(simd, &row[at]))
                                    .to_array();
                            }
                        }
                        Detail::PerLastJob => problem.retreat(
                            simd,
                            (tail, setups),
                            last,
                            #[inline(always)]
                            |at, block| row[at] = block.min(load(simd, &row[at])).to_array(),
                        ),
                    }
                }
            }
        }
        rows
    }
}
