//! How to solve, and how the search stands.

use crate::model::{Instance, Ticks};
use crate::search::{Options, Progress, Request, catalogue};

#[derive(Clone, Debug, PartialEq)]
pub struct Settings {
    pub method: String,
    pub options: Options,
    pub seed: u64,
    /// `None` is the method's own limit.
    pub seconds: Option<f64>,
}

impl Default for Settings {
    fn default() -> Self {
        Self { method: catalogue::AUTO.into(), options: Options::default(), seed: Request::DEFAULT_SEED, seconds: None }
    }
}

impl Settings {
    pub fn time_limit(&self) -> Option<f64> {
        self.seconds.or(catalogue::usual_time_limit(&self.method).map(|limit| limit.as_secs_f64()))
    }

    /// These settings, less any choice that has no meaning for the instance.
    pub(super) fn fitted_to(&self, instance: &Instance) -> Self {
        let methods = catalogue::methods();
        let fits = |id: &str| methods.iter().all(|method| method.id != id || method.fits(instance));
        let mut fitted = self.clone();
        if !fits(&self.method) {
            (fitted.method, fitted.options) = (catalogue::AUTO.into(), Options::default());
        }
        fitted.options.initial.take_if(|id| !fits(id));
        fitted.options.bound.take_if(|id| crate::bounds::find(id).is_none_or(|bound| bound.fits(instance).is_err()));
        fitted
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Phase {
    #[default]
    Idle,
    Running,
    /// Over, by whatever cause, with no proof.
    Stopped,
    /// The plan's order is proved to be the best.
    Optimal,
}

impl Phase {
    pub fn id(self) -> &'static str {
        match self {
            Self::Idle => "idle",
            Self::Running => "running",
            Self::Stopped => "stopped",
            Self::Optimal => "optimal",
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct SearchStatus {
    /// Rises with every search.
    pub id: u64,
    pub phase: Phase,
    /// The value of the order that the search started from.
    pub start_value: Ticks,
    pub progress: Progress,
    pub seconds: f64,
    pub time_limit: Option<f64>,
    pub workers: usize,
    /// Seconds, best value and lower bound, at each change of either.
    pub history: Vec<(f64, Ticks, Ticks)>,
}
