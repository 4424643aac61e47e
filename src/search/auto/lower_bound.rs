//! True lower bounds at any size, the quickest first.

use super::assignment;
use super::context::Context;
use crate::bounds::{self, Evaluator, Ledger, gilmore_gomory, workload};
use crate::task::Meter;

/// The papers' makespan bounds that can add something to ours, with the most free jobs at which each is quick.
const FROM_THE_PAPERS: [(&str, usize); 5] = [("lb1", 300), ("lb5", 300), ("lb2", 300), ("lb3", 300), ("lbtn2", 100)];

pub async fn raise(meter: &Meter, context: &Context) {
    let (line, plan, instance) = (&context.line, &context.plan, &context.plan.instance);
    if context.free_jobs() == 0 {
        return;
    }
    if gilmore_gomory::fits(instance).is_ok() {
        let (order, value) = gilmore_gomory::solve(instance, plan.prefix());
        context.confirm(&order, value);
        return context.reporter.raise_bound(value);
    }
    // Everything here bounds the relaxed cell, which a single robot can only beat by a detour.
    let Ok(default) = bounds::choose(None, instance) else { return };
    let apply = async |bound| {
        let value = Evaluator::new(bound, instance, line).of_prefix(plan.prefix(), &mut Ledger::default(), meter).await;
        context.reporter.raise_bound(value);
    };
    if line.objective().is_sum() {
        return apply(default).await;
    }
    let section = context.free_section();
    context.reporter.raise_bound(workload::bound(line, plan.prefix(), &section.jobs));
    for (id, most_jobs) in FROM_THE_PAPERS {
        let is_quick = section.jobs.len() <= most_jobs || (id == "lb5" && !line.setups_depend_on_sequence());
        if let Some(bound) = bounds::find(id).filter(|bound| is_quick && bound.fits(instance).is_ok()) {
            apply(bound).await;
        }
    }
    if section.jobs.len() <= assignment::MAX_JOBS {
        for machine in 0..line.machines() {
            context.reporter.raise_bound(assignment::bound(meter, line, &section, machine).await);
        }
    }
}
