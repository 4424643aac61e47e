//! One run of one entrant on one instance.

use std::ops::ControlFlow;

use super::Entrant;
use crate::bounds::{self, Evaluator, Ledger};
use crate::formats::lp;
use crate::model::{Decimal, Instance, Plan, Result, Ticks};
use crate::schedule::{Line, Timeline};
use crate::search::runner::{self, Limits};
use crate::search::{Request, Solution};
use crate::task;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Optimal,
    /// A heuristic has ended.
    Done,
    /// An exact method was stopped with no proof.
    Unsolved,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Record {
    pub status: Status,
    /// The MILP may have found none.
    pub best: Option<Solution>,
    /// What the entrant's bound gives before any job is placed.
    pub root_bound: Option<Ticks>,
    pub nodes: u64,
    pub seconds: f64,
}

/// What HiGHS says of an LP file.
#[derive(Clone, Debug, Default, PartialEq, serde::Deserialize)]
pub struct MilpAnswer {
    pub optimal: bool,
    pub objective: f64,
    /// Variables and their values. Empty if it has found no order.
    pub values: Vec<(String, f64)>,
    pub nodes: u64,
    pub seconds: f64,
}

impl Record {
    /// Runs any entrant but the MILP, on one thread.
    pub fn of_run(entrant: &Entrant, plan: &Plan, limits: Limits) -> Result<Self> {
        let request = Request { options: entrant.options.clone(), ..Request::new(plan.clone(), &entrant.method) };
        let limits = Limits { threads: 1, ..if entrant.exact { limits } else { Limits::default() } };
        let runner::Outcome { progress, elapsed, .. } =
            runner::run(&request, limits, |_, _| ControlFlow::Continue(()))?;
        let status = match (entrant.exact, progress.is_optimal()) {
            (false, _) => Status::Done,
            (true, true) => Status::Optimal,
            (true, false) => Status::Unsolved,
        };
        let root_bound = entrant.options.bound.as_deref().and_then(bounds::find).map(|bound| {
            let mut evaluator = Evaluator::new(bound, &plan.instance, &Line::new(&plan.instance).into());
            task::complete(|meter| async move { evaluator.of_prefix(&[], &mut Ledger::default(), &meter).await })
        });
        Ok(Self { status, best: progress.best, root_bound, nodes: progress.nodes, seconds: elapsed.as_secs_f64() })
    }

    /// HiGHS's numbers are inexact, so the value is that of its order. Its proof counts only if the two agree,
    /// and its tolerances can tell the instance's times apart.
    pub fn of_milp(answer: &MilpAnswer, plan: &Plan) -> Result<Self> {
        let values = answer.values.iter().map(|(name, value)| (name.as_str(), *value));
        let order = (!answer.values.is_empty()).then(|| lp::order_from_solution(plan.order.len(), values));
        let best = order
            .transpose()?
            .map(|order| Solution::new(order.clone(), Timeline::new(&plan.instance, &order, 0).value));
        let agrees = best.as_ref().is_some_and(|best| (Decimal(best.value).to_f64() - answer.objective).abs() < 5e-4);
        let status = if answer.optimal && agrees && is_within_tolerance(&plan.instance) {
            Status::Optimal
        } else {
            Status::Unsolved
        };
        Ok(Self { status, best, root_bound: None, nodes: answer.nodes, seconds: answer.seconds })
    }

    /// A claim of optimality falls when another run on the same instance has done better.
    pub fn among(&self, runs: &[Self]) -> Self {
        let is_beaten = runs.iter().filter_map(Self::value).min() < self.value();
        let status = if is_beaten && self.status == Status::Optimal { Status::Unsolved } else { self.status };
        Self { status, ..self.clone() }
    }

    pub fn value(&self) -> Option<Ticks> {
        self.best.as_ref().map(|best| best.value)
    }
}

/// HiGHS takes a variable within a millionth of 0 or 1 for whole, so it may miss a millionth of any time in the model.
/// That must stay well below the least amount by which two orders can differ: the times' greatest common divisor.
fn is_within_tolerance(instance: &Instance) -> bool {
    const MOST_GRAINS: Ticks = 100_000;
    let (line, jobs) = (Line::new(instance), 0..instance.job_count());
    let (mut grain, mut largest) = (0, 0);
    let mut note = |&time: &Ticks| {
        let mut rest = time.abs();
        largest = largest.max(rest);
        while rest > 0 {
            (grain, rest) = (rest, grain % rest);
        }
    };
    for job in jobs.clone() {
        line.work(job).iter().chain(&instance.jobs[job].due).for_each(&mut note);
        let before = jobs.clone().filter(|&other| other != job).map(Some).chain([None]);
        before.flat_map(|previous| line.setups(previous, job)).for_each(&mut note);
    }
    largest <= grain * MOST_GRAINS
}
