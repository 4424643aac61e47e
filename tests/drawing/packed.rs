use std::sync::Arc;

use blockflow::internals::formats::packed::PackedPlan;
use blockflow::internals::instances::generator::generate;
use blockflow::internals::model::Plan;

use crate::support::{random_instance, shuffled};

#[test]
fn every_model_reaches_a_worker_unchanged() {
    for seed in 0..500 {
        let instance = random_instance(seed, 7);
        let start = (seed % 2 == 0).then(|| "2026-03-02T06:30:15.25".parse().unwrap());
        let instance = instance.edited(|draft| draft.start = start).unwrap();
        let jobs = instance.job_count();
        let plan = Plan::new(Arc::new(instance), shuffled(seed, jobs), seed as usize % (jobs + 1)).unwrap();
        assert_eq!(PackedPlan::new(&plan).unpack(), Ok(plan), "seed {seed}");
    }
}

#[test]
fn a_whole_setup_time_takes_one_byte() {
    let plan = Plan::as_listed(generate(100, 10, 1, Some(124)).unwrap());
    let bytes: Vec<u8> = serde_json::from_value(serde_json::to_value(PackedPlan::new(&plan)).unwrap()).unwrap();
    assert!(bytes.len() < 100 * 100 * 10 + 3000, "{}", bytes.len());
}
