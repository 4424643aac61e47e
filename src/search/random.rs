//! Random draws that come out the same natively and in wasm.

use std::ops::Range;

use fastrand::Rng;

/// Drawn as a `u32`, as `usize` differs between the two.
#[inline]
pub fn pick(random: &mut Rng, range: Range<usize>) -> usize {
    random.u32(range.start as u32..range.end as u32) as usize
}

/// From 1 to `most`, with each doubling about as likely as any other.
#[inline]
pub fn pick_scale(random: &mut Rng, most: usize) -> usize {
    let least = 1 << pick(random, 0..most.ilog2() as usize + 1);
    pick(random, least..(2 * least).min(most + 1))
}

/// An exponential variate, to within 6%, for the Metropolis rule. A logarithm could differ in its last bit.
#[inline]
pub fn tolerance(random: &mut Rng) -> f64 {
    let uniform = random.u64(1..);
    let zeros = uniform.leading_zeros();
    let fraction = (uniform << zeros) as f64 / (1u64 << 63) as f64 - 1.0;
    (f64::from(zeros) + 1.0 - fraction) * std::f64::consts::LN_2
}

/// About 2 to the power of `-halvings`, which must not be negative: exact at whole numbers, and straight between.
pub fn halved(halvings: f64) -> f64 {
    (1.0 - halvings.fract() / 2.0) / (1u64 << (halvings as u32).min(62)) as f64
}
