//! Runs a request on threads, against the clock. The page does the same with workers.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use web_time::Instant;

use super::crew::Crew;
use super::{Progress, Request, Search, catalogue, verify};
use crate::model::Result;
use crate::schedule::Timeline;

#[derive(Clone, Copy, Debug, Default)]
pub struct Limits {
    pub time: Option<Duration>,
    /// Units of work per thread. With one thread it makes a run repeatable on any machine.
    pub work: Option<u64>,
    /// 0 for all cores. The papers' methods use one.
    pub threads: usize,
}

impl Limits {
    /// These limits, or the method's usual one if they have neither time nor work.
    pub fn or_usual(self, method: &str) -> Self {
        Self { time: self.time.or(catalogue::usual_time_limit(method).filter(|_| self.work.is_none())), ..self }
    }
}

/// More would spend their time waiting for a core, and so miss a time limit or a stop.
const MOST_THREADS_PER_CORE: usize = 4;

#[derive(Clone, Debug)]
pub struct Outcome {
    /// It always has a best order: the plan's own if the method was stopped before it found one.
    pub progress: Progress,
    /// Of that order. It has passed the checker.
    pub timeline: Timeline,
    pub elapsed: Duration,
}

/// Runs until the method ends, a limit is reached, or `watch` breaks. `watch` is called about every millisecond.
pub fn run(
    request: &Request,
    limits: Limits,
    mut watch: impl FnMut(&Progress, Duration) -> ControlFlow<()>,
) -> Result<Outcome> {
    let started = Instant::now();
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let members = match limits.threads {
        _ if request.method != catalogue::AUTO => 1,
        0 => cores,
        threads => threads.min(MOST_THREADS_PER_CORE * cores),
    };
    let crew = Crew::default();
    let start = |member| catalogue::start(&Request { member, members, crew: crew.clone(), ..request.clone() });
    let team =
        Team { reports: Mutex::new(vec![Progress::default(); members]), stop: AtomicBool::new(false), limits, started };
    let first = start(0)?;
    std::thread::scope(|scope| {
        for member in 1..members {
            let (team, start) = (&team, &start);
            // A thread that the system refuses leaves a smaller team, which is still a whole search.
            let _ = std::thread::Builder::new().spawn_scoped(scope, move || {
                if let Ok(search) = start(member) {
                    team.work(member, search, |_, _| ControlFlow::Continue(()));
                }
            });
        }
        team.work(0, first, &mut watch);
    });
    let mut progress = Progress::of_team(team.reports.lock().unwrap_or_else(PoisonError::into_inner).iter());
    let elapsed = started.elapsed();
    Ok(Outcome { timeline: verify(&request.plan, &mut progress)?, progress, elapsed })
}

struct Team {
    reports: Mutex<Vec<Progress>>,
    stop: AtomicBool,
    limits: Limits,
    started: Instant,
}

/// Without it, a panic in a caller's `watch` would wait for ever for the other members.
struct StopOnPanic<'a>(&'a AtomicBool);

impl Drop for StopOnPanic<'_> {
    fn drop(&mut self) {
        self.0.fetch_or(std::thread::panicking(), Ordering::Relaxed);
    }
}

impl Team {
    fn work(&self, member: usize, mut search: Search, mut watch: impl FnMut(&Progress, Duration) -> ControlFlow<()>) {
        let _guard = StopOnPanic(&self.stop);
        let mut work_left = self.limits.work.unwrap_or(u64::MAX);
        loop {
            let slice = Search::SLICE.min(work_left);
            work_left -= slice;
            let ended = search.advance(slice);
            let known = {
                let mut reports = self.reports.lock().unwrap_or_else(PoisonError::into_inner);
                reports[member].clone_from(&search.progress());
                Progress::of_team(reports.iter())
            };
            search.share(&known);
            let elapsed = self.started.elapsed();
            let out_of_time = self.limits.time.is_some_and(|limit| elapsed >= limit);
            if watch(&known, elapsed).is_break() || ended || out_of_time {
                self.stop.store(true, Ordering::Relaxed);
            }
            if work_left == 0 || self.stop.load(Ordering::Relaxed) {
                return;
            }
        }
    }
}
