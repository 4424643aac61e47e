//! The candidates for one state, and the choice of those that no other beats.

use fearless_simd::prelude::*;
use fearless_simd::u64x8;

use crate::schedule::kernels::lanes::{BLOCK, Block, Lane};
use crate::schedule::kernels::rows::load;

/// A candidate is compared with this many rivals at most: those with the lowest sums, which beat the most.
/// Keeping a beaten front costs time, and is never wrong.
const MOST_RIVALS: usize = 2048;
/// Below this many candidates, signatures cost more than they save.
const FEW: usize = 12;
const INDEX_BITS: u32 = 28;

#[derive(Clone, Copy)]
pub struct Candidate<T> {
    /// The parent's index among the fronts of its set.
    pub parent: u32,
    pub job: u8,
    /// For sums only.
    pub cost: T,
    pub bound: T,
}

/// How two partial orders of the same jobs compare.
#[derive(Clone, Copy)]
pub enum Dominance<T> {
    /// The one that is nowhere later wins.
    Fronts,
    /// Being later by some time costs each job that is left at most that time, so the key is `cost + left * front`.
    /// Being earlier need not gain any tardiness, so there the costs are compared too.
    Sums { left: T, compare_costs: bool },
}

#[derive(Default)]
pub struct Candidates<T> {
    pub list: Vec<Candidate<T>>,
    pub fronts: Vec<Block<T>>,
    /// The indices of those that are kept.
    pub kept: Vec<u32>,
    sum_keys: Vec<Block<T>>,
    order: Vec<u64>,
    levels: Vec<Block<T>>,
    /// Per rival, a bit for each level that one of its lanes exceeds. A winner has no bit that the loser lacks.
    signatures: Vec<[u64; 8]>,
}

impl<T: Lane> Candidates<T> {
    pub fn clear(&mut self) {
        self.list.clear();
        self.fronts.clear();
    }

    /// Fills `kept`, and returns the work done.
    #[inline(always)]
    pub fn choose<S: Simd>(&mut self, simd: S, width: usize, dominance: Dominance<T>) -> u64 {
        self.kept.clear();
        if self.list.len() == 1 {
            self.kept.push(0);
            return 0;
        }
        let (keys, compare_costs) = match dominance {
            Dominance::Fronts => (&self.fronts, false),
            Dominance::Sums { left, compare_costs } => {
                self.sum_keys.clear();
                for (index, block) in self.fronts.iter().enumerate() {
                    self.sum_keys.push((load(simd, block) * left + self.list[index / width].cost).to_array());
                }
                (&self.sum_keys, compare_costs)
            }
        };
        let key = |index: usize| &keys[index * width..][..width];
        // A winner has the lower sum, so it comes first. Huge sums wrap, which only lets a beaten front through.
        self.order.clear();
        for index in 0..self.list.len() {
            let sum = key(index).as_flattened().iter().fold(0i64, |sum, time| sum.wrapping_add(time.widen()));
            self.order.push((sum as u64) << INDEX_BITS | index as u64);
        }
        self.order.sort_unstable();
        choose_levels(simd, keys, width, &mut self.levels);

        self.signatures.clear();
        let mut work = 0;
        'candidates: for &entry in &self.order {
            let index = (entry & ((1 << INDEX_BITS) - 1)) as usize;
            let signature = signature(simd, key(index), &self.levels);
            for (group, signatures) in self.signatures.iter().enumerate() {
                let excess = u64x8::load_array_ref(simd, signatures) & !signature;
                let mut suspects = excess.simd_eq(0).to_bitmask();
                work += 1;
                while suspects != 0 {
                    let rival = self.kept[group * 8 + suspects.trailing_zeros() as usize] as usize;
                    if nowhere_later(simd, key(rival), key(index))
                        && (!compare_costs || self.list[rival].cost <= self.list[index].cost)
                    {
                        continue 'candidates;
                    }
                    suspects &= suspects - 1;
                }
            }
            let place = self.kept.len();
            if place < MOST_RIVALS {
                self.signatures.resize(place / 8 + 1, [u64::MAX; 8]);
                self.signatures[place / 8][place % 8] = signature;
            }
            self.kept.push(index as u32);
        }
        work
    }
}

#[inline(always)]
fn nowhere_later<T: Lane, S: Simd>(simd: S, one: &[Block<T>], other: &[Block<T>]) -> bool {
    let mut later = load(simd, &one[0]).simd_gt(load(simd, &other[0]));
    for at in 1..one.len() {
        later |= load(simd, &one[at]).simd_gt(load(simd, &other[at]));
    }
    !later.any_true()
}

/// Rows that cut the range of each lane into parts: as many as fit in a signature with its top bit to spare.
#[inline(always)]
fn choose_levels<T: Lane, S: Simd>(simd: S, keys: &[Block<T>], width: usize, levels: &mut Vec<Block<T>>) {
    let eighths: &[i64] = match width {
        _ if keys.len() < FEW * width => &[],
        1 => &[1, 2, 3, 4, 5, 6],
        2 => &[2, 4, 5],
        3 => &[3, 5],
        4..=7 => &[4],
        _ => &[],
    };
    levels.resize(eighths.len() * width, Block::default());
    for at in 0..width.min(levels.len()) {
        let (mut least, mut most) = (load(simd, &keys[at]), load(simd, &keys[at]));
        for key in keys.chunks_exact(width) {
            (least, most) = (least.min(load(simd, &key[at])), most.max(load(simd, &key[at])));
        }
        for (level, &eighths) in levels.chunks_exact_mut(width).zip(eighths) {
            level[at] = (least + ((most - least) >> 3) * T::narrow(eighths)).to_array();
        }
    }
}

#[inline(always)]
fn signature<T: Lane, S: Simd>(simd: S, key: &[Block<T>], levels: &[Block<T>]) -> u64 {
    let mut signature = 0;
    for level in levels.chunks_exact(key.len()) {
        for at in 0..key.len() {
            signature = signature << BLOCK | load(simd, &key[at]).simd_gt(load(simd, &level[at])).to_bitmask();
        }
    }
    signature
}
