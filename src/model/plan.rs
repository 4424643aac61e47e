//! An instance with a job order: what a file or a link holds.

use std::sync::Arc;

use super::{Error, Instance, Result, precedence};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plan {
    pub instance: Arc<Instance>,
    /// Every job once, each after its predecessors.
    pub order: Vec<usize>,
    /// How many jobs at the head of the order have started, and so stay where they are.
    pub frozen: usize,
}

impl Plan {
    pub fn new(instance: Arc<Instance>, order: Vec<usize>, frozen: usize) -> Result<Self> {
        check_order(&order, instance.job_count())?;
        precedence::check_order(&instance.jobs, &order)?;
        if frozen > order.len() {
            return Err(Error::new(format!("{frozen} jobs are frozen, but there are only {}", order.len())));
        }
        Ok(Self { instance, order, frozen })
    }

    pub fn as_listed(instance: Instance) -> Self {
        Self { order: instance.listed_order(), instance: Arc::new(instance), frozen: 0 }
    }

    pub fn prefix(&self) -> &[usize] {
        &self.order[..self.frozen]
    }

    /// The jobs that a search may move.
    pub fn free_jobs(&self) -> &[usize] {
        &self.order[self.frozen..]
    }
}

/// Refuses a list of jobs with a repeated or an unknown one.
pub fn check_prefix(prefix: &[usize], jobs: usize) -> Result<()> {
    let mut seen = vec![false; jobs];
    for &job in prefix {
        let number = job.saturating_add(1);
        match seen.get_mut(job) {
            None => return Err(Error::new(format!("there is no job {number}: jobs are numbered 1 to {jobs}"))),
            Some(true) => return Err(Error::new(format!("job {number} is listed twice"))),
            Some(slot) => *slot = true,
        }
    }
    Ok(())
}

/// Refuses anything but every job once.
pub fn check_order(order: &[usize], jobs: usize) -> Result<()> {
    check_prefix(order, jobs)?;
    if order.len() == jobs {
        return Ok(());
    }
    let missing = (0..jobs).find(|job| !order.contains(job)).unwrap_or_default();
    Err(Error::new(format!("job {} is missing: an order lists all {jobs} jobs, not {}", missing + 1, order.len())))
}

/// The order with the job at position `from` moved so that it ends at position `to`.
pub fn moved(order: &[usize], from: usize, to: usize) -> Vec<usize> {
    let mut result = order.to_vec();
    let job = result.remove(from);
    result.insert(to, job);
    result
}
