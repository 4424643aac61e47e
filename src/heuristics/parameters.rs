//! The settings of the 2019 heuristics.

use crate::model::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Parameters {
    /// MM: the weight of the misfit against the total time, taken to six decimals.
    pub alpha: f64,
    /// The `-neh` methods: how many of the last jobs are inserted again. `None` is Pan and Wang's choice.
    pub lambda: Option<usize>,
    /// The `-neh` methods: how many first jobs are tried.
    pub x: usize,
    /// The `-neh` methods: try the longest jobs first, as the 2019 paper says, and not the most promising.
    pub longest_first: bool,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { alpha: 0.6, lambda: None, x: 5, longest_first: false }
    }
}

impl Parameters {
    /// A `lambda` or an `x` above the number of jobs is valid, and means all of them.
    pub fn validate(self) -> Result<Self> {
        if !(0.0..=1.0).contains(&self.alpha) {
            return Err(Error::new(format!("alpha must be from 0 to 1, not {}", self.alpha)));
        }
        if self.x == 0 {
            return Err(Error::new("x, the number of first jobs to try, must be at least 1"));
        }
        Ok(self)
    }
}
