//! An instance: the line, the jobs and the objective.

use std::ops::Deref;

use super::{Matrix, Result, Setups, Ticks, validation};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Job {
    pub name: String,
    /// One time per machine.
    pub processing: Vec<Ticks>,
    pub due: Option<Ticks>,
}

/// The room between two neighbouring machines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Buffer {
    Places(u32),
    Unlimited,
}

impl Buffer {
    /// No room: a finished job blocks its machine.
    pub const NONE: Self = Self::Places(0);
}

/// What to minimise.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Objective {
    /// The time at which the last job is complete.
    #[default]
    Makespan,
    /// The sum of the times by which jobs miss their due dates.
    Tardiness,
    /// The sum of the completion times.
    Flowtime,
}

impl Objective {
    pub const ALL: [Self; 3] = [Self::Makespan, Self::Tardiness, Self::Flowtime];

    /// The word used in files and flags.
    pub fn id(self) -> &'static str {
        match self {
            Self::Makespan => "makespan",
            Self::Tardiness => "tardiness",
            Self::Flowtime => "flowtime",
        }
    }

    pub fn from_id(id: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|objective| objective.id() == id)
    }

    /// The words used in sentences.
    pub fn label(self) -> &'static str {
        match self {
            Self::Makespan => "makespan",
            Self::Tardiness => "total tardiness",
            Self::Flowtime => "total flow time",
        }
    }

    /// The value of a partial order after one more job is complete.
    #[inline]
    pub fn add(self, value: Ticks, completion: Ticks, due: Ticks) -> Ticks {
        match self {
            Self::Makespan => completion,
            Self::Tardiness => value + (completion - due).max(0),
            Self::Flowtime => value + completion,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Robot {
    /// The delays of Carlier et al., which may need the robot in two places at once.
    #[default]
    Relaxed,
    /// One robot makes every move.
    Single,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Travel {
    /// Between stations: 0 is the input, machine k is station k + 1, and the last is the output.
    pub times: Matrix,
    pub robot: Robot,
}

/// The fields of an instance, not yet validated. Readers and editors fill one in.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Draft {
    pub name: Option<String>,
    pub unit: Option<String>,
    pub machines: Vec<String>,
    pub jobs: Vec<Job>,
    pub setups: Setups,
    /// One per gap between machines.
    pub buffers: Vec<Buffer>,
    pub objective: Objective,
    pub travel: Option<Travel>,
    /// The wall-clock time of time 0.
    pub start: Option<jiff::civil::DateTime>,
}

impl Draft {
    /// A blocking line for makespan with numbered names, from times given as `[job][machine]`.
    pub fn from_times(times: Vec<Vec<Ticks>>) -> Self {
        let machines = times.first().map_or(0, Vec::len);
        let job =
            |(index, processing): (usize, Vec<Ticks>)| Job { name: format!("J{}", index + 1), processing, due: None };
        Self {
            machines: (1..=machines).map(|number| format!("M{number}")).collect(),
            jobs: times.into_iter().enumerate().map(job).collect(),
            buffers: vec![Buffer::NONE; machines.saturating_sub(1)],
            ..Self::default()
        }
    }

    pub fn job_count(&self) -> usize {
        self.jobs.len()
    }

    pub fn machine_count(&self) -> usize {
        self.machines.len()
    }

    /// The places after `machine`, or `None` if no job can ever be held up there.
    pub fn places_after(&self, machine: usize) -> Option<usize> {
        match self.buffers.get(machine) {
            Some(&Buffer::Places(places)) if (places as usize) < self.job_count() => Some(places as usize),
            _ => None,
        }
    }

    pub fn has_single_robot(&self) -> bool {
        self.travel.as_ref().is_some_and(|travel| travel.robot == Robot::Single)
    }

    /// The travel time between two stations; 0 without a robot.
    pub fn travel_time(&self, from: usize, to: usize) -> Ticks {
        self.travel.as_ref().map_or(0, |travel| travel.times[(from, to)])
    }

    pub fn station_name(&self, station: usize) -> &str {
        match station {
            0 => "Input",
            _ => self.machines.get(station - 1).map_or("Output", String::as_str),
        }
    }

    pub fn validate(self) -> Result<Instance> {
        validation::check(&self)?;
        Ok(Instance(self))
    }
}

/// A valid instance: its sizes agree, its times are in range, and no order's value overflows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance(Draft);

impl Instance {
    /// A changed copy, if the change leaves it valid.
    pub fn edited(&self, change: impl FnOnce(&mut Draft)) -> Result<Self> {
        let mut draft = self.0.clone();
        change(&mut draft);
        draft.validate()
    }

    pub fn listed_order(&self) -> Vec<usize> {
        (0..self.job_count()).collect()
    }
}

impl Deref for Instance {
    type Target = Draft;

    fn deref(&self) -> &Draft {
        &self.0
    }
}
