//! An accelerator for lines on which an order's value is a sum over its neighbouring jobs: the asymmetric travelling
//! salesman problem or, with precedences, the sequential ordering problem.
//!
//! It is an iterated local search by exchanges of segments (or-opt without reversal), on lists of near neighbours.

mod arcs;
mod descent;

use arcs::Arcs;
pub use arcs::fits;
use descent::Tour;
use fastrand::Rng;

use super::tuning::tour as tuning;
use crate::search::random::{halved, tolerance};
use crate::search::{Reporter, Request};
use crate::task::Meter;

/// Also raises the lower bound to the cheapest assignment. It never ends. At least two jobs must be free.
pub async fn improve(meter: &Meter, request: &Request, reporter: &Reporter) {
    let arcs = &Arcs::new(meter, &request.plan).await;
    reporter.raise_bound(arcs.lower_bound);
    let (mut tour, mut random) = (Tour::new(arcs, &request.plan), Rng::with_seed(request.own_seed()));
    let (mut work, mut usual_loss) = (tuning::FIRST_RUN, 0.0);
    for hot in tuning::FIRST_HALVINGS.into_iter().cycle().skip(request.member) {
        tour.start_from(&reporter.best().map_or_else(|| request.plan.order.clone(), |best| best.order));
        tour.descend(meter).await;
        tour.keep();
        reporter.improve(tour.order(), tour.value());
        let (started, mut best) = (meter.spent(), tour.value());
        while meter.spent() - started < work {
            let before = tour.value();
            tour.kick(&mut random);
            tour.descend(meter).await;
            let loss = (tour.value() - before) as f64;
            if loss > 0.0 {
                usual_loss +=
                    (loss.min(tuning::MOST_LOSS_COUNTED * (usual_loss + 1.0)) - usual_loss) / tuning::LOSSES_IN_MEAN;
            }
            let cooled = (meter.spent() - started) as f64 / work as f64;
            let temperature = usual_loss * halved(hot + (tuning::LAST_HALVINGS - hot) * cooled.min(1.0));
            if loss <= temperature * tolerance(&mut random) {
                tour.keep()
            } else {
                tour.undo()
            }
            if tour.value() < best {
                best = tour.value();
                reporter.improve(tour.order(), best);
            }
        }
        work = (work as f64 * tuning::RUN_GROWTH) as u64;
    }
}
