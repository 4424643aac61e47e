//! The one recurrence, forwards and backwards.

use super::{Line, Stage};
use crate::model::Ticks;

impl Line {
    pub fn empty_front(&self) -> Vec<Ticks> {
        vec![0; self.stages.len()]
    }

    /// Schedules `job` after `previous`, updates the front, and returns the job's completion time.
    /// Takano and Nagano 2017, eq. 1 to 5.
    #[inline]
    pub fn advance(&self, front: &mut [Ticks], previous: Option<usize>, job: usize) -> Ticks {
        let (work, setups) = (self.work(job), self.setups(previous, job));
        let mut departure = 0;
        let mut held = false;
        for (index, stage) in self.stages.iter().enumerate() {
            let (setup, work) = stage.machine.map_or((0, 0), |machine| (setups[machine], work[machine]));
            let start = departure.max(front[index] + setup);
            if held {
                front[index - 1] = start;
            }
            departure = start + work;
            front[index] = departure;
            held = stage.blocks;
        }
        departure + self.delivery
    }

    /// The recurrence run backwards. A *tail* holds, per stage, the least time from that stage being ready for a job
    /// until the last job leaves the line. Turns the tail of `next` (zeros if there is none) into that of `job`.
    #[inline]
    pub fn retreat(&self, tail: &mut [Ticks], job: usize, next: Option<usize>) {
        let (work, setups) = (self.work(job), next.map(|next| self.setups(Some(job), next)));
        let mut remaining = 0;
        for (index, stage) in self.stages.iter().enumerate().rev() {
            let setup = stage.machine.zip(setups).map_or(0, |(machine, setups)| setups[machine]);
            let after_leaving = remaining.max(tail[index] + setup);
            if stage.blocks {
                tail[index + 1] = after_leaving;
            }
            remaining = after_leaving + stage.machine.map_or(0, |machine| work[machine]);
            tail[index] = remaining;
        }
    }

    /// The makespan of a partial order with this front, followed by one that starts with `next` and has this tail.
    #[inline]
    pub fn join(&self, front: &[Ticks], previous: Option<usize>, next: usize, tail: &[Ticks]) -> Ticks {
        let setups = self.setups(previous, next);
        let through = |((stage, head), tail): ((&Stage, &Ticks), &Ticks)| {
            head + stage.machine.map_or(0, |machine| setups[machine]) + tail
        };
        self.stages.iter().zip(front).zip(tail).map(through).max().unwrap_or(0) + self.delivery
    }

    /// The value of a partial order after `job` is complete.
    #[inline]
    pub fn add_to_value(&self, value: Ticks, job: usize, completion: Ticks) -> Ticks {
        self.objective.add(value, (completion - self.due[job]).max(0))
    }

    /// Schedules `jobs` after `previous`, and returns `value` with their share added.
    pub fn extend(&self, front: &mut [Ticks], mut previous: Option<usize>, mut value: Ticks, jobs: &[usize]) -> Ticks {
        for &job in jobs {
            value = self.add_to_value(value, job, self.advance(front, previous, job));
            previous = Some(job);
        }
        value
    }

    /// The objective value of a whole or a partial order.
    pub fn value(&self, order: &[usize]) -> Ticks {
        self.extend(&mut self.empty_front(), None, 0, order)
    }
}
