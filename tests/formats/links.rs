use std::sync::Arc;

use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};
use blockflow::internals::formats::link::{Link, decode, encode};
use blockflow::internals::instances::{built_in, generator::generate};
use blockflow::internals::model::{Buffer, Objective, Plan};

/// A fragment with a true checksum.
pub fn signed(body: &str) -> String {
    format!("#{body}&check={:08x}", miniz_oxide::mz_adler32_oxide(1, body.as_bytes()))
}

pub fn with_data(packed: &[u8]) -> String {
    signed(&format!("v1&data={}", BASE64_URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec(packed, 1))))
}

fn generated(jobs: usize, machines: usize, seed: u64, setup_max: u32) -> Link {
    Plan::as_listed(generate(jobs, machines, seed, Some(setup_max)).unwrap()).into()
}

#[test]
fn a_built_in_goes_by_name_until_its_data_changes() {
    let instance = built_in("ta111").unwrap().instance;
    let changed =
        instance.edited(|draft| (draft.buffers[1], draft.objective) = (Buffer::Unlimited, Objective::Flowtime));
    let link = Link {
        plan: Plan::new(Arc::new(changed.unwrap()), (0..500).rev().collect(), 3).unwrap(),
        view: Some("tree".into()),
        params: vec![("step".into(), "12".into()), ("a&b=".into(), "%41 ~41 #é".into())],
    };
    let fragment = encode(&link).unwrap();
    assert!(fragment.starts_with("#v1&name=ta111&"));
    assert_eq!(decode(&format!("https://example.org/page/{fragment}")).unwrap(), link);

    let edited = Link::from(Plan::as_listed(instance.edited(|draft| draft.jobs[7].processing[3] += 1).unwrap()));
    assert_eq!(decode(&encode(&edited).unwrap()).unwrap(), edited);
}

#[test]
fn twenty_jobs_with_setups_fit_in_3000_characters() {
    for seed in 1..20 {
        let mut link = generated(20, 5, seed * 99_991, [99, 124][seed as usize % 2]);
        link.plan.order.reverse();
        assert!(encode(&link).unwrap().len() < 3_000);
    }
}

#[test]
fn a_cut_anywhere_is_noticed() {
    let fragment = encode(&Link { params: vec![("step".into(), "12".into())], ..generated(4, 2, 7, 9) }).unwrap();
    for length in 3..fragment.len() {
        assert!(decode(&fragment[..length]).unwrap_err().to_string().contains("cut off"));
    }
}

#[test]
fn what_cannot_be_opened_says_why() {
    for (fragment, cause) in [
        ("#v2&anything".to_owned(), "newer"),
        ("#section".to_owned(), "not a blockflow link"),
        (signed("v1&name=ta121"), "no instance \"ta121\""),
        (signed("v1&name=paint&shifts=2"), "\"shifts\""),
        (signed("v1&name=paint&order=1.1"), "twice"),
        (with_data(&vec![0; 5_000_000]), "limit"),
    ] {
        assert!(decode(&fragment).unwrap_err().to_string().contains(cause), "{fragment:.80}");
    }
    assert!(encode(&generated(200, 20, 1, 99)).unwrap_err().to_string().contains("as a file"));
}
