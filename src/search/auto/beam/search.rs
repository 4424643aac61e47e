//! One pass of the beam.

use super::guide::{Guide, Place};
use super::layer::{Layer, Node, drop_spent_columns, expand, zobrist_key};
use super::tables::{Direction, GROUP, Tables, View};
use crate::schedule::Line;
use crate::schedule::kernels::lanes::vectorised;
use crate::search::auto::candidates::{Candidate, Candidates};
use crate::search::auto::section::Section;
use crate::task::Meter;

/// Parents expanded between two chances to pause.
const BATCH: usize = 64;

pub struct Beam<'a> {
    pub line: &'a Line,
    pub section: &'a Section,
    pub direction: Direction,
    pub guide: Guide<'a>,
    /// How many jobs of the order stand before the section, and after it.
    pub around: (usize, usize),
    pub width: usize,
}

impl Beam<'_> {
    /// An upper estimate.
    pub fn bytes_per_width(line: &Line, jobs: usize) -> u64 {
        (200 + 12 * line.stages().len() + 7 * jobs) as u64
    }

    pub fn work_per_width(line: &Line, jobs: usize) -> u64 {
        // On average, tables hold two thirds of the jobs.
        jobs as u64 * (100 + 2 * line.stages().len() + work_per_group(line) * jobs / 24) as u64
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
        let (first_place, mut expanded) = (Place::new(self.direction, self.around, jobs), 0);
        for depth in 0..jobs {
            let place = Place { placed: first_place.placed + depth, ..first_place };
            let weights = self.guide.weights(&view, &tables, &layer, place);
            let work_per_parent = 10 + tables.groups() * work_per_group(self.line);
            candidates.clear();
            for first in (0..layer.nodes.len()).step_by(BATCH) {
                let parents = first..(first + BATCH).min(layer.nodes.len());
                let work = parents.len() * work_per_parent;
                vectorised!(simd => expand(simd, &tables, &weights, &layer, parents, &mut candidates));
                meter.spend(work as u64).await;
            }
            expanded += layer.nodes.len() as u64;
            candidates.narrow();
            self.guide.correct(&tables, &layer, place, &mut candidates.list);
            let job_of = |candidate: &Candidate| tables.jobs[candidate.column as usize];
            if depth + 2 < jobs {
                candidates.merge_alike(|child| {
                    let parent = &layer.nodes[child.parent as usize];
                    parent.hash ^ zobrist_key(job_of(child)).rotate_left(1) ^ parent.last.rotate_left(2)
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
            if depth % 8 == 7 && depth + 1 < jobs && (self.width >= 32 || !self.line.has_setups()) {
                drop_spent_columns(meter, &view, &mut tables, &mut layer, &history[depth].1).await;
            }
        }
        (self.best_order(&view, &layer, &history), expanded)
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
            let value = match self.guide {
                Guide::Waste { .. } => front.iter().zip(end).map(|(front, end)| front + *end).fold(0.0, f32::max),
                Guide::FlowTime { .. } => layer.nodes[node].score,
            };
            if value < least {
                (index, least) = (node, value);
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

fn work_per_group(line: &Line) -> usize {
    2 + line.stages().len() * (2 + usize::from(line.has_setups())) / 2
}
