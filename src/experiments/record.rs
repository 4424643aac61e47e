//! One run of one entrant on one instance.

use std::ops::ControlFlow;

use super::Entrant;
use crate::bounds::{self, Evaluator, Ledger};
use crate::formats::lp;
use crate::model::{Decimal, Plan, Result, Ticks};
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
        let runner::Outcome { progress, elapsed } = runner::run(&request, limits, |_, _| ControlFlow::Continue(()))?;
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

    /// HiGHS's numbers are inexact, so the value is that of its order. Its proof counts only if the two agree.
    pub fn of_milp(answer: &MilpAnswer, plan: &Plan) -> Result<Self> {
        let values = answer.values.iter().map(|(name, value)| (name.as_str(), *value));
        let order = (!answer.values.is_empty()).then(|| lp::order_from_solution(plan.order.len(), values));
        let best =
            order.transpose()?.map(|order| Solution { value: Timeline::new(&plan.instance, &order, 0).value, order });
        let agrees = best.as_ref().is_some_and(|best| (Decimal(best.value).to_f64() - answer.objective).abs() < 5e-4);
        let status = if answer.optimal && agrees { Status::Optimal } else { Status::Unsolved };
        Ok(Self { status, best, root_bound: None, nodes: answer.nodes, seconds: answer.seconds })
    }

    pub fn value(&self) -> Option<Ticks> {
        self.best.as_ref().map(|best| best.value)
    }
}
