//! True lower bounds at any size, the quickest first.

use super::assignment;
use super::context::Context;
use super::section::Section;
use crate::bounds::{self, Evaluator, Ledger, gilmore_gomory};
use crate::model::Objective;
use crate::task::Meter;

/// The papers' bounds that add something to ours, with the most free jobs at which each is quick.
const FROM_THE_PAPERS: [(&str, usize); 7] = [
    ("lb1", usize::MAX),
    ("tardiness", usize::MAX),
    ("flowtime", usize::MAX),
    ("lb5", usize::MAX),
    ("lb2", 500),
    ("lb3", 500),
    ("lbtn2", 100),
];

pub async fn raise(meter: &Meter, context: &Context) {
    let (line, plan, instance) = (&context.line, &context.plan, &context.plan.instance);
    if gilmore_gomory::fits(instance).is_ok() {
        return context.reporter.raise_bound(context.offer(&gilmore_gomory::optimal_order(instance, plan.prefix())));
    }
    // Everything here bounds the relaxed cell, which a single robot can only beat by a detour.
    if bounds::choose(None, instance).is_err() {
        return;
    }
    let section = Section::new(line, &plan.order, plan.frozen..plan.order.len());
    let for_makespan = line.objective() == Objective::Makespan;
    if for_makespan {
        context.reporter.raise_bound(assignment::workload_bound(line, &section));
    }
    for (id, most_jobs) in FROM_THE_PAPERS {
        if let Some(bound) =
            bounds::find(id).filter(|bound| section.jobs.len() <= most_jobs && bound.fits(instance).is_ok())
        {
            let value =
                Evaluator::new(bound, instance, line).of_prefix(plan.prefix(), &mut Ledger::default(), meter).await;
            context.reporter.raise_bound(value);
        }
    }
    if for_makespan && section.jobs.len() <= assignment::MAX_JOBS {
        for machine in 0..line.machines() {
            context.reporter.raise_bound(assignment::bound(meter, line, &section, machine).await);
        }
    }
}
