//! Lower bounds on the value of every order that starts with a given prefix.
//!
//! The papers' read the instance as a `Line`, in which travel is already part of work and setups.

mod carlier;
mod catalogue;
mod cheapest_arcs;
mod evaluator;
pub mod gilmore_gomory;
mod job_times;
mod kato;
mod ledger;
mod path_lp;
mod simple;
pub mod takano_nagano;
pub mod workload;

pub use catalogue::{BOUNDS, Bound, Term, choose, default_for, find};
pub use evaluator::{Evaluator, Node};
pub use ledger::{Ledger, Row};
pub use path_lp::MAX_LP_JOBS;
pub use simple::SimpleBound;

use crate::model::{Plan, Ticks};
use crate::schedule::Recurrence;
use crate::task;

/// The id and the value of every bound that applies, on the orders that keep the frozen jobs.
pub fn evaluate_all(plan: &Plan) -> Vec<(&'static str, Ticks)> {
    let recurrence = Recurrence::new(plan);
    let evaluate = |bound| {
        let mut evaluator = Evaluator::on(bound, &plan.instance, &recurrence);
        task::complete(|meter| async move { evaluator.of_prefix(plan.prefix(), &mut Ledger::default(), &meter).await })
    };
    BOUNDS.iter().filter(|bound| bound.fits(&plan.instance).is_ok()).map(|bound| (bound.id, evaluate(bound))).collect()
}
