//! What the jobs that are left must still cost each machine, and the robot.

use super::Cell;
use crate::model::Ticks;

const PRICE_ROUNDS: usize = 150;

/// Sums over the moves that are left, and the terms that they are built from. Indexed by station.
pub(super) struct Estimates {
    /// The least time from a job's lift off a machine to the next job's drop on it.
    pub swap: Vec<Ticks>,
    /// The least time from a lift to that job's delivery.
    pub shortest_way_out: Vec<Ticks>,
    /// `[job][station]`: that time for one job.
    pub way_out: Vec<Vec<Ticks>>,
    /// The robot's workload: after each drop it waits there or travels to another lift. Each station is lifted from
    /// equally often, so any price can be moved from the trips that end at a station to the lifts there.
    pub lift_price: Vec<Ticks>,
    /// The cheapest trip away from a station, less the price of where it ends.
    leave_cost: Vec<Ticks>,
}

impl Estimates {
    pub fn new(cell: &Cell, jobs: &[usize]) -> Self {
        let last = cell.machines();
        let swap_at = |at: usize| cell.trip(at, at + 1) + cell.shortest[(at + 1, at - 1)] + cell.trip(at - 1, at);
        let mut way_out = vec![vec![0; last + 2]; cell.instance.job_count()];
        for &job in jobs {
            for at in (0..=last).rev() {
                way_out[job][at] = cell.trip(at, at + 1) + cell.processing(job, at + 1) + way_out[job][at + 1];
            }
        }
        let lift_price = lift_prices(cell, jobs);
        Self {
            swap: (0..=last).map(|at| if at == 0 { 0 } else { swap_at(at) }).collect(),
            shortest_way_out: (0..=last)
                .map(|at| jobs.iter().map(|&job| way_out[job][at]).min().unwrap_or(0))
                .collect(),
            way_out,
            leave_cost: (0..=last + 1).map(|from| cheapest_trip(cell, &lift_price, from).0).collect(),
            lift_price,
        }
    }

    /// The robot's time for the move of `job` out of `station`, and until it can lift again.
    #[inline]
    pub fn workload(&self, cell: &Cell, job: usize, station: usize) -> Ticks {
        let stay =
            self.lift_price.get(station + 1).map_or(Ticks::MAX, |price| cell.processing(job, station + 1) - price);
        self.lift_price[station] + cell.trip(station, station + 1) + stay.min(self.leave_cost[station + 1])
    }

    /// The part of the last move's workload that never happens.
    pub fn unmade_trip(&self) -> Ticks {
        self.leave_cost.last().copied().unwrap_or(0)
    }
}

/// Its priced cost and its end. The station that the robot has just emptied is no choice.
fn cheapest_trip(cell: &Cell, prices: &[Ticks], from: usize) -> (Ticks, usize) {
    let ends = (0..prices.len()).filter(|&to| to != from && to + 1 != from);
    ends.map(|to| (cell.trip(from, to) - prices[to], to)).min().unwrap_or((Ticks::MAX, from))
}

/// Any prices give a true bound. Subgradient steps look for those that give the highest.
fn lift_prices(cell: &Cell, jobs: &[usize]) -> Vec<Ticks> {
    let last = cell.machines();
    let sample = &jobs[..jobs.len().min(100)];
    let mut prices = vec![0; last + 1];
    let mut best = (Ticks::MIN, prices.clone());
    let mut step = cell.trip(last + 1, 0) as f64 / 2.0;
    for _ in 0..PRICE_ROUNDS {
        let mut bound = prices.iter().sum::<Ticks>() * sample.len() as Ticks;
        let mut lifts = vec![0; last + 1];
        for from in 1..=last + 1 {
            let leave = cheapest_trip(cell, &prices, from);
            for &job in sample {
                let (cost, to) =
                    prices.get(from).map_or(leave, |price| leave.min((cell.processing(job, from) - price, from)));
                bound += cost;
                lifts[to] += 1;
            }
        }
        if bound > best.0 {
            best = (bound, prices.clone());
        }
        for (price, lifts) in prices.iter_mut().zip(lifts) {
            *price += (step * (1.0 - f64::from(lifts) / sample.len().max(1) as f64).max(-1.0)) as Ticks;
        }
        step *= 0.96;
    }
    best.1
}
