//! The accelerators' tuning, from generated instances. No result's truth depends on any of it.
//! Work is in the units of `Meter::spend`.

use std::ops::Range;

/// The parts of a member take turns: the search for good orders, the bounds and the proof.
pub const TURN: u64 = 20_000;
pub const BOUNDS_TURN: u64 = TURN / 16;
pub const PROOF_TURN: u64 = 16 * TURN;
/// With a second objective, an accelerator's turn at the first alone.
pub const FIRST_OBJECTIVE_TURN: u64 = 4 * TURN;

/// A proof is far quicker with the best order in hand, and its cost doubles with each job.
pub fn work_before_proof(free_jobs: usize) -> u64 {
    (40 << free_jobs.min(40)).min(500_000_000)
}

/// Each round of the search for good orders is twice as long as the last, between these.
pub const FIRST_ROUND: u64 = 200_000;
pub const LONGEST_ROUND: u64 = 20_000_000_000;

/// The shares of a round. Iterated greedy also gets whatever the beam leaves.
pub mod share {
    pub const LEARNING: f64 = 0.1;
    pub const BUILDING: f64 = 0.45;
    pub const POLISHING: f64 = 0.1;
    pub const REFINING: f64 = 0.2;
    pub const ANNEALING: f64 = 0.15;
    pub const FOLLOWING: f64 = 0.7;
    pub const TWO_ENDED: f64 = 0.8;
    /// Its bound does not see the blocking that is still to come.
    pub const TWO_ENDED_IF_BLOCKING: f64 = 0.55;
    /// The beam's shares grow while its orders are within this factor of the best, and otherwise shrink.
    pub const CLOSE: f64 = 1.006;
    pub const GROWTH: f64 = 2.0;
    pub const DECAY: f64 = 0.6;
    pub const LEAST: f64 = 0.1;
}

/// Iterated greedy (Ruiz and Stützle 2007).
pub mod greedy {
    use super::Range;

    pub const JOBS_TAKEN_OUT: Range<usize> = 2..6;
    /// The chance that the next job taken out is the neighbour of the last.
    pub const NEIGHBOUR_CHANCE: f32 = 0.3;
    /// How far a job can move at once. For a sum, each position tried costs a sweep over the rest of the order.
    pub const REACH_FOR_MAKESPAN: usize = 500;
    pub const REACH_FOR_A_SUM: usize = 40;
    /// First and last temperatures: one run keeps most of its start, the other can leave it behind.
    pub const COOL: (f64, f64) = (1.0, 0.3);
    pub const WARM: (f64, f64) = (3.0, 0.5);
    /// A temperature of 1 is an operation's mean length over this. A setup counts with the weight after it.
    pub const DEGREES_PER_OPERATION: f64 = 50.0;
    pub const SETUP_WEIGHT: f64 = 0.5;
    /// The share of the jobs that a delay reaches, in a sum.
    pub const DELAYED_SHARE: f64 = 0.6;
}

/// The beam, and the bonus with which it places awkward jobs early.
pub mod beam {
    /// As a share of the mean work of an operation. It has halved after so many updates.
    pub const FIRST_BONUS_STEP: f32 = 0.2;
    pub const UPDATES_TO_HALVE: f32 = 20.0;
    /// The bonuses in use are a running mean of those on trial: over this last part of the updates, within limits.
    pub const MEAN_OVER_LAST_PART: f32 = 4.0;
    pub const LEAST_MEAN_WEIGHT: f32 = 0.05;
    /// Learning aims at so many passes, of a width between these.
    pub const LEARNING_PASSES: u64 = 20;
    pub const LEARNING_WIDTHS: (usize, usize) = (4, 16);
    pub const LONGEST_WINDOW: usize = 70;
    pub const WINDOWS_PER_JOB: usize = 4;
    /// For a sum, the bonus of the most urgent job over the least, in mean operations: first tries, then the step.
    pub const FIRST_SPREADS: [f32; 7] = [1.0, 8.0, 4.0, 2.0, 0.5, 0.25, 0.1];
    pub const SPREAD_STEP: f32 = 1.4;
    /// The critical path drifts from the first machine to the last, and crosses the middle ones most often.
    pub const DRIFT_WEIGHT: f32 = 0.3;
    pub const MIDDLE_WEIGHT: f32 = 0.3;
    /// Of the two-ended beam, whose passes take these in turn. They are in units of the gap, times stages per job: the
    /// closer the bound is to the best order, the more it alone can be trusted.
    pub const IDLE_WEIGHTS: [f32; 2] = [1.4, 2.1];
}

/// A single robot.
pub mod robot {
    /// Up to here a proof is near, and gets so many times the annealer's work.
    pub const PROVABLE_JOBS: usize = 16;
    pub const PROOF_SHARE: u64 = 8;
    pub const WIDTH_GROWTH: usize = 6;
    pub const FIRST_RUN: u64 = 1_000_000;
    pub const LONGEST_RUN: u64 = 4_000_000_000;
    pub const FIRST_TEMPERATURE: f64 = 4.0;
    pub const LEAST_TEMPERATURE_SHARE: f64 = 0.05;
    /// The moves are fitted to the order again after so many trials, by a search this wide.
    pub const TRIALS_PER_FIT: u32 = 300;
    pub const FIT_WIDTH: usize = 6;
}

/// Orders as tours.
pub mod tour {
    use super::Range;

    /// Beyond this the assignment problem takes too long.
    pub const MOST_JOBS: usize = 2_000;
    pub const NEIGHBOURS: usize = 10;
    pub const KICKS: Range<usize> = 1..3;
    pub const LONGEST_KICKED_SEGMENT: usize = 50;
    pub const FIRST_RUN: u64 = 200_000;
    pub const RUN_GROWTH: f64 = 1.3;
    /// The temperatures of a run, as halvings of the usual loss of a kick. Runs take the first ones in turn.
    pub const FIRST_HALVINGS: [f64; 2] = [1.0, 2.5];
    pub const LAST_HALVINGS: f64 = 5.0;
}
