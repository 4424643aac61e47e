//! The layers from the first job to the last, in several passes if they do not fit in memory at once.

use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::AtomicI64;

use super::TooLarge;
use super::layer::{BackPointers, Bound, Part, Step};
use super::problem::Problem;
use super::sets::{self, PART, Sets};
use crate::model::Ticks;
use crate::schedule::kernels::lanes::Lane;
use crate::search::auto::context::Context;
use crate::task::Meter;

const WORK_PER_FRONT: u64 = 250;
/// The passes repeat each other's later layers, so more of them would take too long to be of use.
const MOST_PASSES: usize = 64;

pub struct Search<'a, T> {
    pub context: &'a Context,
    pub problem: &'a Arc<Problem<T>>,
    /// One per layer.
    pub bounds: Vec<Bound<T>>,
    /// Given if there is a better bound to change to: the most work that the layers up to the split one may take.
    pub work_limit: Option<u64>,
}

impl<T: Lane> Search<'_, T> {
    /// The layer that is split among the passes. Every order goes through one of its sets, and it comes before the
    /// widest layers.
    fn split_layer(&self) -> Sets {
        let jobs = self.problem.jobs.len();
        Sets { jobs, size: (2 * jobs / 5).max(1) }
    }

    pub async fn run(&self, meter: &Meter) -> Result<(), TooLarge> {
        let all = self.split_layer().count();
        let (mut passes, mut lower_bound) = (Vec::from_iter(Some(0..all)), Ticks::MAX);
        while let Some(ranks) = passes.pop() {
            match self.pass(meter, &ranks).await {
                Ok(bound) => lower_bound = lower_bound.min(bound),
                Err(error) if self.work_limit.is_some() || ranks.len() <= all.div_ceil(MOST_PASSES) => {
                    return Err(error);
                }
                Err(TooLarge) => {
                    let quarter = ranks.len().div_ceil(4);
                    passes.extend(
                        ranks.clone().step_by(quarter).map(|start| start..ranks.end.min(start + quarter)).rev(),
                    );
                }
            }
        }
        self.context.reporter.raise_bound(lower_bound);
        Ok(())
    }

    /// Searches the orders that go through these sets of the split layer, and returns a lower bound on their values:
    /// the least of the last layer, or the limit below which a layer was empty.
    async fn pass(&self, meter: &Meter, ranks: &Range<usize>) -> Result<Ticks, TooLarge> {
        let (context, problem, split) = (self.context, self.problem, self.split_layer());
        let is_whole = ranks.len() == split.count();
        let share = if is_whole {
            String::new()
        } else {
            format!(", in parts to fit in memory ({}% done)", 100 * ranks.start / split.count())
        };
        let table_bytes: u64 = self.bounds.iter().map(Bound::bytes).sum();
        let mut layer = Arc::new(vec![Part::root(problem)]);
        let mut history: Vec<Vec<Arc<BackPointers>>> = Vec::new();
        let (mut work, mut lower_bound) = (0, 0);
        for (size, bound) in (1..).zip(&self.bounds) {
            context.say(format!("Proving: trying every promising way to fill {size} of {} places{share}", split.jobs));
            let sets = Sets { size, ..split };
            // Even a part with no fronts takes some memory.
            let in_use = table_bytes
                + history.iter().flatten().map(|pointers| pointers.bytes()).sum::<u64>()
                + layer.iter().map(Part::bytes).sum::<u64>()
                + 256 * sets.parts() as u64;
            let bytes_left = context.memory.proof.checked_sub(in_use).ok_or(TooLarge)?;
            let to_beat = context.reporter.upper_bound();
            let step = Step {
                problem: problem.clone(),
                sets,
                ranks: if size == split.size { ranks.clone() } else { 0..sets.count() },
                parents: layer,
                bound: bound.clone(),
                worst_wanted: problem.just_below(to_beat),
                bytes_left: AtomicI64::new(bytes_left.min(i64::MAX as u64) as i64),
            };
            let parts = context.crew.run(meter, step, sets.parts()).await;
            layer = Arc::new(parts.into_iter().collect::<Option<_>>().ok_or(TooLarge)?);
            history.push(layer.iter().map(|part| part.pointers.clone()).collect());

            let fronts: u64 = layer.iter().map(|part| part.pointers.afters.len() as u64).sum();
            context.reporter.update(|progress| progress.nodes += fronts);
            let Some((least, index)) = layer.iter().filter_map(|part| part.best).min() else {
                return Ok(to_beat);
            };
            lower_bound = problem.ticks(least);
            if size == split.jobs {
                context.confirm(&[context.plan.prefix(), &self.read_back(&history, index)].concat(), lower_bound);
            }
            if is_whole {
                context.reporter.raise_bound(lower_bound);
            }
            work += fronts * WORK_PER_FRONT;
            if size <= split.size && self.work_limit.is_some_and(|limit| work > limit) {
                return Err(TooLarge);
            }
        }
        Ok(lower_bound)
    }

    /// The order that ends in front `index` of the last layer.
    fn read_back(&self, history: &[Vec<Arc<BackPointers>>], mut index: usize) -> Vec<usize> {
        let mut set = (1u32 << self.problem.jobs.len()) - 1;
        let mut order = Vec::new();
        for layer in history.iter().rev() {
            let rank = sets::rank(set);
            let pointers = &layer[rank / PART];
            let at = pointers.fronts_of(rank).start + index;
            let job = usize::from(pointers.afters[at]) - 1;
            order.push(self.problem.jobs[job]);
            (set, index) = (set & !(1 << job), pointers.parents[at] as usize);
        }
        order.reverse();
        order
    }
}
