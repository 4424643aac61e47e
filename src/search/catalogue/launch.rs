//! From a request to a running search.

use std::sync::Arc;

use super::{Kind, choose, parameters};
use crate::bounds::{self, Evaluator, Ledger, gilmore_gomory, workload};
use crate::heuristics::{Context, Heuristic, Parameters, Watcher};
use crate::model::{Error, Plan, Result, Ticks};
use crate::schedule::{Line, kernels};
use crate::search::{Reporter, Request, Search, Solution, auto, branch_and_bound};
use crate::task::Meter;

/// Starts the requested method, or says why it cannot run. The work itself is done by [`Search::advance`].
pub fn start(request: &Request) -> Result<Search> {
    let method = choose(&request.method, &request.plan.instance, &request.options)?;
    let (plan, needed) = (request.plan.clone(), kernels::buffer_bytes(&request.plan.instance));
    let builds_line = plan.instance.features().are_within(Line::SUPPORTED) && method.kind != Kind::Auto;
    if builds_line && needed > 2 * request.memory_for_tables() {
        return Err(Error::new(format!(
            "the method {} needs about {} MB for buffers this long, more than is allowed; allow more memory, or use auto",
            method.id,
            needed.div_ceil(1_000_000)
        )));
    }
    match method.kind {
        Kind::Auto => Ok(auto::start(request)),
        Kind::BranchAndBound => branch_and_bound::start(request),
        Kind::Heuristic(heuristic) => {
            let parameters = parameters(&request.options);
            Ok(Search::new(|meter, reporter| run_heuristic(heuristic, parameters, plan, meter, reporter)))
        }
        Kind::GilmoreGomory => Ok(Search::new(|_, reporter| async move {
            let (order, bound) = gilmore_gomory::solve(&plan.instance, plan.prefix());
            let value = Line::new(&plan.instance).value(&order);
            reporter.raise_bound(bound);
            finish(&reporter, &method.name, Solution::new(order, value));
        })),
    }
}

async fn run_heuristic(heuristic: Heuristic, parameters: Parameters, plan: Plan, meter: Meter, reporter: Reporter) {
    reporter.update(|progress| progress.activity = format!("Building an order with {}", heuristic.name));
    let line = Arc::new(Line::new(&plan.instance));
    reporter.raise_bound(cheap_bound(&plan, &line, &meter).await);
    let context = Context::new(&line, plan.prefix(), &meter).with_parameters(parameters).with_watcher(&reporter);
    let order = heuristic.run(context).await;
    let value = line.value(&order);
    finish(&reporter, &heuristic.name, Solution::new(order, value));
}

fn finish(reporter: &Reporter, name: &str, solution: Solution) {
    reporter.update(|progress| {
        (progress.best, progress.done, progress.activity) = (None, Some(1.0), format!("{name} has finished"))
    });
    reporter.offer(solution);
}

/// A bound that does not keep the heuristic waiting.
async fn cheap_bound(plan: &Plan, line: &Arc<Line>, meter: &Meter) -> Ticks {
    /// LBTN2, the only makespan bound for lines with buffers, looks at every pair of jobs on every machine.
    const MOST_PAIRS: u64 = 20_000_000;
    let bound = match bounds::find("lb1").filter(|bound| bound.fits(&plan.instance).is_ok()) {
        Some(bound) => bound,
        None if !line.objective().is_sum() && (line.jobs() as u64).pow(2) * line.machines() as u64 > MOST_PAIRS => {
            return workload::bound(line, plan.prefix(), &plan.order[plan.frozen..]);
        }
        None => bounds::default_for(&plan.instance),
    };
    Evaluator::new(bound, &plan.instance, line).of_prefix(plan.prefix(), &mut Ledger::default(), meter).await
}

impl Watcher for Reporter {
    fn done(&self, share: f64) {
        self.update(|progress| progress.done = Some(progress.done.map_or(share, |done| done.max(share))));
    }

    fn found(&self, order: &[usize], value: Ticks) {
        self.improve(order, value);
    }
}
