//! A caller's numbers, checked and turned into the model's.

use crate::model::{Error, Result, Ticks, ticks_from_f64};

/// `place` names an entry, given its number from 1.
pub fn row(times: &[f64], place: impl Fn(usize) -> String) -> Result<Vec<Ticks>> {
    (1..).zip(times).map(|(number, &time)| ticks_from_f64(time).map_err(|error| error.at(place(number)))).collect()
}

pub fn job_rows(jobs: &[impl AsRef<[f64]>]) -> Result<Vec<Vec<Ticks>>> {
    (1..).zip(jobs).map(|(job, times)| row(times.as_ref(), |machine| format!("job {job}, machine {machine}"))).collect()
}

/// The model's own check counts from 1, and so would name a number that the caller never gave.
pub fn check_order(order: &[usize], jobs: usize) -> Result<()> {
    let refuse = |job, fault| {
        Err(Error::new(format!("the job index {job} {fault}: an order lists each of 0 to {} once", jobs - 1)))
    };
    let mut seen = vec![false; jobs];
    for &job in order {
        match seen.get_mut(job) {
            None => return refuse(job, "is too large"),
            Some(true) => return refuse(job, "is listed twice"),
            Some(slot) => *slot = true,
        }
    }
    seen.iter().position(|&is_seen| !is_seen).map_or(Ok(()), |job| refuse(job, "is missing"))
}

pub fn check_index(noun: &str, index: usize, count: usize) -> Result<()> {
    match index < count {
        true => Ok(()),
        false => Err(Error::new(format!("the {noun} index {index} is too large: the last is {}", count - 1))),
    }
}
