//! One step of the proof: from all promising fronts after d jobs to those after d + 1.
//!
//! Each set pulls its fronts from the sets that lack one of its jobs, so parts of a layer never write to each other.

use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicI64, Ordering};

use fearless_simd::prelude::*;

use super::pareto::{Candidate, Candidates, Dominance};
use super::problem::Problem;
use super::sets::{PART, Sets, without_each};
use super::sum_bound::{SumBound, cost_to_come};
use super::tails::Tails;
use crate::model::Aggregate;
use crate::schedule::kernels::lanes::{Block, Lane, vectorised};
use crate::schedule::kernels::rows::load;
use crate::search::crew::Parts;
use crate::task::Meter;

/// What is kept of a part to the end, to read the best order back.
#[derive(Clone, Default)]
pub struct BackPointers {
    /// Where each set's fronts end.
    ends: Vec<u32>,
    pub parents: Vec<u32>,
    /// The last job plus one; 0 at the start.
    pub afters: Vec<u8>,
}

impl BackPointers {
    #[inline(always)]
    pub fn fronts_of(&self, rank: usize) -> Range<usize> {
        let end = |index: usize| self.ends.get(index).map_or(0, |&end| end as usize);
        end((rank % PART).wrapping_sub(1))..end(rank % PART)
    }

    pub fn bytes(&self) -> u64 {
        (size_of::<Self>() + 4 * self.ends.len() + 5 * self.afters.len()) as u64
    }
}

#[derive(Clone, Default)]
pub struct Part<T> {
    pub pointers: Arc<BackPointers>,
    pub fronts: Vec<Block<T>>,
    /// For sums only.
    pub costs: Vec<T>,
    /// The least bound of its fronts, and that front's index.
    pub best: Option<(T, usize)>,
}

impl<T: Lane> Part<T> {
    pub fn root(problem: &Problem<T>) -> Self {
        let pointers = Arc::new(BackPointers { ends: vec![1], parents: vec![0], afters: vec![0] });
        Self { pointers, fronts: problem.start.clone(), costs: vec![T::default()], best: None }
    }

    /// The pointers aside.
    pub fn bytes(&self) -> u64 {
        (size_of::<Self>() + size_of_val(&self.fronts[..]) + size_of_val(&self.costs[..])) as u64
    }
}

#[derive(Clone)]
pub enum Bound<T> {
    Makespan(Arc<Tails<T>>),
    Sum(Arc<SumBound<T>>),
}

impl<T: Lane> Bound<T> {
    pub fn bytes(&self) -> u64 {
        match self {
            Self::Makespan(tails) => tails.bytes(),
            Self::Sum(_) => 0,
        }
    }
}

pub struct Step<T> {
    pub problem: Arc<Problem<T>>,
    /// The sets of the new layer.
    pub sets: Sets,
    /// The sets of other ranks get no fronts.
    pub ranks: Range<usize>,
    pub parents: Arc<Vec<Part<T>>>,
    pub bound: Bound<T>,
    /// Fronts with a bound above this are dropped.
    pub worst_wanted: T,
    pub bytes_left: AtomicI64,
}

#[derive(Default)]
struct Workspace<T> {
    candidates: Candidates<T>,
    /// A job's limits for makespan, or the set's lateness rows for a sum.
    rows: Vec<Block<T>>,
    pointers: BackPointers,
    part: Part<T>,
}

impl<T: Lane> Parts for Step<T> {
    /// `None` once the memory is used up.
    type Output = Option<Part<T>>;

    async fn run(&self, meter: &Meter, part: usize) -> Option<Part<T>> {
        let mut space = Workspace::<T>::default();
        for (set, rank) in self.sets.of_part(part).zip(part * PART..) {
            if self.bytes_left.load(Ordering::Relaxed) < 2 * space.part.bytes() as i64 {
                return None;
            }
            if self.ranks.contains(&rank) {
                let work = vectorised!(simd, width: T = self.problem.width() => self.pull(simd, width(), (set, rank), &mut space));
                meter.spend(work).await;
            }

            space.pointers.ends.push(space.pointers.afters.len() as u32);
        }
        // Cloning trims the vectors to their lengths.
        let pointers = if space.pointers.afters.is_empty() { BackPointers::default() } else { space.pointers.clone() };
        let result = Part { pointers: Arc::new(pointers), ..space.part.clone() };
        self.bytes_left.fetch_sub((result.bytes() + result.pointers.bytes()) as i64, Ordering::Relaxed);
        Some(result)
    }
}

impl<T: Lane> Step<T> {
    /// Appends the fronts of `set` to the part, and returns the work done.
    #[inline(always)]
    fn pull<S: Simd>(&self, simd: S, width: usize, (set, rank): (u32, usize), space: &mut Workspace<T>) -> u64 {
        let mut work = 5 * self.sets.size;
        space.rows.clear();
        for (index, (job, parent_rank)) in without_each(set).enumerate() {
            let part = &self.parents[parent_rank / PART];
            let range = part.pointers.fronts_of(parent_rank);
            if !range.is_empty() {
                work += (20 + range.len()) * width;
                let parents = Parents {
                    fronts: &part.fronts[range.start * width..range.end * width],
                    afters: &part.pointers.afters[range.clone()],
                    job,
                };
                match &self.bound {
                    Bound::Makespan(tails) => {
                        space.rows.resize(width, Block::default());
                        tails.needed(simd, &self.problem, (rank, index, job), &mut space.rows[..width]);
                        self.gather_for_makespan(simd, parents, &space.rows[..width], &mut space.candidates);
                    }
                    Bound::Sum(bound) => {
                        if space.rows.is_empty() {
                            bound.lateness_rows(self.sets.complement(set), width, &mut space.rows);
                            work += 500 * width;
                        }
                        work += 12 * range.len() * width;
                        self.gather_for_sum(simd, width, parents, (&part.costs[range], bound.due_dates[job]), space);
                    }
                }
            }
            let state_is_complete = self.problem.last_job_matters || index + 1 == self.sets.size;
            if state_is_complete && !space.candidates.list.is_empty() {
                work += (25 + 8 * width) * space.candidates.list.len() + self.keep_best(simd, width, space) as usize;
            }
        }
        work as u64
    }

    /// The job's own step is part of `needed`, so most parents are refused by one comparison.
    #[inline(always)]
    fn gather_for_makespan<S: Simd>(
        &self,
        simd: S,
        parents: Parents<T>,
        needed: &[Block<T>],
        candidates: &mut Candidates<T>,
    ) {
        let (problem, width, job) = (&*self.problem, needed.len(), parents.job);
        for (parent, &after) in parents.afters.iter().enumerate() {
            let (front, setups) =
                (&parents.fronts[parent * width..][..width], &problem.setups(after.into(), job)[..width]);
            let mut bound = T::Row::<S>::splat(simd, T::default());
            for at in 0..width {
                bound = bound.max(load(simd, &front[at]) + load(simd, &setups[at]) + load(simd, &needed[at]));
            }
            if !bound.simd_gt(self.worst_wanted).any_true() {
                problem.advance(simd, (front, setups), job, new_row(&mut candidates.fronts, width));
                let (parent, job) = (parent as u32, job as u8);
                candidates.list.push(Candidate { parent, job, cost: T::default(), bound: bound.reduce_max() });
            }
        }
    }

    #[inline(always)]
    fn gather_for_sum<S: Simd>(
        &self,
        simd: S,
        width: usize,
        parents: Parents<T>,
        (costs, due_date): (&[T], T),
        space: &mut Workspace<T>,
    ) {
        let (problem, job, candidates) = (&*self.problem, parents.job, &mut space.candidates);
        for (parent, &after) in parents.afters.iter().enumerate() {
            let front = new_row(&mut candidates.fronts, width);
            problem.advance(
                simd,
                (&parents.fronts[parent * width..][..width], problem.setups(after.into(), job)),
                job,
                front,
            );
            let cost = costs[parent] + (front.as_flattened()[problem.stages - 1] - due_date).max(T::default());
            let bound = cost + cost_to_come(simd, &space.rows, front);
            if bound <= self.worst_wanted {
                candidates.list.push(Candidate { parent: parent as u32, job: job as u8, cost, bound });
            } else {
                candidates.fronts.truncate(candidates.fronts.len() - width);
            }
        }
    }

    #[inline(always)]
    fn keep_best<S: Simd>(&self, simd: S, width: usize, space: &mut Workspace<T>) -> u64 {
        let left = T::narrow((self.sets.jobs - self.sets.size) as i64);
        let dominance = match self.problem.objective.aggregate() {
            Aggregate::Maximum => Dominance::Fronts,
            Aggregate::Sum => Dominance::Sums { left, compare_costs: self.problem.objective.needs_due_dates() },
        };
        let Workspace { candidates, pointers, part, .. } = space;
        let work = candidates.choose(simd, width, dominance);
        for index in candidates.kept.iter().map(|&index| index as usize) {
            let Candidate { parent, job, cost, bound } = candidates.list[index];
            if part.best.is_none_or(|(best, _)| bound < best) {
                part.best = Some((bound, pointers.afters.len()));
            }
            if matches!(dominance, Dominance::Sums { .. }) {
                part.costs.push(cost);
            }
            part.fronts.extend_from_slice(&candidates.fronts[index * width..][..width]);
            pointers.parents.push(parent);
            pointers.afters.push(job + 1);
        }
        candidates.clear();
        work
    }
}

/// The fronts of one set, to which `job` is appended.
struct Parents<'a, T> {
    fronts: &'a [Block<T>],
    afters: &'a [u8],
    job: usize,
}

#[inline(always)]
fn new_row<T: Lane>(rows: &mut Vec<Block<T>>, width: usize) -> &mut [Block<T>] {
    let start = rows.len();
    rows.resize(start + width, Block::default());
    &mut rows[start..][..width]
}
