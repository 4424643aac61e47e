//! What each job adds to the value after each other job.

use crate::model::{Feature, Features, Plan, Ticks, precedence};
use crate::schedule::Shop;
use crate::search::Request;
use crate::search::auto::assignment::{self, Assignment};
use crate::search::auto::tuning::tour::{MOST_JOBS, NEIGHBOURS};
use crate::task::Meter;

/// With one machine, or with no waiting, the front after a job depends on the past only by a shift.
const FOR_MAKESPAN: Features = Features::new(&[
    Feature::Makespan,
    Feature::JobSetups,
    Feature::SequenceSetups,
    Feature::Buffers,
    Feature::LongestWaits,
    Feature::Precedences,
]);
/// No rule about times can change a sum of setups.
const FOR_SETUP_TIME: Features = Features::PAPERS_LINES.and(&[
    Feature::SetupTime,
    Feature::Precedences,
    Feature::Shifts,
    Feature::ClosedPeriods,
    Feature::Releases,
    Feature::NotBefore,
    Feature::Now,
    Feature::LongestWaits,
    Feature::SetupNeedsJob,
]);

/// Whether the plan is such a problem, and its tables fit in memory.
pub fn fits(request: &Request) -> bool {
    let (plan, memory) = (&request.plan, request.memory_for_tables());
    let (instance, jobs) = (&plan.instance, plan.order.len());
    let never_waits = instance.machines.iter().rev().skip(1).all(|machine| machine.max_wait == Some(0));
    let features = instance.features();
    (features.are_within(FOR_SETUP_TIME) || (never_waits && features.are_within(FOR_MAKESPAN)))
        && (jobs <= MOST_JOBS && plan.free_jobs().len() > 1 && 2 * 8 * (jobs as u64 + 1).pow(2) <= memory)
}

/// The nodes are the jobs, and after them the *depot*, which stands for the frozen jobs and for the end.
pub struct Arcs {
    /// `[from][to]`, less potentials that every tour pays alike. So they do not change if all work grows by the same.
    reduced: Vec<Ticks>,
    pub depot: usize,
    /// What the reduced costs leave out of every order's value.
    pub lower_bound: Ticks,
    /// Per node, its cheapest successors, rising.
    pub nearest: Vec<Vec<(usize, Ticks)>>,
}

impl Arcs {
    pub async fn new(meter: &Meter, plan: &Plan) -> Self {
        let (shop, free, depot) = (Shop::build(meter, plan).await, plan.free_jobs(), plan.order.len());
        let (root, mut after) = (shop.state_after(plan.prefix()), vec![0; shop.state_length()]);
        let mut costs: Vec<Vec<Ticks>> = Vec::with_capacity(free.len() + 1);
        for from in free.iter().copied().map(Some).chain([None]) {
            let state = from.map_or_else(|| root.clone(), |job| shop.state_after(&[job]));
            let (position, previous) = from.map_or((plan.frozen, plan.prefix().last().copied()), |job| (1, Some(job)));
            let arc = |&to: &usize| {
                shop.extend(&state, (position, previous, to), &mut after);
                Shop::score(&after).value - Shop::score(&state).value
            };
            costs.push(free.iter().map(arc).chain([0]).collect());
            meter.spend(free.len() as u64 * shop.step_work()).await;
        }
        let barred = costs.iter().filter_map(|row| row.iter().max()).sum::<Ticks>() + 1;
        bar_impossible_arcs(meter, plan, &mut costs, barred).await;
        let Assignment { cost, row_potentials, column_potentials } = match free.len() <= assignment::MAX_JOBS {
            true => assignment::cheapest(meter, &costs).await,
            false => assignment::reduced(meter, &costs).await,
        };

        let nodes: Vec<usize> = free.iter().copied().chain([depot]).collect();
        let (mut reduced, mut nearest) = (vec![0; (depot + 1) * (depot + 1)], vec![Vec::new(); depot + 1]);
        for ((&from, row), row_potential) in nodes.iter().zip(costs).zip(row_potentials) {
            for ((&to, cost), column_potential) in nodes.iter().zip(row).zip(&column_potentials) {
                reduced[from * (depot + 1) + to] = cost - row_potential - column_potential;
                nearest[from].extend((cost < barred).then_some((to, cost - row_potential - column_potential)));
            }
            // Ties go to the next jobs in the list, so that the nodes do not all name the same few.
            nearest[from].sort_by_key(|&(to, cost)| (cost, (to + depot - from) % (depot + 1)));
            nearest[from].truncate(NEIGHBOURS);
            nearest[from].shrink_to_fit();
            meter.spend(40 * nodes.len() as u64).await;
        }
        Self { reduced, depot, lower_bound: Shop::score(&root).value + cost, nearest }
    }

    #[inline(always)]
    pub fn cost(&self, from: usize, to: usize) -> Ticks {
        self.reduced[from * (self.depot + 1) + to]
    }
}

/// No node follows itself, or a job that must come after it. Nor does it follow a job with another bound to come between.
async fn bar_impossible_arcs(meter: &Meter, plan: &Plan, costs: &mut [Vec<Ticks>], barred: Ticks) {
    let (free, depot) = (plan.free_jobs(), plan.free_jobs().len());
    let positions = precedence::positions(&plan.order);
    // Per free job, the free jobs that must precede it, however indirectly. The plan's order has those first.
    let mut ancestors: Vec<Vec<bool>> = Vec::with_capacity(depot);
    costs[depot][depot] = barred;
    for (node, &job) in free.iter().enumerate() {
        let after =
            plan.instance.jobs[job].after.iter().filter_map(|&earlier| positions[earlier].checked_sub(plan.frozen));
        let mut own = vec![false; node];
        for earlier in after.clone() {
            own.iter_mut().zip(&ancestors[earlier]).for_each(|(own, &theirs)| *own |= theirs);
        }
        (0..node).filter(|&earlier| own[earlier]).for_each(|earlier| costs[earlier][node] = barred);
        after.clone().for_each(|earlier| own[earlier] = true);
        for earlier in (0..node).filter(|&earlier| own[earlier]) {
            (costs[node][earlier], costs[depot][node], costs[earlier][depot]) = (barred, barred, barred);
        }
        costs[node][node] = barred;
        ancestors.push(own);
        meter.spend((node * (2 + after.count() / 16)) as u64).await;
    }
}
