//! Our own solver. Each member of a team looks for good orders; the first also raises the lower bound, up to a proof.

mod annealing;
mod assignment;
mod beam;
mod beams;
mod candidates;
mod context;
mod improve;
mod lower_bound;
mod proof;
mod robot;
mod section;
mod two_ended;

use context::Context;

use super::{Reporter, Request, Search};
use crate::task::{Meter, Task};

/// The work of one turn, where parts of the search take turns.
const TURN: u64 = 20_000;

const NO_PROOF: &str = "Looking for better orders; a proof needs more memory than is allowed";

pub fn start(request: &Request) -> Search {
    let request = request.clone();
    Search::new(|meter, reporter| run(meter, reporter, request))
}

/// The proof with no help from the heuristics, starting from the plan's order.
pub fn proof_alone(request: &Request) -> Search {
    let request = request.clone();
    Search::new(|meter, reporter| async move {
        let context = &Context::new(&meter, request, reporter).await;
        let value = context.offer(&context.plan.order);
        match context.free_jobs() {
            0 => context.reporter.raise_bound(value),
            _ => prove(meter, context).await,
        }
    })
}

/// One pass of the two-ended beam, starting from the plan's order. It does nothing on a line that it does not suit.
pub fn two_ended_alone(request: &Request, width: usize) -> Search {
    let request = request.clone();
    Search::new(|meter, reporter| async move {
        let context = &Context::new(&meter, request, reporter).await;
        context.offer(&context.plan.order);
        if let Some(mut beam) = two_ended::TwoEnded::new(context) {
            beam.run(&meter, width).await;
        }
    })
}

/// The bounds that hold at any size, with nothing else.
pub fn bounds_alone(request: &Request) -> Search {
    let request = request.clone();
    Search::new(|meter, reporter| async move {
        lower_bound::raise(&meter, &Context::new(&meter, request, reporter).await).await
    })
}

async fn prove(meter: Meter, context: &Context) {
    if proof::prove(&meter, context).await.is_err() {
        context.say(NO_PROOF);
    }
}

async fn run(meter: Meter, reporter: Reporter, request: Request) {
    let context = &Context::new(&meter, request, reporter).await;
    let (leads, has_robot) = (context.member == 0, context.plan.instance.has_single_robot());
    context.say("Looking for better orders");
    if !has_robot {
        let value = context.offer(&context.plan.order);
        if context.free_jobs() <= 1 {
            context.reporter.raise_bound(value);
        }
    }
    let mut improver = Task::new(|meter| async move {
        if has_robot { robot::solve(&meter, context).await } else { improve::improve(&meter, context).await }
    });
    let mut bounds = leads.then(|| Task::new(|meter| async move { lower_bound::raise(&meter, context).await }));
    // A proof is far quicker with the best order in hand, and its cost doubles with each job.
    let may_prove = leads && !has_robot && context.free_jobs() <= proof::MAX_JOBS;
    let mut proof_starts_at = may_prove.then(|| (40 << context.free_jobs()).min(500_000_000));
    let mut prover = None;
    while !context.reporter.update(|progress| progress.is_optimal()) {
        if proof_starts_at.take_if(|work| meter.spent() >= *work).is_some() {
            prover = Some(Task::new(|meter| prove(meter, context)));
        } else if !leads && prover.is_none() {
            prover = context.crew.offer_help();
        }
        improver.advance(TURN);
        meter.spend(TURN + take_turn(&mut bounds, TURN / 16) + take_turn(&mut prover, 16 * TURN)).await;
    }
    context.say("Proved optimal");
}

/// Returns the work allowed.
fn take_turn(task: &mut Option<Task<()>>, work: u64) -> u64 {
    let allowed = if task.is_some() { work } else { 0 };
    task.take_if(|task| task.advance(work).is_some());
    allowed
}
