//! The cell in which one robot makes every move. The value of an order is that of its best sequence of moves.

mod cell;
mod estimate;
mod search;
mod state;
mod waiting;

pub use cell::Cell;
pub use search::{MoveSearch, Route};

use super::Timeline;
use crate::model::{Instance, Plan, Ticks};
use crate::task::{self, Meter};

/// The work allowed for one order. Ordinary cells need a small part of it.
const WORK_PER_ORDER: u64 = 300_000_000;

/// The moves of a solution. Finding them is a search, so they are kept with it.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Moves {
    /// The station that each lifts from.
    pub stations: Vec<u8>,
    /// Whether they are known to be the best for the order.
    pub are_best: bool,
}

/// The schedule of given moves. `None` unless they take each job of the plan through a robot's cell, one step at a time.
pub fn replay(plan: &Plan, moves: &Moves) -> Option<Timeline> {
    // Per station, the jobs that have been lifted from it.
    let mut lifts = vec![0; plan.instance.machine_count() + 1];
    for station in moves.stations.iter().map(|&station| usize::from(station)) {
        let arrivals = station.checked_sub(1).map_or(Some(&plan.order.len()), |before| lifts.get(before)).copied()?;
        let lifted = lifts.get_mut(station).filter(|lifted| **lifted < arrivals)?;
        *lifted += 1;
    }
    let route = Route { order: plan.order.clone(), stations: moves.stations.clone(), value: 0 };
    let is_whole = plan.instance.has_single_robot() && lifts.last() == Some(&plan.order.len());
    is_whole.then(|| Timeline {
        frozen: plan.frozen,
        best_for_order: moves.are_best,
        ..Cell::new(&plan.instance).timeline(&route)
    })
}

/// The best moves found for an order, and whether they are known to be the best.
pub async fn best_moves(meter: &Meter, cell: &Cell, order: &[usize]) -> (Route, bool) {
    best_moves_within(meter, cell, order, WORK_PER_ORDER).await
}

async fn best_moves_within(meter: &Meter, cell: &Cell, order: &[usize], work: u64) -> (Route, bool) {
    let mut best = cell.simple_route(order);
    meter.spend(3 * cell.replay_work(order.len())).await;
    let widest = (work / (best.stations.len() as u64 * cell.work_per_state()).max(1)) as usize;
    // A narrow search first: its value prunes the wide one.
    for width in [widest.min(8), widest] {
        if width == 0 {
            break;
        }
        let search = MoveSearch { cell, jobs: order, fixed: order.len(), width, to_beat: best.value };
        let outcome = search.run(meter).await;
        best = outcome.route.unwrap_or(best);
        if outcome.lower_bound >= best.value {
            return (best, true);
        }
    }
    (best, false)
}

pub(super) fn timeline(instance: &Instance, order: &[usize]) -> Timeline {
    let cell = &Cell::new(instance);
    let (route, best_for_order) = task::complete(|meter| async move { best_moves(&meter, cell, order).await });
    Timeline { best_for_order, ..cell.timeline(&route) }
}

/// The value with `job` put before each position of `order`, and at its end. In a cell that is too large to search
/// once per position, these are values of feasible moves.
pub fn insertion_values(instance: &Instance, order: &[usize], job: usize) -> Vec<Ticks> {
    let cell = &Cell::new(instance);
    let work = 4 * WORK_PER_ORDER / (order.len() as u64 + 4);
    let value = |at| {
        let order = [&order[..at], &[job], &order[at..]].concat();
        task::complete(|meter| async move { best_moves_within(&meter, cell, &order, work).await.0.value })
    };
    (0..=order.len()).map(value).collect()
}
