//! The schedule of one order, step by step: every departure, and then where the value comes from.

mod departure;
mod ending;
mod robot_move;
mod snapshot;

use std::sync::Arc;

pub use snapshot::{RobotState, Snapshot};

use super::critical_path::CriticalPath;
use super::words::{Words, counted};
use super::{Cell, Explanation};
use crate::model::{Buffer, Instance, Objective, Setups};
use crate::schedule::{Operation, Timeline};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Start,
    Departure(Cell),
    /// An index of [`Timeline::moves`]. With a single robot, these take the place of the departures.
    Move(usize),
    /// For makespan: an index of [`CriticalPath::links`], last first.
    Link(usize),
    /// For a sum: the job at this position adds its part.
    Job(usize),
    End,
}

/// Sentences are written on demand, so any step of a long lesson is quick to reach.
#[derive(Debug, PartialEq, Eq)]
pub struct Lesson {
    pub instance: Arc<Instance>,
    pub timeline: Timeline,
    pub path: CriticalPath,
    /// `[position][station]`: the index of the move out of that station.
    move_indices: Vec<usize>,
}

impl Lesson {
    pub fn new(instance: Arc<Instance>, timeline: Timeline) -> Self {
        let mut move_indices = vec![0; timeline.moves.len()];
        for (index, step) in timeline.moves.iter().enumerate() {
            move_indices[step.position * (instance.machine_count() + 1) + step.station] = index;
        }
        Self { path: CriticalPath::new(&instance, &timeline), instance, timeline, move_indices }
    }

    pub fn has_robot(&self) -> bool {
        !self.timeline.moves.is_empty()
    }

    /// The number of the step that completes the table. Steps are numbered from 0.
    pub fn last_of_table(&self) -> usize {
        self.timeline.moves.len().max(self.timeline.order.len() * self.instance.machine_count())
    }

    pub fn last(&self) -> usize {
        let is_makespan = self.instance.objective == Objective::Makespan;
        self.last_of_table() + if is_makespan { self.path.links.len() } else { self.timeline.order.len() } + 1
    }

    pub fn step(&self, number: usize) -> Step {
        let machines = self.instance.machine_count();
        match number.checked_sub(self.last_of_table() + 1) {
            _ if number == 0 => Step::Start,
            _ if number >= self.last() => Step::End,
            None if self.has_robot() => Step::Move(number - 1),
            None => Step::Departure(Cell { position: (number - 1) / machines, machine: (number - 1) % machines }),
            Some(past) if self.instance.objective == Objective::Makespan => {
                Step::Link(self.path.links.len() - 1 - past)
            }
            Some(position) => Step::Job(position),
        }
    }

    /// The number of the step that fills a cell.
    pub fn step_of_departure(&self, Cell { position, machine }: Cell) -> usize {
        match self.has_robot() {
            true => self.step_of_move(position, machine + 1),
            false => 1 + position * self.instance.machine_count() + machine,
        }
    }

    /// The number of the step that brings a job from `station` to the next.
    pub fn step_of_move(&self, position: usize, station: usize) -> usize {
        let machines = self.instance.machine_count();
        match self.has_robot() {
            true => 1 + self.move_indices[position * (machines + 1) + station],
            false => self.step_of_departure(Cell { position, machine: station.min(machines - 1) }),
        }
    }

    /// For a sum: the number of the step that adds a job's part.
    pub fn step_of_job(&self, position: usize) -> usize {
        self.last_of_table() + 1 + position
    }

    /// The cell that a step is about, or the nearest.
    pub fn focus(&self, step: Step) -> Cell {
        let last_machine = self.instance.machine_count() - 1;
        let (position, machine) = match step {
            Step::Start => (0, 0),
            Step::Departure(cell) => return cell,
            Step::Move(index) => {
                (self.timeline.moves[index].position, self.timeline.moves[index].station.saturating_sub(1))
            }
            Step::Link(index) => (self.path.links[index].position, self.path.links[index].place),
            Step::Job(position) => (position, last_machine),
            Step::End => (self.timeline.order.len() - 1, last_machine),
        };
        Cell { position, machine: machine.min(last_machine) }
    }

    pub fn explain(&self, step: Step) -> Explanation {
        match step {
            Step::Start => self.introduction(),
            Step::Departure(cell) => self.explain_departure(cell),
            Step::Move(index) => self.explain_move(index),
            Step::Link(index) => self.explain_link(index),
            Step::Job(position) => self.explain_job(position),
            Step::End => self.conclusion(),
        }
    }

    pub fn operation(&self, cell: Cell) -> &Operation {
        &self.timeline.operations[cell.position][cell.machine]
    }

    fn words(&self) -> Words<'_> {
        Words(&self.instance)
    }

    fn name_at(&self, position: usize) -> &str {
        self.words().job(self.timeline.order[position])
    }

    fn introduction(&self) -> Explanation {
        let instance = &self.instance;
        let rule = match &instance.buffers[..] {
            _ if self.has_robot() => "One robot makes every move, and a job blocks its machine until it is lifted.",
            _ if instance.travel.is_some() => "A robot carries them, and a job blocks its machine until it is lifted.",
            [] => "Each starts when the machine is ready for it.",
            all if all.iter().all(|&buffer| buffer == Buffer::NONE) => {
                "There is no room between machines, so a finished job blocks its machine until the next one is ready."
            }
            all if all.iter().all(|&buffer| buffer == Buffer::Unlimited) => {
                "A finished job waits in a buffer until the next machine is ready."
            }
            _ => "A finished job blocks its machine whenever there is no room for it further on.",
        };
        let text = format!(
            "The order has {} for {}, and starts with {} on {}. {rule} Step forward to find when each job leaves each \
             machine.",
            counted(instance.job_count(), "job"),
            counted(instance.machine_count(), "machine"),
            self.name_at(0),
            instance.machines[0].name,
        );
        let letters = [
            Some("D: departure"),
            Some("P: work"),
            (instance.setups != Setups::None).then_some("S: setup"),
            instance.travel.is_some().then_some("t: travel"),
            Some("j: this job"),
            Some("i: the job before it"),
            Some("k: this machine"),
        ];
        let symbols = letters.into_iter().flatten().collect::<Vec<_>>().join(" · ");
        Explanation { title: "The rule".to_owned(), text, symbols, ..Explanation::default() }
    }
}
