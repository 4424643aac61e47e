//! The moves of the papers' search: the deepest node first, and ties to the lowest bound.

use std::sync::Arc;

use super::dominance::Dominance;
use super::walk::{Child, Fate, Level, Walk};
use crate::bounds::{Bound, Evaluator, Ledger, Node};
use crate::model::{Instance, Plan, Ticks};
use crate::schedule::kernels::Children;
use crate::schedule::{Line, Recurrence};
use crate::task::Meter;

/// What the search does next. An index is a place among the children of the deepest node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    BranchRoot,
    /// Go down to this child, and bound its children.
    Branch(usize),
    /// This child is a whole order, and the best so far.
    Improve(usize),
    /// No child is worth searching any more.
    Backtrack,
}

/// The tables of one search. They hold no position, so one brancher can serve several walks.
pub struct Brancher {
    instance: Arc<Instance>,
    recurrence: Recurrence,
    /// On the papers' models, all children of a node at once.
    kernel: Option<(Arc<Line>, Children)>,
    evaluator: Evaluator,
    dominance: Option<Dominance>,
    front: Vec<Ticks>,
    /// Whether a pruned node needs its whole bound, and not just enough of it. The tree is the same.
    whole_bounds: bool,
}

impl Brancher {
    pub fn new(plan: &Plan, bound: &Bound, dominance: bool) -> Self {
        let recurrence = Recurrence::new(plan);
        Self {
            instance: plan.instance.clone(),
            kernel: recurrence.line().map(|line| (line.clone(), Children::new(line))),
            evaluator: Evaluator::on(bound, &plan.instance, &recurrence),
            dominance: recurrence.line().filter(|_| dominance).map(|line| Dominance::new(plan, line)),
            front: vec![0; recurrence.state_length()],
            whole_bounds: false,
            recurrence,
        }
    }

    pub fn with_whole_bounds(self) -> Self {
        Self { whole_bounds: true, ..self }
    }

    pub fn recurrence(&self) -> &Recurrence {
        &self.recurrence
    }

    /// A search under `prefix` for orders better than `best_value`.
    pub async fn start(&mut self, prefix: &[usize], best_value: Ticks, meter: &Meter) -> Walk {
        let bound = self.evaluator.of_prefix(prefix, &mut Ledger::default(), meter).await;
        Walk::new(&self.recurrence, prefix, bound, best_value)
    }

    /// Makes the move that [`Walk::next_move`] named.
    #[inline]
    pub async fn make(&mut self, walk: &mut Walk, step: Move, meter: &Meter) {
        let deepest = walk.levels.last().map_or((0, 0), |level| (level.children.start, level.floor));
        let floor = match step {
            Move::BranchRoot => walk.root_bound.take().unwrap_or(0),
            Move::Branch(index) => {
                let Child { job, bound, .. } = walk.take(deepest.0 + index);
                walk.push(&self.recurrence, job);
                bound.max(deepest.1)
            }
            Move::Improve(index) => {
                let Child { job, bound, .. } = walk.take(deepest.0 + index);
                walk.best_value = bound;
                walk.best_order.clone_from(&walk.order);
                return walk.best_order.push(job);
            }
            Move::Backtrack => {
                walk.children.truncate(deepest.0);
                walk.levels.pop();
                return walk.truncate(walk.order.len() - usize::from(!walk.levels.is_empty()));
            }
        };
        self.branch(walk, floor, meter).await;
    }

    async fn branch(&mut self, walk: &mut Walk, floor: Ticks, meter: &Meter) {
        let (length, start, last) = (walk.order.len(), walk.children.len(), walk.order.last().copied());
        if let Some((_, children)) = &mut self.kernel {
            children.expand(walk.front(length), last);
        }
        meter.spend(60 + (self.instance.job_count() * self.front.len() / 4) as u64).await;
        self.evaluator.prepare(&walk.left, meter).await;
        let enough = if self.whole_bounds { Ticks::MAX } else { walk.best_value };
        let mut kept = 0;
        for &job in &walk.left {
            let value = match &self.kernel {
                Some((line, children)) => {
                    children.copy_front(job, &mut self.front);
                    line.add_to_value(walk.value(length), job, self.front[self.front.len() - 1] + line.delivery())
                }
                None if !walk.has_placed(&self.instance.jobs[job].after) => continue,
                None => self.recurrence.extend(
                    (walk.front(length), walk.value(length)),
                    (length, last, job),
                    &mut self.front,
                ),
            };
            let node = Node { front: &self.front, last: Some(job), value, pool: &walk.left };
            let bound = self.evaluator.of_node(&node, &mut Ledger::up_to(enough), meter).await;
            let fate = match &mut self.dominance {
                _ if bound >= walk.best_value => Fate::Pruned,
                Some(rule) => match rule.prunes(walk, &node) {
                    true => Fate::Dominated,
                    false => Fate::Waiting,
                },
                None => Fate::Waiting,
            };
            kept += usize::from(fate == Fate::Waiting);
            walk.children.push(Child { job, bound, fate });
        }
        walk.nodes += (walk.children.len() - start) as u64;
        walk.levels.push(Level { children: start..walk.children.len(), floor, kept });
    }
}

impl Walk {
    /// `None` once the search has ended.
    #[inline]
    pub fn next_move(&self) -> Option<Move> {
        let Some(deepest) = self.depth().checked_sub(1) else {
            return self.root_bound.is_some_and(|bound| bound < self.best_value).then_some(Move::BranchRoot);
        };
        let (mut lowest, mut chosen) = (self.best_value, None);
        for (index, child) in self.children(deepest).iter().enumerate() {
            if child.fate == Fate::Waiting && child.bound < lowest {
                (lowest, chosen) = (child.bound, Some(index));
            }
        }
        Some(chosen.map_or(Move::Backtrack, if self.left.len() == 1 { Move::Improve } else { Move::Branch }))
    }

    fn take(&mut self, index: usize) -> Child {
        self.children[index].fate = Fate::Taken;
        self.children[index]
    }
}
