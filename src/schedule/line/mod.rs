//! The papers' models as one max-plus recurrence, which also runs backwards. The fast kernels are built on it.

mod build;
mod recurrence;

use super::SetupTable;
use crate::model::{Feature, Features, Objective, Ticks};

/// A machine, or one place of a buffer, which acts as a machine with no work and no setups.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stage {
    pub machine: Option<usize>,
    /// Whether a finished job stays here until the next stage is ready for it.
    pub blocks: bool,
}

/// An instance as the recurrence sees it. Travel is folded into work and setups; with a single robot this is the
/// relaxed cell.
///
/// A *front* holds, per stage, the time at which the last scheduled job left it.
#[derive(Clone, Debug)]
pub struct Line {
    jobs: usize,
    stages: Vec<Stage>,
    stage_of_machine: Vec<usize>,
    /// `[job][machine]`
    work: Vec<Ticks>,
    setups: SetupTable,
    longest_setup: Ticks,
    delivery: Ticks,
    due: Vec<Ticks>,
    objective: Objective,
    grain: Ticks,
}

impl Line {
    pub const SUPPORTED: Features = Features::PAPERS.and(&[Feature::SingleRobot]);

    pub fn jobs(&self) -> usize {
        self.jobs
    }

    pub fn machines(&self) -> usize {
        self.stage_of_machine.len()
    }

    pub fn stages(&self) -> &[Stage] {
        &self.stages
    }

    /// Where `machine` stands in a front.
    #[inline]
    pub fn stage_of(&self, machine: usize) -> usize {
        self.stage_of_machine[machine]
    }

    /// Whether `machine` hands its jobs straight to the next machine, with no buffer between.
    pub fn has_no_buffer_after(&self, machine: usize) -> bool {
        let stage = self.stage_of(machine);
        self.stages[stage].blocks && self.stages[stage + 1].machine.is_some()
    }

    /// P of the papers, per machine, with the carry to the machine.
    #[inline]
    pub fn work(&self, job: usize) -> &[Ticks] {
        &self.work[job * self.machines()..][..self.machines()]
    }

    /// S of the papers, per machine, with the robot's round trip. `previous` is `None` for the first job.
    #[inline]
    pub fn setups(&self, previous: Option<usize>, job: usize) -> &[Ticks] {
        self.setups.between(previous, job)
    }

    /// Predecessors with the same row cause the same setups.
    #[inline]
    pub fn setup_row(&self, previous: Option<usize>) -> usize {
        self.setups.row(previous)
    }

    /// Jobs with the same column need the same setups.
    #[inline]
    pub fn setup_column(&self, job: usize) -> usize {
        self.setups.column(job)
    }

    /// Rows and columns of the setup table.
    pub fn setup_shape(&self) -> (usize, usize) {
        self.setups.shape()
    }

    #[inline]
    pub fn setups_at(&self, row: usize, column: usize) -> &[Ticks] {
        self.setups.at(row, column)
    }

    pub fn has_setups(&self) -> bool {
        self.longest_setup > 0
    }

    /// Whether it matters to a job which job ran before it, the start aside.
    pub fn setups_depend_on_sequence(&self) -> bool {
        self.has_setups() && self.setup_shape().0 > 2
    }

    /// No job is complete later than this in any order, even with one job repeated. A critical path takes one setup
    /// per job, and one operation per job and per machine.
    pub fn horizon(&self) -> Ticks {
        let longest_work = self.work.iter().copied().max().unwrap_or(0);
        (self.jobs + self.machines()) as Ticks * longest_work
            + (self.jobs + 1) as Ticks * self.longest_setup
            + self.delivery
    }

    /// In grains: no sum of completion times or of tardiness exceeds this, even with one job repeated.
    pub fn largest_sum(&self) -> i64 {
        let due = self.due.iter().map(|due| due.abs()).max().unwrap_or(0);
        ((self.horizon() + due) / self.grain).saturating_mul(self.jobs as i64 + 1)
    }

    /// The time from leaving the last machine to being complete.
    pub fn delivery(&self) -> Ticks {
        self.delivery
    }

    /// 0 unless the objective is tardiness.
    #[inline]
    pub fn due(&self, job: usize) -> Ticks {
        self.due[job]
    }

    pub fn objective(&self) -> Objective {
        self.objective
    }

    /// Every time, and so every value, is a multiple of this.
    pub fn grain(&self) -> Ticks {
        self.grain
    }
}
