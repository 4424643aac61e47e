//! The one move of the searches over whole orders: two stretches of an order change places.
//!
//! That covers the shift of a job, the shift of a block (or-opt) and the swap of two jobs.

use std::ops::Range;

use crate::model::{Job, precedence};

/// `first..gap` and `second..end` change places, and `gap..second` stays between them.
#[derive(Clone, Copy, Debug)]
pub struct Exchange {
    pub first: usize,
    pub gap: usize,
    pub second: usize,
    pub end: usize,
}

impl Exchange {
    pub fn of_neighbours(first: usize, second: usize, end: usize) -> Self {
        Self { first, gap: second, second, end }
    }

    pub fn changed(self) -> Range<usize> {
        self.first..self.end
    }

    #[inline]
    pub fn apply<T>(self, order: &mut [T]) {
        let stretch = &mut order[self.changed()];
        stretch.rotate_left(self.second - self.first);
        stretch[self.end - self.second..].rotate_left(self.gap - self.first);
    }
}

/// Tells whether an exchange keeps the precedences.
pub struct Precedences {
    /// Empty if there are none.
    before: Vec<Vec<usize>>,
    after: Vec<Vec<usize>>,
}

impl Precedences {
    pub fn new(jobs: &[Job]) -> Self {
        match jobs.iter().all(|job| job.after.is_empty()) {
            true => Self { before: Vec::new(), after: Vec::new() },
            false => {
                Self { before: jobs.iter().map(|job| job.after.clone()).collect(), after: precedence::successors(jobs) }
            }
        }
    }

    pub fn are_none(&self) -> bool {
        self.before.is_empty()
    }

    /// `positions` is by job. Adds its work to `work`.
    #[inline]
    pub fn allow(&self, exchange: Exchange, order: &[usize], positions: &[usize], work: &mut u64) -> bool {
        let Exchange { first, gap, second, end } = exchange;
        let mut none_in = |stretch: Range<usize>, lists: &[Vec<usize>], passed: Range<usize>| {
            order[stretch].iter().all(|&job| {
                *work += 2 + lists[job].len() as u64;
                lists[job].iter().all(|&other| !passed.contains(&positions[other]))
            })
        };
        // Between neighbours either test is enough, so the shorter stretch is tested.
        let (test_first, test_second) =
            (gap < second || gap - first <= end - second, gap < second || gap - first > end - second);
        self.are_none()
            || ((!test_first || none_in(first..gap, &self.after, gap..end))
                && (!test_second || none_in(second..end, &self.before, first..second)))
    }
}
