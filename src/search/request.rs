//! What to search, and how.

use serde::{Deserialize, Serialize};

use super::crew::Crew;
use crate::model::Plan;

/// The parameters of the papers' methods. `None` is the paper's own choice.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Options {
    /// `bnb`: a bound id.
    pub bound: Option<String>,
    /// `bnb`: the id of the starting heuristic, or `none`.
    pub initial: Option<String>,
    /// `bnb`: `depth-first`, `best-first` or `hybrid`.
    pub node_order: Option<String>,
    /// `bnb`: prune by the dominance rule too.
    pub dominance: bool,
    /// MM: the weight of the fit against the total time.
    pub alpha: Option<f64>,
    /// The `-neh` methods: how many of the last jobs are inserted again.
    pub lambda: Option<usize>,
    /// The `-neh` methods: how many first jobs are tried.
    pub x: Option<usize>,
    /// The `-neh` methods: try the longest jobs first, not the shortest.
    pub longest_first: bool,
}

#[derive(Clone, Debug)]
pub struct Request {
    /// Its frozen jobs stay at the head. `auto` returns nothing worse than its order.
    pub plan: Plan,
    /// An id of the catalogue.
    pub method: String,
    pub options: Options,
    pub seed: u64,
    /// Bytes that the whole team may use.
    pub memory: u64,
    /// `auto` runs as a team of threads or workers. This search is member `member` of `members`.
    pub member: usize,
    pub members: usize,
    pub crew: Crew,
}

impl Request {
    pub const DEFAULT_SEED: u64 = 1;
    pub const DEFAULT_MEMORY: u64 = 4_000_000_000;

    pub fn new(plan: Plan, method: &str) -> Self {
        Self {
            plan,
            method: method.to_owned(),
            options: Options::default(),
            seed: Self::DEFAULT_SEED,
            memory: Self::DEFAULT_MEMORY,
            member: 0,
            members: 1,
            crew: Crew::default(),
        }
    }

    /// Each member of a team draws its own random numbers.
    pub fn own_seed(&self) -> u64 {
        self.seed.wrapping_add((self.member as u64) << 32)
    }

    /// One member's part of the memory. The program itself takes some megabytes, so a lower cap is no reason to refuse a table.
    pub fn memory_for_tables(&self) -> u64 {
        (self.memory / 2 / self.members.max(1) as u64).max(4_000_000)
    }
}
