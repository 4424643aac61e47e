//! How to solve, and how the search stands.

use super::Timed;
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
    /// What the search started from. `None` before a search, and for a proof that the browser has saved.
    pub start: Option<Timed>,
    /// Those of the present round.
    pub settings: Settings,
    /// What the rounds before "Keep searching" found, and their seconds.
    pub earlier: Option<(Progress, f64)>,
    pub progress: Progress,
    pub seconds: f64,
    pub workers: usize,
    /// Seconds, best value and lower bound, at each change of either.
    pub history: Vec<(f64, Ticks, Ticks)>,
}

impl SearchStatus {
    /// The seconds that "Keep searching" adds. `None` for the papers' methods, which would only repeat themselves.
    pub fn next_limit(&self) -> Option<f64> {
        const GROWTH: f64 = 6.0;
        const LONGEST: f64 = 86_400.0;
        let limit = self.settings.time_limit().filter(|_| self.settings.method == catalogue::AUTO)?;
        Some((limit * GROWTH).min(LONGEST).max(limit))
    }

    /// Of the present round, where that can be told.
    pub fn share_done(&self) -> Option<f64> {
        let seconds = self.seconds - self.earlier.as_ref().map_or(0.0, |earlier| earlier.1);
        let by_clock = self.settings.time_limit().map(|limit| seconds / limit);
        by_clock.into_iter().chain(self.progress.done).reduce(f64::max).map(|done| done.min(1.0))
    }
}
