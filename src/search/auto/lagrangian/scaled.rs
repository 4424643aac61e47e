//! A line in 16-bit units, sixteen jobs side by side. Every time is rounded down, so a bound stays a bound.

use super::oriented::Oriented;
use crate::model::Ticks;

pub const GROUP: usize = 16;
pub type Group = [i16; GROUP];

/// The units that one job's way through the line may take. The rest of the range is for the differences between
/// fronts; a sum that leaves it is cut off, which only weakens the bound.
const SPAN: i64 = 6_000;
/// A setup beyond so many times the median, such as a forbidden changeover, does not set the scale.
const MEDIANS_IN_SPAN: i64 = 4;

pub struct Scaled {
    pub line: Oriented,
    /// A grain is the first number of units over the second. One of them is 1.
    per_grain: (i64, i64),
    pub groups: usize,
    /// `[group][stage]`
    work: Vec<Group>,
    /// `[row][group][stage]`
    setups: Vec<Group>,
}

impl Scaled {
    pub fn new(line: Oriented) -> Self {
        let jobs = 0..line.jobs;
        let mut setups: Vec<i64> = jobs.clone().flat_map(|job| line.setups(line.row(Some(0)), job)).copied().collect();
        setups.sort_unstable();
        let longest_way = jobs.clone().map(|job| line.work(job).iter().sum()).max().unwrap_or(0);
        let span = (longest_way
            + setups[setups.len() - 1].min(MEDIANS_IN_SPAN * setups[setups.len() / 2].max(longest_way)))
        .max(1);
        let per_grain = if span <= SPAN { (SPAN / span, 1) } else { (1, span / SPAN + 1) };
        let mut scaled =
            Self { groups: line.jobs.div_ceil(GROUP), line, per_grain, work: Vec::new(), setups: Vec::new() };
        scaled.work = scaled.table(|job| scaled.line.work(job));
        scaled.setups =
            (0..scaled.line.rows()).flat_map(|row| scaled.table(|job| scaled.line.setups(row, job))).collect();
        scaled
    }

    fn table<'a>(&self, times: impl Fn(usize) -> &'a [i64]) -> Vec<Group> {
        let mut table = vec![[0; GROUP]; self.groups * self.line.stages()];
        for job in 0..self.line.jobs {
            for (group, &time) in table[job / GROUP * self.line.stages()..].iter_mut().zip(times(job)) {
                group[job % GROUP] = self.short(time);
            }
        }
        table
    }

    #[inline(always)]
    pub fn units(&self, grains: i64) -> i64 {
        if self.per_grain.1 == 1 {
            grains.saturating_mul(self.per_grain.0)
        } else {
            grains.div_euclid(self.per_grain.1)
        }
    }

    /// For a time that is not negative.
    #[inline(always)]
    pub fn short(&self, grains: i64) -> i16 {
        self.units(grains).min(i16::MAX.into()) as i16
    }

    /// Every value is a whole number of grains, so a bound is rounded up.
    pub fn bound_in_ticks(&self, units: i64) -> Ticks {
        (units * self.per_grain.1 + self.per_grain.0 - 1).div_euclid(self.per_grain.0) * self.line.grain
    }

    #[inline(always)]
    pub fn work(&self, group: usize) -> &[Group] {
        &self.work[group * self.line.stages()..][..self.line.stages()]
    }

    #[inline(always)]
    pub fn setups(&self, row: usize, group: usize) -> &[Group] {
        &self.setups[row * self.work.len() + group * self.line.stages()..][..self.line.stages()]
    }

    /// In units, over all stages of machines and of buffers.
    pub fn mean_work(&self, job: usize) -> f64 {
        self.work(job / GROUP).iter().map(|group| f64::from(group[job % GROUP])).sum::<f64>()
            / self.line.stages() as f64
    }
}
