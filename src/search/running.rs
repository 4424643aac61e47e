//! The one shape that every method has while it runs.

use std::cell::{Ref, RefCell};
use std::future::Future;
use std::rc::Rc;

use super::{Progress, Solution};
use crate::model::Ticks;
use crate::task::{Meter, Task};

/// Where a running method writes its progress, and reads what other members of its team have found.
#[derive(Clone, Default)]
pub struct Reporter(Rc<RefCell<Progress>>);

impl Reporter {
    pub fn update<T>(&self, change: impl FnOnce(&mut Progress) -> T) -> T {
        change(&mut self.0.borrow_mut())
    }

    /// Keeps the order if it is better than the best so far, and says whether it was.
    pub fn improve(&self, order: &[usize], value: Ticks) -> bool {
        self.update(|progress| progress.improve(order, value))
    }

    pub fn offer(&self, solution: Solution) -> bool {
        self.update(|progress| progress.offer(solution.score(), || solution))
    }

    /// A bound above the best value is a fault.
    pub fn raise_bound(&self, bound: Ticks) {
        self.update(|progress| progress.raise_bounds(bound, 0));
    }

    /// The first objective must be proved.
    pub fn raise_then_bound(&self, bound: Ticks) {
        self.update(|progress| progress.raise_bounds(0, bound));
    }

    pub fn report_fault(&self, fault: &str) {
        self.update(|progress| _ = progress.fault.get_or_insert_with(|| fault.to_owned()));
    }

    /// Whether there is nothing left to search for.
    pub fn is_over(&self) -> bool {
        self.update(|progress| progress.is_settled() || progress.fault.is_some())
    }

    pub fn best(&self) -> Option<Solution> {
        self.0.borrow().best.clone()
    }

    /// The value to beat.
    pub fn upper_bound(&self) -> Ticks {
        self.0.borrow().value().unwrap_or(Ticks::MAX)
    }
}

/// A method at work on one instance.
pub struct Search {
    task: Task<'static, ()>,
    reporter: Reporter,
}

impl Search {
    /// About a millisecond: short enough to look at a clock or a Stop button between slices.
    pub const SLICE: u64 = 1_000_000;

    pub fn new<F: Future<Output = ()> + 'static>(method: impl FnOnce(Meter, Reporter) -> F) -> Self {
        let reporter = Reporter::default();
        Self { task: Task::new(|meter| method(meter, reporter.clone())), reporter }
    }

    /// Does `work` more units, and says whether the method has ended.
    pub fn advance(&mut self, work: u64) -> bool {
        self.task.advance(work);
        self.task.is_finished() || self.progress().fault.is_some()
    }

    pub fn run_to_end(mut self) -> Progress {
        while !self.advance(Self::SLICE) {}
        self.progress().clone()
    }

    pub fn progress(&self) -> Ref<'_, Progress> {
        self.reporter.0.borrow()
    }

    pub fn work_done(&self) -> u64 {
        self.task.spent()
    }

    /// Takes what another member of the team has found.
    pub fn share(&mut self, known: &Progress) {
        self.reporter.update(|progress| progress.learn(known));
    }
}
