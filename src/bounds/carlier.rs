//! Carlier, Haouari, Kharbeche and Moukrim: the makespan bounds LB1 to LB5, at any node.
//!
//! The paper counts the carry to a machine in heads and gaps; a [`Line`] counts it as work. The totals are the same.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use super::cheapest_arcs::CheapestArcs;
use super::evaluator::Node;
use super::gilmore_gomory::MachinePair;
use super::job_times::{least_setups, tails};
use super::ledger::Ledger;
use super::path_lp::{MAX_LP_JOBS, shortest_path_bound};
use crate::model::{Instance, Ticks};
use crate::schedule::Line;
use crate::task::Meter;

/// LB1 to LB5.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum CarlierBound {
    RoundTrips,
    CheapestGaps,
    Preemptive,
    Path,
    TwoMachines,
}

pub(super) struct Carlier {
    variant: CarlierBound,
    line: Arc<Line>,
    /// These three are `[job][machine]`.
    least_setups: Vec<Vec<Ticks>>,
    tails: Vec<Vec<Ticks>>,
    job_heads: Vec<Vec<Ticks>>,
    /// Per machine, the earliest start of the next job.
    heads: Vec<Ticks>,
    /// The paper's δ of each job and machine, for the bounds that use it.
    gaps: Option<CheapestArcs>,
    one_machine: Preemptive,
    pair: MachinePair,
}

/// Eq. 3: the least time that `machine`, not the first, stands between its work on `previous` and on `job`.
fn gap(line: &Line, machine: usize, previous: usize, job: usize) -> Ticks {
    let setups = line.setups(Some(previous), job);
    setups[machine].max(setups[machine - 1] + line.work(job)[machine - 1] - line.work(previous)[machine])
}

impl Carlier {
    pub fn new(variant: CarlierBound, instance: &Instance, line: &Arc<Line>) -> Self {
        let (jobs, machines, shared) = (line.jobs(), line.machines(), line.clone());
        let gaps = (!matches!(variant, CarlierBound::RoundTrips | CarlierBound::TwoMachines)).then(|| {
            CheapestArcs::new(line, machines, move |job, other, costs| {
                costs[0] = 0;
                (1..machines).for_each(|machine| costs[machine] = gap(&shared, machine, job, other));
            })
        });
        Self {
            variant,
            line: line.clone(),
            least_setups: least_setups(instance, line),
            tails: tails(line),
            job_heads: vec![vec![0; machines]; jobs],
            heads: vec![0; machines],
            gaps,
            one_machine: Preemptive { waiting: Vec::with_capacity(jobs), ready: BinaryHeap::with_capacity(jobs) },
            pair: MachinePair::new(jobs),
        }
    }

    pub async fn prepare(&mut self, pool: &[usize], meter: &Meter) {
        if let Some(gaps) = &mut self.gaps {
            gaps.prepare(pool, meter).await;
        }
    }

    pub async fn evaluate(&mut self, node: &Node<'_>, ledger: &mut Ledger, meter: &Meter) {
        let (machines, left) = (self.line.machines(), node.left_count());
        self.find_heads(node);
        if let Some(gaps) = self.gaps.as_mut().filter(|_| left > 1) {
            meter.spend(gaps.select(node)).await;
        }
        let sorting = u64::from(left.ilog2() + 1) * 12;
        let (range, work_per_job) = match self.variant {
            CarlierBound::RoundTrips => (0..machines, 8),
            CarlierBound::CheapestGaps | CarlierBound::Path => (1..machines, 8),
            CarlierBound::Preemptive => (1..machines, sorting),
            CarlierBound::TwoMachines => (0..machines - 1, sorting),
        };
        // LB4 is never below LB2, so a node that LB2 prunes needs no linear programme.
        if self.variant == CarlierBound::Path {
            let mut by_cheapest_gaps = range.clone().map(|machine| self.one_machine_terms(node, machine));
            if let Some(terms) = by_cheapest_gaps.find(|terms| ledger.is_enough(terms.iter().sum())) {
                return ledger.enter(machines - by_cheapest_gaps.len() - 1, terms);
            }
        }
        for machine in range {
            let head = self.heads[machine];
            match self.variant {
                CarlierBound::Preemptive => ledger.enter(machine, [head, self.preemptive_end(node, machine) - head]),
                CarlierBound::TwoMachines => {
                    let end = self.pair.solve(&self.line, &self.least_setups, node, machine, &self.job_heads);
                    ledger.enter(machine, [head, end - head, self.least_tail(node, machine + 1)]);
                }
                CarlierBound::Path if (3..=MAX_LP_JOBS).contains(&left) => {
                    let [head, work, gaps, tail] = self.one_machine_terms(node, machine);
                    let jobs: Vec<usize> = node.left().collect();
                    let cost = |from: usize, to: usize| gap(&self.line, machine, jobs[from], jobs[to]);
                    let path = shortest_path_bound(left, cost, self.line.grain(), meter).await;
                    ledger.enter(machine, [head, work, path.max(gaps), tail]);
                }
                _ => ledger.enter(machine, self.one_machine_terms(node, machine)),
            }
            meter.spend(left as u64 * work_per_job).await;
            if ledger.is_enough(0) {
                return;
            }
        }
    }

    /// Fills `heads`, and `job_heads` with each job's starts if it came next.
    fn find_heads(&mut self, node: &Node) {
        self.heads.fill(Ticks::MAX);
        for job in node.left() {
            let (work, setups) = (self.line.work(job), self.line.setups(node.last, job));
            let (mut arrival, mut earliest_arrival) = (0, 0);
            for (machine, (head, own)) in self.heads.iter_mut().zip(&mut self.job_heads[job]).enumerate() {
                let start = arrival.max(node.front[machine] + setups[machine]);
                (*head, *own, arrival) = (start.min(*head), start, start + work[machine]);
                // LB3 needs a start that holds at any position, and a later one may have a shorter setup.
                if self.variant == CarlierBound::Preemptive {
                    let setup = setups[machine].min(self.least_setups[job][machine]);
                    *own = earliest_arrival.max(node.front[machine] + setup);
                    earliest_arrival = *own + work[machine];
                }
            }
        }
    }

    fn least_tail(&self, node: &Node, machine: usize) -> Ticks {
        node.left().map(|job| self.tails[job][machine]).min().unwrap_or(0)
    }

    /// Eq. 2 for LB1, and eq. 4 otherwise.
    fn one_machine_terms(&self, node: &Node, machine: usize) -> [Ticks; 4] {
        let gaps = match &self.gaps {
            _ if node.left_count() == 1 => 0,
            Some(gaps) => gaps.summary(machine).but_largest(),
            None => {
                let setups = node.left().map(|job| self.least_setups[job][machine]);
                setups.clone().sum::<Ticks>() - setups.max().unwrap_or(0)
            }
        };
        let work = node.left().map(|job| self.line.work(job)[machine]).sum();
        [self.heads[machine], work, gaps, self.least_tail(node, machine)]
    }

    /// Eq. 5: each job's gap moves from its tail into its work.
    fn preemptive_end(&mut self, node: &Node, machine: usize) -> Ticks {
        let gaps = self.gaps.as_ref().filter(|_| node.left_count() > 1);
        self.one_machine.makespan(node.left().map(|job| {
            let gap = gaps.map_or(0, |gaps| gaps.of_job(job, machine));
            let head = self.job_heads[job][machine].max(self.heads[machine]);
            (head, self.line.work(job)[machine] + gap, self.tails[job][machine] - gap)
        }))
    }
}

/// Jackson's preemptive schedule: of the jobs that are there, always work on the one with the longest tail.
struct Preemptive {
    /// Head, work and tail; the next head is last.
    waiting: Vec<(Ticks, Ticks, Ticks)>,
    /// Tail, and work left.
    ready: BinaryHeap<(Ticks, Ticks)>,
}

impl Preemptive {
    fn makespan(&mut self, jobs: impl Iterator<Item = (Ticks, Ticks, Ticks)>) -> Ticks {
        self.waiting.extend(jobs);
        self.waiting.sort_unstable_by_key(|&(head, ..)| Reverse(head));
        let mut makespan = 0;
        while let Some((mut now, work, tail)) = self.waiting.pop() {
            self.ready.push((tail, work));
            let next_head = self.waiting.last().map_or(Ticks::MAX, |&(head, ..)| head);
            while let Some((tail, work)) = self.ready.pop() {
                if now + work > next_head {
                    self.ready.push((tail, now + work - next_head));
                    break;
                }
                now += work;
                makespan = makespan.max(now + tail);
            }
        }
        makespan
    }
}
