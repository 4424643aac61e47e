//! The nodes that a best-first or hybrid search has put aside, within a limit on memory.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::walk::Walk;
use crate::model::{Ticks, limits};
use crate::schedule::Recurrence;

const _: () = assert!(limits::MAX_JOBS <= u16::MAX as usize);

/// The lowest bound comes first, and ties go to the deepest node.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Entry {
    bound: Reverse<Ticks>,
    length: u16,
    slot: Reverse<u32>,
}

pub(super) struct OpenNodes {
    jobs: usize,
    limit: usize,
    queue: BinaryHeap<Entry>,
    /// Per slot: room for a whole order, and the node's share of the tree.
    prefixes: Vec<u16>,
    shares: Vec<f64>,
    free_slots: Vec<u32>,
    share: f64,
}

impl OpenNodes {
    pub fn new(jobs: usize, memory: u64) -> Self {
        let per_node = (size_of::<Entry>() + 2 * jobs + 12) as u64;
        // While a list grows, its old and its new storage exist side by side.
        let limit = (memory / 2 / per_node).min(u32::MAX.into()) as usize;
        let (prefixes, shares, free_slots) = Default::default();
        Self { jobs, limit, queue: BinaryHeap::new(), prefixes, shares, free_slots, share: 0.0 }
    }

    pub fn lower_bound(&self) -> Ticks {
        self.queue.peek().map_or(Ticks::MAX, |entry| entry.bound.0)
    }

    pub fn share(&self) -> f64 {
        self.share
    }

    /// Takes over the open nodes of a walk whose root stands for `share` of the tree, unless there is no room.
    pub fn put_aside(&mut self, walk: &Walk, share: f64) -> bool {
        if !self.make_room((0..walk.depth()).map(|depth| walk.open(depth).count()).sum()) {
            return false;
        }
        for (depth, part) in walk.shares().enumerate() {
            let parent = &walk.order[..walk.order.len() + 1 + depth - walk.depth()];
            for child in walk.open(depth) {
                let slot = self.free_slots.pop().unwrap_or_else(|| {
                    self.shares.push(0.0);
                    self.prefixes.resize(self.shares.len() * self.jobs, 0);
                    self.shares.len() as u32 - 1
                });
                let cells = self.prefixes[slot as usize * self.jobs..].iter_mut();
                cells.zip(parent.iter().chain([&child.job])).for_each(|(cell, &job)| *cell = job as u16);
                self.shares[slot as usize] = share * part;
                self.share += share * part;
                let bound = Reverse(child.bound.max(walk.levels[depth].floor));
                self.queue.push(Entry { bound, length: parent.len() as u16 + 1, slot: Reverse(slot) });
            }
        }
        true
    }

    /// Makes the most promising node the walk's root, and returns its share. `None` if no node can beat the best.
    pub fn resume(&mut self, recurrence: &Recurrence, walk: &mut Walk) -> Option<f64> {
        let Entry { bound: Reverse(bound), length, slot: Reverse(slot) } =
            self.queue.pop().filter(|entry| entry.bound.0 < walk.best_value)?;
        let prefix = &self.prefixes[slot as usize * self.jobs..][..length.into()];
        walk.move_root(recurrence, prefix.iter().map(|&job| job.into()), bound);
        self.free_slots.push(slot);
        self.share -= self.shares[slot as usize];
        Some(self.shares[slot as usize])
    }

    fn make_room(&mut self, more: usize) -> bool {
        let needed = self.queue.len() + more;
        if needed > self.limit {
            return false;
        }
        if needed > self.queue.capacity() {
            let slots = needed.saturating_mul(2).min(self.limit);
            let has_grown =
                self.prefixes.try_reserve_exact(slots.saturating_mul(self.jobs) - self.prefixes.len()).is_ok()
                    && self.shares.try_reserve_exact(slots - self.shares.len()).is_ok()
                    && self.free_slots.try_reserve_exact(slots - self.free_slots.len()).is_ok()
                    && self.queue.try_reserve_exact(slots - self.queue.len()).is_ok();
            if !has_grown {
                self.limit = self.queue.capacity();
                return false;
            }
        }
        true
    }
}
