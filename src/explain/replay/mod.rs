//! How a heuristic builds its order, told from the trace of its real run.

mod moves;
mod picks;
mod questions;

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use super::Explanation;
use super::words::Words;
use crate::heuristics::trace::{Step, Trace};
use crate::heuristics::{Context, Heuristic};
use crate::model::{Plan, Ticks};
use crate::schedule::Line;
use crate::schedule::kernels::Insertions;
use crate::task::Task;

/// The run goes on in slices, and the steps that it has made can be read meanwhile.
pub struct Replay {
    plan: Plan,
    line: Arc<Line>,
    heuristic: Heuristic,
    trace: Rc<RefCell<Trace>>,
    run: RefCell<Task<'static, ()>>,
    insertions: RefCell<Insertions>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Frame {
    pub explanation: Explanation,
    /// The whole or partial order after the step.
    pub order: Vec<usize>,
    /// The positions in it that the step has filled or changed.
    pub changed: Vec<usize>,
    pub comparison: Comparison,
}

/// What the heuristic compared in a step.
#[derive(Clone, Debug, PartialEq)]
pub enum Comparison {
    None,
    /// Best first. A long list is cut, and `count` is its full length.
    Candidates {
        headings: Vec<&'static str>,
        rows: Vec<Scored>,
        count: usize,
    },
    /// The value with `job` at each position from `first` on. It ends up at `chosen`.
    Positions {
        job: usize,
        first: usize,
        values: Vec<Ticks>,
        chosen: usize,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Scored {
    pub job: usize,
    /// One per heading, in thousandths. The last is the score.
    pub figures: Vec<Ticks>,
    pub picked: bool,
}

impl Replay {
    /// The heuristic must fit the instance.
    pub fn new(heuristic: Heuristic, plan: &Plan) -> Self {
        let (line, trace) = (Arc::new(Line::new(&plan.instance)), Rc::<RefCell<Trace>>::default());
        let mut run = {
            let (heuristic, line, trace) = (heuristic.clone(), line.clone(), trace.clone());
            let prefix = plan.prefix().to_vec();
            Task::new(|meter| async move {
                heuristic.run(Context::scalar(&line, &prefix, &meter).with_trace(&trace)).await;
            })
        };
        // The first step comes before any work.
        run.advance(0);
        Self {
            plan: plan.clone(),
            insertions: Insertions::scalar(&line).into(),
            line,
            heuristic,
            trace,
            run: run.into(),
        }
    }

    pub fn advance(&self, work: u64) {
        self.run.borrow_mut().advance(work);
    }

    pub fn is_finished(&self) -> bool {
        self.run.borrow().is_finished()
    }

    /// The number of the latest step, from 0.
    pub fn last(&self) -> usize {
        self.trace.borrow().steps().len() - 1
    }

    /// `number` is at most [`Self::last`].
    pub fn frame(&self, number: usize) -> Frame {
        let trace = self.trace.borrow();
        let (before, order) = (trace.order_after(number.saturating_sub(1)), trace.order_after(number));
        let positions = |chosen: usize, values| Comparison::Positions {
            job: order[chosen],
            first: self.plan.frozen,
            values,
            chosen,
        };
        let (explanation, changed, comparison) = match trace.steps()[number] {
            Step::Begin { phase, .. } => (self.explain_phase(phase, &order), Vec::new(), Comparison::None),
            Step::Pick { rule, picked, rank, count, ref best } => {
                let explanation = self.explain_pick(rule, &picked, rank, count, &before);
                (explanation, (before.len()..order.len()).collect(), picks::comparison(rule, &picked, count, best))
            }
            Step::Insert { from, to, value, .. } => {
                let values = self.values_at_each_position(&order, to);
                (self.explain_insertion(&order, from, to, value, &values), vec![to], positions(to, values))
            }
            Step::Shift { positions: moved, value } => {
                let target = moved.map(|(_, to)| to);
                let tried =
                    target.map_or(Comparison::None, |to| positions(to, self.values_at_each_position(&order, to)));
                (self.explain_shift(&before, moved, value), target.into_iter().collect(), tried)
            }
            Step::Interchange { positions, value } => {
                let changed = positions.map_or(Vec::new(), |(one, other)| vec![one, other]);
                (self.explain_interchange(&before, positions, value), changed, Comparison::None)
            }
        };
        Frame { explanation, order, changed, comparison }
    }

    /// For the job at `position`. The trace keeps only the outcome, so this asks the heuristic's kernel again.
    fn values_at_each_position(&self, order: &[usize], position: usize) -> Vec<Ticks> {
        let others = [&order[..position], &order[position + 1..]].concat();
        self.insertions.borrow_mut().values(&others, order[position])[self.plan.frozen..].to_vec()
    }

    fn words(&self) -> Words<'_> {
        Words(&self.plan.instance)
    }
}
