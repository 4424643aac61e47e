//! What a search knows so far.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::model::{Score, Ticks};
use crate::schedule::robot::Moves;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Solution {
    pub order: Vec<usize>,
    pub value: Ticks,
    /// Of the second objective, or 0 if there is none.
    pub then: Ticks,
    /// A single robot's moves, which give the value.
    pub moves: Option<Arc<Moves>>,
}

impl Solution {
    pub fn new(order: Vec<usize>, value: Ticks) -> Self {
        Self::scored(order, value.into())
    }

    pub fn scored(order: Vec<usize>, Score { value, then }: Score) -> Self {
        Self { order, value, then, moves: None }
    }

    pub fn score(&self) -> Score {
        Score { value: self.value, then: self.then }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Progress {
    pub best: Option<Solution>,
    /// No order that keeps the frozen jobs has a lower value.
    pub lower_bound: Ticks,
    /// The same for the second objective, among the orders that are optimal by the first.
    pub then_bound: Ticks,
    /// The value of the plan's own order, where that took a search of its own.
    pub given: Option<Ticks>,
    /// 0 for a heuristic.
    pub nodes: u64,
    /// What the search is doing, in plain words.
    pub activity: String,
    /// The share of the work that is done, where that can be told.
    pub done: Option<f64>,
    /// The search has contradicted itself, so none of its bounds can be trusted.
    pub fault: Option<String>,
}

impl Progress {
    pub fn value(&self) -> Option<Ticks> {
        self.best.as_ref().map(|best| best.value)
    }

    /// By the first objective.
    pub fn is_optimal(&self) -> bool {
        self.fault.is_none() && self.value() == Some(self.lower_bound)
    }

    /// Optimal by both objectives.
    pub fn is_settled(&self) -> bool {
        self.is_optimal() && self.best.as_ref().is_some_and(|best| best.then == self.then_bound)
    }

    fn is_beaten_by(&self, score: Score) -> bool {
        self.best.as_ref().is_none_or(|best| score < best.score())
    }

    /// Keeps a solution if it is better than the best so far, and says whether it was. Only then is it made.
    pub fn offer(&mut self, score: Score, solution: impl FnOnce() -> Solution) -> bool {
        let is_better = self.is_beaten_by(score);
        if is_better {
            self.best = Some(solution());
            self.check_bounds();
        }
        is_better
    }

    /// The same where there is no second objective and no robot.
    pub fn improve(&mut self, order: &[usize], value: Ticks) -> bool {
        self.offer(value.into(), || Solution::new(order.to_vec(), value))
    }

    pub fn raise_bounds(&mut self, lower_bound: Ticks, then_bound: Ticks) {
        (self.lower_bound, self.then_bound) = (self.lower_bound.max(lower_bound), self.then_bound.max(then_bound));
        self.check_bounds();
    }

    fn check_bounds(&mut self) {
        if self
            .best
            .as_ref()
            .is_some_and(|best| best.score() < Score { value: self.lower_bound, then: self.then_bound })
        {
            self.fault.get_or_insert_with(|| "a lower bound is above the value of an order".to_owned());
        }
    }

    /// Takes over what another member of the team knows.
    pub fn learn(&mut self, other: &Self) {
        if let Some(best) = &other.best {
            self.offer(best.score(), || best.clone());
        }
        self.raise_bounds(other.lower_bound, other.then_bound);
        self.fault = self.fault.take().or_else(|| other.fault.clone());
    }

    /// What the members of a team know together. The first member speaks for the team.
    pub fn of_team<'a>(members: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut members = members.into_iter();
        let mut team = members.next().cloned().unwrap_or_default();
        for member in members {
            team.learn(member);
            team.nodes += member.nodes;
        }
        team
    }
}
