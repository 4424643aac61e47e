//! Our own solver.

use std::sync::Arc;

use super::{Request, Search};
use crate::model::Plan;
use crate::schedule::Line;
use crate::schedule::kernels::Insertions;

/// Seconds after which `auto` stops if it has no proof and no other limit is given.
pub const DEFAULT_SECONDS: f64 = 10.0;

pub fn start(request: &Request) -> Search {
    let Plan { instance, mut order, frozen } = request.plan.clone();
    let mut random = fastrand::Rng::with_seed(request.seed + request.member as u64);
    Search::new(|meter, reporter| async move {
        let line = Arc::new(Line::new(&instance));
        let mut insertions = Insertions::new(&line);
        reporter.improve(&order, line.value(&order));
        while frozen < order.len() {
            let job = order.remove(random.usize(frozen..order.len()));
            let (position, value) = insertions.best(&order, job, frozen);
            order.insert(position, job);
            reporter.improve(&order, value);
            meter.spend(insertions.cost(order.len())).await;
        }
    })
}
