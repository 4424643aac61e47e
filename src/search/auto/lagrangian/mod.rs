//! Bounds from prices: Lagrangian state-space relaxation (Christofides, Mingozzi and Toth 1981; Tanaka, Fujikuma and
//! Araki 2009 for one machine). For makespan its tables then guide a proof.

mod ascent;
mod level;
mod oriented;
mod proof;
mod relaxation;
mod scaled;
mod step;
mod tails;
mod time_indexed;
mod usage;

use std::sync::Arc;

use level::Level;
pub use level::bound_at;
use oriented::Oriented;
pub use proof::MAX_JOBS as MOST_JOBS_PROVED;
use proof::Proof;

use super::beam::Direction;
use super::context::Context;
use super::proof::TooLarge;
use super::tuning::prices as tuning;
use crate::task::Meter;

/// Raises the lower bound for as long as memory allows. A makespan's can end in a proof.
pub async fn raise(meter: &Meter, context: &Context) {
    let objective = context.line.objective();
    if objective.needs_due_dates() && context.free_jobs() <= tuning::MOST_TIME_INDEXED_JOBS {
        time_indexed::raise(meter, context).await;
    }
    let Some(mut level) = best_direction(meter, context).await else { return };
    if !objective.is_sum() && context.free_jobs() <= proof::MAX_JOBS && prove(meter, &mut level).await.is_ok() {
        return;
    }
    while level.deepen(meter).await {}
    level.polish(meter).await;
}

/// A makespan's relaxation can be much stronger from one end than from the other.
async fn best_direction<'a>(meter: &Meter, context: &'a Context) -> Option<Level<'a>> {
    let mut levels = vec![Level::first(meter, context, Direction::Forward).await?];
    if !context.line.objective().is_sum() {
        levels.extend(Level::first(meter, context, Direction::Backward).await);
    }
    for level in levels.iter_mut().filter(|level| level.next_work() <= tuning::MOST_WORK_IN_BOTH_DIRECTIONS) {
        level.deepen(meter).await;
    }
    levels.into_iter().max_by_key(Level::bound)
}

/// Searches below ever higher limits, each several times as costly as the last, and deepens the relaxation whenever
/// that has become the cheaper way on.
async fn prove(meter: &Meter, level: &mut Level<'_>) -> Result<(), TooLarge> {
    let context = level.context;
    let (reporter, grain) = (&context.reporter, context.line.grain());
    if level.memory() == 1 && !level.deepen(meter).await {
        return Err(TooLarge);
    }
    let line =
        Arc::new(Oriented::new(meter, &context.line, &context.free_section(), level.direction().opposite()).await);
    let mut proof = Proof { context, line, tails: Arc::new(level.tails(meter).await), expected_width: 0 };
    let (mut step, mut nodes) = (reporter.upper_bound() as f64 * tuning::FIRST_LIMIT_STEP, 0);
    while !reporter.is_over() {
        let (lower, upper) = (reporter.update(|progress| progress.lower_bound), reporter.upper_bound());
        let rise = (step as i64 / grain).max(1) * grain;
        let limit = if lower + rise + rise / 2 >= upper { upper } else { lower + rise };
        context.say("Proving: ruling out ever more of the better orders");
        let outcome = proof.attempt(meter, limit).await;
        if let Ok(attempt) = &outcome {
            reporter.raise_bound(attempt.lower_bound);
            let growth = attempt.nodes as f64 / std::mem::replace(&mut nodes, attempt.nodes).max(1) as f64;
            // A limit that rises by twice as much multiplies the nodes by the square.
            step *= (tuning::NODE_GROWTH / growth.max(1.0)).clamp(0.25, 4.0).midpoint(1.0).min(2.0);
            proof.expected_width = attempt.width * tuning::NODE_GROWTH as u64;
        }
        let is_costly = nodes.saturating_mul(tuning::WORK_PER_NODE) > level.next_work();
        if !reporter.is_over() && (outcome.is_err() || is_costly) && level.can_deepen() {
            let Proof { line, expected_width, tails, .. } = proof;
            drop(tails);
            level.deepen(meter).await;
            proof = Proof { context, line, tails: Arc::new(level.tails(meter).await), expected_width };
        } else {
            outcome?;
        }
    }
    Ok(())
}
