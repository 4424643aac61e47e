//! The papers' heuristics and the catalogue of methods.

#[path = "../support/mod.rs"]
mod support;

mod catalogue;
mod properties;
mod published;
mod reference;
mod scores;
mod worked;

use std::sync::Arc;

use blockflow::internals::heuristics::{self, Context, Parameters};
use blockflow::internals::model::Instance;
use blockflow::internals::schedule::Line;
use blockflow::internals::task;

fn run(id: &str, instance: &Instance, prefix: &[usize]) -> Vec<usize> {
    run_with(id, instance, prefix, Parameters::default())
}

fn run_with(id: &str, instance: &Instance, prefix: &[usize], parameters: Parameters) -> Vec<usize> {
    let (heuristic, line) = (heuristics::find(id).unwrap(), Arc::new(Line::new(instance)));
    assert!(heuristic.fits(instance), "{id} does not fit");
    task::complete(|meter| async move {
        heuristic.run(Context::new(&line, prefix, &meter).with_parameters(parameters)).await
    })
}

/// Seeded instances of every model. Every third has frozen jobs.
fn cases(count: u64, most_jobs: usize) -> impl Iterator<Item = (Instance, Vec<usize>)> {
    (0..count).map(move |seed| {
        let instance = support::random_instance(seed, most_jobs);
        let mut prefix = support::shuffled(seed, instance.job_count());
        prefix.truncate(if seed % 3 == 0 { seed as usize / 3 % (prefix.len() + 1) } else { 0 });
        (instance, prefix)
    })
}
