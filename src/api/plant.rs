//! The rules of a real plant: what an instance says of them, and changed copies.

use std::sync::Arc;

use super::arguments::{check_index, row};
use super::{Error, Instance, Time};
use crate::formats::{clock, words};
use crate::model::{self, Job, Machine, Period, Plan, Shift, Shifts, Ticks, ticks_from_f64};

/// The rules of a real plant. Where a method takes `Option<usize>` for a machine, `None` is the whole line.
///
/// ```
/// use blockflow::{Instance, Solver};
///
/// // From Friday 20:00. The second job is rushed, and the oven cannot stop half-way.
/// let week = Instance::from_times(&[[60.0, 90.0], [30.0, 45.0]])?
///     .with_start("2027-03-05 20:00", "min")?
///     .with_shifts(None, &[(&["mon", "tue", "wed", "thu", "fri"], "06:00", "22:00")])?
///     .with_pauses(1, false)?
///     .with_due_date(1, Some(120.0))?
///     .with_objective("late-jobs")?
///     .with_second_objective(Some("makespan"))?;
/// let best = Solver::new().solve(&week)?;
/// assert_eq!((best.order, best.value.to_f64(), best.then_optimal), (vec![1, 0], 0.0, true));
/// // The first job is baked on Monday from 06:00.
/// assert_eq!(best.then_value.unwrap().to_f64(), 120.0 + 56.0 * 60.0 + 90.0);
/// # Ok::<(), blockflow::Error>(())
/// ```
impl Instance {
    /// With an objective that decides between orders that tie on the first, or with none.
    pub fn with_second_objective(&self, id: Option<&str>) -> Result<Self, Error> {
        let then = id.map(words::objective).transpose().map_err(Error)?;
        self.edited(|draft| draft.then = then)
    }

    /// With the local date and time of time 0, and the unit of its times: `"s"`, `"min"`, `"h"` or `"d"`.
    pub fn with_start(&self, start: &str, unit: &str) -> Result<Self, Error> {
        let start = clock::parse(start).map_err(Error)?;
        clock::Unit::parse(unit).ok_or_else(|| Error::new(format!("{} is no unit of time", words::quoted(unit))))?;
        self.edited(|draft| (draft.start, draft.unit) = (Some(start), Some(unit.to_owned())))
    }

    /// With weekly shifts, each as its days, its beginning and its end. None at all means always open. A machine's own
    /// shifts replace the line's. They need a [start](Self::with_start).
    pub fn with_shifts(&self, machine: Option<usize>, shifts: &[(&[&str], &str, &str)]) -> Result<Self, Error> {
        let shifts = shifts.iter().map(|&(days, from, to)| Shift::parse(days, from, to));
        let shifts = shifts.collect::<model::Result<Vec<_>>>().map_err(Error)?;
        let shifts = if shifts.is_empty() { Shifts::Always } else { Shifts::Weekly(shifts) };
        match machine {
            Some(machine) => self.with_machine(machine, |machine| machine.shifts = Some(shifts)),
            None => self.edited(|draft| draft.shifts = shifts),
        }
    }

    /// With these closed periods, each from its first time until before its second. A machine's own add to the line's.
    pub fn with_closed(&self, machine: Option<usize>, periods: &[[f64; 2]]) -> Result<Self, Error> {
        let times =
            row(periods.as_flattened(), |index| format!("closed period {}", index.div_ceil(2))).map_err(Error)?;
        let periods = times.chunks_exact(2).map(|times| Period { from: times[0], to: times[1] }).collect();
        match machine {
            Some(machine) => self.with_machine(machine, |machine| machine.closed = periods),
            None => self.edited(|draft| draft.closed = periods),
        }
    }

    /// With `false`, work on the machine must fit in one open stretch.
    pub fn with_pauses(&self, machine: usize, pauses: bool) -> Result<Self, Error> {
        self.with_machine(machine, |machine| machine.pauses = pauses)
    }

    /// With a longest time from the end of work on the machine to entering the next, or with none.
    pub fn with_max_wait(&self, machine: usize, wait: Option<f64>) -> Result<Self, Error> {
        let wait = time(wait, "the longest wait")?;
        self.with_machine(machine, |machine| machine.max_wait = wait)
    }

    /// With `true`, a job enters the machine first, and its setup follows.
    pub fn with_setup_needs_job(&self, machine: usize, needs_job: bool) -> Result<Self, Error> {
        self.with_machine(machine, |machine| machine.setup_needs_job = needs_job)
    }

    /// With a time before which nothing of a job that is not [frozen](Self::frozen) happens, or with none.
    pub fn with_now(&self, now: Option<f64>) -> Result<Self, Error> {
        let now = time(now, "now")?;
        self.edited(|draft| draft.now = now)
    }

    /// With one job's due date. A job with none is never late.
    pub fn with_due_date(&self, job: usize, due: Option<f64>) -> Result<Self, Error> {
        let due = time(due, "the due date")?;
        self.with_job(job, |job| job.due = due)
    }

    /// With the time before which a job does not enter the line.
    pub fn with_release(&self, job: usize, release: f64) -> Result<Self, Error> {
        let release = time(Some(release), "the release date")?.unwrap_or(0);
        self.with_job(job, |job| job.release = release)
    }

    /// With the time before which nothing of a job happens, not even a setup.
    pub fn with_not_before(&self, job: usize, not_before: f64) -> Result<Self, Error> {
        let not_before = time(Some(not_before), "not_before")?.unwrap_or(0);
        self.with_job(job, |job| job.not_before = not_before)
    }

    /// With a job's weight in tardiness, flow time and late jobs: up to a million.
    pub fn with_weight(&self, job: usize, weight: u32) -> Result<Self, Error> {
        self.with_job(job, |job| job.weight = weight)
    }

    /// With the jobs that must stand before `job`. Jobs move back in the current order as far as that takes.
    ///
    /// ```
    /// let line = blockflow::Instance::from_times(&[[1.0], [2.0], [3.0]])?.with_predecessors(0, &[1])?;
    /// assert_eq!((line.order(), line.predecessors(0)), (&[1, 0, 2][..], Some(&[1][..])));
    /// assert!(line.evaluate(&[0, 1, 2]).is_err() && line.with_predecessors(1, &[0]).is_err());
    /// # Ok::<(), blockflow::Error>(())
    /// ```
    pub fn with_predecessors(&self, job: usize, predecessors: &[usize]) -> Result<Self, Error> {
        predecessors.iter().chain([&job]).try_for_each(|&job| check_index("job", job, self.jobs())).map_err(Error)?;
        let instance = self.0.instance.edited(|draft| draft.jobs[job].after = predecessors.to_vec()).map_err(Error)?;
        let order = instance.feasible_order(self.order());
        if !order.starts_with(self.0.prefix()) {
            return Err(Error::new("these precedences would move a frozen job"));
        }
        Plan::new(Arc::new(instance), order, self.frozen()).map(Self).map_err(Error)
    }

    /// With a job's details: headings with their text, which change no time.
    pub fn with_details(&self, job: usize, details: &[(&str, &str)]) -> Result<Self, Error> {
        self.with_job(job, |job| {
            job.details = details.iter().map(|&(heading, text)| (heading.into(), text.into())).collect()
        })
    }

    /// The id of the second objective, if there is one.
    pub fn second_objective(&self) -> Option<&str> {
        self.0.instance.then.map(|then| then.id())
    }

    /// See [`with_now`](Self::with_now).
    pub fn now(&self) -> Option<Time> {
        self.0.instance.now.map(Time)
    }

    /// A job's release date, which is 0 by default.
    pub fn release(&self, job: usize) -> Option<Time> {
        self.0.instance.jobs.get(job).map(|job| Time(job.release))
    }

    /// A job's weight, which is 1 by default.
    pub fn weight(&self, job: usize) -> Option<u32> {
        self.0.instance.jobs.get(job).map(|job| job.weight)
    }

    /// The jobs that must stand before a job.
    pub fn predecessors(&self, job: usize) -> Option<&[usize]> {
        self.0.instance.jobs.get(job).map(|job| &job.after[..])
    }

    /// A job's details: headings with their text.
    pub fn details(&self, job: usize) -> impl Iterator<Item = (&str, &str)> {
        let details = self.0.instance.jobs.get(job).into_iter().flat_map(|job| &job.details);
        details.map(|(heading, text)| (heading.as_str(), text.as_str()))
    }

    /// The open time of a machine between two times of a schedule.
    pub fn open_time(&self, machine: usize, from: Time, to: Time) -> Option<Time> {
        let period = Period { from: from.0, to: to.0.max(from.0) };
        (machine < self.machines()).then(|| Time(self.0.instance.calendar(machine).open_time(period)))
    }

    fn with_job(&self, job: usize, change: impl FnOnce(&mut Job)) -> Result<Self, Error> {
        check_index("job", job, self.jobs()).map_err(Error)?;
        self.edited(|draft| change(&mut draft.jobs[job]))
    }

    fn with_machine(&self, machine: usize, change: impl FnOnce(&mut Machine)) -> Result<Self, Error> {
        check_index("machine", machine, self.machines()).map_err(Error)?;
        self.edited(|draft| change(&mut draft.machines[machine]))
    }
}

fn time(units: Option<f64>, place: &str) -> Result<Option<Ticks>, Error> {
    units.map(ticks_from_f64).transpose().map_err(|error| Error(error.at(place)))
}
