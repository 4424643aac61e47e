//! `auto` for a single robot: ever wider searches over order and moves together, with annealing between them.
//! A search that drops no state is the proof.

use std::sync::Arc;

use fastrand::Rng;

use super::NO_PROOF;
use super::annealing::temperature_unit;
use super::context::Context;
use super::tuning::robot as tuning;
use crate::model::Ticks;
use crate::schedule::robot::{Cell, MoveSearch, Moves, Route, best_moves};
use crate::search::Solution;
use crate::search::random::{pick, tolerance};
use crate::task::Meter;

/// Links between states are `u32`.
const WIDEST: u64 = 1 << 26;

/// Ends only when this member has nothing left to try.
pub async fn solve(meter: &Meter, context: &Context) {
    let (plan, reporter) = (&context.plan, &context.reporter);
    let cell = &Cell::new(&plan.instance);
    meter.spend((cell.machines() as u64 + 2).pow(3)).await;
    let mut random = Rng::with_seed(context.seed);
    let given = offer(meter, context, cell, cell.simple_route(&plan.order)).await;
    reporter.update(|progress| progress.given = Some(given));
    let memory = context.memory.proof + context.memory.beam;
    let widest = (memory / MoveSearch::bytes_per_state(cell, plan.order.len())).clamp(1, WIDEST) as usize;
    let (mut width, mut work) = ((context.member == 0).then_some(1), tuning::FIRST_RUN);
    while width.is_some() || context.free_jobs() > 1 {
        if let Some(now) = width {
            context.say("Searching job orders and robot moves together");
            let (started, to_beat) = (meter.spent(), reporter.upper_bound());
            let outcome =
                MoveSearch { cell, jobs: &plan.order, fixed: plan.frozen, width: now, to_beat }.run(meter).await;
            if let Some(route) = outcome.route {
                offer(meter, context, cell, route).await;
            }
            reporter.update(|progress| progress.nodes += outcome.states);
            reporter.raise_bound(outcome.lower_bound);
            work = (meter.spent() - started)
                / if context.free_jobs() <= tuning::PROVABLE_JOBS { tuning::PROOF_SHARE } else { 1 };
            width = (now < widest).then(|| (now * tuning::WIDTH_GROWTH).min(widest));
            if width.is_none() {
                context.say(NO_PROOF);
            }
        } else {
            work = (2 * work).min(tuning::LONGEST_RUN);
        }
        let start = context.best().order;
        let route = anneal(meter, context, cell, &mut random, &start, work).await;
        if route.order != start {
            offer(meter, context, cell, route).await;
        }
    }
}

/// Reports the moves that evaluating the order gives, so that the two agree, unless the route's own are better.
/// Returns the value.
async fn offer(meter: &Meter, context: &Context, cell: &Cell, route: Route) -> Ticks {
    let (evaluated, are_best) = best_moves(meter, cell, &route.order).await;
    let Route { order, stations, value } = if route.value < evaluated.value { route } else { evaluated };
    context
        .reporter
        .offer(Solution { moves: Some(Arc::new(Moves { stations, are_best })), ..Solution::new(order, value) });
    value
}

/// Swaps and shifts jobs under a fixed sequence of moves, which is quick to evaluate, and now and then fits the moves
/// to the order again.
async fn anneal(meter: &Meter, context: &Context, cell: &Cell, random: &mut Rng, order: &[usize], work: u64) -> Route {
    let free = context.plan.frozen..order.len();
    let unit = temperature_unit(&context.line);
    let mut current = cell.simple_route(order);
    let (mut best, mut trial) = (current.clone(), Vec::new());
    meter.spend(3 * cell.replay_work(order.len())).await;
    let started = meter.spent();
    while meter.spent() - started < work && free.len() > 1 {
        let refit = MoveSearch {
            cell,
            jobs: &current.order,
            fixed: order.len(),
            width: tuning::FIT_WIDTH,
            to_beat: current.value + 1,
        };
        current = refit.run(meter).await.route.unwrap_or(current);
        let temperature = unit
            * tuning::FIRST_TEMPERATURE
            * (1.0 - (meter.spent() - started) as f64 / work as f64).max(tuning::LEAST_TEMPERATURE_SHARE);
        for _ in 0..tuning::TRIALS_PER_FIT {
            keep_if_better(&mut best, &current);
            trial.clone_from(&current.order);
            let (one, other) = (pick(random, free.clone()), pick(random, free.clone()));
            let span = &mut trial[one.min(other)..=one.max(other)];
            match random.u8(..4) {
                0 => span.rotate_left(1),
                1 => span.rotate_right(1),
                _ => span.swap(0, span.len() - 1),
            }
            let value: Ticks = cell.replay(&trial, &current.stations, |_| {});
            if (value - current.value) as f64 <= temperature * tolerance(random) {
                std::mem::swap(&mut current.order, &mut trial);
                current.value = value;
            }
            meter.spend(cell.replay_work(order.len())).await;
        }
    }
    best
}

fn keep_if_better(best: &mut Route, route: &Route) {
    if route.value < best.value {
        best.clone_from(route);
    }
}
