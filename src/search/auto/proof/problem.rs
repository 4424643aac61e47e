//! The free jobs of an instance as the proof sees them: numbered from 0, in grains.

use fearless_simd::Simd;

use crate::model::{Objective, Ticks};
use crate::schedule::Line;
use crate::schedule::kernels::lanes::{Block, Lane};
use crate::schedule::kernels::rows::Rows;
use crate::search::auto::section::Section;

pub struct Problem<T> {
    pub rows: Rows<T>,
    pub jobs: Vec<usize>,
    /// `[previous job + 1][next job]`, where row 0 follows the frozen jobs.
    setups: Vec<Block<T>>,
    pub start: Vec<Block<T>>,
    /// Whether states with different last jobs differ in more than their fronts.
    pub last_job_matters: bool,
    pub objective: Objective,
    pub stages: usize,
    /// What a value in grains lacks: the delivery for makespan, and the frozen jobs' share for a sum.
    offset: Ticks,
}

impl<T: Lane> Problem<T> {
    /// The section must reach the end of the order.
    pub fn new(line: &Line, rows: Rows<T>, section: &Section) -> Self {
        let mut setups = Vec::new();
        for previous in [section.previous].into_iter().chain(section.jobs.iter().copied().map(Some)) {
            section.jobs.iter().for_each(|&next| setups.extend_from_slice(rows.setups(previous, Some(next))));
        }
        Self {
            start: rows.row_of(&section.head),
            rows,
            jobs: section.jobs.clone(),
            setups,
            last_job_matters: line.setups_depend_on_sequence(),
            objective: line.objective(),
            stages: line.stages().len(),
            offset: if line.objective().is_sum() { section.head_value } else { line.delivery() },
        }
    }

    #[inline(always)]
    pub fn width(&self) -> usize {
        self.rows.width()
    }

    /// `after` is the previous job plus one, or 0 at the start.
    #[inline(always)]
    pub fn setups(&self, after: usize, next: usize) -> &[Block<T>] {
        &self.setups[(after * self.jobs.len() + next) * self.width()..][..self.width()]
    }

    #[inline(always)]
    pub fn advance<S: Simd>(&self, simd: S, from: (&[Block<T>], &[Block<T>]), job: usize, result: &mut [Block<T>]) {
        self.rows.advance_into(simd, from, self.jobs[job], result);
    }

    #[inline(always)]
    pub fn retreat<S: Simd>(
        &self,
        simd: S,
        from: (&[Block<T>], &[Block<T>]),
        job: usize,
        emit: impl FnMut(usize, T::Row<S>),
    ) {
        self.rows.retreat(simd, from, self.jobs[job], emit);
    }

    pub fn ticks(&self, value: T) -> Ticks {
        self.rows.scale.ticks(value) + self.offset
    }

    /// The largest value that is better than `ticks`, the value of some order.
    pub fn just_below(&self, ticks: Ticks) -> T {
        T::narrow(self.rows.scale.grains(ticks - self.offset) - 1)
    }
}
