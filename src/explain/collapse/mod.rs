//! How Solve does it: two starts with the same jobs, one dominated, and what that does to the tree.

mod sentences;
mod watched;

use watched::Start;

use crate::model::{Objective, Plan, Ticks};
use crate::schedule::{Shop, Timeline};
use crate::search::Solution;

/// Without dominance, more would keep the page waiting.
pub const MOST_FREE_JOBS: usize = 7;
const MOST_OPERATIONS: usize = 400;

pub struct Collapse {
    pub plan: Plan,
    /// A start that the search dropped, after the one that dominates it.
    pair: [Vec<usize>; 2],
    /// Two starts with the same jobs that it had to keep.
    rivals: Option<[Vec<usize>; 2]>,
    /// From one free job placed to all but one.
    pub levels: Vec<Level>,
    to_beat: Ticks,
    best: Solution,
}

/// The starts of one length that are kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Level {
    pub jobs: usize,
    pub by_bound: usize,
    pub with_dominance: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Pair,
    Comparison,
    Continuation,
    Rivals,
    /// An index of [`Collapse::levels`].
    Level(usize),
    End,
}

impl Collapse {
    /// `None` if the plan is too large for the lesson, or if no start is dominated in it.
    pub fn new(plan: &Plan) -> Option<Self> {
        let (instance, jobs) = (&plan.instance, plan.order.len());
        let is_small = jobs - plan.frozen <= MOST_FREE_JOBS && jobs * instance.machine_count() <= MOST_OPERATIONS;
        if !is_small || jobs == plan.frozen || !instance.features().are_within(Shop::SUPPORTED) {
            return None;
        }
        let (run, plain) = (watched::run(plan, true)?, watched::run(plan, false)?);
        let kept = |starts: &[Start], jobs| starts.iter().filter(|it| it.jobs.len() == jobs && it.is_kept()).count();
        let level = |jobs| Level { jobs, by_bound: kept(&plain.starts, jobs), with_dominance: kept(&run.starts, jobs) };
        let figures = |start: &Start| figures(plan, &start.jobs);
        let partial = || run.starts.iter().filter(|start| start.jobs.len() < jobs);
        let mut pairs = partial().filter_map(|loser| Some([&run.starts[loser.dominated_by?], loser]));
        let pair = pairs.clone().find(|pair| figures(pair[0]) != figures(pair[1])).or(pairs.next())?;
        let kept = || partial().filter(|start| start.is_kept());
        let are_rivals = |&[one, other]: &[&Start; 2]| {
            let is_ahead = |one, other| figures(one).iter().zip(figures(other)).any(|(&own, theirs)| own < theirs);
            let has_same_jobs = one.jobs.len() == other.jobs.len() && one.jobs.iter().all(|it| other.jobs.contains(it));
            let ends_alike = !instance.setups.depend_on_sequence() || one.jobs.last() == other.jobs.last();
            has_same_jobs && ends_alike && is_ahead(one, other) && is_ahead(other, one)
        };
        let rivals = kept().flat_map(|one| kept().map(move |other| [one, other])).find(are_rivals);
        Some(Self {
            plan: plan.clone(),
            pair: pair.map(|start| start.jobs.clone()),
            rivals: rivals.map(|rivals| rivals.map(|start| start.jobs.clone())),
            levels: (plan.frozen + 1..jobs).map(level).collect(),
            to_beat: run.to_beat,
            best: run.best.clone(),
        })
    }

    pub fn steps(&self) -> Vec<Step> {
        let rivals = self.rivals.as_ref().map(|_| Step::Rivals);
        let levels = (0..self.levels.len()).map(Step::Level);
        [Step::Pair, Step::Comparison, Step::Continuation]
            .into_iter()
            .chain(rivals)
            .chain(levels)
            .chain([Step::End])
            .collect()
    }

    /// The two orders that a step is about, if it is about two.
    pub fn orders(&self, step: Step) -> Option<[Vec<usize>; 2]> {
        let rest = || self.best.order.iter().copied().filter(|job| !self.pair[0].contains(job));
        match step {
            Step::Pair | Step::Comparison => Some(self.pair.clone()),
            Step::Continuation => Some(self.pair.clone().map(|start| start.into_iter().chain(rest()).collect())),
            Step::Rivals => self.rivals.clone(),
            Step::Level(_) | Step::End => None,
        }
    }

    /// The names of [`Self::figures`].
    pub fn headings(&self) -> Vec<String> {
        let instance = &self.plan.instance;
        let machines = instance.machine_names().filter(|_| instance.objective.depends_on_completions());
        let value = (instance.objective != Objective::Makespan).then(|| format!("The {}", instance.objective.label()));
        machines.map(|name| format!("{name} is free")).chain(value).collect()
    }

    /// What a start leaves behind for the jobs after it.
    pub fn figures(&self, start: &[usize]) -> Vec<Ticks> {
        figures(&self.plan, start)
    }
}

fn figures(plan: &Plan, start: &[usize]) -> Vec<Ticks> {
    let (timeline, objective) = (Timeline::new(&plan.instance, start, plan.frozen), plan.instance.objective);
    let last = timeline.operations.last().into_iter().flatten().filter(|_| objective.depends_on_completions());
    last.map(|operation| operation.departure)
        .chain((objective != Objective::Makespan).then_some(timeline.value))
        .collect()
}
