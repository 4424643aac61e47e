//! Iterated greedy: take a few jobs out, put each back at its best place, and keep a worse order now and then.

use fastrand::Rng;

use super::context::Context;
use super::tune;
use crate::model::{Objective, Ticks};
use crate::schedule::Line;
use crate::schedule::kernels::Insertions;
use crate::search::Solution;
use crate::task::Meter;

pub struct Annealer<'a> {
    context: &'a Context,
    insertions: Insertions,
    random: Rng,
    unit: f64,
}

impl<'a> Annealer<'a> {
    pub fn new(context: &'a Context) -> Self {
        let (line, random) = (&context.line, Rng::with_seed(context.seed));
        Self { context, insertions: Insertions::new(line), random, unit: temperature_unit(line) }
    }

    /// NEH: inserts `jobs` one by one after the frozen ones.
    pub async fn build(&mut self, meter: &Meter, jobs: &[usize]) -> Solution {
        let mut order = self.context.plan.prefix().to_vec();
        for &job in jobs {
            self.insert(meter, &mut order, job).await;
        }
        Solution { value: self.context.offer(&order), order }
    }

    async fn insert(&mut self, meter: &Meter, order: &mut Vec<usize>, job: usize) -> Ticks {
        let (position, value) = {
            let mut best = self.insertions.best_positions(order, job, self.context.plan.frozen);
            let ties = best.clone().count() as u32;
            best.nth(self.random.u32(..ties) as usize).unwrap_or_default()
        };
        order.insert(position, job);
        meter.spend(self.insertions.cost(order.len())).await;
        value
    }

    /// Cools from one temperature to the other over `work`, and returns the best order met.
    pub async fn run(&mut self, meter: &Meter, start: Solution, (hot, cold): (f64, f64), work: u64) -> Solution {
        let (mut current, mut best, mut order, mut removed) = (start.clone(), start, Vec::new(), Vec::new());
        let started = meter.spent();
        let most = tune("D", 6.0) as u32;
        let (least, strings) = (tune("DMIN", 2.0) as u32, tune("STR", 0.0));
        while meter.spent() - started < work {
            order.clone_from(&current.order);
            let count = (self.random.u32(least..=most) as usize).min(self.context.free_jobs());
            let mut at = 0;
            for taken in 0..count {
                if taken == 0 || at >= order.len() || self.random.f32() >= strings {
                    at = self.random.u32(self.context.plan.frozen as u32..order.len() as u32) as usize;
                }
                removed.push(order.remove(at));
            }
            let mut value = current.value;
            while !removed.is_empty() {
                let job = removed.swap_remove(self.random.u32(..removed.len() as u32) as usize);
                value = self.insert(meter, &mut order, job).await;
            }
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

/// The change of value that a temperature of 1 stands for: one unit where times are drawn from 1 to 99.
pub fn temperature_unit(line: &Line) -> f64 {
    let operations = (line.jobs() * line.machines()) as f64;
    let setups = (1..line.jobs()).flat_map(|job| line.setups(Some(job - 1), job));
    let mean_setup = setups.map(|&time| time as f64).sum::<f64>() / operations;
    // In a sum, a delay is paid by every later job.
    let payers = if line.objective() == Objective::Makespan {
        1.0
    } else {
        1.0 + line.jobs() as f64 * f64::from(tune("PAY", 0.3))
    };
    (line.mean_work() + mean_setup * f64::from(tune("SU", 0.5))) / 50.0 * payers
}

/// An exponential variate, to within 6%. A logarithm could differ in its last bit between platforms.
pub fn tolerance(random: &mut Rng) -> f64 {
    let uniform = random.u64(1..);
    let zeros = uniform.leading_zeros();
    let fraction = (uniform << zeros) as f64 / (1u64 << 63) as f64 - 1.0;
    (f64::from(zeros) + 1.0 - fraction) * std::f64::consts::LN_2
}
