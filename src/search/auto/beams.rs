//! Runs the beam on the whole order and on windows of it, and learns each job's bonus from the results.

use std::ops::Range;

use fastrand::Rng;

use super::annealing::usual_operation;
use super::beam::{Beam, Direction, Guide};
use super::candidates::WIDEST;
use super::context::Context;
use super::section::Section;
use super::tuning::beam as tuning;
use crate::model::Ticks;
use crate::schedule::kernels::MAX_TABLE_ENTRIES;
use crate::search::Solution;
use crate::search::random::pick;
use crate::task::Meter;

pub struct Beams<'a> {
    context: &'a Context,
    random: Rng,
    /// By job. The search is guided by a running mean of the bonuses on trial.
    bonuses: Vec<f32>,
    trial_bonuses: Vec<f32>,
    updates: u32,
    /// Updates of the bonuses and whole passes each take the two directions in turn.
    builds: usize,
    /// For flow time, by job. They take the place of the bonuses.
    sizes: Option<Vec<f32>>,
    /// For tardiness: the difference in bonus between the most and the least urgent job.
    best_spread: Option<f32>,
}

impl<'a> Beams<'a> {
    /// `None` if the beam's own copy of the setups would be too large, as with long buffers or many families.
    pub fn new(context: &'a Context) -> Option<Self> {
        let line = &context.line;
        let entries = line.setup_shape().0 as u64 * line.jobs() as u64 * line.stages().len() as u64;
        let (bonuses, random) = (vec![0.0; context.line.jobs()], Rng::with_seed(!context.seed));
        let size = |job| {
            tuning::FLOW_SIZE * (line.work(job).iter().sum::<Ticks>() / line.grain()) as f32 / line.machines() as f32
        };
        (entries <= MAX_TABLE_ENTRIES.min(context.memory.tables / 4)).then(|| Self {
            context,
            random,
            trial_bonuses: bonuses.clone(),
            bonuses,
            updates: 0,
            builds: context.member,
            sizes: context.is_flow_time().then(|| (0..line.jobs()).map(size).collect()),
            best_spread: None,
        })
    }

    /// Narrow passes for `work`, and at least one. A job that they place late fits badly, and its bonus goes up.
    pub async fn learn(&mut self, meter: &Meter, work: u64) {
        let (line, free, until) = (&self.context.line, self.free_positions(), meter.spent() + work);
        let (narrowest, widest) = tuning::LEARNING_WIDTHS;
        let width = if work == 0 {
            1
        } else {
            self.width_for(free.len(), work / tuning::LEARNING_PASSES).clamp(narrowest, widest)
        };
        let first_step = (usual_operation(line) / line.grain() as f64) as f32 * tuning::FIRST_BONUS_STEP;
        loop {
            let direction = Direction::in_turn(self.updates as usize + self.context.member);
            let found =
                self.pass(meter, &self.context.plan.order, free.clone(), (direction, width), &self.trial_bonuses).await;
            let step = first_step / (1.0 + self.updates as f32 / tuning::UPDATES_TO_HALVE);
            self.updates += 1;
            for (position, &job) in found.order[free.clone()].iter().enumerate() {
                let lateness = (position as f32 + 0.5) / free.len() as f32 - 0.5;
                self.trial_bonuses[job] += step * if direction == Direction::Forward { lateness } else { -lateness };
                self.bonuses[job] += (self.trial_bonuses[job] - self.bonuses[job])
                    * (tuning::MEAN_OVER_LAST_PART / self.updates as f32).clamp(tuning::LEAST_MEAN_WEIGHT, 1.0);
            }
            if meter.spent() >= until {
                return;
            }
        }
    }

    /// One pass over all free jobs, as wide as `work` allows.
    pub async fn build(&mut self, meter: &Meter, work: u64) -> Solution {
        let free = self.free_positions();
        let shape = (Direction::in_turn(self.builds), self.width_for(free.len(), work));
        self.builds += 1;
        self.pass(meter, &self.context.plan.order, free, shape, &self.bonuses).await
    }

    /// For tardiness: passes that weigh waste against the place of each job in `urgent_first`. The first call tries a wide
    /// range of weights, and later ones those around the best so far. Returns the best order of these passes.
    pub async fn follow(&mut self, meter: &Meter, urgent_first: &[usize], work: u64) -> Solution {
        let (line, free) = (&self.context.line, self.free_positions());
        let unit = (usual_operation(line) / line.grain() as f64) as f32;
        let spreads = match self.best_spread {
            None => tuning::FIRST_SPREADS.map(|spread| spread * unit).to_vec(),
            Some(spread) => vec![spread, spread * tuning::SPREAD_STEP, spread / tuning::SPREAD_STEP],
        };
        let shape = (Direction::Forward, self.width_for(free.len(), work / spreads.len() as u64));
        let mut best = Solution::new(Vec::new(), Ticks::MAX);
        for spread in spreads {
            for (place, &job) in urgent_first.iter().enumerate() {
                self.bonuses[job] = -spread * place as f32 / free.len() as f32;
            }
            let found = self.pass(meter, &self.context.plan.order, free.clone(), shape, &self.bonuses).await;
            if found.value < best.value {
                (best, self.best_spread) = (found, Some(spread));
            }
        }
        best
    }

    /// Sequences windows of an order anew, and keeps each that is no worse.
    pub async fn refine(&mut self, meter: &Meter, mut current: Solution, work: u64) {
        let (free, until) = (self.free_positions(), meter.spent() + work);
        let longest = tuning::LONGEST_WINDOW.min(free.len() * 2 / 3 + 1);
        let windows = (tuning::WINDOWS_PER_JOB * (1 + free.len() / longest)) as u64;
        while meter.spent() < until {
            let length = pick(&mut self.random, longest.div_ceil(2)..longest + 1);
            // Starts beyond either end count as that end, where a beam's order is at its worst.
            let start = pick(&mut self.random, 0..free.len() + length / 2).saturating_sub(length * 3 / 4);
            let start = free.start + start.min(free.len() - length);
            let shape = (Direction::in_turn(self.random.u8(..2).into()), self.width_for(length, work / windows));
            let found = self.pass(meter, &current.order, start..start + length, shape, &self.bonuses).await;
            if found.value <= current.value {
                current = found;
            }
        }
    }

    fn free_positions(&self) -> Range<usize> {
        self.context.plan.frozen..self.context.plan.order.len()
    }

    /// The widest beam over `jobs` jobs that takes about `work`, and fits in memory.
    fn width_for(&self, jobs: usize, work: u64) -> usize {
        let (line, memory) = (&self.context.line, self.context.memory.beam);
        (work / Beam::work_per_width(line, jobs)).min(memory / Beam::bytes_per_width(line, jobs)).clamp(1, WIDEST)
            as usize
    }

    async fn pass(
        &self,
        meter: &Meter,
        order: &[usize],
        positions: Range<usize>,
        (direction, width): (Direction, usize),
        bonuses: &[f32],
    ) -> Solution {
        let line = &self.context.line;
        let section = Section::new(line, order, positions.clone());
        let around = (positions.start, order.len() - positions.end);
        let (guide, direction) = match &self.sizes {
            Some(sizes) => (Guide::FlowTime { sizes }, Direction::Forward),
            None => (Guide::Waste { bonuses }, direction),
        };
        let (jobs, nodes) = Beam { line, section: &section, direction, guide, around, width }.run(meter).await;
        self.context.reporter.update(|progress| progress.nodes += nodes);
        let mut order = order.to_vec();
        order[positions].copy_from_slice(&jobs);
        meter.spend(3 * (order.len() * line.stages().len()) as u64).await;
        let value = self.context.offer(&order);
        Solution::new(order, value)
    }
}
