//! Iterated greedy: take a few jobs out, put each back at its best place, and keep a worse order now and then.

use std::ops::Range;

use fastrand::Rng;

use super::context::Context;
use super::segments;
use super::tuning::greedy as tuning;
use crate::model::Ticks;
use crate::schedule::Line;
use crate::schedule::kernels::Insertions;
use crate::search::Solution;
use crate::search::random::{pick, tolerance};
use crate::task::Meter;

pub struct Annealer<'a> {
    context: &'a Context,
    insertions: Insertions,
    random: Rng,
    unit: f64,
    /// How far a job can move at once.
    reach: usize,
    removed: Vec<usize>,
    /// 0 unless setups depend on the sequence.
    segment_chance: f32,
}

impl<'a> Annealer<'a> {
    pub async fn new(meter: &Meter, context: &'a Context) -> Self {
        let (line, random) = (&context.line, Rng::with_seed(context.seed));
        let reach = if line.objective().is_sum() { tuning::REACH_FOR_A_SUM } else { tuning::REACH_FOR_MAKESPAN };
        Self {
            context,
            insertions: Insertions::build(meter, line).await,
            random,
            unit: temperature_unit(line),
            reach,
            removed: Vec::new(),
            segment_chance: if line.setups_depend_on_sequence() { tuning::SEGMENT_CHANCES.1 } else { 0.0 },
        }
    }

    /// NEH: inserts `jobs` one by one after the frozen ones.
    pub async fn build(&mut self, meter: &Meter, jobs: &[usize]) {
        let mut order = self.context.plan.prefix().to_vec();
        for &job in jobs {
            let first = order.len().saturating_sub(self.reach).max(self.context.plan.frozen);
            let positions = first..order.len() + 1;
            self.insert(meter, &mut order, job, positions).await;
        }
        self.context.offer(&order);
    }

    async fn insert(&mut self, meter: &Meter, order: &mut Vec<usize>, job: usize, positions: Range<usize>) -> Ticks {
        let (position, value) = {
            let mut best = self.insertions.best_positions(meter, order, job, positions).await;
            let ties = best.clone().count();
            best.nth(pick(&mut self.random, 0..ties)).unwrap_or_default()
        };
        order.insert(position, job);
        value
    }

    /// Takes a few jobs out of one stretch of the order and puts them back there. Returns the new value.
    async fn rebuild(&mut self, meter: &Meter, order: &mut Vec<usize>) -> Ticks {
        let (frozen, length) = (self.context.plan.frozen, self.reach.min(self.context.free_jobs()));
        let first = pick(&mut self.random, frozen..order.len() - length + 1);
        let count = pick(&mut self.random, tuning::JOBS_TAKEN_OUT).min(length);
        let mut at = usize::MAX;
        for end in (0..count).map(|taken| first + length - taken) {
            // Neighbours go together now and then, so that a stretch that fits badly can dissolve.
            if at >= end || self.random.f32() >= tuning::NEIGHBOUR_CHANCE {
                at = pick(&mut self.random, first..end);
            }
            self.removed.push(order.remove(at));
        }
        let mut value = Ticks::MAX;
        for left in (1..=count).rev() {
            let job = self.removed.swap_remove(pick(&mut self.random, 0..left));
            value = self.insert(meter, order, job, first..first + length - left + 1).await;
        }
        value
    }

    /// Moves a stretch as one, which is tried the more often the more it gains. Returns the new value.
    async fn shift_segment(&mut self, meter: &Meter, order: &mut [usize], before: Ticks) -> Ticks {
        let line = &self.context.line;
        let work = segments::shift(line, &mut self.random, order, self.context.plan.frozen);
        let value = line.value(order);
        let change = if value < before { tuning::SEGMENT_REWARD } else { -tuning::SEGMENT_PENALTY };
        self.segment_chance =
            (self.segment_chance + change).clamp(tuning::SEGMENT_CHANCES.0, tuning::SEGMENT_CHANCES.1);
        meter.spend(work + 2 * (order.len() * line.stages().len()) as u64).await;
        value
    }

    /// Cools from one temperature to the other over `work`, and returns the best order met.
    pub async fn run(&mut self, meter: &Meter, start: Solution, (hot, cold): (f64, f64), work: u64) -> Solution {
        let (mut current, mut best, mut order) = (start.clone(), start, Vec::new());
        let started = meter.spent();
        while meter.spent() - started < work {
            order.clone_from(&current.order);
            let value = if self.segment_chance > 0.0 && self.random.f32() < self.segment_chance {
                self.shift_segment(meter, &mut order, current.value).await
            } else {
                self.rebuild(meter, &mut order).await
            };
            let temperature = hot + (cold - hot) * ((meter.spent() - started) as f64 / work as f64).min(1.0);
            if (value - current.value) as f64 <= self.unit * temperature * tolerance(&mut self.random) {
                std::mem::swap(&mut current.order, &mut order);
                current.value = value;
                if value < best.value {
                    best.clone_from(&current);
                    self.context.reporter.improve(&best.order, value);
                }
            }
        }
        best
    }
}

/// The mean distance of some times from their own mean.
fn spread(times: impl Iterator<Item = Ticks> + Clone) -> f64 {
    let count = times.clone().count().max(1) as f64;
    let mean = times.clone().map(|time| time as f64).sum::<f64>() / count;
    times.map(|time| (time as f64 - mean).abs()).sum::<f64>() / count
}

/// The scale on which jobs differ: the mean work, where that is drawn evenly from 0 up. Work that all jobs share changes
/// no move, and does not count.
pub fn usual_operation(line: &Line) -> f64 {
    let of_machine = |machine: usize| spread((0..line.jobs()).map(|job| line.work(job)[machine]));
    2.0 * (0..line.machines()).map(of_machine).sum::<f64>() / line.machines() as f64
}

/// The change of value that a temperature of 1 stands for: one unit where times are drawn from 1 to 99.
pub fn temperature_unit(line: &Line) -> f64 {
    let of_machine = |machine: usize| spread((1..line.jobs()).map(|job| line.setups(Some(job - 1), job)[machine]));
    let setups = (0..line.machines()).map(of_machine).sum::<f64>() / line.machines() as f64;
    let delayed_jobs = 1.0 + if line.objective().is_sum() { line.jobs() as f64 * tuning::DELAYED_SHARE } else { 0.0 };
    (usual_operation(line) + setups) / tuning::DEGREES_PER_OPERATION * delayed_jobs
}
