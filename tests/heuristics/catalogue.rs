//! Methods as the command line and the page start them.

use std::sync::Arc;

use blockflow::internals::instances::generator::generate;
use blockflow::internals::model::{Draft, Instance, Matrix, Objective, Plan, Robot, Travel};
use blockflow::internals::search::catalogue::{self, methods};
use blockflow::internals::search::{Options, Request, Search};

use crate::support::{checked_value, optimum};
use crate::{cases, run};

fn request(id: &str, instance: &Instance, prefix: &[usize]) -> Request {
    let rest = (0..instance.job_count()).filter(|job| !prefix.contains(job));
    let order = prefix.iter().copied().chain(rest).collect();
    Request::new(Plan::new(Arc::new(instance.clone()), order, prefix.len()).unwrap(), id)
}

#[track_caller]
fn check_refusal(id: &str, change: impl FnOnce(&mut Draft), options: Options, expected: &str) {
    let instance = generate(4, 3, 1, Some(9)).unwrap().edited(change).unwrap();
    let error = catalogue::start(&Request { options, ..request(id, &instance, &[]) }).err().expect("a refusal");
    assert!(error.to_string().contains(expected), "{error}");
}

#[test]
fn the_ids_are_those_of_the_contract() {
    let expected = "auto bnb neh mm mm1 pf pf1 wpf wpf1 pw pw1 mme mm1e pfe pf1e wpfe wpf1e pwe pw1e \
        pf-neh pf1-neh wpf-neh wpf1-neh pw-neh pw1-neh pf-neh-ls pf1-neh-ls wpf-neh-ls wpf1-neh-ls pw-neh-ls pw1-neh-ls \
        fpd mn cb rz1 rz2 rz3 gilmore-gomory";
    assert_eq!(methods().into_iter().map(|method| method.id).collect::<Vec<_>>().join(" "), expected);
    let reconstructed: Vec<_> = methods().into_iter().filter(|method| method.reconstructed).map(|m| m.id).collect();
    assert_eq!(reconstructed, ["fpd", "cb", "rz1", "rz2", "rz3"]);
}

#[test]
fn a_method_that_does_not_fit_is_refused_with_those_that_do() {
    let none = Options::default;
    check_refusal(
        "nah",
        |_| {},
        none(),
        "there is no method \"nah\"; the methods that fit this instance are auto, bnb",
    );
    check_refusal("fpd", |_| {}, none(), "fpd does not fit the objective makespan (it is for tardiness)");
    check_refusal(
        "mn",
        |draft| draft.objective = Objective::Flowtime,
        none(),
        "mn does not fit the objective flowtime",
    );
    check_refusal("cb", |_| {}, none(), "cb does not fit sequence-dependent setups");
    check_refusal("gilmore-gomory", |_| {}, none(), "needs exactly two machines");
    let single_robot = |draft: &mut Draft| {
        draft.setups = Default::default();
        draft.travel = Some(Travel { times: Matrix::zeros(5), robot: Robot::Single });
    };
    check_refusal(
        "neh",
        single_robot,
        none(),
        "neh does not fit a single robot; the methods that fit this instance are auto",
    );
}

#[test]
fn an_option_that_is_out_of_place_or_range_is_refused() {
    let none = Options::default;
    for (id, options, expected) in [
        ("pf", Options { alpha: Some(0.5), ..none() }, "option alpha, which is for mm, mm1, mme, mm1e"),
        ("pfe", Options { x: Some(2), ..none() }, "pfe does not take the option x"),
        ("bnb", Options { lambda: Some(2), ..none() }, "bnb does not take the option lambda"),
        ("auto", Options { longest_first: true, ..none() }, "option longest-first"),
        ("auto", Options { bound: Some("lb1".into()), ..none() }, "option bound, which is for bnb"),
        ("neh", Options { dominance: true, ..none() }, "option dominance"),
        ("mm", Options { alpha: Some(1.5), ..none() }, "alpha must be from 0 to 1, not 1.5"),
        ("mme", Options { alpha: Some(f64::NAN), ..none() }, "alpha must be from 0 to 1, not NaN"),
        ("pw-neh", Options { x: Some(0), ..none() }, "must be at least 1"),
    ] {
        check_refusal(id, |_| {}, options, expected);
    }
}

#[test]
fn a_heuristic_reports_its_order_a_true_bound_and_no_nodes() {
    for (instance, prefix) in cases(200, 6) {
        let progress = catalogue::start(&request("pw1-neh-ls", &instance, &prefix)).unwrap().run_to_end();
        let best = progress.best.unwrap();
        assert_eq!(best.order, run("pw1-neh-ls", &instance, &prefix));
        assert_eq!(best.value, checked_value(&instance, &best.order));
        assert!(progress.lower_bound <= optimum(&instance, &prefix));
        assert_eq!((progress.nodes, progress.done), (0, Some(1.0)));
    }
}

#[test]
fn gilmore_and_gomory_prove_the_optimum() {
    for seed in 1..20 {
        let (instance, prefix) = (generate(7, 2, seed * 104_729, None).unwrap(), &[4, 2][..seed as usize % 3]);
        let progress = catalogue::start(&request("gilmore-gomory", &instance, prefix)).unwrap().run_to_end();
        assert!(progress.is_optimal());
        assert_eq!(checked_value(&instance, &progress.best.unwrap().order), optimum(&instance, prefix));
    }
}

#[test]
fn a_heuristic_pauses_often_and_its_share_done_rises() {
    let instance = generate(60, 10, 1, None).unwrap();
    for method in methods().iter().filter(|method| method.is_heuristic() && method.fits(&instance)) {
        let mut search = catalogue::start(&request(&method.id, &instance, &[])).unwrap();
        let (mut shares, mut spent) = (Vec::new(), 0);
        while !search.advance(2000) {
            assert!(search.work_done() - spent < Search::SLICE / 20, "{} runs on", method.id);
            spent = search.work_done();
            shares.extend(search.progress().done);
        }
        assert!(shares.is_sorted() && shares[0] < 0.5 && shares[shares.len() - 1] > 0.5, "{}: {shares:?}", method.id);
        assert_eq!(search.progress().best.as_ref().unwrap().order, run(&method.id, &instance, &[]));
    }
}
