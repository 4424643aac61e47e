//! The tardiness bound of Kato, Takano and Nagano 2023, reconstructed. With all due dates 0 it bounds flow time.

use std::sync::Arc;

use super::evaluator::Node;
use super::job_times::{least_setups, tails};
use super::ledger::Ledger;
use crate::model::{Instance, Ticks};
use crate::schedule::Line;

pub(super) struct Kato {
    line: Arc<Line>,
    in_pool: Vec<bool>,
    machines: Vec<Machine>,
}

struct Machine {
    /// Work and least setup.
    durations: Ranking,
    /// When a job must leave this machine to be on time.
    due_dates: Ranking,
    /// How much shorter than its least setup the setup of a first job can be.
    head_start: Ticks,
}

/// One time per job, rising.
struct Ranking {
    all: Vec<(Ticks, usize)>,
    /// The entries of the pool come first; what follows them is stale.
    pool: Vec<Ticks>,
    /// Where a job of the pool stands in it.
    rank: Vec<usize>,
}

impl Ranking {
    fn new(jobs: usize, time: impl Fn(usize) -> Ticks) -> Self {
        let mut all: Vec<_> = (0..jobs).map(|job| (time(job), job)).collect();
        all.sort_unstable();
        Self { all, pool: vec![0; jobs], rank: vec![0; jobs] }
    }

    fn keep(&mut self, in_pool: &[bool]) {
        let mut count = 0;
        for &(time, job) in &self.all {
            (self.pool[count], self.rank[job]) = (time, count);
            count += usize::from(in_pool[job]);
        }
    }

    /// The times of the jobs that are left.
    #[inline(always)]
    fn left(&self, node: &Node) -> impl Iterator<Item = Ticks> {
        let placed = node.last.map_or(usize::MAX, |last| self.rank[last]);
        (0..node.left_count()).map(move |rank| self.pool[rank + usize::from(rank >= placed)])
    }
}

impl Kato {
    pub fn new(instance: &Instance, line: &Arc<Line>) -> Self {
        let (jobs, setups, tails) = (line.jobs(), least_setups(instance, line), tails(line));
        let machine = |machine: usize| Machine {
            durations: Ranking::new(jobs, |job| line.work(job)[machine] + setups[job][machine]),
            due_dates: Ranking::new(jobs, |job| line.due(job) - tails[job][machine]),
            head_start: (0..jobs).map(|job| setups[job][machine] - line.setups(None, job)[machine]).fold(0, Ticks::max),
        };
        Self { line: line.clone(), in_pool: vec![false; jobs], machines: (0..line.machines()).map(machine).collect() }
    }

    /// Returns the work done.
    pub fn prepare(&mut self, pool: &[usize]) -> u64 {
        self.in_pool.fill(false);
        pool.iter().for_each(|&job| self.in_pool[job] = true);
        for machine in &mut self.machines {
            machine.durations.keep(&self.in_pool);
            machine.due_dates.keep(&self.in_pool);
        }
        3 * (self.in_pool.len() * self.machines.len()) as u64
    }

    /// Returns the work done.
    pub fn evaluate(&self, node: &Node, ledger: &mut Ledger) -> u64 {
        for (index, machine) in self.machines.iter().enumerate() {
            let mut departure = node.last.map_or(-machine.head_start, |_| node.front[self.line.stage_of(index)]);
            let mut late = 0;
            for (duration, due_date) in machine.durations.left(node).zip(machine.due_dates.left(node)) {
                departure += duration;
                late += (departure - due_date).max(0);
            }
            ledger.enter(index, [node.value, late]);
        }
        20 + 2 * (node.pool.len() * self.machines.len()) as u64
    }
}
