//! The state of a depth-first search between two moves: a path from the root, and the children of each node on it.
//!
//! It is plain data. A copy is a checkpoint from which the search goes on in exactly the same way.

use std::ops::Range;

use crate::model::Ticks;
use crate::schedule::Recurrence;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Child {
    pub job: usize,
    /// For a whole order, its value.
    pub bound: Ticks,
    pub fate: Fate,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    /// Its bound was below the best value when it was made. A better order may have overtaken it since.
    Waiting,
    Taken,
    Pruned,
    Dominated,
}

/// A node on the path that has been branched.
#[derive(Clone, Debug)]
pub(super) struct Level {
    pub children: Range<usize>,
    /// The largest bound from the root to this node.
    pub floor: Ticks,
    /// The children that were not pruned at once.
    pub kept: usize,
}

#[derive(Clone, Debug)]
pub struct Walk {
    /// The jobs of the deepest node.
    pub(super) order: Vec<usize>,
    /// The other jobs, rising.
    pub(super) left: Vec<usize>,
    /// The front and the value of each prefix of `order`, from the empty one.
    fronts: Vec<Ticks>,
    values: Vec<Ticks>,
    stages: usize,
    pub(super) levels: Vec<Level>,
    pub(super) children: Vec<Child>,
    /// The bound of the root, until the root is branched.
    pub(super) root_bound: Option<Ticks>,
    /// The value to beat: `Ticks::MAX` while no order is known.
    pub best_value: Ticks,
    /// The last order that this search found.
    pub best_order: Vec<usize>,
    /// Nodes whose bound was computed, with the root.
    pub nodes: u64,
}

impl Walk {
    /// Room for the whole path of any search that can end.
    const RESERVED_JOBS: usize = 128;

    pub fn new(recurrence: &Recurrence, prefix: &[usize], root_bound: Ticks, best_value: Ticks) -> Self {
        let (jobs, stages) = (recurrence.jobs(), recurrence.state_length());
        let depth = jobs.min(Self::RESERVED_JOBS) + 1;
        let mut walk = Self {
            order: Vec::with_capacity(jobs),
            left: Vec::with_capacity(jobs),
            fronts: Vec::with_capacity(depth * stages),
            values: Vec::with_capacity(depth),
            stages,
            levels: Vec::with_capacity(depth),
            children: Vec::with_capacity(depth * depth / 2),
            root_bound: None,
            best_value,
            best_order: Vec::with_capacity(jobs),
            nodes: 1,
        };
        walk.left.extend(0..jobs);
        walk.fronts.resize(stages, 0);
        walk.values.push(0);
        walk.move_root(recurrence, prefix.iter().copied(), root_bound);
        walk
    }

    /// Forgets the path and starts again under another node. The best order and the count stay.
    pub(super) fn move_root(&mut self, recurrence: &Recurrence, prefix: impl Iterator<Item = usize>, bound: Ticks) {
        let mut length = 0;
        for job in prefix {
            if self.order.get(length) != Some(&job) {
                self.truncate(length);
                self.push(recurrence, job);
            }
            length += 1;
        }
        self.truncate(length);
        self.levels.clear();
        self.children.clear();
        self.root_bound = Some(bound);
    }

    pub(super) fn push(&mut self, recurrence: &Recurrence, job: usize) {
        let (start, value) = (self.fronts.len(), self.value(self.order.len()));
        self.fronts.resize(start + self.stages, 0);
        let (from, to) = self.fronts[start - self.stages..].split_at_mut(self.stages);
        self.values.push(recurrence.extend((from, value), (self.order.len(), self.order.last().copied(), job), to));
        self.order.push(job);
        self.left.retain(|&other| other != job);
    }

    pub(super) fn truncate(&mut self, length: usize) {
        for job in self.order.drain(length..) {
            self.left.insert(self.left.partition_point(|&other| other < job), job);
        }
        self.values.truncate(length + 1);
        self.fronts.truncate((length + 1) * self.stages);
    }

    /// Whether none of these jobs is left.
    pub(super) fn has_placed(&self, jobs: &[usize]) -> bool {
        jobs.iter().all(|job| self.left.binary_search(job).is_err())
    }

    pub(super) fn front(&self, length: usize) -> &[Ticks] {
        &self.fronts[length * self.stages..][..self.stages]
    }

    pub(super) fn value(&self, length: usize) -> Ticks {
        self.values[length]
    }

    /// The jobs of the deepest node, frozen ones included.
    pub fn order(&self) -> &[usize] {
        &self.order
    }

    /// The number of branched nodes on the path.
    pub fn depth(&self) -> usize {
        self.levels.len()
    }

    /// The children of the path's node at `depth`, by rising job number. The root is at depth 0.
    pub fn children(&self, depth: usize) -> &[Child] {
        &self.children[self.levels[depth].children.clone()]
    }

    /// How many children at `depth` were not pruned at once.
    pub fn kept(&self, depth: usize) -> usize {
        self.levels[depth].kept
    }

    /// The largest bound on the path down to `depth`.
    pub fn floor(&self, depth: usize) -> Ticks {
        self.levels[depth].floor
    }

    /// `None` once the root has been branched.
    pub fn root_bound(&self) -> Option<Ticks> {
        self.root_bound
    }

    /// The memory of a copy, its children aside.
    pub fn path_bytes(&self) -> usize {
        let jobs = self.order.len() + self.left.len() + self.best_order.len();
        jobs * size_of::<usize>() + size_of_val(&self.fronts[..]) + size_of_val(&self.levels[..])
    }

    /// The children at `depth` that are yet to be searched.
    pub(super) fn open(&self, depth: usize) -> impl Iterator<Item = &Child> {
        self.children(depth).iter().filter(|child| child.fate == Fate::Waiting && child.bound < self.best_value)
    }

    /// No order under the root beats both this and the best value.
    pub fn lower_bound(&self) -> Ticks {
        let of_level = |(depth, level): (usize, &Level)| {
            self.open(depth).map(|child| child.bound).min().map(|bound| bound.max(level.floor))
        };
        self.levels.iter().enumerate().filter_map(of_level).chain(self.root_bound).fold(self.best_value, Ticks::min)
    }

    /// The share of the root that each open child stands for, by depth, if siblings are taken to be of one size.
    pub(super) fn shares(&self) -> impl Iterator<Item = f64> {
        self.levels.iter().scan(1.0, |share, level| {
            *share /= level.kept.max(1) as f64;
            Some(*share)
        })
    }

    /// An estimate of the share of the tree that is still to search. It never rises.
    pub fn share_left(&self) -> f64 {
        match self.root_bound {
            Some(_) => 1.0,
            None => self.shares().enumerate().map(|(depth, share)| share * self.open(depth).count() as f64).sum(),
        }
    }
}
