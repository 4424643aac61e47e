//! What a heuristic works on, and whom it tells how far it is.

use std::cell::RefCell;
use std::sync::Arc;

use super::Parameters;
use super::trace::{Candidate, Phase, Rule, Step, Trace};
use crate::model::Ticks;
use crate::schedule::Line;
use crate::schedule::kernels::Insertions;
use crate::sorting::Arrange;
use crate::task::Meter;

/// Follows a heuristic that may be stopped before its end.
pub trait Watcher {
    /// The share of the work that is done.
    fn done(&self, share: f64);
    /// A complete order, no better than the final one.
    fn found(&self, order: &[usize], value: Ticks);
}

#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub(super) line: &'a Arc<Line>,
    /// The frozen jobs, which stay at the head.
    pub(super) prefix: &'a [usize],
    pub(super) meter: &'a Meter,
    pub(super) insertions: fn(&Arc<Line>) -> Insertions,
    pub(super) parameters: Parameters,
    watcher: Option<&'a dyn Watcher>,
    trace: Option<&'a RefCell<Trace>>,
    /// The shares of the whole work at which this part starts and ends.
    span: (f64, f64),
}

impl<'a> Context<'a> {
    pub fn new(line: &'a Arc<Line>, prefix: &'a [usize], meter: &'a Meter) -> Self {
        Self { insertions: Insertions::new, ..Self::scalar(line, prefix, meter) }
    }

    /// The same results without the vector kernels, which a program that only calls this need not carry.
    pub fn scalar(line: &'a Arc<Line>, prefix: &'a [usize], meter: &'a Meter) -> Self {
        Self {
            line,
            prefix,
            meter,
            insertions: Insertions::scalar,
            parameters: Parameters::default(),
            watcher: None,
            trace: None,
            span: (0.0, 1.0),
        }
    }

    pub fn with_parameters(self, parameters: Parameters) -> Self {
        Self { parameters, ..self }
    }

    pub fn with_watcher(self, watcher: &'a dyn Watcher) -> Self {
        Self { watcher: Some(watcher), ..self }
    }

    /// Writes every decision down. It changes none of them.
    pub fn with_trace(self, trace: &'a RefCell<Trace>) -> Self {
        Self { trace: Some(trace), ..self }
    }

    /// The context of the part of this work between two shares of it.
    pub(super) fn part(self, from: f64, to: f64) -> Self {
        Self { span: (self.share_of_whole(from), self.share_of_whole(to)), ..self }
    }

    fn share_of_whole(&self, share: f64) -> f64 {
        let (start, end) = self.span;
        (start + share * (end - start)).min(end)
    }

    /// Reports `share` of this part as done, and pauses if `work` uses up the budget.
    pub(super) async fn advance(&self, share: f64, work: u64) {
        if let Some(watcher) = self.watcher {
            watcher.done(self.share_of_whole(share));
        }
        self.meter.spend(work).await;
    }

    /// Ends a position of a construction that has looked at every job left, at `passes` steps of the recurrence each.
    pub(super) async fn placed(&self, left: usize, passes: usize) {
        let share_left = left as f64 / self.line.jobs() as f64;
        self.advance(1.0 - share_left * share_left, self.work_of((left + 1) * passes)).await;
    }

    /// The work of so many steps of the recurrence.
    pub(super) fn work_of(&self, steps: usize) -> u64 {
        steps as u64 * self.line.stages().len() as u64
    }

    pub(super) fn found(&self, order: &[usize], value: Ticks) {
        if let Some(watcher) = self.watcher {
            watcher.found(order, value);
        }
    }

    pub(super) fn record(&self, step: impl FnOnce() -> Step) {
        if let Some(trace) = self.trace {
            trace.borrow_mut().push(step());
        }
    }

    pub(super) fn begin(&self, phase: Phase, order: &[usize]) {
        self.record(|| Step::Begin { phase, order: order.to_vec() });
    }

    /// The jobs that are not frozen, lowest number first.
    pub(super) fn free_jobs(&self) -> Vec<usize> {
        let mut frozen = vec![false; self.line.jobs()];
        self.prefix.iter().for_each(|&job| frozen[job] = true);
        (0..frozen.len()).filter(|&job| !frozen[job]).collect()
    }

    /// Takes the job with the best score out of `left`, which must not be empty.
    pub(super) fn pick(&self, rule: Rule, left: &mut Vec<usize>, score: impl FnMut(usize) -> Candidate) -> usize {
        self.pick_ranked(rule, 0, left, score)
    }

    /// The same, but passes over the `rank` best.
    pub(super) fn pick_ranked(
        &self,
        rule: Rule,
        rank: usize,
        left: &mut Vec<usize>,
        score: impl FnMut(usize) -> Candidate,
    ) -> usize {
        let scored = left.iter().copied().map(score);
        let job = if rank == 0 && self.trace.is_none() {
            scored.min_by(|one, other| rule.compare(one, other)).expect("a job is left").job
        } else {
            let mut ranking: Vec<Candidate> = scored.collect();
            ranking.arrange_by(|one, other| rule.compare(one, other));
            self.record(|| Step::pick(rule, rank, &ranking));
            ranking[rank].job
        };
        left.retain(|&other| other != job);
        job
    }
}
