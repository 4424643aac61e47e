//! What holds on random instances of every model.

use std::cell::RefCell;
use std::cmp::Reverse;
use std::sync::Arc;

use blockflow::internals::heuristics::trace::{Phase, Step, Trace};
use blockflow::internals::heuristics::{self, Context, Parameters};
use blockflow::internals::model::{Buffer, Instance, Setups, Ticks};
use blockflow::internals::schedule::Line;
use blockflow::internals::task;

use crate::support::{Times, checked_value, optimum};
use crate::{cases, reference, run, run_with, support};

fn check(id: &str, most_jobs: usize, expected: impl Fn(&Instance, &Line, &[usize]) -> Vec<usize>) {
    let heuristic = heuristics::find(id).unwrap();
    let applies =
        |(instance, prefix): &(Instance, Vec<usize>)| heuristic.fits(instance) && prefix.len() < instance.job_count();
    for (instance, prefix) in cases(300, most_jobs).filter(applies) {
        let expected = expected(&instance, &Line::new(&instance), &prefix);
        assert_eq!(run(id, &instance, &prefix), expected, "{id} after {prefix:?} on {instance:?}");
    }
}

fn trace(id: &str, instance: &Instance, prefix: &[usize]) -> (Vec<usize>, Trace) {
    let (line, trace) = (&Arc::new(Line::new(instance)), &RefCell::default());
    let order = task::complete(|meter| async move {
        heuristics::find(id).unwrap().run(Context::new(line, prefix, &meter).with_trace(trace)).await
    });
    (order, trace.take())
}

/// The best order of the two-machine problems.
fn seed_order(id: &str, instance: &Instance, prefix: &[usize]) -> Vec<usize> {
    let seed = |step: &Step| match step {
        Step::Begin { phase: Phase::TwoMachines { .. }, order } => Some(order.clone()),
        _ => None,
    };
    trace(id, instance, prefix).1.steps().iter().find_map(seed).unwrap()
}

#[test]
fn every_order_keeps_the_frozen_jobs_and_passes_the_checker() {
    for (instance, prefix) in cases(150, 8) {
        for heuristic in heuristics::all().iter().filter(|heuristic| heuristic.fits(&instance)) {
            let order = run(&heuristic.id, &instance, &prefix);
            assert!(order.starts_with(&prefix), "{} moved a frozen job", heuristic.id);
            checked_value(&instance, &order);
        }
    }
}

#[test]
fn a_trace_changes_nothing_and_replays_to_the_values_that_it_states() {
    for (instance, prefix) in cases(100, 8) {
        let line = Line::new(&instance);
        for heuristic in heuristics::all().iter().filter(|heuristic| heuristic.fits(&instance)) {
            let (order, trace) = trace(&heuristic.id, &instance, &prefix);
            assert_eq!(order, run(&heuristic.id, &instance, &prefix));
            let replayed: Vec<_> = (0..trace.steps().len()).map(|index| trace.order_after(index)).collect();
            assert!(replayed[..replayed.len() - 1].contains(&order), "no step of {} leads there", heuristic.id);
            for (step, order) in trace.steps().iter().zip(&replayed) {
                if let Step::Insert { value, .. } | Step::Shift { value, .. } | Step::Interchange { value, .. } = step {
                    assert_eq!(*value, line.value(order), "{step:?} of {}", heuristic.id);
                }
            }
        }
    }
}

#[test]
fn neh_inserts_the_longest_jobs_first() {
    check("neh", 12, |_, line, prefix| {
        let mut jobs = reference::left(line, prefix);
        jobs.sort_by_key(|&job| Reverse(line.work(job).iter().sum::<Ticks>()));
        reference::reinsert_last(line, [prefix, &jobs].concat(), jobs.len(), prefix.len())
    });
}

#[test]
fn an_e_variant_inserts_the_jobs_in_the_order_of_its_construction() {
    for id in ["mm", "mm1", "pf", "pf1", "wpf", "wpf1", "pw", "pw1"] {
        check(&format!("{id}e"), 9, |instance, line, prefix| {
            reference::reinsert_last(line, run(id, instance, prefix), line.jobs() - prefix.len(), prefix.len())
        });
    }
}

#[test]
fn the_profile_family_equals_its_re_evaluating_version() {
    for (stem, with_setups) in [("pf", false), ("pf1", true)] {
        check(stem, 20, |_, line, prefix| reference::profile(line, prefix, with_setups));
        for (suffix, rls, jobs) in [("-neh", false, 32), ("-neh-ls", true, 12)] {
            let expected =
                |_: &_, line: &_, prefix: &_| reference::profile_neh(line, prefix, with_setups, [5, 25], rls);
            check(&format!("{stem}{suffix}"), jobs, expected);
        }
    }
}

#[test]
fn x_and_lambda_are_obeyed() {
    for (instance, _) in cases(60, 12) {
        for [x, lambda] in [[1, 0], [2, 3], [usize::MAX, usize::MAX]] {
            let parameters = Parameters { x, lambda: Some(lambda), ..Parameters::default() };
            let expected = reference::profile_neh(&Line::new(&instance), &[], true, [x, lambda], false);
            assert_eq!(run_with("pf1-neh", &instance, &[], parameters), expected);
        }
    }
}

#[test]
fn one_attempt_is_the_construction_then_lambda_insertions_then_local_search() {
    let parameters = Parameters { x: 1, ..Parameters::default() };
    for (instance, _) in cases(30, 26) {
        let line = Line::new(&instance);
        for id in ["wpf", "wpf1", "pw", "pw1"] {
            let inserted = reference::reinsert_last(&line, run(id, &instance, &[]), 20.min(line.jobs() - 1), 0);
            assert_eq!(run_with(&format!("{id}-neh"), &instance, &[], parameters), inserted);
            let improved = reference::local_search(&line, inserted, 0);
            assert_eq!(run_with(&format!("{id}-neh-ls"), &instance, &[], parameters), improved);
        }
    }
}

#[test]
fn mn_equals_its_re_evaluating_version() {
    check("mn", 18, |_, line, prefix| reference::mn(line, prefix));
}

#[test]
fn cb_swaps_neighbours_and_then_each_job_with_its_best_earlier_partner() {
    check("cb", 14, |instance, line, prefix| {
        let pass = |mut order: Vec<usize>, reach: usize| {
            for second in prefix.len()..order.len() {
                let firsts = [second].into_iter().chain(second.saturating_sub(reach).max(prefix.len())..second);
                order = reference::best_of(line, firsts.map(|first| reference::swapped(&order, first, second)));
            }
            order
        };
        let mut order = seed_order("cb", instance, prefix);
        while pass(order.clone(), 1) != order {
            order = pass(order, 1);
        }
        pass(order, usize::MAX)
    });
}

#[test]
fn rz_makes_one_pass_of_insertions() {
    let pass =
        |line: &Line, seed: Vec<usize>, frozen| reference::insertion_pass(line, seed.clone(), &seed[frozen..], frozen);
    for id in ["rz1", "rz2"] {
        check(id, 14, |instance, line, prefix| pass(line, seed_order(id, instance, prefix), prefix.len()));
    }
    check("rz3", 14, |instance, line, prefix| {
        pass(line, reference::best_of(line, ["rz1", "rz2"].map(|id| run(id, instance, prefix))), prefix.len())
    });
}

/// Yoshida and Hitomi 1979.
#[test]
fn johnsons_rule_with_setups_is_optimal_on_two_machines() {
    for seed in 0..100 {
        let mut times = Times::new(&mut fastrand::Rng::with_seed(seed));
        let mut draft = support::draft(&[&[0_i64; 2][..]; 6]);
        draft.jobs.iter_mut().zip(times.table(6, 2)).for_each(|(job, row)| job.processing = row);
        (draft.setups, draft.buffers) = (Setups::PerJob(times.table(6, 2)), vec![Buffer::Unlimited]);
        let instance = draft.validate().unwrap();
        for id in ["cb", "rz1", "rz2"] {
            assert_eq!(checked_value(&instance, &seed_order(id, &instance, &[])), optimum(&instance, &[]));
        }
    }
}
