use super::Time;
use crate::schedule::Timeline;

/// The times of one order.
///
/// ```
/// let line = blockflow::Instance::from_times(&[[1.0, 10.0], [1.0, 1.0], [5.0, 1.0]])?;
/// let schedule = line.evaluate(&[0, 1, 2])?;
/// // The second job is finished at 2, and blocks the first machine until 11.
/// let held = schedule.operation(1, 0).unwrap();
/// assert_eq!((held.end.to_f64(), held.departure.to_f64()), (2.0, 11.0));
/// assert_eq!(schedule.completions().last(), Some(schedule.value()));
/// # Ok::<(), blockflow::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Schedule(pub(super) Timeline);

/// One job on one machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Operation {
    /// When the machine's setup for this job starts.
    pub setup_start: Time,
    /// When it ends.
    pub setup_end: Time,
    /// When work starts.
    pub start: Time,
    /// When work ends.
    pub end: Time,
    /// When the job leaves the machine: after `end` if it blocks it.
    pub departure: Time,
}

impl Schedule {
    /// The value of the instance's objective.
    pub fn value(&self) -> Time {
        Time(self.0.value)
    }

    /// When each job is complete, by position in the order.
    pub fn completions(&self) -> impl Iterator<Item = Time> {
        self.0.completions.iter().copied().map(Time)
    }

    /// The job at `position` of the order, on `machine`.
    pub fn operation(&self, position: usize, machine: usize) -> Option<Operation> {
        self.0.operations.get(position)?.get(machine).map(|times| Operation {
            setup_start: Time(times.setup_start),
            setup_end: Time(times.setup_end),
            start: Time(times.start),
            end: Time(times.end),
            departure: Time(times.departure),
        })
    }
}
