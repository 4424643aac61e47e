//! A search's position with the counts that the view needs, and how its moves divide into steps.
//!
//! A branching is one step, and one more per child. Going back up is a step, after one for any children that a better
//! order has overtaken. The root is never left: the proof takes the place of that step.

use crate::model::Ticks;
use crate::search::branch_and_bound::{Brancher, Child, Fate, Move, Walk};
use crate::task::Meter;

/// What is kept of a child that has been searched.
#[derive(Clone, Copy, Debug)]
pub(super) struct Visit {
    /// Its place among its siblings.
    pub index: usize,
    /// The step at which it was taken, and the best value then. With its path, that fixes its whole subtree.
    pub step: u64,
    pub best_before: Ticks,
    pub best_after: Ticks,
    /// The nodes below it.
    pub nodes: u64,
}

/// A node on the path. Until it is finished, `visit.nodes` is the count of the whole search when it was taken.
#[derive(Clone, Debug)]
struct Frame {
    visit: Visit,
    first_visit: usize,
}

/// The children of a branched node.
#[derive(Clone, Debug)]
pub(super) struct Family {
    /// The step at which the node was branched, and the best value then.
    pub step: u64,
    pub best_before: Ticks,
    /// The best value at which the children that still waited were given up.
    pub closed_at: Option<Ticks>,
    pub children: Vec<(Child, Option<Visit>)>,
}

/// What one step shows. An index is a place among the children of the deepest node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Moment {
    Start,
    Branch,
    Child(usize),
    NewBest(usize),
    /// Back from this child.
    Backtrack(usize),
    Overtaken,
    Proof,
}

#[derive(Clone, Debug)]
pub(super) struct Record {
    pub walk: Walk,
    frames: Vec<Frame>,
    /// The finished children of all frames, from the root's on.
    visits: Vec<Visit>,
    /// Per depth from 1: the nodes that were made, and those that were taken.
    pub tallies: Vec<[u64; 2]>,
    last_move: Option<Move>,
    next_move: Option<Move>,
    /// The last move takes the steps from `first_step` to just before `moved_step`; this position lasts to `last_step`.
    pub first_step: u64,
    pub moved_step: u64,
    pub last_step: u64,
}

impl Record {
    /// The root is branched at `step + 1`.
    pub fn new(walk: Walk, step: u64) -> Self {
        let mut record = Self {
            walk,
            frames: Vec::new(),
            visits: Vec::new(),
            tallies: Vec::new(),
            last_move: None,
            next_move: None,
            first_step: step,
            moved_step: step + 1,
            last_step: step,
        };
        record.look_ahead();
        record
    }

    pub fn has_ended(&self) -> bool {
        self.next_move.is_none()
    }

    #[inline]
    pub async fn advance(&mut self, brancher: &mut Brancher, meter: &Meter) {
        let Some(step) = self.next_move else { return };
        let (best, nodes, depth) = (self.walk.best_value, self.walk.nodes, self.frames.len());
        brancher.make(&mut self.walk, step, meter).await;
        self.first_step = self.last_step + 1;
        let made = self.walk.nodes - nodes;
        let mut visit =
            Visit { index: 0, step: self.first_step, best_before: best, best_after: self.walk.best_value, nodes };
        if let Move::Branch(index) | Move::Improve(index) = step {
            visit.index = index;
            self.tallies[depth - 1][1] += 1;
        }
        match step {
            Move::BranchRoot | Move::Branch(_) => {
                self.frames.push(Frame { visit, first_visit: self.visits.len() });
                if self.tallies.len() == depth {
                    self.tallies.push([0; 2]);
                }
                self.tallies[depth][0] += made;
            }
            Move::Improve(_) => self.visits.push(Visit { nodes: 0, ..visit }),
            Move::Backtrack => {
                if let Some(Frame { visit, first_visit }) = self.frames.pop() {
                    self.visits.truncate(first_visit);
                    self.visits.push(Visit { best_after: best, nodes: nodes - visit.nodes, ..visit });
                }
            }
        }
        (self.last_move, self.moved_step) = (Some(step), self.first_step + 1 + made);
        self.look_ahead();
    }

    #[inline]
    fn look_ahead(&mut self) {
        self.next_move = self.walk.next_move();
        self.last_step = self.moved_step - 1;
        if let (Some(Move::Backtrack), Some(frame)) = (self.next_move, self.frames.last()) {
            let taken = self.visits.len() - frame.first_visit;
            self.last_step += u64::from(taken < self.walk.kept(self.frames.len() - 1));
            self.next_move = self.next_move.filter(|_| self.frames.len() > 1);
        }
        self.last_step += u64::from(self.has_ended());
    }

    /// `step` must be one of this position's.
    pub fn moment(&self, step: u64) -> Moment {
        match self.last_move {
            _ if step == self.last_step && self.has_ended() => Moment::Proof,
            _ if step >= self.moved_step => Moment::Overtaken,
            None => Moment::Start,
            Some(Move::Improve(index)) => Moment::NewBest(index),
            Some(Move::Backtrack) => Moment::Backtrack(self.visits.last().map_or(0, |visit| visit.index)),
            Some(_) if step == self.first_step => Moment::Branch,
            Some(_) => Moment::Child((step - self.first_step - 1) as usize),
        }
    }

    /// Children of the deepest node that get their bound after `step`.
    pub fn unrevealed(&self, step: u64) -> u64 {
        (self.moved_step - 1).saturating_sub(step)
    }

    pub fn lower_bound(&self, step: u64) -> Ticks {
        match self.unrevealed(step) {
            0 => self.walk.lower_bound(),
            _ => self.walk.lower_bound().min(self.walk.floor(self.frames.len() - 1)),
        }
    }

    /// The children of the path's node at `depth`, as they stand at `step`.
    pub fn family(&self, depth: usize, step: u64) -> Family {
        let (frame, below) = (&self.frames[depth], self.frames.get(depth + 1));
        let mut children: Vec<_> = self.walk.children(depth).iter().map(|&child| (child, None)).collect();
        for visit in &self.visits[frame.first_visit..below.map_or(self.visits.len(), |frame| frame.first_visit)] {
            children[visit.index].1 = Some(*visit);
        }
        if below.is_none() {
            children.truncate(children.len() - self.unrevealed(step) as usize);
        }
        let closed_at = (below.is_none() && step >= self.moved_step).then_some(self.walk.best_value);
        Family { step: frame.visit.step, best_before: frame.visit.best_before, closed_at, children }
    }

    pub fn bytes(&self) -> usize {
        let children: usize = (0..self.frames.len()).map(|depth| size_of_val(self.walk.children(depth))).sum();
        children + size_of_val(&self.visits[..]) + size_of_val(&self.frames[..]) + self.walk.path_bytes()
    }
}

impl Family {
    pub fn waiting(&self) -> impl Iterator<Item = &Child> {
        self.children.iter().map(|(child, _)| child).filter(|child| child.fate == Fate::Waiting)
    }
}
