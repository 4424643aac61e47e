//! The layers from the first job to the last, in several goes if they do not fit in memory at once.

use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::AtomicI64;

use super::TooLarge;
use super::layer::{Bound, Part, Step, Trail};
use super::problem::Problem;
use super::sets::{self, PART, Sets};
use crate::schedule::kernels::lanes::Lane;
use crate::search::auto::context::Context;
use crate::task::Meter;

const WORK_PER_FRONT: u64 = 250;
/// The goes repeat each other's later layers, so more of them would take too long to be of use.
const MOST_GOES: usize = 64;

pub struct Search<'a, T> {
    pub context: &'a Context,
    pub problem: &'a Arc<Problem<T>>,
    /// One per layer.
    pub bounds: Vec<Bound<T>>,
    /// Given if there is a better bound to change to: the most work that the layers up to the gate may take.
    pub patience: Option<u64>,
}

impl<T: Lane> Search<'_, T> {
    /// The layer that is split among the goes. Every order passes through one of its sets, and it comes before the
    /// widest layers.
    fn gate(&self) -> Sets {
        let jobs = self.problem.jobs.len();
        Sets { jobs, size: (2 * jobs / 5).max(1) }
    }

    pub async fn run(&self, meter: &Meter) -> Result<(), TooLarge> {
        let all = self.gate().count();
        let mut goes = Vec::from_iter(Some(0..all));
        while let Some(ranks) = goes.pop() {
            if self.go(meter, &ranks).await.is_err() {
                if self.patience.is_some() || ranks.len() <= all.div_ceil(MOST_GOES) {
                    return Err(TooLarge);
                }
                let quarter = ranks.len().div_ceil(4);
                goes.extend(ranks.clone().step_by(quarter).map(|start| start..ranks.end.min(start + quarter)).rev());
            }
        }
        self.context.reporter.raise_bound(self.context.reporter.upper_bound());
        Ok(())
    }

    /// Finds the best of the orders that pass the gate by these ranks, if it beats the best known.
    async fn go(&self, meter: &Meter, ranks: &Range<usize>) -> Result<(), TooLarge> {
        let (context, problem, gate) = (self.context, self.problem, self.gate());
        let is_whole = ranks.len() == gate.count();
        let share = if is_whole {
            String::new()
        } else {
            format!(", in parts to fit in memory ({}% done)", 100 * ranks.start / gate.count())
        };
        let table_bytes: u64 = self.bounds.iter().map(Bound::bytes).sum();
        let mut layer = Arc::new(vec![Part::root(problem)]);
        let mut trails: Vec<Vec<Arc<Trail>>> = Vec::new();
        let mut work = 0;
        for (size, bound) in (1..).zip(&self.bounds) {
            context.say(format!("Proving: trying every promising way to fill {size} of {} places{share}", gate.jobs));
            let sets = Sets { size, ..gate };
            // Even a part with no fronts takes some memory.
            let in_use = table_bytes
                + trails.iter().flatten().map(|trail| trail.bytes()).sum::<u64>()
                + layer.iter().map(Part::bytes).sum::<u64>()
                + 256 * sets.parts() as u64;
            let bytes_left = context.memory.proof.checked_sub(in_use).ok_or(TooLarge)?;
            let to_beat = context.reporter.upper_bound();
            let step = Step {
                problem: problem.clone(),
                sets,
                ranks: if size == gate.size { ranks.clone() } else { 0..sets.count() },
                parents: layer,
                bound: bound.clone(),
                worst_wanted: problem.just_below(to_beat),
                bytes_left: AtomicI64::new(bytes_left.min(i64::MAX as u64) as i64),
            };
            let parts = context.crew.run(meter, step, sets.parts()).await;
            layer = Arc::new(parts.into_iter().collect::<Option<_>>().ok_or(TooLarge)?);
            trails.push(layer.iter().map(|part| part.trail.clone()).collect());

            let fronts: u64 = layer.iter().map(|part| part.trail.afters.len() as u64).sum();
            context.reporter.update(|progress| progress.nodes += fronts);
            let Some((least, index)) = layer.iter().filter_map(|part| part.best).min() else { break };
            if size == gate.jobs {
                context.offer(&[context.plan.prefix(), &self.read_back(&trails, index)].concat());
            }
            if is_whole {
                context.reporter.raise_bound(problem.ticks(least));
            }
            work += fronts * WORK_PER_FRONT;
            if size <= gate.size && self.patience.is_some_and(|patience| work > patience) {
                return Err(TooLarge);
            }
        }
        Ok(())
    }

    /// The order that ends in front `index` of the last layer.
    fn read_back(&self, trails: &[Vec<Arc<Trail>>], mut index: usize) -> Vec<usize> {
        let mut set = (1u32 << self.problem.jobs.len()) - 1;
        let mut order = Vec::new();
        for layer in trails.iter().rev() {
            let rank = sets::rank(set);
            let trail = &layer[rank / PART];
            let at = trail.fronts_of(rank).start + index;
            let job = usize::from(trail.afters[at]) - 1;
            order.push(self.problem.jobs[job]);
            (set, index) = (set & !(1 << job), trail.parents[at] as usize);
        }
        order.reverse();
        order
    }
}
