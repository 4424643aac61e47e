use std::sync::Arc;

use blockflow::internals::formats::packed::PackedPlan;
use blockflow::internals::instances::generator::generate;
use blockflow::internals::model::{Plan, Result};

use crate::support::{random_instance, shuffled};

fn bytes_of(plan: &Plan) -> Vec<u8> {
    serde_json::from_value(serde_json::to_value(PackedPlan::new(plan)).unwrap()).unwrap()
}

fn unpack(bytes: &[u8]) -> Result<Plan> {
    serde_json::from_value::<PackedPlan>(bytes.into()).unwrap().unpack()
}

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
    let bytes = bytes_of(&plan);
    assert!(bytes.len() < 100 * 100 * 10 + 5000, "{}", bytes.len());
}

#[test]
fn a_cut_message_is_refused_and_a_huge_count_takes_no_memory() {
    let bytes = bytes_of(&Plan::as_listed(generate(3, 2, 1, Some(9)).unwrap()));
    // 2^32 - 1, seven bits to a byte.
    let huge = [0xff, 0xff, 0xff, 0xff, 0x0f];
    for at in 0..bytes.len() {
        assert_eq!(unpack(&bytes[..at]).unwrap_err().to_string(), "the message is damaged");
        let damaged = [&bytes[..at], &huge, &bytes[at + 1..]].concat();
        assert!(allocation_counter::measure(|| drop(unpack(&damaged))).bytes_max < 5_000_000, "byte {at}");
    }
}
