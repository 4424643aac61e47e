//! The papers' models, on the vector kernels.

use super::context::Context;
use super::two_ended::TwoEnded;
use super::{NO_PROOF, improve, lagrangian, lower_bound, proof, robot, take_turn, tour, tuning};
use crate::schedule::{Line, kernels};
use crate::search::{Reporter, Request};
use crate::task::{Meter, Task};

/// Whether the kernels support the instance, and their tables fit in memory.
pub fn fits(request: &Request) -> bool {
    let instance = &request.plan.instance;
    instance.features().are_within(Line::SUPPORTED) && kernels::buffer_bytes(instance) <= request.memory_for_tables()
}

/// The proof over all sets of jobs where that is the quicker, then the bounds from prices with their own proof.
async fn close_gap(meter: Meter, context: &Context, use_prices: bool) {
    let jobs = context.free_jobs();
    let sets_first = jobs <= tuning::MOST_JOBS_FOR_SETS_FIRST || context.line.objective().is_sum();
    if sets_first && jobs <= proof::MAX_JOBS && proof::prove(&meter, context).await.is_ok() {
        return;
    }
    if use_prices {
        lagrangian::raise(&meter, context).await;
    }
    if !context.reporter.is_over()
        && jobs <= proof::MAX_JOBS
        && (sets_first || proof::prove(&meter, context).await.is_err())
    {
        context.say(NO_PROOF);
    } else if jobs > proof::MAX_JOBS {
        context.say("Looking for better orders");
    }
}

pub async fn run(meter: &Meter, reporter: Reporter, request: &Request) {
    let context = &Context::new(meter, request, reporter).await;
    let (leads, has_robot) = (context.member == 0, context.plan.instance.has_single_robot());
    if !has_robot {
        let value = context.offer(&context.plan.order);
        if context.free_jobs() <= 1 {
            context.reporter.raise_bound(value);
        }
    }
    let mut improver = Task::new(|meter| async move {
        match () {
            () if has_robot => robot::solve(&meter, context).await,
            () if tour::fits(request) => tour::improve(&meter, request, &context.reporter).await,
            () => improve::improve(&meter, context).await,
        }
    });
    let mut bounds = leads.then(|| Task::new(|meter| async move { lower_bound::raise(&meter, context).await }));
    // The two-ended beam and the tours have stronger bounds of their own.
    let use_prices = !TwoEnded::suits(context) && !tour::fits(request);
    let mut proof_starts_at = (leads && !has_robot).then(|| tuning::work_before_proof(context.free_jobs()));
    let mut prover = None;
    while !context.reporter.is_over() {
        let is_proof_near =
            tuning::is_proof_near(context.free_jobs(), context.line.objective().is_sum(), meter.spent());
        if proof_starts_at.take_if(|work| meter.spent() >= *work).is_some() {
            prover = Some(Task::new(|meter| close_gap(meter, context, use_prices)));
        } else if !leads && is_proof_near && prover.is_none() {
            prover = context.crew.offer_help();
        }
        improver.advance(tuning::TURN);
        let proof_turn = if is_proof_near { tuning::PROOF_TURN } else { tuning::PRICES_TURN };
        let others = take_turn(&mut bounds, tuning::BOUNDS_TURN) + take_turn(&mut prover, proof_turn);
        meter.spend(tuning::TURN + others).await;
    }
}
