//! What a search knows so far.

use crate::model::Ticks;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Solution {
    pub order: Vec<usize>,
    pub value: Ticks,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Progress {
    pub best: Option<Solution>,
    /// No order that keeps the frozen jobs has a lower value.
    pub lower_bound: Ticks,
    /// 0 for a heuristic.
    pub nodes: u64,
    /// What the search is doing, in plain words.
    pub activity: String,
    /// The share of the work that is done, where that can be told.
    pub done: Option<f64>,
}

impl Progress {
    pub fn value(&self) -> Option<Ticks> {
        self.best.as_ref().map(|best| best.value)
    }

    pub fn is_optimal(&self) -> bool {
        self.value() == Some(self.lower_bound)
    }

    /// Keeps the order if it is better than the best so far, and says whether it was.
    pub fn improve(&mut self, order: &[usize], value: Ticks) -> bool {
        let better = self.value().is_none_or(|best| value < best);
        if better {
            self.best = Some(Solution { order: order.to_vec(), value });
        }
        better
    }

    /// What the members of a team know together. The first member speaks for the team.
    pub fn of_team<'a>(members: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut members = members.into_iter();
        let mut team = members.next().cloned().unwrap_or_default();
        for member in members {
            if let Some(best) = &member.best {
                team.improve(&best.order, best.value);
            }
            team.lower_bound = team.lower_bound.max(member.lower_bound);
            team.nodes += member.nodes;
        }
        team
    }
}
