//! The search for good orders: rounds of growing length, in which the beam and the annealer feed each other.

use super::annealing::Annealer;
use super::beams::Beams;
use super::context::Context;
use super::tune;
use crate::model::{Objective, Ticks};
use crate::search::Solution;
use crate::task::Meter;

const FIRST_ROUND: u64 = 200_000;
const LONGEST_ROUND: u64 = 20_000_000_000;

/// Never ends.
pub async fn improve(meter: &Meter, context: &Context) {
    let (plan, line) = (&context.plan, &context.line);
    let free = plan.frozen..plan.order.len();
    let mut beams = (line.objective() == Objective::Makespan).then(|| Beams::new(context));
    if let Some(beams) = &mut beams {
        beams.learn(meter, 1).await;
    }
    let mut annealer = Annealer::new(context);
    let mut jobs = plan.order[free.clone()].to_vec();
    let total = |job: usize| line.work(job).iter().sum::<Ticks>();
    match line.objective() {
        Objective::Makespan => jobs.sort_by_key(|&job| -total(job)),
        _ => jobs.sort_by_key(|&job| (line.due(job), total(job))),
    }
    let built = annealer.build(meter, &jobs).await;
    let best = || context.reporter.best().unwrap_or_else(|| built.clone());

    let mut work = FIRST_ROUND;
    loop {
        let share = |name, default| (work as f64 * f64::from(tune(name, default))) as u64;
        if let Some(beams) = &mut beams {
            let until = meter.spent() + share("LEARN", 0.1);
            while meter.spent() < until {
                beams.learn(meter, beams.width_for(free.len(), share("LEARN", 0.1) / 20).clamp(4, 16)).await;
            }
            let found: Solution = beams
                .resequence(meter, &plan.order, free.clone(), beams.width_for(free.len(), share("BEAM", 0.5)))
                .await;
            annealer.run(meter, found, (tune("P1", 1.0).into(), tune("P2", 0.3).into()), share("POLISH", 0.1)).await;
        }
        annealer.run(meter, best(), (tune("T1", 3.0).into(), tune("T2", 0.5).into()), share("SA", 0.3)).await;
        work = (2 * work).min(LONGEST_ROUND);
    }
}
