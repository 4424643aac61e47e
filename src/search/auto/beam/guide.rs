//! How the beam ranks partial orders.

use super::layer::{Layer, Weights};
use super::tables::{Direction, GROUP, Group, Tables, View};
use crate::search::auto::candidates::Candidate;
use crate::search::auto::tuning::beam as tuning;

#[derive(Clone, Copy)]
pub enum Guide<'a> {
    /// By the time wasted, less each job's bonus: the waste that it is expected to cause wherever it goes. Without the
    /// bonus the beam takes the easy jobs first, and is left with those that fit nowhere.
    Waste { bonuses: &'a [f32] },
    /// By a forecast of the flow time: the completions so far, the front for each job to come, and what those jobs add
    /// on one machine, shortest first, if they have these sizes. Forwards only.
    FlowTime { sizes: &'a [f32] },
}

/// Where a layer stands in the whole order, in the beam's direction.
#[derive(Clone, Copy)]
pub struct Place {
    pub placed: usize,
    /// After the section, and in all.
    pub later_jobs: usize,
    pub jobs: usize,
}

impl Place {
    pub fn new(direction: Direction, (before, after): (usize, usize), section: usize) -> Self {
        let (placed, later_jobs) = if direction == Direction::Forward { (before, after) } else { (after, before) };
        Self { placed, later_jobs, jobs: before + section + after }
    }
}

/// They add up to 1. Each term after the first averages 0 over the stages.
fn stage_weights(stages: usize, tilt: f32, middle: f32) -> Vec<f32> {
    let weight = |stage: usize| {
        let place = (2 * stage + 1) as f32 / stages as f32 - 1.0;
        1.0 + place * tilt - middle * (place * place - 0.333)
    };
    let total: f32 = (0..stages).map(weight).sum();
    (0..stages).map(|stage| weight(stage) / total).collect()
}

impl Guide<'_> {
    pub fn weights(self, view: &View, tables: &Tables, layer: &Layer, place: Place) -> Weights {
        let (stages, jobs) = (view.held.len(), place.jobs as f32);
        match self {
            Self::Waste { bonuses } => {
                let progress = (place.placed as f32 + 0.5) / jobs;
                let weights = stage_weights(stages, tuning::DRIFT_WEIGHT * (progress - 0.5), tuning::MIDDLE_WEIGHT);
                Weights::new(view, tables, [&weights; 3], |column| bonuses[tables.jobs[column]])
            }
            Self::FlowTime { sizes } => {
                let (first_tilt, last_tilt) = tuning::FLOW_TILT;
                let for_those_to_come = |placed: usize| {
                    let to_come = (place.jobs - placed) as f32;
                    let tilt = first_tilt + (last_tilt - first_tilt) * placed as f32 / jobs;
                    stage_weights(stages, tilt, tuning::FLOW_MIDDLE_WEIGHT)
                        .iter()
                        .map(|weight| weight * to_come / jobs)
                        .collect::<Vec<f32>>()
                };
                let mut of_child = for_those_to_come(place.placed + 1);
                of_child[stages - 1] += 1.0 / jobs;
                // As if every node had the same jobs left as the first. `correct` mends that for those that are kept.
                let mut left: Vec<f32> =
                    layer.columns_left(tables, 0).map(|column| sizes[tables.jobs[column]]).collect();
                left.sort_by(f32::total_cmp);
                let mut sums = vec![0.0];
                left.iter().for_each(|size| sums.push(sums[sums.len() - 1] + size));
                let credit = |column: usize| {
                    let size = sizes[tables.jobs[column]];
                    let shorter = left.partition_point(|&other| other < size);
                    (sums[shorter] + size * (left.len() - shorter + place.later_jobs) as f32) / jobs
                };
                Weights::new(view, tables, [&for_those_to_come(place.placed), &of_child, &vec![0.0; stages]], credit)
            }
        }
    }

    /// Makes the scores of the chosen children exact.
    pub fn correct(self, tables: &Tables, layer: &Layer, place: Place, children: &mut [Candidate]) {
        let Self::FlowTime { sizes } = self else { return };
        let groups = tables.groups();
        for child in children {
            let (size, waiting) =
                (sizes[tables.jobs[child.column as usize]], &layer.waiting[child.parent as usize * groups..]);
            for (group, (&own, &first)) in waiting.iter().zip(&layer.waiting[..groups]).enumerate() {
                let mut differing = own ^ first;
                while differing != 0 {
                    let lane = differing.trailing_zeros() as usize;
                    let shared = size.min(sizes[tables.jobs[group * GROUP + lane]]) / place.jobs as f32;
                    child.score += if own >> lane & 1 == 1 { -shared } else { shared };
                    differing &= differing - 1;
                }
            }
        }
    }
}

impl Weights {
    /// A child's score is its parent's, less the weighted parent's front, plus its own, less the job's weighted work and
    /// its credit.
    fn new(
        view: &View,
        tables: &Tables,
        [of_front, of_child, of_work]: [&Vec<f32>; 3],
        credit: impl Fn(usize) -> f32,
    ) -> Self {
        // A stage that blocks is left at the next start; any other at its own start plus its work.
        let own = |stage: usize| if view.held.get(stage + 1) == Some(&true) { 0.0 } else { of_child[stage] };
        let of_start = |stage: usize| own(stage) + if view.held[stage] { of_child[stage - 1] } else { 0.0 };
        let of_group = |group: usize| {
            let columns = group * GROUP..tables.jobs.len();
            let mut credits: Group = std::array::from_fn(|lane| columns.clone().nth(lane).map_or(0.0, &credit));
            for (stage, work) in tables.work(group).iter().enumerate() {
                credits.iter_mut().zip(work).for_each(|(credit, work)| *credit += (of_work[stage] - own(stage)) * work);
            }
            credits
        };
        let of_starts = (0..of_child.len()).map(of_start).collect();
        Self { credit: (0..tables.groups()).map(of_group).collect(), of_starts, of_front: of_front.clone() }
    }
}
