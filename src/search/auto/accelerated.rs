//! The papers' models, on the vector kernels.

use super::context::Context;
use super::{NO_PROOF, improve, lower_bound, proof, robot, take_turn, tour, tuning};
use crate::schedule::{Line, kernels};
use crate::search::{Reporter, Request};
use crate::task::{Meter, Task};

/// Whether the kernels support the instance, and their tables fit in memory.
pub fn fits(request: &Request) -> bool {
    let instance = &request.plan.instance;
    instance.features().are_within(Line::SUPPORTED) && kernels::buffer_bytes(instance) <= request.memory_for_tables()
}

pub async fn prove(meter: Meter, context: &Context) {
    if proof::prove(&meter, context).await.is_err() {
        context.say(NO_PROOF);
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
    let may_prove = leads && !has_robot && context.free_jobs() <= proof::MAX_JOBS;
    let mut proof_starts_at = may_prove.then(|| tuning::work_before_proof(context.free_jobs()));
    let mut prover = None;
    while !context.reporter.is_over() {
        if proof_starts_at.take_if(|work| meter.spent() >= *work).is_some() {
            prover = Some(Task::new(|meter| prove(meter, context)));
        } else if !leads && prover.is_none() {
            prover = context.crew.offer_help();
        }
        improver.advance(tuning::TURN);
        let others = take_turn(&mut bounds, tuning::BOUNDS_TURN) + take_turn(&mut prover, tuning::PROOF_TURN);
        meter.spend(tuning::TURN + others).await;
    }
}
