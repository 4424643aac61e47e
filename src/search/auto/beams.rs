//! Runs the beam on the whole order and on windows of it, and learns each job's price from the results.

use std::ops::Range;

use super::beam::{Beam, Direction, Guide};
use super::context::Context;
use super::section::Section;
use super::tune;
use crate::search::Solution;
use crate::task::Meter;

pub struct Beams<'a> {
    context: &'a Context,
    /// By job. The search is guided by the running mean of the prices on trial.
    prices: Vec<f32>,
    trial_prices: Vec<f32>,
    lessons: u32,
    passes: usize,
    /// The mean time of an operation, in grains.
    scale: f32,
}

impl<'a> Beams<'a> {
    pub fn new(context: &'a Context) -> Self {
        let line = &context.line;
        let scale = (line.mean_work() / line.grain() as f64) as f32;
        let prices = vec![0.0; line.jobs()];
        Self { context, trial_prices: prices.clone(), prices, lessons: 0, passes: context.member, scale }
    }

    /// The widest beam over `jobs` jobs that takes about `work`, and fits in memory.
    pub fn width_for(&self, jobs: usize, work: u64) -> usize {
        let stages = self.context.line.stages().len();
        let per_node =
            100 + 2 * stages + jobs * (2 + stages * (2 + usize::from(self.context.line.has_setups())) / 2) / 24;
        let fitting = self.context.memory.beam / Beam::bytes_per_node(jobs, stages);
        (work / (jobs as u64 * per_node as u64)).min(fitting).clamp(1, 1 << 19) as usize
    }

    /// A narrow pass. A job that it places late is one that fits badly, and its price goes up.
    pub async fn learn(&mut self, meter: &Meter, width: usize) -> Solution {
        let (plan, prices) = (&self.context.plan, self.trial_prices.clone());
        let (solution, direction) = self.pass(meter, &plan.order, plan.frozen..plan.order.len(), width, &prices).await;
        let free = &solution.order[plan.frozen..];
        let step = self.scale * tune("ETA", 0.2) / (1.0 + self.lessons as f32 * tune("DEC", 0.05));
        self.lessons += 1;
        for (position, &job) in free.iter().enumerate() {
            let lateness = (position as f32 + 0.5) / free.len() as f32 - 0.5;
            self.trial_prices[job] += step * if direction == Direction::Forward { lateness } else { -lateness };
            self.prices[job] +=
                (self.trial_prices[job] - self.prices[job]) * (4.0 / self.lessons as f32).clamp(0.05, 1.0);
        }
        solution
    }

    /// Sequences `positions` of `order` anew.
    pub async fn resequence(
        &mut self,
        meter: &Meter,
        order: &[usize],
        positions: Range<usize>,
        width: usize,
    ) -> Solution {
        let prices = self.prices.clone();
        self.pass(meter, order, positions, width, &prices).await.0
    }

    async fn pass(
        &mut self,
        meter: &Meter,
        order: &[usize],
        positions: Range<usize>,
        width: usize,
        prices: &[f32],
    ) -> (Solution, Direction) {
        let line = &self.context.line;
        self.passes += 1;
        let direction = if self.passes % 2 == 1 { Direction::Forward } else { Direction::Backward };
        let section = Section::new(line, order, positions.clone());
        let span = (positions.start as f32 / order.len() as f32, positions.len() as f32 / order.len() as f32);
        let guide = Guide { prices, tilt: tune("TILT", 0.3), span };
        let (jobs, nodes) = Beam { line, section: &section, direction, guide, width }.run(meter).await;
        self.context.reporter.update(|progress| progress.nodes += nodes);
        let mut order = order.to_vec();
        order[positions].copy_from_slice(&jobs);
        meter.spend(3 * (order.len() * line.stages().len()) as u64).await;
        (Solution { value: self.context.offer(&order), order }, direction)
    }
}
