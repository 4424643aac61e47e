//! The nodes of the beam at one depth.

use fearless_simd::f32x16;
use fearless_simd::prelude::*;

use super::tables::{GROUP, Group, Tables, View};
use crate::search::auto::candidates::{Candidate, Candidates};
use crate::task::Meter;

#[derive(Clone, Copy, Default)]
pub struct Node {
    pub score: f32,
    row: u32,
    /// Of the set of scheduled jobs.
    pub hash: u64,
    pub last: u64,
}

#[derive(Default)]
pub struct Layer {
    pub nodes: Vec<Node>,
    pub fronts: Vec<f32>,
    /// Per node and group of columns, a bit for each job that is not yet scheduled.
    pub waiting: Vec<u16>,
}

/// The weights of one layer.
pub struct Weights {
    pub of_front: Vec<f32>,
    /// Those of the child's front, in terms of its start times.
    pub of_starts: Vec<f32>,
    pub credit: Vec<Group>,
}

/// Zobrist hashing: a set's hash is the exclusive or of its jobs' keys. SplitMix64's mixer serves as a table of random numbers that needs no memory.
#[inline(always)]
pub fn zobrist_key(job: usize) -> u64 {
    let mixed = (job as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let mixed = (mixed ^ (mixed >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb)
}

#[inline(always)]
pub fn expand<S: Simd>(
    simd: S,
    tables: &Tables,
    weights: &Weights,
    layer: &Layer,
    parents: std::ops::Range<usize>,
    candidates: &mut Candidates,
) {
    let (stages, groups) = (weights.of_front.len(), tables.groups());
    for parent in parents {
        let (node, front) = (layer.nodes[parent], &layer.fronts[parent * stages..][..stages]);
        let base = node.score - front.iter().zip(&weights.of_front).map(|(time, weight)| time * weight).sum::<f32>();
        for (group, &waiting) in layer.waiting[parent * groups..][..groups].iter().enumerate() {
            let starts = tables.weighted_starts(simd, front, node.row as usize, group, &weights.of_starts);
            let scores = starts - f32x16::load_array_ref(simd, &weights.credit[group]) + base;
            let mut promising = scores.simd_lt(candidates.threshold).to_bitmask() as u16 & waiting;
            while promising != 0 {
                let lane = promising.trailing_zeros() as usize;
                candidates.list.push(Candidate {
                    score: scores[lane],
                    parent: parent as u32,
                    column: (group * GROUP + lane) as u32,
                });
                promising &= promising - 1;
            }
            if candidates.is_crowded() {
                candidates.narrow();
            }
        }
    }
}

impl Layer {
    pub fn columns_left(&self, tables: &Tables, node: usize) -> impl Iterator<Item = usize> {
        let waiting = &self.waiting[node * tables.groups()..];
        (0..tables.jobs.len()).filter(move |column| waiting[column / GROUP] >> (column % GROUP) & 1 == 1)
    }

    #[inline]
    pub fn push_child(&mut self, view: &View, tables: &Tables, parents: &Self, child: &Candidate) {
        let (stages, groups, index) = (view.held.len(), tables.groups(), self.nodes.len());
        let (parent, column) = (child.parent as usize, child.column as usize);
        let node = parents.nodes[parent];
        tables.advance(
            &view.held,
            &parents.fronts[parent * stages..],
            node.row as usize,
            column,
            &mut self.fronts[index * stages..],
        );
        self.waiting.extend_from_slice(&parents.waiting[parent * groups..][..groups]);
        self.waiting[index * groups + column / GROUP] &= !(1 << (column % GROUP));
        let last = zobrist_key(tables.jobs[column]);
        self.nodes.push(Node {
            score: child.score,
            row: tables.row_after(column) as u32,
            hash: node.hash ^ last,
            last,
        });
    }
}

/// The nodes of a layer share most of their past, so the tables can lose the jobs that all of them have scheduled.
pub async fn drop_spent_columns(
    meter: &Meter,
    view: &View<'_>,
    tables: &mut Tables,
    layer: &mut Layer,
    last_jobs: &[u16],
) {
    let groups = tables.groups();
    let mut wanted = vec![0u16; groups];
    for waiting in layer.waiting.chunks_exact(groups) {
        wanted.iter_mut().zip(waiting).for_each(|(wanted, waiting)| *wanted |= waiting);
    }
    let mut is_last = vec![false; tables.jobs.iter().max().map_or(0, |job| job + 1)];
    last_jobs.iter().for_each(|&job| is_last[usize::from(job)] = true);
    let is_set = |bits: &[u16], column: usize| bits[column / GROUP] >> (column % GROUP) & 1;
    let columns: Vec<usize> =
        (0..tables.jobs.len()).filter(|&column| is_set(&wanted, column) == 1 || is_last[tables.jobs[column]]).collect();
    let new_groups = columns.len().div_ceil(GROUP);
    if 5 * new_groups > 4 * groups {
        return;
    }
    *tables = Tables::new(meter, view, columns.iter().map(|&column| tables.jobs[column]).collect()).await;
    let mut row_after_job = vec![0; is_last.len()];
    tables.jobs.iter().enumerate().for_each(|(column, &job)| row_after_job[job] = tables.row_after(column) as u32);
    let mut packed = Vec::with_capacity(layer.nodes.len() * new_groups);
    for ((node, waiting), &job) in layer.nodes.iter_mut().zip(layer.waiting.chunks_exact(groups)).zip(last_jobs) {
        node.row = row_after_job[usize::from(job)];
        let pack = |group: &[usize]| group.iter().rev().fold(0, |bits, &column| bits << 1 | is_set(waiting, column));
        packed.extend(columns.chunks(GROUP).map(pack));
        meter.spend(columns.len() as u64).await;
    }
    layer.waiting = packed;
}
