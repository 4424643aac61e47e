//! The search for good orders: rounds of growing length, in which the beam and the annealer feed each other.

use super::annealing::Annealer;
use super::beams::Beams;
use super::context::Context;
use super::tuning::greedy::{COOL, WARM};
use super::tuning::{FIRST_ROUND, LONGEST_ROUND, share};
use super::two_ended::TwoEnded;
use crate::model::{Aggregate, Ticks};
use crate::search::Solution;
use crate::task::Meter;

/// Never ends.
pub async fn improve(meter: &Meter, context: &Context) {
    let (mut beams, for_makespan) = (Beams::new(context), !context.line.objective().is_sum());
    if let Some(beams) = beams.as_mut().filter(|_| for_makespan) {
        beams.learn(meter, 0).await;
    }
    let jobs = insertion_order(context);
    context.offer(&[context.plan.prefix(), &jobs].concat());
    let mut annealer = Annealer::new(meter, context).await;
    annealer.build(meter, &jobs).await;

    let mut two_ended = TwoEnded::new(context);
    let can_block = context.line.stages().iter().any(|stage| stage.blocks);
    let (mut work, mut beam_share) = (FIRST_ROUND, 1.0);
    loop {
        let (round_starts, round_ends) = (meter.spent(), meter.spent() + work);
        let part = |share: f64| (work as f64 * share) as u64;
        if let Some(two_ended) = &mut two_ended {
            let width =
                two_ended.width_for(part(if can_block { share::TWO_ENDED_IF_BLOCKING } else { share::TWO_ENDED }));
            two_ended.run(meter, width).await;
        } else if let Some(beams) = beams.as_mut().filter(|_| for_makespan || context.is_flow_time()) {
            if for_makespan {
                beams.learn(meter, part(beam_share * share::LEARNING)).await;
            }
            let building = share::BUILDING + if for_makespan { 0.0 } else { share::LEARNING };
            let built = beams.build(meter, part(beam_share * building)).await;
            let polished = annealer.run(meter, built, COOL, part(beam_share * share::POLISHING)).await;
            beam_share = next_share(beam_share, &polished, context);
            beams.refine(meter, context.best(), part(beam_share * share::REFINING)).await;
        } else if let Some(beams) = &mut beams {
            let followed = beams.follow(meter, &jobs, part(beam_share * share::FOLLOWING)).await;
            beam_share = next_share(beam_share, &followed, context);
        }
        annealer
            .run(meter, context.best(), WARM, round_ends.saturating_sub(meter.spent()).max(part(share::ANNEALING)))
            .await;
        // On a long line even the narrowest beam outlasts the first rounds, which would then repeat each other.
        work = (2 * work).max(meter.spent() - round_starts).min(LONGEST_ROUND);
    }
}

/// The free jobs: the longest first for makespan, and the most urgent or the shortest first for a sum.
fn insertion_order(context: &Context) -> Vec<usize> {
    let (line, mut jobs) = (&context.line, context.plan.order[context.plan.frozen..].to_vec());
    let total = |job: usize| line.work(job).iter().sum::<Ticks>();
    match line.objective().aggregate() {
        Aggregate::Maximum => jobs.sort_by_cached_key(|&job| -total(job)),
        Aggregate::Sum => jobs.sort_by_cached_key(|&job| (line.due(job), total(job))),
    }
    jobs
}

/// The beam keeps its share of a round while its orders come close to the best.
fn next_share(share: f64, found: &Solution, context: &Context) -> f64 {
    let is_close = found.value as f64 <= context.reporter.upper_bound() as f64 * share::CLOSE;
    (share * if is_close { share::GROWTH } else { share::DECAY }).clamp(share::LEAST, 1.0)
}
