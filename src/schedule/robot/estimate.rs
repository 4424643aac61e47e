//! What the jobs that are left must still cost each machine, and the robot.

use super::Cell;
use crate::model::Ticks;

const SUBGRADIENT_STEPS: u64 = 150;
const SAMPLED_JOBS: usize = 100;
/// Of one step over the one before.
const STEP_DECAY: f64 = 0.96;

/// Sums over the moves that are left, and the terms that they are built from. Indexed by station.
pub(super) struct Estimates {
    /// The least time from a job's lift off a machine to the next job's drop on it.
    pub swap: Vec<Ticks>,
    /// The least time from a lift to that job's delivery.
    pub shortest_way_out: Vec<Ticks>,
    /// `[job][station]`: that time for one job.
    pub way_out: Vec<Vec<Ticks>>,
    /// The robot's workload: after each drop it waits there or travels to another lift. Each station is lifted from
    /// equally often, so any Lagrange multiplier can be moved from the trips that end at a station to the lifts there.
    pub lift_multiplier: Vec<Ticks>,
    /// The cheapest trip away from a station, less the multiplier of where it ends.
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
        let lift_multiplier = lift_multipliers(cell, jobs);
        Self {
            swap: (0..=last).map(|at| if at == 0 { 0 } else { swap_at(at) }).collect(),
            shortest_way_out: (0..=last)
                .map(|at| jobs.iter().map(|&job| way_out[job][at]).min().unwrap_or(0))
                .collect(),
            way_out,
            leave_cost: (0..=last + 1).map(|from| cheapest_trip(cell, &lift_multiplier, from).0).collect(),
            lift_multiplier,
        }
    }

    /// Of finding the multipliers, in the units of `Meter::spend`.
    pub fn work(jobs: u64, stations: u64) -> u64 {
        SUBGRADIENT_STEPS * stations * 2 * (stations + jobs.min(SAMPLED_JOBS as u64))
    }

    /// The robot's time for the move of `job` out of `station`, and until it can lift again.
    #[inline]
    pub fn workload(&self, cell: &Cell, job: usize, station: usize) -> Ticks {
        let stay = self
            .lift_multiplier
            .get(station + 1)
            .map_or(Ticks::MAX, |multiplier| cell.processing(job, station + 1) - multiplier);
        self.lift_multiplier[station] + cell.trip(station, station + 1) + stay.min(self.leave_cost[station + 1])
    }

    /// The part of the last move's workload that never happens.
    pub fn unmade_trip(&self) -> Ticks {
        self.leave_cost.last().copied().unwrap_or(0)
    }
}

/// Its reduced cost and its end. The station that the robot has just emptied is no choice.
fn cheapest_trip(cell: &Cell, multipliers: &[Ticks], from: usize) -> (Ticks, usize) {
    let ends = (0..multipliers.len()).filter(|&to| to != from && to + 1 != from);
    ends.map(|to| (cell.trip(from, to) - multipliers[to], to)).min().unwrap_or((Ticks::MAX, from))
}

/// Any multipliers give a true bound. Subgradient steps look for those that give the highest.
fn lift_multipliers(cell: &Cell, jobs: &[usize]) -> Vec<Ticks> {
    let last = cell.machines();
    let sample = &jobs[..jobs.len().min(SAMPLED_JOBS)];
    let mut multipliers = vec![0; last + 1];
    let mut best = (Ticks::MIN, multipliers.clone());
    let mut step = cell.trip(last + 1, 0) as f64 / 2.0;
    for _ in 0..SUBGRADIENT_STEPS {
        let mut bound = multipliers.iter().sum::<Ticks>() * sample.len() as Ticks;
        let mut lifts = vec![0; last + 1];
        for from in 1..=last + 1 {
            let leave = cheapest_trip(cell, &multipliers, from);
            for &job in sample {
                let (cost, to) = multipliers
                    .get(from)
                    .map_or(leave, |multiplier| leave.min((cell.processing(job, from) - multiplier, from)));
                bound += cost;
                lifts[to] += 1;
            }
        }
        if bound > best.0 {
            best = (bound, multipliers.clone());
        }
        for (multiplier, lifts) in multipliers.iter_mut().zip(lifts) {
            *multiplier += (step * (1.0 - f64::from(lifts) / sample.len().max(1) as f64).max(-1.0)) as Ticks;
        }
        step *= STEP_DECAY;
    }
    best.1
}
