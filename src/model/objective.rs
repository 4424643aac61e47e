//! What to minimise. Code asks an objective for its properties, and does not compare it with a name.

use serde::{Deserialize, Serialize};

use super::{Job, TICKS_PER_UNIT, Ticks};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Objective {
    /// The time at which the last job is complete.
    #[default]
    Makespan,
    /// The weighted sum of the times by which jobs miss their due dates.
    Tardiness,
    /// The weighted sum of the completion times.
    Flowtime,
    /// The sum of the weights of the jobs that miss their due dates.
    LateJobs,
    /// The longest time by which a job misses its due date.
    MaxTardiness,
    /// The sum of all setups on all machines.
    SetupTime,
}

/// How the jobs' terms make a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Aggregate {
    Sum,
    Maximum,
}

/// The values of the first and the second objective. Lower is better, and `then` only breaks ties.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Score {
    pub value: Ticks,
    /// 0 if there is no second objective.
    pub then: Ticks,
}

impl Score {
    /// Worse than any order's.
    pub const WORST: Self = Self { value: Ticks::MAX, then: Ticks::MAX };
}

impl From<Ticks> for Score {
    fn from(value: Ticks) -> Self {
        Self { value, then: 0 }
    }
}

impl Objective {
    pub const ALL: [Self; 6] =
        [Self::Makespan, Self::Tardiness, Self::Flowtime, Self::LateJobs, Self::MaxTardiness, Self::SetupTime];

    /// The word used in files and flags.
    pub fn id(self) -> &'static str {
        match self {
            Self::Makespan => "makespan",
            Self::Tardiness => "tardiness",
            Self::Flowtime => "flowtime",
            Self::LateJobs => "late-jobs",
            Self::MaxTardiness => "max-tardiness",
            Self::SetupTime => "setup-time",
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
            Self::LateJobs => "number of late jobs",
            Self::MaxTardiness => "largest tardiness",
            Self::SetupTime => "total setup time",
        }
    }

    #[inline]
    pub fn aggregate(self) -> Aggregate {
        match self {
            Self::Makespan | Self::MaxTardiness => Aggregate::Maximum,
            Self::Tardiness | Self::Flowtime | Self::LateJobs | Self::SetupTime => Aggregate::Sum,
        }
    }

    #[inline]
    pub fn is_sum(self) -> bool {
        self.aggregate() == Aggregate::Sum
    }

    pub fn needs_due_dates(self) -> bool {
        match self {
            Self::Tardiness | Self::LateJobs | Self::MaxTardiness => true,
            Self::Makespan | Self::Flowtime | Self::SetupTime => false,
        }
    }

    pub fn is_weighted(self) -> bool {
        match self {
            Self::Tardiness | Self::Flowtime | Self::LateJobs => true,
            Self::Makespan | Self::MaxTardiness | Self::SetupTime => false,
        }
    }

    /// Whether its value is in the instance's unit. A count is held in ticks too, a thousand to one.
    pub fn is_time(self) -> bool {
        match self {
            Self::Makespan | Self::Tardiness | Self::Flowtime | Self::MaxTardiness | Self::SetupTime => true,
            Self::LateJobs => false,
        }
    }

    /// Whether a job's term can grow with its completion time. No term ever falls with it.
    pub fn depends_on_completions(self) -> bool {
        match self {
            Self::Makespan | Self::Tardiness | Self::Flowtime | Self::LateJobs | Self::MaxTardiness => true,
            Self::SetupTime => false,
        }
    }

    /// What one job counts. `setups` is the sum of its setups on all machines.
    #[inline]
    pub fn term(self, job: &Job, completion: Ticks, setups: Ticks) -> Ticks {
        let (tardiness, weight) = (job.due.map_or(0, |due| (completion - due).max(0)), Ticks::from(job.weight));
        match self {
            Self::Makespan => completion,
            Self::Tardiness => weight * tardiness,
            Self::Flowtime => weight * completion,
            Self::LateJobs => weight * TICKS_PER_UNIT * Ticks::from(tardiness > 0),
            Self::MaxTardiness => tardiness,
            Self::SetupTime => setups,
        }
    }

    /// The value of a partial order with one more term.
    #[inline]
    pub fn add(self, value: Ticks, term: Ticks) -> Ticks {
        match self.aggregate() {
            Aggregate::Sum => value + term,
            Aggregate::Maximum => value.max(term),
        }
    }
}
