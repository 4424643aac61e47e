//! Kernel (a): the fronts of all children of a node at once.

use std::sync::Arc;

use crate::model::Ticks;
use crate::schedule::Line;

/// Builds its tables once; no call allocates.
pub struct Children {
    line: Arc<Line>,
    fronts: Vec<Vec<Ticks>>,
}

impl Children {
    pub fn new(line: &Arc<Line>) -> Self {
        Self { line: line.clone(), fronts: vec![line.empty_front(); line.jobs()] }
    }

    /// Appends each job in turn, scheduled or not, to the partial order that ends in `last` with this front.
    pub fn expand(&mut self, front: &[Ticks], last: Option<usize>) {
        for (job, child) in self.fronts.iter_mut().enumerate() {
            child.copy_from_slice(front);
            self.line.advance(child, last, job);
        }
    }

    /// When the appended `job` leaves `stage`.
    pub fn departure(&self, job: usize, stage: usize) -> Ticks {
        self.fronts[job][stage]
    }

    /// Copies out the front of the child that appends `job`.
    pub fn copy_front(&self, job: usize, front: &mut [Ticks]) {
        front.copy_from_slice(&self.fronts[job]);
    }
}
