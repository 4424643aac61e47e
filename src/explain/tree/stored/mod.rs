//! A search that keeps its tree: best-first, breadth-first or by hand.
//!
//! Each node notes the steps at which it was made and at which it ceased to be open, so any earlier step can be read
//! off the tree.

mod reading;

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use super::checkpoints::History;
use super::scene::Sample;
use super::strategy::Strategy;
use crate::model::{Plan, Ticks};
use crate::search::branch_and_bound::{Brancher, Child, Fate, Move, Walk};
use crate::task::Meter;

/// About 30 MB.
const MAX_NODES: usize = 300_000;
const NEVER: u64 = u64::MAX;

struct Node {
    parent: usize,
    depth: usize,
    child: Child,
    /// The largest bound from the root to here.
    floor: Ticks,
    made: u64,
    /// The step at which it was pruned or taken.
    decided: u64,
    children: Range<usize>,
}

/// A branching takes one step, and one more per child. Each of the others takes one.
#[derive(Clone, Copy, PartialEq)]
enum Turn {
    Start,
    Branch(usize),
    NewBest(usize),
    Overtake(usize),
    End,
}

pub(super) struct Stored {
    plan: Plan,
    strategy: Strategy,
    /// By hand: the paths of the nodes to branch on after the root, last first.
    picks: Vec<Vec<usize>>,
    /// In the order of their making, so parents come before their children.
    nodes: Vec<Node>,
    /// Each with its first step.
    turns: Vec<(u64, Turn)>,
    next_step: u64,
    /// The best value from each step on.
    bests: Vec<(u64, Ticks)>,
    /// The open nodes by the strategy's rank, and by their floors. Both may hold nodes that are no longer open.
    queue: Heap,
    floors: Heap,
    history: History,
    step: u64,
}

/// A value, the jobs that are left, and the node.
type Heap = BinaryHeap<Reverse<(Ticks, usize, usize)>>;

impl Stored {
    pub fn new(plan: &Plan, start: &Walk, strategy: Strategy, picks: &[Vec<usize>]) -> Self {
        let (bound, best) = (start.root_bound().unwrap_or(0), start.best_value);
        let mut search = Self {
            plan: plan.clone(),
            strategy,
            picks: picks.iter().rev().cloned().collect(),
            nodes: Vec::new(),
            turns: vec![(0, Turn::Start)],
            next_step: 0,
            bests: vec![(0, best)],
            queue: Heap::new(),
            floors: Heap::new(),
            history: History::default(),
            step: 0,
        };
        search.add(None, Child { job: 0, bound, fate: if bound < best { Fate::Waiting } else { Fate::Pruned } });
        search.note();
        search
    }

    fn has_ended(&self) -> bool {
        self.turns.last().is_some_and(|turn| turn.1 == Turn::End)
    }

    fn best_at(&self, step: u64) -> Ticks {
        self.bests[self.bests.partition_point(|best| best.0 <= step) - 1].1
    }

    /// Frozen jobs included.
    fn prefix(&self, node: usize) -> Vec<usize> {
        let line = std::iter::successors(Some(node), |&node| Some(self.nodes[node].parent));
        let mut jobs: Vec<usize> = line.take_while(|&node| node > 0).map(|node| self.nodes[node].child.job).collect();
        jobs.extend(self.plan.prefix().iter().rev());
        jobs.reverse();
        jobs
    }

    fn find(&self, path: &[usize]) -> Option<usize> {
        let below = |node: usize, &job| self.nodes[node].children.clone().find(|&at| self.nodes[at].child.job == job);
        path.iter().try_fold(0, below)
    }

    fn jobs_left(&self, node: usize) -> usize {
        self.plan.order.len() - self.plan.frozen - self.nodes[node].depth
    }

    fn add(&mut self, parent: Option<usize>, child: Child) {
        let (index, made) = (self.nodes.len(), self.next_step);
        let (depth, floor) = parent.map_or((0, 0), |at| (self.nodes[at].depth + 1, self.nodes[at].floor));
        let (floor, decided) = (floor.max(child.bound), if child.fate == Fate::Waiting { NEVER } else { made });
        self.nodes.push(Node { parent: parent.unwrap_or(0), depth, child, floor, made, decided, children: 0..0 });
        self.next_step += 1;
        if decided == NEVER {
            let is_by_bound = self.strategy == Strategy::BestFirst;
            let (value, left) = if is_by_bound { (child.bound, self.jobs_left(index)) } else { (0, 0) };
            self.queue.push(Reverse((value, left, index)));
            self.floors.push(Reverse((floor, 0, index)));
        }
    }

    fn begin(&mut self, turn: Turn) -> u64 {
        self.turns.push((self.next_step, turn));
        self.next_step += 1;
        self.next_step - 1
    }

    fn take(&mut self, node: usize, turn: Turn) {
        self.nodes[node].decided = self.begin(turn);
        self.nodes[node].child.fate = Fate::Taken;
    }

    fn choose(&mut self) -> Option<usize> {
        match self.strategy {
            _ if self.nodes.len() >= MAX_NODES => None,
            Strategy::ByHand if self.nodes.len() > 1 => {
                let path = self.picks.pop()?;
                self.find(&path).filter(|&node| self.nodes[node].decided == NEVER)
            }
            _ => first_open(&mut self.queue, &self.nodes),
        }
    }

    /// Branches on one node, or ends.
    async fn advance(&mut self, brancher: &mut Brancher, meter: &Meter) {
        let Some(node) = self.choose() else {
            self.begin(Turn::End);
            return;
        };
        let (prefix, first) = (self.prefix(node), self.nodes.len());
        let mut walk = Walk::new(brancher.recurrence(), &prefix, self.nodes[node].child.bound, self.best_at(NEVER));
        meter.spend(500 + (prefix.len() * (self.plan.order.len() + self.plan.instance.machine_count())) as u64).await;
        brancher.make(&mut walk, Move::BranchRoot, meter).await;
        self.take(node, Turn::Branch(node));
        walk.children(0).iter().for_each(|&child| self.add(Some(node), child));
        self.nodes[node].children = first..self.nodes.len();
        if self.jobs_left(node) == 1 && self.nodes[first].decided == NEVER {
            self.improve(first);
        }
        self.note();
    }

    /// A whole order has nothing to branch on, so it does not wait for its turn.
    fn improve(&mut self, node: usize) {
        let best = self.nodes[node].child.bound;
        self.bests.push((self.next_step, best));
        self.take(node, Turn::NewBest(node));
        let mut overtaken = self.nodes.iter_mut().filter(|it| it.decided == NEVER && it.child.bound >= best).peekable();
        if overtaken.peek().is_some() {
            overtaken.for_each(|it| it.decided = self.next_step);
            self.begin(Turn::Overtake(node));
        }
    }

    fn note(&mut self) {
        let (best, lowest) = (self.best_at(NEVER), first_open(&mut self.floors, &self.nodes));
        let lower_bound = lowest.map_or(best, |node| self.nodes[node].floor.min(best));
        self.history.note(Sample::new(self.next_step - 1, self.nodes.len() as u64, best, lower_bound));
    }
}

fn first_open(heap: &mut Heap, nodes: &[Node]) -> Option<usize> {
    while nodes[heap.peek()?.0.2].decided != NEVER {
        heap.pop();
    }
    heap.peek().map(|first| first.0.2)
}
