//! The bounds from prices, and the proof that they guide.

use blockflow::internals::instances::generator::generate;
use blockflow::internals::instances::taillard;
use blockflow::internals::model::{Buffer, Objective, Plan};
use blockflow::internals::search::{Request, auto, verify};
use fastrand::Rng;

use crate::request;
use crate::support::{optimum, random_draft, random_instance};

#[test]
fn any_prices_give_a_true_bound() {
    let mut reached = 0;
    for seed in 0..2500 {
        let (request, mut random) = (request(seed, random_instance(seed, 7)), Rng::with_seed(seed));
        let (best, spread) =
            (optimum(&request.plan.instance, request.plan.prefix()), [0.0, 1.0, 30.0][seed as usize % 3]);
        let shares: Vec<f64> = (0..7).map(|_| 1.0 + spread * (random.f64() - 0.5)).collect();
        for shape in [(false, 1), (true, 1), (false, 2), (true, 2), (random.bool(), 3), (random.bool(), 4)] {
            let bound = auto::priced_bound(&request, shape, &shares).unwrap_or(0);
            assert!(bound <= best, "seed {seed}, {shape:?}");
            reached += usize::from(bound == best && request.plan.free_jobs().len() > 2 && best > 0);
        }
    }
    assert!(reached > 200, "{reached}");
}

/// From a poor order, so that a proof that prunes too much cannot hide behind the heuristics.
#[test]
fn tuned_prices_prove_a_makespan_and_bound_a_sum() {
    let mut near = 0;
    for seed in 0..500 {
        let mut random = Rng::with_seed(seed);
        let (jobs, machines) =
            (random.usize(2..=7), if seed % 10 == 0 { random.usize(9..=18) } else { random.usize(1..=5) });
        let request = request(3 * seed + seed % 2, random_draft(&mut random, jobs, machines).validate().unwrap());
        let (plan, mut search) = (&request.plan, auto::priced_alone(&request));
        if plan.free_jobs().len() < 2 {
            continue;
        }
        search.advance(if plan.instance.objective.is_sum() { 2_000_000 } else { 1_000_000_000 });
        let (mut progress, best) = (search.progress().clone(), optimum(&plan.instance, plan.prefix()));
        assert!(verify(plan, &mut progress).is_ok() && progress.lower_bound <= best, "seed {seed}");
        assert!(
            plan.instance.objective.is_sum() || (progress.is_optimal() && progress.lower_bound == best),
            "seed {seed}"
        );
        near += usize::from(plan.instance.objective.is_sum() && best > 0 && progress.lower_bound > best / 10 * 9);
    }
    assert!(near > 80, "{near}");
}

/// Beyond sixteen jobs the tables have a second group of columns, and a layer has several parts.
#[test]
fn the_priced_proof_agrees_with_the_proof_over_sets() {
    for (seed, machines, setups, memory) in [(1, 3, None, 1 << 30), (2, 4, Some(49), 1 << 30), (3, 4, None, 900_000)] {
        let request =
            Request { memory, ..Request::new(Plan::as_listed(generate(17, machines, seed, setups).unwrap()), "auto") };
        let priced = auto::priced_alone(&request).run_to_end();
        let plan = Plan { order: priced.best.clone().unwrap().order, ..request.plan };
        assert!(priced.is_optimal(), "seed {seed}");
        assert_eq!(auto::proof_alone(&Request::new(plan, "auto")).run_to_end().lower_bound, priced.lower_bound);
    }
}

#[test]
fn the_bounds_of_fifty_jobs_are_near_the_best_known_values() {
    // Shao et al. 2019 for blocking, and Libralesso et al. 2022 for flow time with unlimited buffers.
    for (number, objective, best, percent) in
        [(31, Objective::Makespan, 2_974_000, 10), (31, Objective::Flowtime, 64_802_000, 17)]
    {
        let instance = taillard(number).unwrap().edited(|draft| {
            draft.objective = objective;
            draft.buffers.iter_mut().filter(|_| objective.is_sum()).for_each(|buffer| *buffer = Buffer::Unlimited);
        });
        let mut search = auto::priced_alone(&Request::new(Plan::as_listed(instance.unwrap()), "auto"));
        search.advance(60_000_000);
        let bound = search.progress().lower_bound;
        assert!(bound <= best && best * 100 <= bound * (100 + percent), "{bound}");
    }
}
