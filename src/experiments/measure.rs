//! The papers' statistics.

use super::{Record, Status};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Measure {
    /// The share of instances on which an entrant has the best value, alone or not.
    Success,
    /// The mean percentage above the best value of the table's entrants.
    Deviation,
    /// The mean percentage by which the root's bound is below that value.
    RootGap,
    Seconds,
    Nodes,
    Unsolved,
    /// Kato et al., eq. 18: the percentage by which an entrant's mean is above the least mean.
    NodesRpd,
    SecondsRpd,
}

impl Measure {
    /// For a file's name, for a title, and the decimals shown.
    pub fn words(self) -> (&'static str, &'static str, usize) {
        match self {
            Self::Success => ("success", "Success rate (%)", 1),
            Self::Deviation => ("deviation", "Mean relative deviation (%)", 2),
            Self::RootGap => ("root-gap", "Mean gap at the root (%)", 2),
            Self::Seconds => ("seconds", "Mean time (s)", 4),
            Self::Nodes => ("nodes", "Mean nodes", 0),
            Self::Unsolved => ("unsolved", "Unsolved instances", 0),
            Self::NodesRpd => ("nodes-rpd", "RPD of mean nodes (%)", 3),
            Self::SecondsRpd => ("seconds-rpd", "RPD of mean time (%)", 1),
        }
    }

    /// Whether an instance with these runs counts. It counts for all entrants or for none.
    pub fn counts(self, runs: &[Record]) -> bool {
        match self {
            // A stopped search has few nodes because its nodes are slow, which is no merit.
            Self::Nodes | Self::NodesRpd | Self::SecondsRpd => runs.iter().all(|run| run.status != Status::Unsolved),
            Self::Deviation | Self::RootGap => runs.iter().all(|run| run.best.is_some()),
            Self::Success | Self::Seconds | Self::Unsolved => true,
        }
    }

    pub fn is_rpd(self) -> bool {
        matches!(self, Self::NodesRpd | Self::SecondsRpd)
    }

    /// One figure per entrant, or none if there is no instance.
    pub fn over(self, instances: &[&[Record]]) -> Vec<f64> {
        let divisor = if self == Self::Unsolved { 1.0 } else { instances.len() as f64 };
        let mean = |entrant| instances.iter().map(|runs| self.of(&runs[entrant], runs)).sum::<f64>() / divisor;
        let means: Vec<f64> = (0..instances.first().map_or(0, |runs| runs.len())).map(mean).collect();
        let least = means.iter().copied().fold(f64::INFINITY, f64::min);
        means.into_iter().map(|mean| if self.is_rpd() { percent(mean - least, least) } else { mean }).collect()
    }

    fn of(self, run: &Record, rivals: &[Record]) -> f64 {
        let best = rivals.iter().filter_map(Record::value).min().unwrap_or(0);
        match self {
            Self::Success => 100.0 * f64::from(run.value() == Some(best)),
            Self::Deviation => percent((run.value().unwrap_or(best) - best) as f64, best as f64),
            Self::RootGap => percent((best - run.root_bound.unwrap_or(0)) as f64, best as f64),
            Self::Seconds | Self::SecondsRpd => run.seconds,
            Self::Nodes | Self::NodesRpd => run.nodes as f64,
            Self::Unsolved => f64::from(run.status == Status::Unsolved),
        }
    }
}

fn percent(part: f64, whole: f64) -> f64 {
    if part == 0.0 { 0.0 } else { 100.0 * part / whole }
}
