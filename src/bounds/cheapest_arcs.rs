//! Each job's cheapest arc to another job that is left, for many kinds of arc at once.
//!
//! Siblings differ by one job. So the two cheapest arcs of each job are found once for all of them, and a sibling takes
//! the second wherever the first leads to the job that it has placed.

use fearless_simd::i32x8;
use fearless_simd::prelude::*;

use super::evaluator::Node;
use crate::model::Ticks;
use crate::schedule::Line;
use crate::schedule::kernels::lanes::{BLOCK, Block, Scale, vectorised};
use crate::task::Meter;

/// Above this many costs a table would take long to build, and they are worked out when needed.
const MAX_TABLE_COSTS: u64 = 700_000;

/// Writes the costs of every kind for a job and another one. Costs are sums of a line's times, and never negative.
type Costs = Box<dyn Fn(usize, usize, &mut [Ticks])>;

pub(super) struct CheapestArcs {
    kinds: usize,
    engine: Engine,
}

enum Engine {
    Table(Table),
    OnDemand(OnDemand),
}

/// Of one kind of arc, over the jobs that are left.
#[derive(Clone, Copy)]
pub(super) struct Summary {
    pub sum: Ticks,
    pub largest: Ticks,
    pub least: Ticks,
}

impl Summary {
    const EMPTY: Self = Self { sum: 0, largest: 0, least: Ticks::MAX };

    /// Some job comes last, and has no arc.
    pub fn but_largest(self) -> Ticks {
        self.sum - self.largest
    }
}

impl CheapestArcs {
    pub fn new(line: &Line, kinds: usize, costs: impl Fn(usize, usize, &mut [Ticks]) + 'static) -> Self {
        let engine = match Table::new(line, kinds, &costs) {
            Some(table) => Engine::Table(table),
            None => Engine::OnDemand(OnDemand::new(line.jobs(), kinds, Box::new(costs))),
        };
        Self { kinds, engine }
    }

    pub async fn prepare(&mut self, pool: &[usize], meter: &Meter) {
        let row = (pool.len() * self.kinds) as u64;
        match &mut self.engine {
            Engine::Table(table) => {
                vectorised!(simd => table.prepare(simd, pool));
                meter.spend(row * pool.len() as u64 / 8).await;
            }
            Engine::OnDemand(on_demand) => {
                for &job in pool {
                    on_demand.prepare(job, pool);
                    meter.spend(3 * row).await;
                }
            }
        }
    }

    /// Turns to a node that has at least two jobs left, and returns the work done.
    #[inline]
    pub fn select(&mut self, node: &Node) -> u64 {
        let costs = (node.pool.len() * self.kinds) as u64;
        match &mut self.engine {
            Engine::Table(table) => {
                vectorised!(simd => table.select(simd, node));
                costs / 4
            }
            Engine::OnDemand(on_demand) => {
                on_demand.select(node);
                4 * costs
            }
        }
    }

    /// The cheapest arc from a job of the selected node's pool.
    #[inline(always)]
    pub fn of_job(&self, job: usize, kind: usize) -> Ticks {
        match &self.engine {
            Engine::Table(table) => table.scale.ticks(table.selected.as_flattened()[job * table.blocks * BLOCK + kind]),
            Engine::OnDemand(on_demand) => on_demand.selected[job * self.kinds + kind],
        }
    }

    #[inline(always)]
    pub fn summary(&self, kind: usize) -> Summary {
        match &self.engine {
            Engine::Table(table) => {
                let [sum, largest, least] = &table.summaries[kind / BLOCK];
                let ticks = |block: &Block<i32>| table.scale.ticks(block[kind % BLOCK]);
                Summary { sum: ticks(sum), largest: ticks(largest), least: ticks(least) }
            }
            Engine::OnDemand(on_demand) => on_demand.summaries[kind],
        }
    }
}

/// Costs in grains, with the kinds side by side in a vector.
struct Table {
    scale: Scale,
    jobs: usize,
    blocks: usize,
    /// `[block][job][other job]`. A job's arc to itself costs the most.
    costs: Vec<Block<i32>>,
    /// `[block][job]`
    two_cheapest: Vec<[Block<i32>; 2]>,
    /// `[job][block]`
    selected: Vec<Block<i32>>,
    summaries: Vec<[Block<i32>; 3]>,
}

impl Table {
    /// `None` if the table would be too large, or a sum would not fit its integers.
    fn new(line: &Line, kinds: usize, costs_of: &impl Fn(usize, usize, &mut [Ticks])) -> Option<Self> {
        let (jobs, blocks, scale) = (line.jobs(), kinds.div_ceil(BLOCK), Scale::new(line.grain()));
        if (jobs as u64).pow(2) * (blocks * BLOCK) as u64 > MAX_TABLE_COSTS {
            return None;
        }
        let mut costs = vec![[i32::MAX; BLOCK]; blocks * jobs * jobs];
        let mut arc = vec![0; blocks * BLOCK];
        for (job, other) in (0..jobs).flat_map(|job| (0..jobs).map(move |other| (job, other))).filter(|(a, b)| a != b) {
            costs_of(job, other, &mut arc[..kinds]);
            for (kind, &cost) in arc.iter().enumerate() {
                let grains = i32::try_from(scale.grains(cost)).ok().filter(|&cost| cost < i32::MAX / jobs as i32)?;
                costs[(kind / BLOCK * jobs + job) * jobs + other][kind % BLOCK] = grains;
            }
        }
        let (two_cheapest, selected) = (vec![Default::default(); blocks * jobs], vec![[0; BLOCK]; jobs * blocks]);
        Some(Self { scale, jobs, blocks, costs, two_cheapest, selected, summaries: vec![Default::default(); blocks] })
    }

    #[inline(always)]
    fn prepare<S: Simd>(&mut self, simd: S, pool: &[usize]) {
        for block in 0..self.blocks {
            for &job in pool {
                let row = block * self.jobs + job;
                let costs = &self.costs[row * self.jobs..][..self.jobs];
                let [mut first, mut second] = [i32x8::splat(simd, i32::MAX); 2];
                for &other in pool {
                    let cost = i32x8::from_slice(simd, &costs[other]);
                    (first, second) = (first.min(cost), second.min(first.max(cost)));
                }
                self.two_cheapest[row] = [first.into(), second.into()];
            }
        }
    }

    #[inline(always)]
    fn select<S: Simd>(&mut self, simd: S, node: &Node) {
        for block in 0..self.blocks {
            let [mut sum, mut largest, mut least] = [0, 0, i32::MAX].map(|start| i32x8::splat(simd, start));
            for &job in node.pool {
                let row = block * self.jobs + job;
                let [first, second] = &self.two_cheapest[row];
                let (first, second) = (i32x8::from_slice(simd, first), i32x8::from_slice(simd, second));
                let placed = i32x8::from_slice(simd, &self.costs[row * self.jobs + node.last.unwrap_or(job)]);
                let cheapest = placed.simd_eq(first).select(second, first);
                self.selected[job * self.blocks + block] = cheapest.into();
                if Some(job) != node.last {
                    (sum, largest, least) = (sum + cheapest, largest.max(cheapest), least.min(cheapest));
                }
            }
            self.summaries[block] = [sum.into(), largest.into(), least.into()];
        }
    }
}

/// For large instances and large times. Each list is `[job][kind]`, or `[kind]`.
struct OnDemand {
    costs: Costs,
    arc: Vec<Ticks>,
    two_cheapest: Vec<[Ticks; 2]>,
    selected: Vec<Ticks>,
    summaries: Vec<Summary>,
}

impl OnDemand {
    fn new(jobs: usize, kinds: usize, costs: Costs) -> Self {
        let (two_cheapest, selected) = (vec![[0; 2]; jobs * kinds], vec![0; jobs * kinds]);
        Self { costs, arc: vec![0; kinds], two_cheapest, selected, summaries: vec![Summary::EMPTY; kinds] }
    }

    fn prepare(&mut self, job: usize, pool: &[usize]) {
        let row = &mut self.two_cheapest[job * self.arc.len()..][..self.arc.len()];
        row.fill([Ticks::MAX; 2]);
        for &other in pool.iter().filter(|&&other| other != job) {
            (self.costs)(job, other, &mut self.arc);
            for ([first, second], &cost) in row.iter_mut().zip(&self.arc) {
                if cost < *second {
                    (*first, *second) = (cost.min(*first), cost.max(*first));
                }
            }
        }
    }

    fn select(&mut self, node: &Node) {
        let kinds = self.arc.len();
        self.summaries.fill(Summary::EMPTY);
        for &job in node.pool {
            match node.last {
                Some(last) if last != job => (self.costs)(job, last, &mut self.arc),
                _ => self.arc.fill(Ticks::MAX),
            }
            for (kind, Summary { sum, largest, least }) in self.summaries.iter_mut().enumerate() {
                let [first, second] = self.two_cheapest[job * kinds + kind];
                let cheapest = if self.arc[kind] == first { second } else { first };
                self.selected[job * kinds + kind] = cheapest;
                if Some(job) != node.last {
                    (*sum, *largest, *least) = (*sum + cheapest, cheapest.max(*largest), cheapest.min(*least));
                }
            }
        }
    }
}
