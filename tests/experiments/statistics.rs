//! Tables of made-up runs, against figures worked out on paper.

use blockflow::internals::experiments::{MilpAnswer, Record, Scale, Status, Study, tables};
use blockflow::internals::formats::json;
use blockflow::internals::instances::built_in;
use blockflow::internals::schedule::Timeline;
use blockflow::internals::search::Solution;

use crate::support::for_each_order;

/// A value, the nodes, and whether it is proved.
type Run = (i64, u64, bool);

/// `runs` are repeated to fill the study's quick size. Expects the table's last row.
#[track_caller]
fn check(study: &str, runs: &[&[Run]], table: &str, expected: &str) {
    let study = Study::new(study, Scale { quick: true, replicates: Some(1), max_jobs: None }).unwrap();
    let record = |&(value, nodes, proved): &Run| Record {
        status: if proved { Status::Optimal } else { Status::Unsolved },
        best: Some(Solution::new(Vec::new(), value)),
        root_bound: Some(value / 2),
        nodes,
        seconds: 1.0,
    };
    let of_case = |runs: &&[Run]| runs.iter().cycle().take(study.entrants.len()).map(record).collect();
    let runs: Vec<Vec<Record>> = runs.iter().cycle().take(study.cases().len()).map(of_case).collect();
    let table = tables(&study, &runs).into_iter().find(|own| own.id == table).unwrap();
    assert_eq!(table.cells().last().unwrap().join(" "), expected);
}

const ONE_IS_STOPPED: [&[Run]; 2] = [&[(100, 10, true), (100, 30, true)], &[(200, 999, true), (210, 5, false)]];

#[test]
fn nodes_count_only_instances_that_every_method_solved() {
    check("bounds", &ONE_IS_STOPPED, "nodes", "All 3 10 30 10 30");
    check("bounds", &ONE_IS_STOPPED[1..], "nodes", "All 0 - - - -");
    check("bounds", &ONE_IS_STOPPED, "unsolved", "All 6 0 3 0 3");
}

#[test]
fn deviation_and_success_are_against_the_best_and_ties_all_succeed() {
    check("bounds", &ONE_IS_STOPPED, "deviation", "All 6 0.00 2.50 0.00 2.50");
    check("moccellin", &ONE_IS_STOPPED, "small-shops-success", "All 12 100.0 50.0 100.0");
    check("carlier", &ONE_IS_STOPPED, "root-gap", "All 8 50.00 48.75 50.00 48.75 50.00");
}

#[test]
fn each_phase_has_its_own_best() {
    let runs: Vec<Run> = (0..28).map(|entrant| (1000 - 10 * entrant, 0, true)).collect();
    check("heuristics", &[&runs], "phase-i-success", "All 4 0.0 0.0 0.0 0.0 0.0 0.0 0.0 100.0");
}

#[test]
fn rpd_compares_means_within_a_scenario_and_then_averages_the_scenarios() {
    let (even, uneven): (&[Run], &[Run]) = (&[(0, 1000, true)], &[(0, 30, true), (0, 10, true)]);
    check("kato", &[even, even, uneven, uneven], "nodes-rpd", "All 8 100.000 0.000 100.000 0.000 100.000 0.000");
}

#[test]
fn a_proof_by_highs_counts_only_if_its_order_has_its_value() {
    let plan = built_in("ta001").unwrap();
    let value = Timeline::of(&plan).value as f64 / 1000.0;
    let listed: Vec<_> = (1..=20).map(|job| (format!("x_{job}_{job}"), 0.999_999)).collect();
    for (values, objective, status) in [
        (listed.clone(), value - 1e-6, Status::Optimal),
        (listed, value - 0.001, Status::Unsolved),
        (Vec::new(), value, Status::Unsolved),
    ] {
        let answer = MilpAnswer { optimal: true, objective, values, ..MilpAnswer::default() };
        assert_eq!(Record::of_milp(&answer, &plan).unwrap().status, status);
    }
}

#[test]
fn a_proof_by_highs_does_not_count_where_the_times_are_too_large_for_it() {
    let plan = json::read(include_str!("../fixtures/forbidden-changeovers.json")).unwrap();
    let mut orders = Vec::new();
    for_each_order(5, &[], &mut |order| orders.push((Timeline::new(&plan.instance, order, 0).value, order.to_vec())));
    assert_eq!(orders.iter().min().unwrap().0, 509_000);
    // HiGHS calls an order of 559 optimal.
    let (_, claimed) = orders.iter().find(|order| order.0 == 559_000).unwrap();
    let values = claimed.iter().zip(1..).map(|(job, position)| (format!("x_{}_{position}", job + 1), 1.0)).collect();
    let record =
        Record::of_milp(&MilpAnswer { optimal: true, objective: 559.0, values, ..Default::default() }, &plan).unwrap();
    assert_eq!((record.status, record.value()), (Status::Unsolved, Some(559_000)));
}

#[test]
fn a_proof_that_another_run_beats_counts_as_unsolved() {
    check("bounds", &[&[(100, 10, true), (110, 30, true)]], "unsolved", "All 6 0 6 0 6");
}
