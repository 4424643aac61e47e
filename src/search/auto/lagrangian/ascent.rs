//! Subgradient steps with momentum: the prices of jobs that the relaxed solution leaves out go up, and those of jobs
//! that it repeats go down.

use crate::search::auto::tuning::prices as tuning;

#[derive(Clone)]
pub struct Ascent {
    prices: Vec<f64>,
    direction: Vec<f64>,
    /// The length of a step, and that below which the prices count as settled.
    step: f64,
    last_step: f64,
    /// The best bound since the last restart, with its prices.
    pub best: (i64, Vec<i64>),
    steps_without_gain: usize,
}

impl Ascent {
    pub fn new(prices: Vec<f64>) -> Self {
        let best = (i64::MIN, prices.iter().map(|&price| price as i64).collect());
        Self { direction: vec![0.0; prices.len()], prices, step: 0.0, last_step: 0.0, best, steps_without_gain: 0 }
    }

    /// From the best prices, for a relaxation that may be another.
    pub fn restart(&mut self, (step, last_step): (f64, f64)) {
        *self = Self { step, last_step, ..Self::new(self.best.1.iter().map(|&price| price as f64).collect()) };
    }

    pub fn is_settled(&self) -> bool {
        self.step <= self.last_step
    }

    pub fn prices(&self) -> Vec<i64> {
        self.prices.iter().map(|&price| price as i64).collect()
    }

    /// Takes the bound that [`Self::prices`] gave, and how often it used each job.
    pub fn learn(&mut self, bound: i64, usage: &[f64]) {
        self.steps_without_gain += 1;
        if bound > self.best.0 {
            (self.best, self.steps_without_gain) = ((bound, self.prices()), 0);
        }
        self.step *= tuning::DECAY;
        if self.steps_without_gain == tuning::STEPS_BEFORE_SHRINKING {
            (self.step, self.steps_without_gain) = (self.step * tuning::SHRINKAGE, 0);
        }
        for (direction, usage) in self.direction.iter_mut().zip(usage) {
            *direction = tuning::MOMENTUM * *direction + (1.0 - tuning::MOMENTUM) * (1.0 - usage);
        }
        // The mean size stands in for a norm, as a square root could differ between platforms.
        let size = self.direction.iter().map(|direction| direction.abs()).sum::<f64>() / usage.len() as f64;
        for (price, direction) in self.prices.iter_mut().zip(&self.direction) {
            *price += self.step * direction / size.max(tuning::LEAST_DIRECTION);
        }
    }
}
