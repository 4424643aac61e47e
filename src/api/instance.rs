use super::{Error, Schedule};
use crate::formats::link::{self, Link};
use crate::formats::{self, ReadOptions};
use crate::model::{self, Draft, Plan, ticks_from_f64};
use crate::schedule::Timeline;

/// A line, its jobs and their current order. Jobs and machines are counted from 0. Cloning is cheap.
///
/// ```
/// let instance = blockflow::Instance::parse("Job,Saw,Drill\nShelf,1.5,4\nDoor,3,2\n")?;
/// assert_eq!((instance.jobs(), instance.machines(), instance.job_name(1)), (2, 2, Some("Door")));
/// assert_eq!(instance.evaluate(instance.order())?.value().to_string(), "7.5");
/// # Ok::<(), blockflow::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance(pub(super) Plan);

impl Instance {
    /// Reads an instance file, a share link, a table or a benchmark layout. Refuses a file with several instances.
    pub fn parse(text: impl AsRef<[u8]>) -> Result<Self, Error> {
        let found = Self::parse_all(text)?;
        let several =
            |count| Error(model::Error::new(format!("the file holds {count} instances; read it with parse_all")));
        <[Self; 1]>::try_from(found).map(|[only]| only).map_err(|all| several(all.len()))
    }

    /// Reads every instance of a file.
    pub fn parse_all(text: impl AsRef<[u8]>) -> Result<Vec<Self>, Error> {
        Ok(formats::read(text.as_ref(), &ReadOptions::default()).map_err(Error)?.into_iter().map(Self).collect())
    }

    /// One of Taillard's instances, `ta001` to `ta120`, or a worked example such as `paint`.
    pub fn built_in(name: &str) -> Result<Self, Error> {
        let unknown = || Error(model::Error::new(format!("there is no built-in instance {name:?}")));
        crate::instances::built_in(name).map(Self).ok_or_else(unknown)
    }

    /// A blocking line with no setups, from one row of processing times per job. Other models are read by
    /// [`parse`](Self::parse).
    pub fn from_times(jobs: &[impl AsRef<[f64]>]) -> Result<Self, Error> {
        let row = |(job, times): (usize, &[f64])| -> model::Result<Vec<_>> {
            let time = |(machine, &time)| {
                ticks_from_f64(time).map_err(|error| error.at(format!("job {}, machine {machine}", job + 1)))
            };
            (1..).zip(times).map(time).collect()
        };
        let times = jobs.iter().map(AsRef::as_ref).enumerate().map(row).collect::<model::Result<_>>();
        times
            .and_then(|times| Draft::from_times(times).validate())
            .map(|instance| Self(Plan::as_listed(instance)))
            .map_err(Error)
    }

    /// The number of jobs.
    pub fn jobs(&self) -> usize {
        self.0.instance.job_count()
    }

    /// The number of machines.
    pub fn machines(&self) -> usize {
        self.0.instance.machine_count()
    }

    /// `None` if there is no such job.
    pub fn job_name(&self, job: usize) -> Option<&str> {
        self.0.instance.jobs.get(job).map(|job| job.name.as_str())
    }

    /// `None` if there is no such machine.
    pub fn machine_name(&self, machine: usize) -> Option<&str> {
        self.0.instance.machines.get(machine).map(String::as_str)
    }

    /// The current order.
    pub fn order(&self) -> &[usize] {
        &self.0.order
    }

    /// The same instance in another order, whose first `frozen` jobs have started and are not moved by a solver.
    ///
    /// ```
    /// use blockflow::{Instance, Solver};
    ///
    /// let started = Instance::from_times(&[[1.0, 10.0], [1.0, 1.0], [5.0, 1.0]])?.with_order(&[2, 1, 0], 1)?;
    /// assert_eq!(Solver::new().solve(&started)?.order[0], 2);
    /// assert_eq!(Instance::parse(started.to_json())?, started);
    /// assert_eq!(Instance::parse(started.to_link()?)?, started);
    /// # Ok::<(), blockflow::Error>(())
    /// ```
    pub fn with_order(&self, order: &[usize], frozen: usize) -> Result<Self, Error> {
        Plan::new(self.0.instance.clone(), order.to_vec(), frozen).map(Self).map_err(Error)
    }

    /// The earliest schedule of an order, which must list every job once.
    pub fn evaluate(&self, order: &[usize]) -> Result<Schedule, Error> {
        model::check_order(order, self.jobs()).map_err(Error)?;
        Ok(Schedule(Timeline::new(&self.0.instance, order)))
    }

    /// The instance file, with the current order.
    pub fn to_json(&self) -> String {
        formats::json::write(&self.0)
    }

    /// The fragment of a share link, from `#` on. Refuses an instance that is too large for a link.
    pub fn to_link(&self) -> Result<String, Error> {
        link::encode(&Link { plan: self.0.clone(), view: None, params: Vec::new() }).map_err(Error)
    }
}
