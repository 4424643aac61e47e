//! A solved relaxation as bounds for a search that runs the other way: its fronts are that search's tails.

use std::sync::Arc;

use fearless_simd::i16x16;
use fearless_simd::prelude::*;

use super::relaxation::{Relaxation, Sources};
use super::scaled::{GROUP, Group, Scaled};
use crate::task::Meter;

pub struct Tails {
    scaled: Arc<Scaled>,
    /// A tail is joined with the front from so many jobs ago, as its key holds those jobs and the next.
    pub lag: usize,
    pub prices: Vec<i64>,
    /// Per number of jobs, from 1: `[stem][group of oldest jobs][stage]`, and what the times leave out.
    layers: Vec<(Vec<Group>, i64)>,
}

impl Tails {
    /// The relaxation must have been solved with these prices.
    pub async fn new(meter: &Meter, mut relaxation: Relaxation, prices: Vec<i64>) -> Self {
        let (scaled, mut sources, mut layers) = (relaxation.scaled.clone(), Sources::default(), Vec::new());
        let (stages, size) = (scaled.line.stages(), scaled.groups * scaled.line.stages());
        for placed in (relaxation.memory..=relaxation.jobs()).rev() {
            let mut times = vec![[0; GROUP]; relaxation.stem_count() * size];
            for &stem in relaxation.stems(placed) {
                relaxation.gather(placed, stem, &mut sources);
                for (&job, front) in sources.oldest.iter().zip(sources.fronts.chunks_exact(stages)) {
                    let groups = &mut times[stem * size + job / GROUP * stages..][..stages];
                    groups.iter_mut().zip(front.iter().rev()).for_each(|(group, &time)| group[job % GROUP] = time);
                }
                meter.spend((sources.fronts.len() * 3) as u64).await;
            }
            layers.extend(relaxation.layers.pop().map(|layer| (times, layer.base + i64::from(layer.least))));
        }
        layers.resize(relaxation.jobs(), Default::default());
        layers.reverse();
        Self { scaled, lag: relaxation.memory - 1, prices, layers }
    }

    pub fn bytes(&self) -> u64 {
        self.layers.iter().map(|layer| size_of_val(&layer.0[..]) as u64).sum()
    }

    /// A bit for each job that could come after `recent`, the last [`Self::lag`] jobs, in an order of at most `most`
    /// grains. `ready` is when each stage was ready for the first of them, with `left` jobs to come whose prices add
    /// up to `prices`.
    #[inline(always)]
    pub fn promising<S: Simd>(
        &self,
        simd: S,
        (ready, recent): (&[i64], &[u8]),
        (left, prices): (usize, i64),
        most: i64,
    ) -> u64 {
        let (scaled, (times, base)) = (&*self.scaled, &self.layers[left - 1]);
        let stem = recent.iter().rev().fold(0, |stem, &job| stem * (scaled.line.jobs + 1) + usize::from(job));
        let (size, allowed) = (scaled.groups * ready.len(), scaled.units(most) - base - prices);
        let mut late = 0;
        for (group, times) in times[stem * size..][..size].chunks_exact(ready.len()).enumerate() {
            let mut is_late = i16x16::splat(simd, 0).simd_gt(0);
            for (times, &ready) in times.iter().zip(ready) {
                let slack = (allowed - scaled.units(ready)).clamp(-1, i16::MAX.into()) as i16;
                is_late |= i16x16::load_array_ref(simd, times).simd_gt(slack);
            }
            late |= (is_late.to_bitmask() & 0xffff) << (group * GROUP);
        }
        !late
    }
}
