//! The relaxed problem: sequences of n jobs that may repeat a job, though never within `memory` places, and that are
//! paid a price for each job that they use.
//!
//! Layer t holds one front per *key*, the last `memory` of t jobs: per stage, the least over all ways to get there.
//! That is valid because the recurrence is monotone and commutes with a shift. For flow time with r jobs to come, a
//! cost c is the same as a delay of c / r, and is added to the front so.

use std::sync::Arc;

use fearless_simd::i16x16;
use fearless_simd::prelude::*;

use super::scaled::{GROUP, Group, Scaled};
use crate::schedule::kernels::lanes::vectorised;
use crate::task::Meter;

/// Fronts that are extended side by side, to share the loads of the jobs' times.
const BATCH: usize = 4;
const LANES: Group = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];

/// A key is a number with a digit per job, the oldest first. The digit n stands for no job, before the first.
/// Its *stem* is a key less its last job, and so also the next key less its oldest.
pub struct Relaxation {
    pub scaled: Arc<Scaled>,
    pub memory: usize,
    pub is_sum: bool,
    /// Per number of jobs in them, the stems that repeat none.
    stems: Vec<Vec<usize>>,
    /// From one job on.
    pub layers: Vec<Layer>,
}

pub struct Layer {
    /// `[stem][group of last jobs][stage]`
    pub fronts: Vec<Group>,
    /// The least of them, which the next step takes off.
    pub least: i16,
    /// What the fronts leave out of the value.
    pub base: i64,
}

/// The fronts of the keys that one stem continues, with their oldest jobs.
#[derive(Default)]
pub struct Sources {
    pub oldest: Vec<usize>,
    /// `[source][stage]`
    pub fronts: Vec<i16>,
    /// Of the setups.
    pub rows: Vec<usize>,
}

impl Relaxation {
    /// The bytes of its layers.
    pub fn bytes(scaled: &Scaled, memory: usize) -> u64 {
        let jobs = scaled.line.jobs as u64;
        (jobs + 1)
            .saturating_pow(memory as u32 - 1)
            .saturating_mul(jobs * (scaled.groups * scaled.line.stages() * size_of::<Group>()) as u64)
    }

    /// About that of one [`Self::solve`].
    pub fn work(scaled: &Scaled, memory: usize, is_sum: bool) -> u64 {
        let jobs = scaled.line.jobs as u64;
        jobs.saturating_pow(memory as u32 + 1).saturating_mul(Self::work_per_source(scaled, is_sum))
    }

    fn work_per_source(scaled: &Scaled, is_sum: bool) -> u64 {
        (2 + scaled.line.stages() * (2 + scaled.groups * if is_sum { 2 } else { 1 }) / 2 + scaled.groups / 2) as u64
    }

    /// There must be no fewer jobs than `memory`.
    pub fn new(scaled: &Arc<Scaled>, memory: usize, is_sum: bool) -> Self {
        let (jobs, radix) = (scaled.line.jobs, scaled.line.jobs + 1);
        let mut stems = vec![Vec::new(); memory];
        for stem in 0..radix.pow(memory as u32 - 1) {
            let digits: Vec<usize> = (0..memory as u32 - 1).map(|place| stem / radix.pow(place) % radix).collect();
            let count = digits.iter().take_while(|&&digit| digit < jobs).count();
            let is_new = |at: usize| !digits[..at].contains(&digits[at]);
            if (0..count).all(is_new) && digits[count..].iter().all(|&digit| digit == jobs) {
                stems[count].push(stem);
            }
        }
        Self { scaled: scaled.clone(), memory, is_sum, stems, layers: Vec::new() }
    }

    pub fn jobs(&self) -> usize {
        self.scaled.line.jobs
    }

    pub fn stem_count(&self) -> usize {
        (self.jobs() + 1).pow(self.memory as u32 - 1)
    }

    /// The stems that `placed` jobs can leave.
    pub fn stems(&self, placed: usize) -> &[usize] {
        &self.stems[placed.min(self.memory - 1)]
    }

    /// What a delay of one unit costs once so many jobs are placed.
    pub fn weight(&self, placed: usize) -> i64 {
        if self.is_sum { (self.jobs() - placed).max(1) as i64 } else { 1 }
    }

    /// The part of a completion time that becomes a delay once so many jobs are placed, in 65,536ths.
    pub fn cost_share(&self, placed: usize) -> u16 {
        if self.is_sum && placed < self.jobs() { (0x1_0000 / self.weight(placed)).min(0xffff) as u16 } else { 0 }
    }

    #[inline(always)]
    pub fn stem_has(&self, mut stem: usize, job: usize) -> bool {
        let radix = self.jobs() + 1;
        (1..self.memory).any(|_| {
            let digit = stem % radix;
            stem /= radix;
            digit == job
        })
    }

    /// The front of a key.
    #[inline(always)]
    pub fn front<'a>(&self, layer: &'a Layer, stem: usize, last: usize) -> impl Iterator<Item = i16> + use<'a> {
        let stages = self.scaled.line.stages();
        layer.fronts[(stem * self.scaled.groups + last / GROUP) * stages..][..stages]
            .iter()
            .map(move |group| group[last % GROUP])
    }

    /// Collects what a stem can continue once so many jobs are placed, less the layer's least.
    #[inline(always)]
    pub fn gather(&self, placed: usize, stem: usize, sources: &mut Sources) {
        let (line, radix) = (&self.scaled.line, self.jobs() + 1);
        let Sources { oldest, fronts, rows } = sources;
        oldest.clear();
        rows.clear();
        fronts.clear();
        let Some(layer) = placed.checked_sub(1).map(|index| &self.layers[index]) else {
            fronts.extend(line.start.iter().map(|&time| self.scaled.short(time)));
            oldest.push(line.jobs);
            return rows.push(line.row(None));
        };
        match placed < self.memory {
            true => oldest.push(line.jobs),
            false => oldest.extend(0..line.jobs),
        }
        let mut digits = stem;
        for _ in (1..self.memory).filter(|_| placed >= self.memory) {
            oldest.retain(|&job| job != digits % radix);
            digits /= radix;
        }
        let (stride, shorter, last) = (self.stem_count() / radix, stem / radix, stem % radix);
        fronts.resize(oldest.len() * line.stages(), 0);
        for (&job, front) in oldest.iter().zip(fronts.chunks_exact_mut(line.stages())) {
            let (stem, last) = if self.memory == 1 { (0, job) } else { (job * stride + shorter, last) };
            front.iter_mut().zip(self.front(layer, stem, last)).for_each(|(time, kept)| *time = kept - layer.least);
            rows.push(line.row(Some(last)));
        }
    }

    /// Fills the layers. Returns a lower bound in units, whatever the prices, and where it is reached: stem, last job
    /// and stage.
    pub async fn solve(&mut self, meter: &Meter, prices: &[i64]) -> (i64, [usize; 3]) {
        let (scaled, jobs) = (self.scaled.clone(), self.jobs());
        let (size, highest) = (scaled.groups * scaled.line.stages(), prices.iter().copied().max().unwrap_or(0));
        let (mut sources, mut charges, mut base) = (Sources::default(), vec![[i16::MAX; GROUP]; scaled.groups], 0);
        let work_per_source = Self::work_per_source(&scaled, self.is_sum);
        for placed in 0..jobs {
            // All jobs are paid the highest price, and are charged the difference.
            for (charge, price) in charges.as_flattened_mut().iter_mut().zip(prices) {
                *charge = ((highest - price) / self.weight(placed + 1)).min(i16::MAX.into()) as i16;
            }
            if self.layers.len() == placed {
                self.layers.push(Layer { fronts: vec![[0; GROUP]; self.stem_count() * size], least: 0, base: 0 });
                meter.spend((self.stem_count() * size) as u64 * 8).await;
            }
            let (mut fronts, mut least) = (std::mem::take(&mut self.layers[placed].fronts), i16::MAX);
            for &stem in self.stems(placed) {
                self.gather(placed, stem, &mut sources);
                let (step, result) = ((&charges[..], self.cost_share(placed + 1)), &mut fronts[stem * size..][..size]);
                least = least.min(vectorised!(simd => match (scaled.line.has_setups, self.is_sum) {
                    (false, false) => extend::<_, false, false>(simd, &scaled, &sources, step, result),
                    (true, false) => extend::<_, true, false>(simd, &scaled, &sources, step, result),
                    (_, true) => extend::<_, true, true>(simd, &scaled, &sources, step, result),
                }));
                meter.spend(20 + sources.oldest.len() as u64 * work_per_source).await;
            }
            base -= highest;
            self.layers[placed] = Layer { fronts, least, base };
            base += self.weight(placed + 1) * i64::from(least);
        }
        let (value, end) = self.least_end(meter, jobs, |job| Some(scaled.line.end(job))).await;
        (value + prices.iter().sum::<i64>(), end)
    }

    /// The least value of any sequence of so many jobs, with `end` still to come after its last, and where it is reached.
    /// With no `end`, the last stage counts.
    pub async fn least_end<'a>(
        &self,
        meter: &Meter,
        placed: usize,
        end: impl Fn(usize) -> Option<&'a [i64]>,
    ) -> (i64, [usize; 3]) {
        let (layer, stages, mut best) = (&self.layers[placed - 1], self.scaled.line.stages(), (i64::MAX, [0; 3]));
        for &stem in self.stems(placed - 1) {
            for last in (0..self.jobs()).filter(|&last| !self.stem_has(stem, last)) {
                let to_come = |stage: usize| end(last).map_or(0, |end| self.scaled.units(end[stage]));
                let ends = self
                    .front(layer, stem, last)
                    .zip(0..)
                    .map(|(time, stage)| (i64::from(time) + to_come(stage), stage));
                let (value, stage) = ends.max().unwrap_or_default();
                best = best.min((value, [stem, last, stage]));
            }
            meter.spend((self.jobs() * (8 + 2 * stages)) as u64).await;
        }
        (best.0 + layer.base, best.1)
    }
}

/// Appends every job to each source, and keeps the least per job and stage. Returns the least of all.
#[inline(always)]
fn extend<S: Simd, const SETUPS: bool, const SUM: bool>(
    simd: S,
    scaled: &Scaled,
    sources: &Sources,
    (charges, cost_share): (&[Group], u16),
    result: &mut [Group],
) -> i16 {
    let (stages, load) = (scaled.line.stages(), |group: &Group| i16x16::load_array_ref(simd, group));
    let (held, never, zero) = (&scaled.line.held[..stages], i16x16::splat(simd, i16::MAX), i16x16::splat(simd, 0));
    let mut least = never;
    for (group, result) in result.chunks_exact_mut(stages).enumerate() {
        let (work, jobs) = (&scaled.work(group)[..stages], load(&LANES) + (group * GROUP) as i16);
        result.fill([i16::MAX; GROUP]);
        for first in (0..sources.oldest.len()).step_by(BATCH) {
            let (mut fronts, mut setups, mut ends) = ([&sources.fronts[..0]; BATCH], [work; BATCH], [zero; BATCH]);
            for at in 0..BATCH {
                let source = (first + at).min(sources.oldest.len() - 1);
                fronts[at] = &sources.fronts[source * stages..][..stages];
                if SETUPS {
                    setups[at] = &scaled.setups(sources.rows[source], group)[..stages];
                }
                // No job follows itself so soon.
                ends[at] = jobs.simd_eq(sources.oldest[source] as i16).select(never, zero);
            }
            macro_rules! start {
                ($end:expr, $at:expr, $stage:expr) => {{
                    let free = i16x16::splat(simd, fronts[$at][$stage]);
                    $end.max(if SETUPS { free.saturating_add(load(&setups[$at][$stage])) } else { free })
                }};
            }
            let mut costs = ends;
            if SUM {
                for stage in 0..stages {
                    for at in 0..BATCH {
                        costs[at] = start!(costs[at], at, stage).saturating_add(load(&work[stage]));
                    }
                }
                for cost in &mut costs {
                    let mut times = cost.to_array();
                    times.iter_mut().for_each(|time| *time = share_of(*time, cost_share));
                    *cost = load(&times);
                }
            }
            for stage in 0..stages {
                let mut departure = never;
                for at in 0..BATCH {
                    let start = start!(ends[at], at, stage);
                    let left = if held[stage] { start } else { ends[at] };
                    departure = departure.min(if SUM { left.saturating_add(costs[at]) } else { left });
                    ends[at] = start.saturating_add(load(&work[stage]));
                }
                if stage > 0 {
                    result[stage - 1] = departure.min(load(&result[stage - 1])).to_array();
                }
            }
            let mut departure = load(&result[stages - 1]);
            for at in 0..BATCH {
                departure = departure.min(if SUM { ends[at].saturating_add(costs[at]) } else { ends[at] });
            }
            result[stages - 1] = departure.to_array();
        }
        for times in result {
            let charged = load(times).saturating_add(load(&charges[group]));
            (*times, least) = (charged.to_array(), least.min(charged));
        }
    }
    least.reduce_min()
}

/// Rounded down. `share` is in 65,536ths.
#[inline(always)]
pub fn share_of(time: i16, share: u16) -> i16 {
    ((u32::from(time as u16) * u32::from(share)) >> 16) as i16
}
