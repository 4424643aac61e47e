//! The states of a search after a given number of steps, with the dominated ones left out.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::model::Ticks;

const NONE: u32 = u32::MAX;

/// How a state came about.
#[derive(Clone, Copy, Default)]
pub struct Link {
    pub parent: u32,
    pub job: u16,
    /// Of a robot's move.
    pub station: u8,
}

#[derive(Clone, Copy, Default)]
pub struct Rating {
    pub bound: Ticks,
    /// Lower is more promising.
    pub guide: Ticks,
}

struct Entry {
    link: Link,
    rating: Rating,
    next_with_hash: u32,
    alive: bool,
}

/// A state has a key (what is where) and times. Only states with one key can dominate each other.
pub struct Layer {
    key_length: usize,
    time_length: usize,
    width: usize,
    keys: Vec<u16>,
    times: Vec<Ticks>,
    entries: Vec<Entry>,
    first_with_hash: FxHashMap<u64, u32>,
    worst_guide: Ticks,
    comparisons: u64,
    /// The least bound of a state that was dropped for lack of room.
    pub least_dropped: Ticks,
}

impl Layer {
    pub fn new(key_length: usize, time_length: usize, width: usize) -> Self {
        Self {
            key_length,
            time_length,
            width,
            keys: Vec::new(),
            times: Vec::new(),
            entries: Vec::new(),
            first_with_hash: FxHashMap::default(),
            worst_guide: Ticks::MAX,
            comparisons: 0,
            least_dropped: Ticks::MAX,
        }
    }

    pub fn clear(&mut self) {
        self.keys.clear();
        self.times.clear();
        self.entries.clear();
        self.first_with_hash.clear();
        self.worst_guide = Ticks::MAX;
    }

    pub fn states(&self) -> impl Iterator<Item = (&[u16], &[Ticks])> {
        self.keys.chunks_exact(self.key_length).zip(self.times.chunks_exact(self.time_length))
    }

    pub fn links(&self) -> Vec<Link> {
        self.entries.iter().map(|entry| entry.link).collect()
    }

    pub fn least_bound(&self) -> Ticks {
        self.entries.iter().map(|entry| entry.rating.bound).min().unwrap_or(Ticks::MAX)
    }

    pub fn bounds(&self) -> impl Iterator<Item = Ticks> {
        self.entries.iter().map(|entry| entry.rating.bound)
    }

    /// How many rivals have been looked at so far.
    pub fn comparisons(&self) -> u64 {
        self.comparisons
    }

    /// Whether a state with this key passes the test. It saves rating a state that [`Self::offer`] would refuse.
    #[inline]
    pub fn holds_better(&mut self, key: &[u16], is_better: impl Fn(&[Ticks]) -> bool) -> bool {
        let mut index = self.first_with_hash.get(&FxBuildHasher.hash_one(key)).map_or(NONE, |&first| first) as usize;
        while let Some(entry) = self.entries.get(index) {
            self.comparisons += 1;
            if is_better(&self.times[index * self.time_length..][..self.time_length])
                && &self.keys[index * self.key_length..][..self.key_length] == key
            {
                return true;
            }
            index = entry.next_with_hash as usize;
        }
        false
    }

    #[inline]
    pub fn offer(
        &mut self,
        key: &[u16],
        times: &[Ticks],
        link: Link,
        rating: Rating,
        dominates: impl Fn(&[Ticks], &[Ticks]) -> bool,
    ) {
        if rating.guide >= self.worst_guide {
            self.least_dropped = self.least_dropped.min(rating.bound);
            return;
        }
        let first = self.first_with_hash.entry(FxBuildHasher.hash_one(key)).or_insert(NONE);
        let (mut index, mut last_alive) = (*first as usize, None::<usize>);
        while let Some(entry) = self.entries.get_mut(index) {
            self.comparisons += 1;
            if &self.keys[index * self.key_length..][..self.key_length] == key {
                let rival = &self.times[index * self.time_length..][..self.time_length];
                if dominates(rival, times) {
                    return;
                }
                entry.alive = !dominates(times, rival);
            }
            let next = entry.next_with_hash;
            match (entry.alive, last_alive) {
                (true, _) => last_alive = Some(index),
                (false, Some(before)) => self.entries[before].next_with_hash = next,
                (false, None) => *first = next,
            }
            index = next as usize;
        }
        let next_with_hash = std::mem::replace(first, self.entries.len() as u32);
        self.entries.push(Entry { link, rating, next_with_hash, alive: true });
        self.keys.extend_from_slice(key);
        self.times.extend_from_slice(times);
        if self.entries.len() > self.width.saturating_mul(2) {
            self.narrow();
            self.rehash();
        }
    }

    /// Drops the dominated states, and the least promising ones beyond the width. Returns the work done.
    pub fn narrow(&mut self) -> u64 {
        let work = (self.entries.len() * (10 + self.time_length + self.key_length / 4)) as u64;
        let mut last_kept = (Ticks::MAX, usize::MAX);
        if self.entries.len() > self.width {
            let alive = self.entries.iter().enumerate().filter(|(_, entry)| entry.alive);
            let mut ranks: Vec<(Ticks, usize)> = alive.map(|(index, entry)| (entry.rating.guide, index)).collect();
            if ranks.len() > self.width {
                last_kept = *ranks.select_nth_unstable(self.width - 1).1;
                self.worst_guide = last_kept.0;
            }
        }
        let mut kept = 0;
        for index in 0..self.entries.len() {
            let Entry { alive, rating, .. } = self.entries[index];
            if alive && (rating.guide, index) > last_kept {
                self.least_dropped = self.least_dropped.min(rating.bound);
            } else if alive {
                self.entries.swap(kept, index);
                self.keys.copy_within(index * self.key_length..(index + 1) * self.key_length, kept * self.key_length);
                self.times
                    .copy_within(index * self.time_length..(index + 1) * self.time_length, kept * self.time_length);
                kept += 1;
            }
        }
        self.entries.truncate(kept);
        self.keys.truncate(kept * self.key_length);
        self.times.truncate(kept * self.time_length);
        work
    }

    fn rehash(&mut self) {
        self.first_with_hash.clear();
        for (index, (entry, key)) in self.entries.iter_mut().zip(self.keys.chunks_exact(self.key_length)).enumerate() {
            entry.next_with_hash =
                self.first_with_hash.insert(FxBuildHasher.hash_one(key), index as u32).unwrap_or(NONE);
        }
    }
}
