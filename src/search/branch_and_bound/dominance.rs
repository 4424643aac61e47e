//! The dominance rule: a partial order is dropped if swapping two of its last jobs is no worse in any respect.

use std::sync::Arc;

use super::walk::Walk;
use crate::bounds::Node;
use crate::model::{Instance, Plan, Ticks};
use crate::schedule::Line;

pub(super) struct Dominance {
    line: Arc<Line>,
    frozen: usize,
    reach: usize,
    front: Vec<Ticks>,
}

/// The first of the two jobs that the rule swaps, counted from the end. Where setups depend on the sequence the last
/// job has to stay, since the next setup depends on it.
pub fn swap_reach(instance: &Instance) -> usize {
    if instance.setups.depend_on_sequence() { 3 } else { 2 }
}

impl Dominance {
    pub fn new(plan: &Plan, line: &Arc<Line>) -> Self {
        Self { line: line.clone(), frozen: plan.frozen, reach: swap_reach(&plan.instance), front: line.empty_front() }
    }

    /// Whether `child` of the walk's deepest node can go.
    ///
    /// Rank whole orders by (value, front, job) at their last position, then at the one before, and so on. The swap
    /// must lower that rank, so the lowest optimal order is never dropped, not even among ties.
    pub fn prunes(&mut self, walk: &Walk, child: &Node) -> bool {
        let (line, length) = (&*self.line, walk.order.len());
        let (Some(at), Some(job)) = ((length + 1).checked_sub(self.reach).filter(|&at| at >= self.frozen), child.last)
        else {
            return false;
        };
        let (first, second) = (walk.order[at], walk.order.get(at + 1).copied().unwrap_or(job));
        self.front.copy_from_slice(walk.front(at));
        let mut value =
            line.extend(&mut self.front, walk.order[..at].last().copied(), walk.value(at), &[second, first]);
        let mut wins_ties = first < second;
        if at + 1 < length {
            wins_ties = (value, &self.front[..], first) < (walk.value(length), walk.front(length), second);
            value = line.extend(&mut self.front, Some(first), value, &[job]);
        }
        let is_no_worse =
            value <= child.value && self.front.iter().zip(child.front).all(|(swapped, own)| swapped <= own);
        is_no_worse && (wins_ties || value < child.value || self.front != child.front)
    }
}
