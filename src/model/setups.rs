//! The ways to state setup times.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Matrix, Ticks};

/// Matrices are shared, so that an edit or an undo step copies only the one that changes.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Setups {
    #[default]
    None,
    /// Sequence-independent: `[job][machine]`, also paid by the first job.
    PerJob(Vec<Vec<Ticks>>),
    /// `[machine][(previous job, next job)]`. The diagonal is the setup of a job that runs first.
    PerPair(Vec<Arc<Matrix>>),
    PerFamily(Families),
}

/// Setups between product families.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Families {
    pub names: Vec<String>,
    /// The family of each job.
    pub of_job: Vec<usize>,
    /// `[machine][(previous family, next family)]`. The diagonal is the setup between two jobs of one family.
    pub between: Vec<Arc<Matrix>>,
    /// `[machine][family]`: the setup of a job that runs first.
    pub first: Vec<Vec<Ticks>>,
}

impl Setups {
    /// The setup of `machine` for `job`, after `previous` or at the start.
    #[inline]
    pub fn time(&self, machine: usize, previous: Option<usize>, job: usize) -> Ticks {
        match self {
            Self::None => 0,
            Self::PerJob(times) => times[job][machine],
            Self::PerPair(matrices) => matrices[machine][(previous.unwrap_or(job), job)],
            Self::PerFamily(Families { of_job, between, first, .. }) => match previous {
                Some(previous) => between[machine][(of_job[previous], of_job[job])],
                None => first[machine][of_job[job]],
            },
        }
    }

    pub fn depend_on_sequence(&self) -> bool {
        matches!(self, Self::PerPair(_) | Self::PerFamily(_))
    }
}
