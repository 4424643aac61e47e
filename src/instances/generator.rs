//! Random instances, from the generator of Taillard (1993).

use std::sync::Arc;

use crate::model::{Draft, Error, Instance, Matrix, Result, Setups, TICKS_PER_UNIT, Ticks, limits};

const MODULUS: u64 = (1 << 31) - 1;

/// The Lehmer stream behind Taillard's benchmark.
#[derive(Clone, Debug)]
pub struct Stream(u64);

impl Stream {
    pub fn new(seed: u64) -> Result<Self> {
        match seed {
            1..MODULUS => Ok(Self(seed)),
            _ => Err(Error::new(format!("the seed must be from 1 to {}, not {seed}", MODULUS - 1))),
        }
    }

    /// A whole number of units from `low` to `high`, as ticks.
    pub fn time(&mut self, low: i64, high: i64) -> Ticks {
        self.0 = self.0 * 16807 % MODULUS;
        (low + (self.0 as i64 * (high - low + 1)) / MODULUS as i64) * TICKS_PER_UNIT
    }

    /// `[job][machine]`, drawn machine by machine as Taillard does.
    pub fn processing(&mut self, jobs: usize, machines: usize, longest: i64) -> Vec<Vec<Ticks>> {
        let mut times = vec![Vec::with_capacity(machines); jobs];
        for _ in 0..machines {
            times.iter_mut().for_each(|row| row.push(self.time(1, longest)));
        }
        times
    }
}

/// Taillard's times for the seed, then setups in 1 to `setup_max` from the same stream, in the file's index order.
pub fn generate(jobs: usize, machines: usize, seed: u64, setup_max: Option<u32>) -> Result<Instance> {
    limits::check_size(jobs, machines)?;
    let mut stream = Stream::new(seed)?;
    let mut draft = Draft::from_times(stream.processing(jobs, machines, 99));
    draft.name = Some(format!("Random {jobs} x {machines}, seed {seed}"));
    if let Some(longest) = setup_max.filter(|&longest| longest > 0).map(i64::from) {
        limits::check_setup_size(jobs, machines)?;
        if longest * TICKS_PER_UNIT > limits::MAX_TIME {
            return Err(Error::new(format!("setups of up to {longest} are beyond the largest time, 1000000000")));
        }
        let matrix = |_| Arc::new(Matrix::from_fn(jobs, |_, _| stream.time(1, longest)));
        draft.setups = Setups::PerPair((0..machines).map(matrix).collect());
    }
    draft.validate()
}
