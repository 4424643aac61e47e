//! A state of the cell between two moves.

use super::Cell;
use super::estimate::Estimates;
use super::waiting::Suffixes;
use crate::model::{Setups, Ticks};
use crate::schedule::layer::Rating;

// A key is: the robot's place, the number of jobs that have entered, a slot per machine, and a bit per free job that
// has entered. A slot holds the machine's last job plus one, where that still matters.
const PLACE: usize = 0;
const ENTERED: usize = 1;
const OCCUPIED: u16 = 1 << 15;

// The times are: the cost of the delivered jobs, the robot's clock, and per machine when its job can be lifted or, if
// it is empty, when its setup began. The work that is left follows: the robot's, then each machine's.
const COST: usize = 0;
const CLOCK: usize = 1;

/// Where a machine's station stands in a key, and in the times.
fn at(station: usize) -> usize {
    station + 1
}

fn job_in(slot: u16) -> Option<usize> {
    usize::from(slot & !OCCUPIED).checked_sub(1)
}

/// How states start, change and are rated.
pub(super) struct Rules<'a> {
    cell: &'a Cell,
    fixed: &'a [usize],
    free: &'a [usize],
    estimates: Estimates,
    /// The last machine's station.
    pub last: usize,
    /// The index of the robot's work left in the times, and of the first bit word in a key.
    workload_left: usize,
    has_setups: bool,
    is_sum: bool,
    /// For a sum: how long after the first each fixed job enters at the least, and what those that wait then cost.
    entries: Vec<Ticks>,
    waiting: Suffixes,
}

impl<'a> Rules<'a> {
    pub fn new(cell: &'a Cell, jobs: &'a [usize], fixed: usize) -> Self {
        let (fixed, free) = jobs.split_at(fixed);
        let (estimates, objective) = (Estimates::new(cell, jobs), cell.instance.objective);
        let entry = |next: &mut Ticks, &job: &usize| {
            Some(std::mem::replace(next, *next + estimates.swap[1] + cell.processing(job, 1)))
        };
        let entries: Vec<Ticks> = fixed.iter().filter(|_| objective.is_sum()).scan(0, entry).collect();
        let due = |job: usize| cell.instance.jobs[job].due.filter(|_| objective.needs_due_dates()).unwrap_or(0);
        let lateness = |(entry, &job): (&Ticks, &usize)| entry + estimates.way_out[job][0] - due(job);
        Self {
            cell,
            fixed,
            free,
            waiting: Suffixes::new(&entries.iter().zip(fixed).map(lateness).collect::<Vec<_>>()),
            entries,
            estimates,
            last: cell.machines(),
            workload_left: at(cell.machines()) + 1,
            has_setups: cell.instance.setups != Setups::None,
            is_sum: objective.is_sum(),
        }
    }

    /// Of [`Self::new`] and [`Self::start`], in the units of `Meter::spend`.
    pub fn setup_work(&self) -> u64 {
        let (jobs, stations) = ((self.fixed.len() + self.free.len()) as u64, self.last as u64 + 2);
        jobs * (30 + 10 * stations + self.waiting.work()) + Estimates::work(jobs, stations)
    }

    /// Of making and rating one move.
    pub fn move_work(&self) -> u64 {
        let for_sum = if self.is_sum { self.waiting.work() + 3 * self.free.len() as u64 } else { 0 };
        self.cell.work_per_state() / (self.last as u64 + 2) + self.free.len() as u64 / 16 + for_sum
    }

    /// Of two states with one key, the one that is nowhere later wins. The work that is left follows from the key.
    #[inline]
    pub fn dominates(&self, one: &[Ticks], other: &[Ticks]) -> bool {
        one[..self.workload_left].iter().zip(other).all(|(one, other)| one <= other)
    }

    pub fn start(&self) -> (Vec<u16>, Vec<Ticks>) {
        let mut times = vec![0; self.workload_left + 1 + self.last];
        for &job in self.fixed.iter().chain(self.free) {
            (0..=self.last).for_each(|station| self.count_move(&mut times, job, station, 1));
        }
        (vec![0; self.workload_left + self.free.len().div_ceil(16)], times)
    }

    /// Adds a move to the work that is left, or takes it away.
    #[inline]
    fn count_move(&self, times: &mut [Ticks], job: usize, station: usize, sign: Ticks) {
        times[self.workload_left] += sign * self.estimates.workload(self.cell, job, station);
        if let Some(swap) = self.estimates.swap.get(station + 1) {
            times[self.workload_left + station + 1] += sign * (swap + self.cell.processing(job, station + 1));
        }
    }

    /// The jobs at the input that are free in their order, with their indices.
    fn free_jobs_waiting(&self, key: &[u16]) -> impl Iterator<Item = (usize, usize)> {
        let bits = &key[self.workload_left..];
        self.free.iter().copied().enumerate().filter(|(index, _)| bits[index / 16] >> (index % 16) & 1 == 0)
    }

    fn can_lift(&self, key: &[u16], station: usize) -> bool {
        let has_job = match station {
            0 => usize::from(key[ENTERED]) < self.fixed.len() + self.free.len(),
            _ => key[at(station)] & OCCUPIED != 0,
        };
        has_job && (station == self.last || key[at(station + 1)] & OCCUPIED == 0)
    }

    #[inline]
    pub fn for_each_move(&self, key: &[u16], mut visit: impl FnMut(usize, usize, Option<usize>)) {
        for station in (0..=self.last).rev().filter(|&station| self.can_lift(key, station)) {
            match (station, self.fixed.get(usize::from(key[ENTERED]))) {
                (0, Some(&job)) => visit(0, job, None),
                (0, None) => self.free_jobs_waiting(key).for_each(|(index, job)| visit(0, job, Some(index))),
                _ => visit(station, job_in(key[at(station)]).unwrap_or(0), None),
            }
        }
    }

    #[inline]
    pub fn make_move(
        &self,
        key: &mut [u16],
        times: &mut [Ticks],
        station: usize,
        job: usize,
        free_index: Option<usize>,
    ) {
        let (cell, to) = (self.cell, station + 1);
        let remembers_job = cell.instance.setups.depend_on_sequence();
        let arrive = times[CLOCK] + cell.trip(key[PLACE].into(), station);
        let ready = if station == 0 { arrive } else { arrive.max(times[at(station)]) };
        let vacated = if to <= self.last { (job_in(key[at(to)]), times[at(to)]) } else { (None, 0) };
        let drop = cell.drop_time(station, ready, vacated, job);

        if station == 0 {
            key[ENTERED] += 1;
        } else {
            key[at(station)] &= if remembers_job { !OCCUPIED } else { 0 };
            times[at(station)] = if self.has_setups { drop - cell.trip(station, to) } else { 0 };
        }
        if let Some(index) = free_index {
            key[self.workload_left + index / 16] |= 1 << (index % 16);
        }
        if to <= self.last {
            // On the last machine, only the time at which a job is finished can still change a makespan.
            let matters = to < self.last || remembers_job || self.is_sum;
            key[at(to)] = OCCUPIED | if matters { job as u16 + 1 } else { 0 };
            times[at(to)] = drop + cell.processing(job, to);
        } else if self.is_sum {
            times[COST] = cell.deliver(times[COST], job, drop);
        }
        (key[PLACE], times[CLOCK]) = (to as u16, drop);
        self.count_move(times, job, station, -1);
        // A job that is finished before the robot can be there might as well finish then; more states compare equal.
        for other in (1..=self.last).filter(|&other| key[at(other)] & OCCUPIED != 0) {
            times[at(other)] = times[at(other)].max(drop + cell.shortest[(to, other)]);
        }
    }

    /// The bound of a finished state is its value.
    #[inline]
    pub fn rate(&self, key: &[u16], times: &[Ticks]) -> Rating {
        let (cell, estimates, place, clock) = (self.cell, &self.estimates, usize::from(key[PLACE]), times[CLOCK]);
        let lift_time =
            |station: usize| (clock + cell.trip(place, station)).max(if station == 0 { 0 } else { times[at(station)] });
        let lifts = (0..=self.last).filter(|&station| self.can_lift(key, station));
        let Some(next_lift) = lifts.map(|station| lift_time(station) - estimates.lift_multiplier[station]).min() else {
            let value = if self.is_sum { times[COST] } else { clock };
            return Rating { bound: value, guide: value };
        };
        let robot = next_lift + times[self.workload_left] - estimates.unmade_trip();

        let (mut latest, mut total) = (robot, 0);
        // The earliest lift of the next job to come down the line, from the station before the one in hand.
        let first_entry = clock + cell.shortest[(place, 0)];
        let mut coming = (usize::from(key[ENTERED]) < self.fixed.len() + self.free.len()).then_some(first_entry);
        for station in 1..=self.last {
            let work_left = times[self.workload_left + station];
            let last_lift = if key[at(station)] & OCCUPIED != 0 {
                coming = Some(times[at(station)]);
                Some(times[at(station)] + work_left)
            } else {
                coming = coming.map(|lift| lift + cell.trip(station - 1, station));
                coming.map(|drop| drop + work_left - estimates.swap[station])
            };
            let end = last_lift.map_or(clock, |lift| lift + estimates.shortest_way_out[station]);
            (latest, total) = (latest.max(end), total + end);
        }
        let guide = total / self.last as Ticks + robot;
        match self.is_sum {
            false => Rating { bound: latest, guide },
            true => {
                let bound = self.sum_bound(key, times, first_entry);
                Rating { bound, guide: bound + guide }
            }
        }
    }

    /// Each job that is left takes its own way out with no wait.
    fn sum_bound(&self, key: &[u16], times: &[Ticks], first_entry: Ticks) -> Ticks {
        let occupied = (1..=self.last).filter(|&station| key[at(station)] & OCCUPIED != 0);
        let inside = occupied.map(|station| (job_in(key[at(station)]).unwrap_or(0), station, times[at(station)]));
        let entered = usize::from(key[ENTERED]);
        let fixed = self.entries.get(entered).map_or(0, |entry| self.waiting.sum(entered, first_entry - entry));
        let free = self.free_jobs_waiting(key).map(|(_, job)| (job, 0, first_entry));
        inside.chain(free).fold(times[COST] + fixed, |cost, (job, station, lift)| {
            self.cell.deliver(cost, job, lift + self.estimates.way_out[job][station])
        })
    }
}
