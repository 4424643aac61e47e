//! Runs one member of a search, and reports as it goes.

use std::time::Duration;

use serde::{Deserialize, Serialize};
use web_time::Instant;

use super::PackedPlan;
use super::channel::Service;
use super::port::Port;
use crate::model::{Plan, Result, Score};
use crate::search::{self, Options, Progress, Search, catalogue};

const BREATH_EVERY: Duration = Duration::from_millis(10);
const REPORT_EVERY: Duration = Duration::from_millis(50);

pub struct Solve;

impl Service for Solve {
    const KIND: &'static str = "solve";
    type Request = Request;
    type Reply = Reply;
}

#[derive(Serialize, Deserialize)]
pub enum Request {
    /// Replaces any search that is running.
    Start(Box<Assignment>),
    /// What the rest of the team knows.
    Share(Progress),
}

/// A [`search::Request`] with a time limit.
#[derive(Clone, Serialize, Deserialize)]
pub struct Assignment {
    pub plan: PackedPlan,
    pub method: String,
    pub options: Options,
    pub seed: u64,
    pub memory: u64,
    pub member: usize,
    pub members: usize,
    pub seconds: Option<f64>,
}

#[derive(Serialize, Deserialize)]
pub enum Reply {
    Progress { report: Progress, seconds: f64, ended: bool },
    Refused(String),
}

pub async fn run(port: Port<Solve>) {
    let mut running: Option<Running> = None;
    loop {
        let request = if running.is_some() { port.try_receive() } else { Some(port.receive().await) };
        match (request, &mut running) {
            (Some(Request::Start(assignment)), running) => {
                *running = None;
                match Running::start(*assignment) {
                    Ok(started) => *running = Some(started),
                    Err(error) => port.send(&Reply::Refused(error.to_string())),
                }
            }
            (Some(Request::Share(report)), Some(running)) => running.learn(&report),
            (None, Some(current)) => match current.work(&port) {
                Some(last) => {
                    port.send(&last);
                    running = None;
                }
                None => port.breathe().await,
            },
            (_, None) => {}
        }
    }
}

struct Running {
    search: Search,
    plan: Plan,
    started: Instant,
    limit: Option<f64>,
    reported: Option<Instant>,
}

impl Running {
    fn start(Assignment { plan, method, options, seed, memory, member, members, seconds }: Assignment) -> Result<Self> {
        let started = Instant::now();
        let request = search::Request {
            plan: plan.unpack()?,
            method,
            options,
            seed,
            memory,
            member,
            members,
            crew: Default::default(),
        };
        Ok(Self { search: catalogue::start(&request)?, plan: request.plan, started, limit: seconds, reported: None })
    }

    /// The search indexes by what it is told, so news that cannot be of this plan is dropped.
    fn learn(&mut self, known: &Progress) {
        let Some(best) = &known.best else { return };
        let own_best = self.search.progress().best.as_ref().map_or(best.score(), |own| own.score().min(best.score()));
        let bounds = [known, &self.search.progress()].map(|it| Score { value: it.lower_bound, then: it.then_bound });
        let is_ours = Plan::new(self.plan.instance.clone(), best.order.clone(), 0).is_ok()
            && best.order.starts_with(self.plan.prefix());
        if is_ours && bounds.iter().all(|&bound| bound <= own_best) {
            self.search.share(known);
        }
    }

    /// Works for a moment. Returns the last reply if the search is over.
    fn work(&mut self, port: &Port<Solve>) -> Option<Reply> {
        let since = Instant::now();
        loop {
            let finished = self.search.advance(Search::SLICE);
            let seconds = self.started.elapsed().as_secs_f64();
            let ended = finished || self.limit.is_some_and(|limit| seconds >= limit);
            if ended || self.reported.is_none_or(|reported| reported.elapsed() >= REPORT_EVERY) {
                let mut report = self.search.progress().clone();
                // A fault stays in the report.
                if ended && report.best.is_some() {
                    let _ = search::verify(&self.plan, &mut report);
                }
                let reply = Reply::Progress { report, seconds, ended };
                if ended {
                    return Some(reply);
                }
                port.send(&reply);
                self.reported = Some(Instant::now());
            }
            if since.elapsed() >= BREATH_EVERY {
                return None;
            }
        }
    }
}
