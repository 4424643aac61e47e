//! Takano and Nagano 2017: UBO, LBB, and the makespan bounds LBTN1 to LBTN4.

use std::sync::Arc;

use super::cheapest_arcs::CheapestArcs;
use super::evaluator::Node;
use super::ledger::Ledger;
use crate::model::Ticks;
use crate::schedule::Line;
use crate::task::Meter;

/// What is known of one machine when one job follows another, whatever came before them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Handover {
    pub setup: Ticks,
    /// UBO, eq. 8 and 9: the machine waits at most this long between its setup and the job.
    pub most_idle: Ticks,
    /// LBB, eq. 6 and 7: the job blocks the machine at least this long. 0 if a buffer follows.
    pub least_blocked: Ticks,
}

/// Machine by machine, for `job` straight after `previous`.
#[inline]
pub fn handovers(line: &Line, previous: usize, job: usize) -> impl Iterator<Item = Handover> {
    let (before, work, setups) = (line.work(previous), line.work(job), line.setups(Some(previous), job));
    let mut most_idle = 0;
    (0..work.len()).map(move |machine| {
        let finished = most_idle + setups[machine] + work[machine];
        let next_ready = before.get(machine + 1).map_or(0, |work| work + setups[machine + 1]);
        let least_blocked = if line.has_no_buffer_after(machine) { (next_ready - finished).max(0) } else { 0 };
        let handover = Handover { setup: setups[machine], most_idle, least_blocked };
        most_idle = (finished - next_ready).max(0);
        handover
    })
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Lbtn {
    One,
    Two,
    Three,
    Four,
}

/// The layers of arc costs; each has one cost per machine. These two are of a job's successor.
const SETUP: usize = 0;
const BLOCKED: usize = 1;
/// The job's own share of a tail, behind a predecessor: for LBTN2 and LBTN3 the work and blocking on all later
/// machines, for LBTN1 that on this machine, and for LBTN4 only the blocking on this machine.
const TAIL: usize = 2;

pub(super) struct TakanoNagano {
    variant: Lbtn,
    line: Arc<Line>,
    arcs: CheapestArcs,
    /// These are all per machine.
    pool_work: Vec<Ticks>,
    tails: Vec<Ticks>,
    first_setups: Vec<Ticks>,
    blocked: Vec<Ticks>,
}

impl TakanoNagano {
    pub fn new(variant: Lbtn, line: &Arc<Line>) -> Self {
        let (machines, shared) = (line.machines(), line.clone());
        let arcs = CheapestArcs::new(line, 3 * machines, move |job, other, costs| {
            for (machine, handover) in handovers(&shared, job, other).enumerate() {
                costs[SETUP * machines + machine] = handover.setup;
                costs[BLOCKED * machines + machine] = handover.least_blocked;
            }
            let tails = &mut costs[TAIL * machines..];
            for ((tail, handover), &work) in tails.iter_mut().zip(handovers(&shared, other, job)).zip(shared.work(job))
            {
                *tail = handover.least_blocked + if variant == Lbtn::Four { 0 } else { work };
            }
            if matches!(variant, Lbtn::Two | Lbtn::Three) {
                sum_later(tails);
            }
        });
        let [pool_work, tails, first_setups, blocked] = [(); 4].map(|()| vec![0; machines]);
        Self { variant, line: line.clone(), arcs, pool_work, tails, first_setups, blocked }
    }

    pub async fn prepare(&mut self, pool: &[usize], meter: &Meter) {
        self.pool_work.fill(0);
        for &job in pool {
            self.pool_work.iter_mut().zip(self.line.work(job)).for_each(|(sum, work)| *sum += work);
        }
        self.arcs.prepare(pool, meter).await;
    }

    /// Eq. 15 to 26. Returns the work done.
    pub fn evaluate(&mut self, node: &Node, ledger: &mut Ledger) -> u64 {
        let machines = self.line.machines();
        let mut done = 20 + 8 * machines as u64;
        if node.left_count() == 1 {
            self.evaluate_final_job(node, ledger);
            return done;
        }
        done += self.arcs.select(node);
        if self.variant != Lbtn::Two {
            done += 2 * (node.pool.len() * machines) as u64;
        }
        self.find_tails(node);
        if node.last.is_none() {
            for (machine, least) in self.first_setups.iter_mut().enumerate() {
                *least = node.left().map(|job| self.line.setups(None, job)[machine]).min().unwrap_or(0);
            }
        }
        let (line, arcs) = (&*self.line, &self.arcs);
        for machine in 0..machines {
            let kinds = [SETUP, BLOCKED].map(|layer| layer * machines + machine);
            let ([next_setup, next_blocked], placed_work) = match node.last {
                Some(last) => (kinds.map(|kind| arcs.of_job(last, kind)), line.work(last)[machine]),
                None => ([self.first_setups[machine], 0], 0),
            };
            let [setups, blocked] = match self.variant {
                Lbtn::Three if machine + 1 < machines => self.sums_without_shortest_tail(node, machine, kinds),
                _ => kinds.map(|kind| arcs.summary(kind).but_largest()),
            };
            let (free, work) = (node.front[line.stage_of(machine)], self.pool_work[machine] - placed_work);
            let tail = self.tails[machine] + line.delivery();
            ledger.enter(machine, [free, next_setup + setups, work, next_blocked + blocked, tail]);
        }
        done
    }

    fn find_tails(&mut self, node: &Node) {
        let (arcs, first_kind) = (&self.arcs, TAIL * self.line.machines());
        if self.variant == Lbtn::One {
            self.tails.fill(Ticks::MAX);
            for job in node.left() {
                let mut later = 0;
                for (machine, tail) in self.tails.iter_mut().enumerate().rev() {
                    *tail = later.min(*tail);
                    later += arcs.of_job(job, first_kind + machine);
                }
            }
            return;
        }
        for (machine, tail) in self.tails.iter_mut().enumerate() {
            *tail = arcs.summary(first_kind + machine).least;
        }
        if self.variant == Lbtn::Four {
            for (machine, tail) in self.tails.iter_mut().enumerate() {
                *tail += node.left().map(|job| self.line.work(job)[machine]).min().unwrap_or(0);
            }
            sum_later(&mut self.tails);
        }
    }

    /// Eq. 13 and 14: leave out the job of eq. 12, and the largest arc of the others as well.
    fn sums_without_shortest_tail(&self, node: &Node, machine: usize, kinds: [usize; 2]) -> [Ticks; 2] {
        let tail_kind = TAIL * self.line.machines() + machine;
        let shortest = node.left().find(|&job| self.arcs.of_job(job, tail_kind) == self.tails[machine]);
        kinds.map(|kind| {
            let arcs = node.left().filter(|&job| Some(job) != shortest).map(|job| self.arcs.of_job(job, kind));
            let (sum, largest) = arcs.fold((0, 0), |(sum, largest), arc| (sum + arc, arc.max(largest)));
            sum - largest
        })
    }

    /// With one job left its predecessor is known, and the four bounds agree.
    fn evaluate_final_job(&mut self, node: &Node, ledger: &mut Ledger) {
        let (line, Some(job)) = (&*self.line, node.left().next()) else { return };
        self.blocked.fill(0);
        if let Some(last) = node.last {
            self.blocked.iter_mut().zip(handovers(line, last, job)).for_each(|(time, of)| *time = of.least_blocked);
        }
        let (work, setups) = (line.work(job), line.setups(node.last, job));
        let mut tail = line.delivery() + work.iter().chain(&self.blocked).sum::<Ticks>();
        for (machine, &blocked) in self.blocked.iter().enumerate() {
            tail -= work[machine] + blocked;
            ledger.enter(machine, [node.front[line.stage_of(machine)], setups[machine], work[machine], blocked, tail]);
        }
    }
}

/// Replaces each time by the sum of those after it.
fn sum_later(times: &mut [Ticks]) {
    times.iter_mut().rfold(0, |later, time| later + std::mem::replace(time, later));
}
