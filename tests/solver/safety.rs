//! The safety net, and the limits that every method keeps. Work and memory are counted, never timed.

use std::sync::Arc;

use blockflow::internals::instances::generator::{Design, DueDates, Shape, TravelDesign, generate};
use blockflow::internals::model::{Buffer, Objective, Plan, Robot};
use blockflow::internals::schedule::robot::Moves;
use blockflow::internals::search::{Progress, Request, Search, Solution, auto, catalogue, verify};

use crate::support::plant::example;

fn solved(plan: &Plan) -> Progress {
    auto::start(&Request::new(plan.clone(), "auto")).run_to_end()
}

fn cell(jobs: usize, machines: usize, objective: Objective) -> Plan {
    let travel = Some(TravelDesign { shape: Shape::Line, step: 2000, robot: Robot::Single });
    let due_dates = Some(DueDates { tardiness_factor: 0.4, range: 0.6 });
    Plan::as_listed(Design { travel, objective, due_dates, ..Design::new(jobs, machines) }.instance(1).unwrap())
}

#[test]
fn a_false_claim_is_a_fault_and_never_optimal() {
    type Lie = fn(&mut Solution);
    let lies: [(Plan, Lie, &str); 7] = [
        (example("weights"), |best| best.value -= 1000, "another value"),
        (example("after-and-then"), |best| best.then += 1, "another value"),
        (example("after-and-then"), |best| best.order = vec![2, 0, 1, 3], "must come after"),
        (example("now"), |best| best.order.reverse(), "frozen"),
        (example("now"), |best| best.order[1] = 9, "no job 10"),
        (
            cell(3, 2, Objective::Makespan),
            |best| Arc::make_mut(best.moves.as_mut().unwrap()).stations.reverse(),
            "cannot make",
        ),
        (
            cell(3, 2, Objective::Makespan),
            |best| best.moves = Some(Moves { stations: vec![0, 0, 0, 1, 1, 1, 2, 2, 2], are_best: true }.into()),
            "fault",
        ),
    ];
    for (plan, lie, expected) in lies {
        let mut progress = solved(&plan);
        assert!(verify(&plan, &mut progress).is_ok() && progress.is_settled());
        lie(progress.best.as_mut().unwrap());
        progress.lower_bound = progress.value().unwrap();
        let fault = verify(&plan, &mut progress).unwrap_err();
        assert!(fault.is_fault() && fault.to_string().contains(expected) && !progress.is_optimal(), "{fault}");
    }
}

#[test]
fn a_bound_above_an_order_is_a_fault_whichever_comes_first() {
    let (mut bound_first, mut order_first) = (Progress::default(), Progress::default());
    bound_first.raise_bounds(10, 0);
    bound_first.improve(&[0], 9);
    order_first.improve(&[0], 9);
    order_first.raise_bounds(10, 0);
    assert!(bound_first.fault.is_some() && order_first.fault.is_some());
}

#[test]
fn a_proved_cell_has_moves_that_are_known_to_be_the_best() {
    let plan = Plan { frozen: 3, ..cell(3, 150, Objective::Makespan) };
    let mut progress = solved(&plan);
    assert!(progress.is_optimal() && verify(&plan, &mut progress).unwrap().best_for_order);
}

/// Allows one slice after another, and returns the most work by which one ran over.
fn longest_overrun(mut search: Search, slices: u64) -> u64 {
    let overrun =
        |slice| (!search.advance(Search::SLICE)).then(|| search.work_done().saturating_sub(slice * Search::SLICE));
    (1..=slices).map_while(overrun).max().unwrap_or(0)
}

/// A loop that spent nothing would never return from its slice.
#[test]
fn every_method_pauses_often_on_lines_of_extreme_shapes() {
    let long_buffers = |objective| Design { objective, buffer: Buffer::Places(100), ..Design::new(600, 3) };
    let mut plans = [
        Design::new(6, 200),
        Design::new(3000, 2),
        long_buffers(Objective::Flowtime),
        long_buffers(Objective::Makespan),
    ]
    .map(|design| Plan::as_listed(design.instance(1).unwrap()))
    .to_vec();
    plans.extend([
        cell(6, 200, Objective::Makespan),
        cell(4000, 4, Objective::Flowtime),
        cell(4000, 4, Objective::Tardiness),
    ]);
    for plan in plans {
        for frozen in [0, plan.order.len() - 1, plan.order.len()] {
            let methods = ["auto", "bnb", "neh", "mm1e", "pw-neh-ls", "mn", "cb", "rz3", "gilmore-gomory"];
            for (method, member) in methods.map(|method| (method, 0)).into_iter().chain([("auto", 1)]) {
                let request = Request { member, members: 2, ..Request::new(Plan { frozen, ..plan.clone() }, method) };
                let overrun = catalogue::start(&request).map_or(0, |search| longest_overrun(search, 12));
                assert!(
                    overrun < 20 * Search::SLICE,
                    "{method} on {} jobs, {frozen} frozen: {overrun}",
                    plan.order.len()
                );
            }
        }
    }
}

#[test]
fn the_work_counted_for_the_moves_of_an_order_stays_within_its_allowance() {
    for objective in [Objective::Flowtime, Objective::Tardiness] {
        let mut search = auto::start(&Request::new(cell(200, 3, objective), "auto"));
        search.advance(450_000_000);
        assert!(search.progress().best.as_ref().is_some_and(|best| best.moves.is_some()));
    }
}

#[test]
fn long_buffers_stay_within_the_memory_cap_or_are_refused() {
    for objective in [Objective::Flowtime, Objective::Makespan] {
        let design = Design { objective, buffer: Buffer::Places(1000), ..Design::new(10_000, 3) };
        let request =
            Request { memory: 50_000_000, ..Request::new(Plan::as_listed(design.instance(1).unwrap()), "auto") };
        let peak = allocation_counter::measure(|| _ = auto::start(&request).advance(120_000_000)).bytes_max;
        assert!(peak < request.memory, "{peak}");
        for method in ["neh", "bnb"] {
            let refusal = catalogue::start(&Request { method: method.into(), ..request.clone() }).err().unwrap();
            assert!(refusal.to_string().contains("more than is allowed"), "{refusal}");
        }
    }
}

#[test]
fn more_memory_never_loses_a_proof() {
    for (machines, setups) in [(10, None), (4, None), (5, Some(99))] {
        let plan = Plan::as_listed(generate(11, machines, 1710, setups).unwrap());
        let best = Plan { order: solved(&plan).best.unwrap().order, ..plan };
        let is_proved = |memory| {
            auto::proof_alone(&Request { memory, ..Request::new(best.clone(), "auto") }).run_to_end().is_optimal()
        };
        let proved: Vec<bool> = (0..70).map(|step| is_proved(50_000 + 10_000 * step)).collect();
        assert!(proved.is_sorted() && !proved[0] && proved[69], "{machines} machines: {proved:?}");
    }
}
