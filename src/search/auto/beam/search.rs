//! One pass of the beam.

use fearless_simd::f32x16;
use fearless_simd::prelude::*;

use super::candidates::{Candidate, Candidates};
use super::tables::{Direction, GROUP, Group, Tables, View};
use crate::schedule::Line;
use crate::schedule::kernels::lanes::vectorised;
use crate::search::auto::section::Section;
use crate::search::auto::tune;
use crate::task::Meter;

/// Parents expanded between two chances to pause.
const BATCH: usize = 64;

/// How partial orders are ranked.
#[derive(Clone, Copy)]
pub struct Guide<'a> {
    /// By job: the waste that it is expected to cause wherever it goes. Without this credit the beam takes the easy
    /// jobs first, and is left with those that fit nowhere.
    pub prices: &'a [f32],
    /// How much more the first machines weigh at the start of the order, and the last ones at its end.
    pub tilt: f32,
    /// The share of the whole order that lies before the section, and that the section covers.
    pub span: (f32, f32),
}

pub struct Beam<'a> {
    pub line: &'a Line,
    pub section: &'a Section,
    pub direction: Direction,
    pub guide: Guide<'a>,
    pub width: usize,
}

#[derive(Clone, Copy, Default)]
struct Node {
    score: f32,
    row: u32,
    /// Of the set of scheduled jobs.
    hash: u64,
    last: u64,
}

#[derive(Default)]
struct Layer {
    nodes: Vec<Node>,
    fronts: Vec<f32>,
    /// Per node and group of columns, a bit for each job that is not yet scheduled.
    waiting: Vec<u16>,
}

/// The weights of one layer. A child's score is its parent's, plus the weighted time by which it moves the front,
/// less its work and its price.
struct Weights {
    of_front: Vec<f32>,
    /// The same sum in terms of the child's start times.
    of_starts: Vec<f32>,
    credit: Vec<Group>,
}

impl Beam<'_> {
    /// An upper estimate of the memory per unit of width.
    pub fn bytes_per_node(jobs: usize, stages: usize) -> u64 {
        (150 + 8 * stages + 7 * jobs) as u64
    }

    /// The section's jobs in the best order found, and the number of nodes expanded.
    pub async fn run(&self, meter: &Meter) -> (Vec<usize>, u64) {
        let view = View::new(self.line, self.section, self.direction);
        let (jobs, stages) = (self.section.jobs.len(), view.held.len());
        let mut tables = Tables::new(meter, &view, self.section.jobs.clone()).await;
        let waiting =
            (0..tables.groups()).map(|group| ((1u32 << (jobs - group * GROUP).min(GROUP)) - 1) as u16).collect();
        let mut layer = Layer { nodes: vec![Node::default()], fronts: view.start(), waiting };
        let (mut next, mut candidates) = (Layer::default(), Candidates::new(self.width));
        let mut history: Vec<(Vec<u32>, Vec<u16>)> = Vec::with_capacity(jobs);
        let mut expanded = 0;
        let merge = tune("MERGE", 2.0) as u32;
        for depth in 0..jobs {
            let weights = self.weights(&view, &tables, depth);
            let work_per_parent = 10 + tables.groups() * (2 + stages * (2 + usize::from(tables.has_setups())) / 2);
            candidates.clear();
            for first in (0..layer.nodes.len()).step_by(BATCH) {
                let parents = first..(first + BATCH).min(layer.nodes.len());
                let work = parents.len() * work_per_parent;
                vectorised!(simd => expand(simd, &tables, &weights, &layer, parents, &mut candidates));
                meter.spend(work as u64).await;
            }
            expanded += layer.nodes.len() as u64;
            candidates.narrow();
            let job_of = |candidate: &Candidate| tables.jobs[candidate.column as usize];
            if depth + 2 < jobs {
                candidates.merge_alike(|child| {
                    let parent = &layer.nodes[child.parent as usize];
                    match merge {
                        0 => parent.hash ^ job_hash(job_of(child)),
                        1 => parent.hash ^ job_hash(job_of(child)).rotate_left(1),
                        _ => parent.hash ^ job_hash(job_of(child)).rotate_left(1) ^ parent.last.rotate_left(2),
                    }
                });
            }
            history.push(candidates.list.iter().map(|child| (child.parent, job_of(child) as u16)).unzip());
            meter.spend((60 * layer.nodes.len() + tables.jobs.len() * (1 + stages / 8)) as u64).await;

            next.nodes.clear();
            next.waiting.clear();
            next.fronts.resize(candidates.list.len() * stages, 0.0);
            for batch in candidates.list.chunks(8 * BATCH) {
                batch.iter().for_each(|child| next.push_child(&view, &tables, &layer, child));
                meter.spend((batch.len() * (20 + 2 * stages)) as u64).await;
            }
            std::mem::swap(&mut layer, &mut next);
            if depth % 8 == 7 && depth + 1 < jobs && (self.width >= 32 || !tables.has_setups()) {
                drop_spent_columns(meter, &view, &mut tables, &mut layer, &history[depth].1).await;
            }
        }
        (self.best_order(&view, &layer, &history), expanded)
    }

    fn weights(&self, view: &View, tables: &Tables, depth: usize) -> Weights {
        let (stages, Guide { prices, tilt, span: (before, covered) }) = (view.held.len(), self.guide);
        let before = if self.direction == Direction::Forward { before } else { 1.0 - before - covered };
        let progress = before + covered * (depth as f32 + 0.5) / self.section.jobs.len() as f32;
        let (mid, bow) = (tune("MID", 0.5), tune("BOW", -0.3));
        let weight = |stage: usize| {
            let place = (2 * stage + 1) as f32 / stages as f32 - 1.0;
            (1.0 + tilt * place * (progress - mid) + bow * (place * place - 0.333)).max(0.05)
        };
        let total: f32 = (0..stages).map(weight).sum();
        let of_front: Vec<f32> = (0..stages).map(|stage| weight(stage) / total).collect();
        // A stage that blocks is left at the next start; any other at its own start plus its work.
        let blocks = |stage: usize| view.held.get(stage + 1) == Some(&true);
        let own = |stage: usize| if blocks(stage) { 0.0 } else { of_front[stage] };
        let of_starts =
            (0..stages).map(|stage| own(stage) + if view.held[stage] { of_front[stage - 1] } else { 0.0 }).collect();
        let credit = |group: usize| {
            let mut credit: Group =
                std::array::from_fn(|lane| tables.jobs.get(group * GROUP + lane).map_or(0.0, |&job| prices[job]));
            for (stage, work) in tables.work(group).iter().enumerate().filter(|&(stage, _)| blocks(stage)) {
                credit.iter_mut().zip(work).for_each(|(credit, work)| *credit += of_front[stage] * work);
            }
            credit
        };
        Weights { credit: (0..tables.groups()).map(credit).collect(), of_starts, of_front }
    }

    fn best_order(&self, view: &View, layer: &Layer, history: &[(Vec<u32>, Vec<u16>)]) -> Vec<usize> {
        let mut ends: Vec<Vec<f32>> = vec![Vec::new(); self.line.jobs()];
        let last_jobs = history.last().map_or(&[][..], |(_, jobs)| jobs);
        let (mut index, mut least) = (0, f32::INFINITY);
        for (node, (front, &job)) in layer.fronts.chunks_exact(view.held.len()).zip(last_jobs).enumerate() {
            let end = &mut ends[usize::from(job)];
            if end.is_empty() {
                *end = view.end(job.into());
            }
            let makespan = front.iter().zip(end).map(|(front, end)| front + *end).fold(0.0, f32::max);
            if makespan < least {
                (index, least) = (node, makespan);
            }
        }
        let mut order = Vec::with_capacity(history.len());
        for (parents, jobs) in history.iter().rev() {
            order.push(usize::from(jobs[index]));
            index = parents[index] as usize;
        }
        if self.direction == Direction::Forward {
            order.reverse();
        }
        order
    }
}

/// SplitMix64's mixer, as a table of random numbers that needs no memory.
#[inline(always)]
fn job_hash(job: usize) -> u64 {
    let mixed = (job as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let mixed = (mixed ^ (mixed >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb)
}

#[inline(always)]
fn expand<S: Simd>(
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
    #[inline]
    fn push_child(&mut self, view: &View, tables: &Tables, parents: &Self, child: &Candidate) {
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
        let last = job_hash(tables.jobs[column]);
        self.nodes.push(Node {
            score: child.score,
            row: tables.row_after(column) as u32,
            hash: node.hash ^ last,
            last,
        });
    }
}

/// The nodes of a layer share most of their past, so the tables can lose the jobs that all of them have scheduled.
async fn drop_spent_columns(meter: &Meter, view: &View<'_>, tables: &mut Tables, layer: &mut Layer, last_jobs: &[u16]) {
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
