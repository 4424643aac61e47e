use blockflow::internals::instances::generator::generate;
use blockflow::internals::model::{Plan, Ticks};
use blockflow::internals::search::{Progress, Request, auto, catalogue};
use fastrand::Rng;

use crate::support::robot::{best_over_moves, random_cell};
use crate::support::{checked_value, for_each_order, optimum, random_draft, random_instance};
use crate::{request, solve};

const ENOUGH: u64 = 20_000_000_000;

fn assert_proved(progress: &Progress, optimum: Ticks, request: &Request) {
    assert_eq!((progress.value(), progress.lower_bound), (Some(optimum), optimum), "seed {}", request.seed);
}

#[test]
fn auto_proves_the_optimum_of_exhaustive_search() {
    for seed in 0..3000 {
        let request = request(seed, random_instance(seed, 7));
        assert_proved(&solve(&request, ENOUGH, 1), optimum(&request.plan.instance, request.plan.prefix()), &request);
    }
}

/// In `auto` the heuristics nearly always find the optimum first, which would hide a proof that prunes too much.
#[test]
fn the_proof_alone_finds_the_optimum_from_a_poor_order() {
    for seed in 0..4000 {
        let mut random = Rng::with_seed(seed);
        let (jobs, machines) =
            (random.usize(2..=7), if seed % 10 == 0 { random.usize(7..=26) } else { random.usize(1..=6) });
        let request = request(seed, random_draft(&mut random, jobs, machines).validate().unwrap());
        let progress = auto::proof_alone(&request).run_to_end();
        assert_proved(&progress, optimum(&request.plan.instance, request.plan.prefix()), &request);
        assert_eq!(checked_value(&request.plan.instance, &progress.best.unwrap().order), progress.lower_bound);
    }
}

/// On instances this small, `auto` has its proof before these bounds are done.
#[test]
fn the_bounds_alone_never_pass_the_optimum() {
    let mut reached = 0;
    for seed in 0..3000 {
        let request = request(seed, random_instance(seed, 7));
        let (bound, best) = (
            auto::bounds_alone(&request).run_to_end().lower_bound,
            optimum(&request.plan.instance, request.plan.prefix()),
        );
        assert!(bound <= best, "seed {seed}");
        reached += usize::from(bound == best);
    }
    assert!(reached > 500, "{reached}");
}

#[test]
fn the_proof_agrees_with_the_papers_branch_and_bound() {
    for seed in 0..120 {
        let mut random = Rng::with_seed(seed);
        let machines = random.usize(2..=10);
        let request = request(seed, random_draft(&mut random, 9, machines).validate().unwrap());
        let papers = catalogue::start(&Request { method: "bnb".into(), ..request.clone() }).unwrap().run_to_end();
        assert_proved(&auto::proof_alone(&request).run_to_end(), papers.value().unwrap(), &request);
    }
}

#[test]
fn a_tiny_memory_cap_leaves_a_true_bound() {
    let mut unproved = 0;
    for seed in 0..600 {
        let request = Request { memory: 500 << (seed % 8), ..request(seed, random_instance(seed, 7)) };
        let best = optimum(&request.plan.instance, request.plan.prefix());
        assert!(auto::proof_alone(&request).run_to_end().lower_bound <= best, "seed {seed}");
        let progress = solve(&request, 1_000_000, 1);
        assert!(progress.lower_bound <= best, "seed {seed}");
        unproved += usize::from(!progress.is_optimal() && progress.activity.contains("more memory"));
    }
    assert!(unproved > 50, "{unproved}");
}

#[test]
fn a_proof_in_parts_has_the_result_of_a_whole_one() {
    let mut proved_in_parts = 0;
    for seed in 0..150 {
        let request = request(3 * seed + 1, random_draft(&mut Rng::with_seed(seed), 9, 4).validate().unwrap());
        let best = auto::proof_alone(&request).run_to_end().lower_bound;
        for memory in [60_000, 120_000, 240_000] {
            let progress = auto::proof_alone(&Request { memory, ..request.clone() }).run_to_end();
            assert!(progress.lower_bound <= best, "seed {seed}");
            proved_in_parts += usize::from(progress.is_optimal() && progress.activity.contains("in parts"));
        }
    }
    assert!(proved_in_parts > 20, "{proved_in_parts}");
}

#[test]
fn threads_share_a_proof() {
    let request = Request::new(Plan::as_listed(generate(15, 10, 1510, Some(99)).unwrap()), "auto");
    assert_proved(&solve(&request, ENOUGH, 3), 2_191_000, &request);
}

#[test]
fn auto_proves_the_best_order_and_moves_of_a_single_robot() {
    for seed in 0..500 {
        let request = request(seed, random_cell(seed, 4 + usize::from(seed % 10 == 0), 3));
        let (plan, mut best) = (&request.plan, Ticks::MAX);
        for_each_order(plan.order.len(), plan.prefix(), &mut |order| {
            best = best.min(best_over_moves(&plan.instance, order))
        });
        assert_proved(&solve(&request, ENOUGH, 1), best, &request);
        assert!(auto::bounds_alone(&request).run_to_end().lower_bound <= best, "seed {seed}");
    }
}
