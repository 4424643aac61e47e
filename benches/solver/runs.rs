//! One verified run of a solver, and the instances and tables that the suites share.

use std::fmt;
use std::io::Write;
use std::ops::ControlFlow;
use std::process::{Command, Stdio};
use std::time::Duration;

use blockflow::internals::formats::json;
use blockflow::internals::instances::generator::{Design, DueDates, SetupDesign, Shape, TravelDesign};
use blockflow::internals::model::{Decimal, Instance, Objective, Plan, Robot, TICKS_PER_UNIT, Ticks};
use blockflow::internals::schedule::{Timeline, checker};
use blockflow::internals::search::Request;
use blockflow::internals::search::runner::{self, Limits};

use crate::{Result, Settings};

#[derive(Default)]
pub struct Run {
    /// Empty if nothing was found.
    pub order: Vec<usize>,
    pub value: Option<Ticks>,
    pub lower_bound: Ticks,
    pub optimal: bool,
    pub seconds: f64,
    /// Seconds and value, at each improvement.
    pub history: Vec<(f64, Ticks)>,
}

impl Run {
    pub fn percent_above(&self, reference: Ticks) -> f64 {
        self.value.map_or(f64::INFINITY, |value| percent_above(value, reference))
    }
}

pub fn percent_above(value: Ticks, reference: Ticks) -> f64 {
    if value == reference { 0.0 } else { 100.0 * (value as f64 / reference as f64 - 1.0) }
}

impl fmt::Display for Run {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.value.map(Decimal) {
            None => write!(formatter, "nothing in {:.0} s", self.seconds),
            Some(value) if self.optimal => write!(formatter, "{value}, proved in {:.3} s", self.seconds),
            Some(value) => write!(formatter, "{value} after {:.1} s", self.seconds),
        }
    }
}

fn verified_value(instance: &Instance, order: &[usize]) -> Result<Ticks> {
    let timeline = Timeline::new(instance, order, 0);
    checker::check(instance, &timeline)?;
    Ok(timeline.value)
}

impl Settings {
    pub fn ours(&self, instance: &Instance, method: &str, seconds: f64) -> Result<Run> {
        self.run(&Request::new(Plan::as_listed(instance.clone()), method), seconds)
    }

    pub fn run(&self, request: &Request, seconds: f64) -> Result<Run> {
        let limits = Limits { time: Some(Duration::from_secs_f64(seconds)), threads: self.threads, work: None };
        let mut history: Vec<(f64, Ticks)> = Vec::new();
        let outcome = runner::run(request, limits, |progress, elapsed| {
            let better = progress.value().filter(|&value| history.last().is_none_or(|last| value < last.1));
            history.extend(better.map(|value| (elapsed.as_secs_f64(), value)));
            ControlFlow::Continue(())
        })?;
        let (progress, seconds) = (outcome.progress, outcome.elapsed.as_secs_f64());
        let (optimal, best) = (progress.is_optimal(), progress.best.ok_or("no order")?);
        if verified_value(&request.plan.instance, &best.order)? != best.value || progress.lower_bound > best.value {
            return Err(format!("{} reported a false value or bound", request.method).into());
        }
        Ok(Run {
            order: best.order,
            value: Some(best.value),
            lower_bound: progress.lower_bound,
            optimal,
            seconds,
            history,
        })
    }

    /// A peer is credited with the earliest schedule of its order, which may be better than its own.
    pub fn peer(&self, instance: &Instance, name: &str) -> Result<Run> {
        #[derive(serde::Deserialize)]
        struct Answer {
            order: Vec<usize>,
            optimal: bool,
            value: Option<f64>,
            seconds: f64,
        }
        let mut python = Command::new(&self.python)
            .args([concat!(env!("CARGO_MANIFEST_DIR"), "/benches/solver/peers.py"), name])
            .args([self.peer_seconds.to_string(), self.threads.to_string()])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()?;
        python.stdin.take().ok_or("no pipe")?.write_all(json::write(&Plan::as_listed(instance.clone())).as_bytes())?;
        let answer: Answer = serde_json::from_slice(&python.wait_with_output()?.stdout)?;
        let value = (!answer.order.is_empty()).then(|| verified_value(instance, &answer.order)).transpose()?;
        if value.zip(answer.value).is_some_and(|(value, claimed)| Decimal(value).to_f64() > claimed) {
            return Err(format!("{name} solved another problem: its order is worse than it claims").into());
        }
        Ok(Run { order: answer.order, value, optimal: answer.optimal, seconds: answer.seconds, ..Run::default() })
    }
}

/// Prints a title and the head of a table.
pub fn table(title: &str, columns: &[&str]) {
    println!("\n### {title}\n\n| {} |\n|{}", columns.join(" | "), " --- |".repeat(columns.len()));
}

pub fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

/// The design's instance for the seed 100 x jobs + machines, so 2005 at 20x5.
pub fn instance_of(design: Design) -> Result<Instance> {
    Ok(design.instance((100 * design.jobs + design.machines) as u64)?)
}

pub fn with_setups(jobs: usize, machines: usize, most: u32) -> Design {
    Design { setups: Some(SetupDesign::per_pair(most)), ..Design::new(jobs, machines) }
}

pub fn with_due_dates(jobs: usize, machines: usize, tardiness_factor: f64, range: f64) -> Design {
    let due_dates = Some(DueDates { tardiness_factor, range });
    Design { due_dates, objective: Objective::Tardiness, ..Design::new(jobs, machines) }
}

/// The stations stand in a line.
pub fn with_travel(jobs: usize, machines: usize, step: Ticks, robot: Robot) -> Design {
    Design {
        travel: Some(TravelDesign { shape: Shape::Line, step: step * TICKS_PER_UNIT, robot }),
        ..Design::new(jobs, machines)
    }
}
