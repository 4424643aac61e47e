//! One pass of the two-ended beam.

use super::ends::{End, Layer, loads};
use super::expand::{Expansion, Scratch};
use crate::model::{Feature, Features, Ticks};
use crate::schedule::kernels::lanes::vectorised;
use crate::search::auto::beam::GROUP;
use crate::search::auto::candidates::{Candidates, WIDEST};
use crate::search::auto::context::Context;
use crate::search::auto::tuning::beam::IDLE_WEIGHTS;
use crate::task::Meter;

/// Parents expanded between two chances to pause.
const BATCH: usize = 16;
/// Setups and travel only where they are all 0.
const SUPPORTED: Features = Features::PAPERS_LINES.and(&[Feature::Makespan]);

pub struct TwoEnded<'a> {
    context: &'a Context,
    /// The free jobs. A job's index here is its *column*.
    jobs: &'a [usize],
    ends: [End; 2],
    loads: Vec<i32>,
    passes: usize,
}

impl<'a> TwoEnded<'a> {
    pub fn suits(context: &Context) -> bool {
        let line = &context.line;
        let has_buffers = (0..line.machines()).all(|machine| !line.has_no_buffer_after(machine));
        // The margins of a group of children are summed.
        let fits = line.horizon() / line.grain() < Ticks::from(i32::MAX) / GROUP as Ticks;
        let is_plain =
            context.plan.instance.features().are_within(SUPPORTED) && !line.has_setups() && line.delivery() == 0;
        is_plain && has_buffers && fits && context.free_jobs() > 0
    }

    /// `None` for lines that it does not suit.
    pub fn new(context: &'a Context) -> Option<Self> {
        let line = &context.line;
        Self::suits(context).then(|| {
            let (order, jobs) = (&context.plan.order, &context.plan.order[context.plan.frozen..]);
            Self { context, jobs, ends: End::both(line, jobs), loads: loads(line, order), passes: context.member }
        })
    }

    /// The widest beam that takes about `work`, and fits in memory.
    pub fn width_for(&self, work: u64) -> usize {
        let jobs = self.jobs.len();
        let bytes = 100 + 32 * self.loads.len() + 9 * jobs;
        (work / (jobs as u64 * self.work_per_node())).min(self.context.memory.beam / bytes as u64).clamp(1, WIDEST)
            as usize
    }

    fn work_per_node(&self) -> u64 {
        (50 + self.loads.len() * (4 + 2 * self.jobs.len().div_ceil(GROUP))) as u64
    }

    /// Looks only for orders that beat the best known, and raises the lower bound while it drops nothing.
    pub async fn run(&mut self, meter: &Meter, width: usize) {
        let (line, reporter, jobs) = (&self.context.line, &self.context.reporter, self.jobs.len());
        let (mut layer, mut next) = (Layer::root(line, self.context.plan.prefix()), Layer::default());
        let (mut candidates, mut scratch) = (Candidates::new(width), Scratch::default());
        let mut history: Vec<Vec<(u32, u32)>> = Vec::with_capacity(jobs);
        let mut is_whole = true;
        let idle_per_gap = IDLE_WEIGHTS[self.passes % 2] * self.loads.len() as f32 / line.jobs() as f32;
        self.passes += 1;
        for _ in 0..jobs {
            let to_beat = (reporter.upper_bound() / line.grain()) as i32;
            let gap = to_beat - (reporter.update(|progress| progress.lower_bound) / line.grain()) as i32;
            let mut expansion = Expansion {
                ends: &self.ends,
                loads: &self.loads,
                to_beat,
                idle_weight: idle_per_gap * gap as f32,
                children: 0,
                least_bound: to_beat,
            };
            candidates.clear();
            for first in (0..layer.len()).step_by(BATCH) {
                let parents = first..(first + BATCH).min(layer.len());
                let work = parents.len() as u64 * self.work_per_node();
                vectorised!(simd => expansion.run(simd, (&layer, parents), &mut scratch, &mut candidates));
                meter.spend(work).await;
            }
            candidates.narrow();
            reporter.update(|progress| progress.nodes += layer.len() as u64);
            if is_whole {
                reporter.raise_bound(Ticks::from(expansion.least_bound) * line.grain());
            }
            is_whole &= candidates.list.len() == expansion.children;
            if candidates.list.is_empty() {
                return;
            }
            next.make_room(&layer, candidates.list.len());
            for batch in candidates.list.chunks(16 * BATCH) {
                for child in batch {
                    let choice = (child.column as usize % 2, child.column as usize / 2);
                    next.push_child(&self.ends, &layer, child.parent as usize, choice);
                }
                meter.spend((batch.len() * 2 * self.loads.len()) as u64).await;
            }
            history.push(candidates.list.iter().map(|child| (child.parent, child.column)).collect());
            std::mem::swap(&mut layer, &mut next);
        }
        let best = (0..layer.len()).min_by_key(|&node| layer.makespan(node)).unwrap_or(0);
        let makespan = Ticks::from(layer.makespan(best)) * line.grain();
        self.context.confirm(&self.read_back(&history, best), makespan);
        if is_whole {
            reporter.raise_bound(makespan);
        }
    }

    fn read_back(&self, history: &[Vec<(u32, u32)>], mut node: usize) -> Vec<usize> {
        let mut inside_out = [Vec::new(), Vec::new()];
        for layer in history.iter().rev() {
            let (parent, column) = layer[node];
            inside_out[column as usize % 2].push(self.jobs[column as usize / 2]);
            node = parent as usize;
        }
        inside_out[0].reverse();
        [self.context.plan.prefix(), &inside_out[0], &inside_out[1]].concat()
    }
}
