//! A bound under every rule of a plant. It needs only that an earlier front, or a shorter setup, is never worse.
//!
//! Each job that is left ends no sooner than if it came next. And one machine cannot pass t of them before it has been
//! open for the t shortest; those times meet the due dates in their best order.

use std::sync::Arc;

use super::ledger::Ledger;
use crate::model::{Aggregate, Calendar, Job, Objective, TICKS_PER_UNIT, Ticks};
use crate::schedule::Shop;
use crate::schedule::transition::Step;
use crate::sorting::Arrange;
use crate::task::Meter;

/// Weights are split into so many layers at most, each of which is bounded as a problem with no weights.
const MOST_LEVELS: usize = 4;

pub struct SimpleBound {
    shop: Arc<Shop>,
    objective: Objective,
    /// `[column of the setups][machine]`
    least_setups: Vec<Vec<Ticks>>,
    no_setups: Vec<Ticks>,
    machines: Vec<Queue>,
    /// The least weight of each layer, rising.
    levels: Vec<u32>,
    next_front: Vec<Ticks>,
    /// Per machine, the earliest start of any job that is left.
    heads: Vec<Ticks>,
}

/// The jobs that can cost anything, as one machine sees them.
struct Queue {
    /// Rising work with the least setup.
    by_duration: Vec<Entry>,
    /// Rising latest end on this machine that costs nothing.
    by_due_date: Vec<Entry>,
    longest_least_setup: Ticks,
}

#[derive(Clone, Copy)]
struct Entry {
    job: u32,
    weight: u32,
    duration: Ticks,
    due: Ticks,
}

/// A machine working without a break. `credit` is setup time that may lie before `time`.
#[derive(Clone, Copy)]
struct Clock<'a> {
    calendar: &'a Calendar,
    time: Ticks,
    credit: Ticks,
}

impl Clock<'_> {
    #[inline]
    fn after(self, duration: Ticks) -> Self {
        let time = match duration - self.credit {
            ..=0 => self.time,
            left if self.calendar.is_always_open() => self.time + left,
            left => self.calendar.with_pauses(self.time, left).to,
        };
        Self { time, credit: (self.credit - duration).max(0), ..self }
    }
}

impl SimpleBound {
    /// `objective` is the first or the second of the shop's instance.
    pub async fn new(meter: &Meter, shop: &Arc<Shop>, objective: Objective) -> Self {
        let (instance, least_setups) = (&shop.instance, shop.setups.least(meter).await);
        let count = instance.machine_count();
        let weight = |job: &Job| if objective.is_weighted() { job.weight } else { 1 };
        let due = |job: &Job| if objective.needs_due_dates() { job.due } else { Some(0) };
        let delivery = instance.travel_time(count, count + 1);
        let mut tails: Vec<Ticks> =
            instance.jobs.iter().map(|job| job.processing.iter().sum::<Ticks>() + delivery).collect();
        let mut machines = Vec::new();
        let least_setup = |job: usize, machine: usize| least_setups[shop.setups.column(job)][machine];
        for machine in 0..count {
            let mut entries = Vec::new();
            for (index, (job, tail)) in instance.jobs.iter().zip(&mut tails).enumerate() {
                *tail -= job.processing[machine];
                let duration = job.processing[machine] + least_setup(index, machine);
                entries.extend(due(job).map(|due| Entry {
                    job: index as u32,
                    weight: weight(job),
                    duration,
                    due: due - *tail,
                }));
            }
            let (mut by_duration, mut by_due_date) = (entries.clone(), entries);
            by_duration.arrange_by_key(|entry| entry.duration);
            by_due_date.arrange_by_key(|entry| entry.due);
            let longest_least_setup = (0..tails.len()).map(|job| least_setup(job, machine)).max().unwrap_or(0);
            machines.push(Queue { by_duration, by_due_date, longest_least_setup });
            meter.spend(100 * tails.len() as u64).await;
        }
        let mut weights: Vec<u32> = instance.jobs.iter().map(weight).filter(|&weight| weight > 0).collect();
        weights.arrange_by(Ord::cmp);
        weights.dedup();
        let levels = weights.iter().copied().step_by(weights.len().div_ceil(MOST_LEVELS).max(1)).collect();
        let (no_setups, heads, next_front) = (vec![0; count], vec![0; count], vec![0; shop.transition.front_length()]);
        Self { shop: shop.clone(), objective, least_setups, no_setups, machines, levels, next_front, heads }
    }

    /// Of one [`Self::evaluate`] with so many jobs left.
    pub fn work(&self, left: usize) -> u64 {
        let (jobs, left) = (self.shop.instance.job_count() as u64, left as u64);
        if !self.objective.depends_on_completions() {
            return jobs + left * self.machines.len() as u64 / 2;
        }
        left * self.shop.transition.work() + (self.levels.len() * self.machines.len()) as u64 * (2 * jobs + 4 * left)
    }

    /// Enters, per machine, the value so far and the least that the jobs left add. No job that is left may be frozen.
    pub fn evaluate(
        &mut self,
        (state, so_far): (&[Ticks], Ticks),
        is_start: bool,
        is_left: impl Fn(usize) -> bool + Copy,
        ledger: &mut Ledger,
    ) {
        let (shop, objective, front) = (&*self.shop, self.objective, Shop::front(state));
        let left = (0..shop.instance.job_count()).filter(|&job| is_left(job));
        if !objective.depends_on_completions() {
            let least = left.map(|job| self.least_setups[shop.setups.column(job)].iter().sum::<Ticks>());
            let spared = if is_start { least.clone().max().unwrap_or(0) } else { 0 };
            return ledger.enter(0, [so_far, least.sum::<Ticks>() - spared]);
        }
        // What the jobs cost if each came next: in all, and per layer with no weights.
        let (mut alone, mut alone_by_level) = (0, [0; MOST_LEVELS]);
        self.heads.fill(Ticks::MAX);
        for index in left {
            let setups = if is_start { &self.no_setups } else { &self.least_setups[shop.setups.column(index)] };
            let (job, mut heads) = (&shop.instance.jobs[index], self.heads.iter_mut());
            let step = Step { job, setups, is_first: is_start, is_frozen: false };
            let completion = shop.transition.advance(front, &step, &mut self.next_front, |visit| {
                heads.next().into_iter().for_each(|head| *head = visit.work.from.min(*head));
            });
            let term = objective.term(job, completion, 0);
            alone = objective.add(alone, term);
            let weight = if objective.is_weighted() { job.weight } else { 1 };
            for (sum, _) in alone_by_level.iter_mut().zip(&self.levels).filter(|(_, level)| weight >= **level) {
                *sum = objective.add(*sum, term / Ticks::from(weight));
            }
        }
        for (machine, queue) in self.machines.iter().enumerate() {
            let free = Clock { calendar: shop.instance.calendar(machine), time: front[machine], credit: 0 };
            let (head, credit) = (self.heads[machine], queue.longest_least_setup);
            let clock =
                if is_start || head > free.after(credit).time { Clock { time: head, credit, ..free } } else { free };
            let (mut total, mut below) = (alone, 0);
            for (&level, alone) in self.levels.iter().zip(alone_by_level) {
                let counts = |entry: &&Entry| entry.weight >= level && is_left(entry.job as usize);
                let together = least_cost(
                    objective,
                    clock,
                    queue.by_duration.iter().filter(counts),
                    queue.by_due_date.iter().filter(counts),
                );
                total += Ticks::from(level - std::mem::replace(&mut below, level)) * (together - alone).max(0);
            }
            let to_come = match objective.aggregate() {
                Aggregate::Sum => total,
                Aggregate::Maximum => (total - so_far).max(0),
            };
            ledger.enter(machine, [so_far, to_come]);
        }
    }
}

/// The least value of some jobs on one machine, with no weights.
#[inline]
fn least_cost<'a>(
    objective: Objective,
    mut clock: Clock,
    mut by_duration: impl Iterator<Item = &'a Entry>,
    by_due_date: impl Iterator<Item = &'a Entry>,
) -> Ticks {
    let mut lateness = |duration: Ticks, due: Ticks| {
        clock = clock.after(duration);
        (clock.time - due).max(0)
    };
    match objective {
        // Jackson's rule: the earliest due date first.
        Objective::Makespan | Objective::MaxTardiness => {
            by_due_date.map(|entry| lateness(entry.duration, entry.due)).max().unwrap_or(0)
        }
        Objective::Tardiness | Objective::Flowtime => {
            by_duration.zip(by_due_date).map(|(short, urgent)| lateness(short.duration, urgent.due)).sum()
        }
        Objective::LateJobs => {
            let mut next = || by_duration.next().map_or(0, |entry| entry.duration);
            let mut end = clock.after(next());
            let is_late = |entry: &&Entry| {
                let is_late = end.time > entry.due;
                end = if is_late { end } else { end.after(next()) };
                is_late
            };
            by_due_date.filter(is_late).count() as Ticks * TICKS_PER_UNIT
        }
        Objective::SetupTime => 0,
    }
}
