//! Beam search by dynamic programming over sets of jobs. A pass that drops nothing for want of room is the proof.

use super::problem::{Goal, Problem};
use crate::model::{Plan, Ticks};
use crate::schedule::layer::{Layer, Link, Rating};
use crate::search::{Reporter, Solution};
use crate::task::Meter;

/// Of finding a state's rivals and keeping it, and of each comparison with one.
const WORK_PER_OFFER: u64 = 40;
const WORK_PER_RIVAL: u64 = 4;

/// A key is the class of the last job, then a bit per job that is placed.
const CLASS: usize = 0;
const PLACED: usize = 1;

pub struct Beam<'a> {
    pub plan: &'a Plan,
    pub goal: Goal,
    /// The most states kept per layer.
    pub width: usize,
    /// The most children of a state: the first jobs of the best order that it can take.
    pub branches: usize,
    /// Only better orders are looked for.
    pub best: &'a Solution,
}

pub struct Pass {
    /// The least bound of any state that the pass has left behind, whole orders included. If no bound is wrong, that
    /// is no more than the best value, and a pass that dropped nothing reaches it.
    pub lower_bound: Ticks,
    pub was_whole: bool,
}

fn is_placed(key: &[u16], job: usize) -> bool {
    key[PLACED + job / 16] >> (job % 16) & 1 == 1
}

impl Beam<'_> {
    /// An upper estimate.
    pub fn bytes_per_width(problem: &impl Problem, plan: &Plan) -> u64 {
        // Two layers, each up to twice the width, in vectors that grow by doubling.
        let state = 8 * problem.state_length() + plan.order.len() / 8 + 64;
        (6 * state + size_of::<Link>() * plan.free_jobs().len()) as u64
    }

    /// Reports any better order that it finds.
    pub async fn run(&self, meter: &Meter, problem: &mut impl Problem, reporter: &Reporter) -> Pass {
        let (plan, goal, jobs) = (self.plan, self.goal, self.plan.order.len());
        let (mut key, mut state) =
            (vec![0; PLACED + jobs.div_ceil(16)], super::state_after(meter, problem, plan.prefix()).await);
        plan.prefix().iter().for_each(|&job| key[PLACED + job / 16] |= 1 << (job % 16));
        let new_layer = || Layer::new(key.len(), state.len(), self.width);
        let (mut layer, mut next) = (new_layer(), new_layer());
        layer.offer(&key, &state, Link::default(), Rating::default(), |_, _| false);
        let (mut history, mut lower_bound, mut least_pruned): (Vec<Vec<Link>>, _, _) = (Vec::new(), 0, Ticks::MAX);
        // Of the states whose children were not all made.
        let mut least_cut = Ticks::MAX;
        for position in plan.frozen..jobs {
            next.clear();
            for (parent, ((from_key, from), parent_bound)) in layer.states().zip(layer.bounds()).enumerate() {
                let last = history.last().map(|links| usize::from(links[parent].job)).or(plan.prefix().last().copied());
                let (mut children, mut work) = (0, 0);
                for &job in &self.best.order[plan.frozen..] {
                    let after = &plan.instance.jobs[job].after;
                    work += 1 + after.len() as u64;
                    if is_placed(from_key, job) || !after.iter().all(|&earlier| is_placed(from_key, earlier)) {
                        continue;
                    }
                    children += 1;
                    if children > self.branches {
                        least_cut = least_cut.min(parent_bound);
                        break;
                    }
                    key.copy_from_slice(from_key);
                    key[PLACED + job / 16] |= 1 << (job % 16);
                    key[CLASS] = problem.class(job) as u16;
                    let finish = problem.extend(from, (position, last, job), &mut state);
                    let rivals = next.comparisons();
                    if !next.holds_better(&key, |rival| problem.dominates(goal, rival, &state)) {
                        work += problem.bound_work(jobs - position - 1);
                        match self.bound(problem, &state, &key, position + 1 == jobs) {
                            Some(bound) if bound < goal.of(self.best.score()) => {
                                let rating = Rating { bound: bound.max(parent_bound), guide: guide(bound, finish) };
                                let link = Link { parent: parent as u32, job: job as u16, station: 0 };
                                next.offer(&key, &state, link, rating, |one, other| {
                                    problem.dominates(goal, one, other)
                                });
                            }
                            bound => least_pruned = least_pruned.min(bound.unwrap_or(Ticks::MAX)),
                        }
                    }
                    work += problem.step_work() + WORK_PER_OFFER + WORK_PER_RIVAL * (next.comparisons() - rivals);
                    meter.spend(std::mem::take(&mut work)).await;
                }
                meter.spend(work).await;
            }
            meter.spend(next.narrow()).await;
            std::mem::swap(&mut layer, &mut next);
            history.push(layer.links());
            reporter.update(|progress| progress.nodes += history[history.len() - 1].len() as u64);
            let dropped = least_cut.min(layer.least_dropped).min(next.least_dropped);
            lower_bound = lower_bound.max(layer.least_bound().min(dropped).min(least_pruned));
        }
        if let Some((score, index)) = layer.states().map(|(_, state)| problem.score(state)).zip(0..).min() {
            reporter.offer(Solution::scored([plan.prefix(), &trace_back(&history, index)].concat(), score));
        }
        Pass { lower_bound, was_whole: least_cut.min(layer.least_dropped).min(next.least_dropped) == Ticks::MAX }
    }

    /// `None` if the goal is the second objective, and the state cannot match the best order on the first.
    fn bound(&self, problem: &mut impl Problem, state: &[Ticks], key: &[u16], is_whole: bool) -> Option<Ticks> {
        let mut bound = |goal: Goal| match is_whole {
            true => goal.of(problem.score(state)),
            false => problem.bound(goal, state, false, |job| !is_placed(key, job)),
        };
        (self.goal == Goal::First || bound(Goal::First) <= self.best.value).then(|| bound(self.goal))
    }
}

/// Bounds often tie, or see nothing of the time that a state has wasted.
fn guide(bound: Ticks, finish: Ticks) -> Ticks {
    bound + finish / super::tuning::FINISH_PER_BOUND
}

fn trace_back(history: &[Vec<Link>], mut index: usize) -> Vec<usize> {
    let mut order = Vec::with_capacity(history.len());
    for links in history.iter().rev() {
        order.push(usize::from(links[index].job));
        index = links[index].parent as usize;
    }
    order.reverse();
    order
}
