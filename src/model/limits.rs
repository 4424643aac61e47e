//! The largest instances that are accepted. Readers check sizes before they allocate.

use super::{Error, Result, TICKS_PER_UNIT, Ticks};

pub const MAX_TIME: Ticks = 1_000_000_000 * TICKS_PER_UNIT;
pub const MAX_JOBS: usize = 10_000;
pub const MAX_MACHINES: usize = 200;
/// Machines x jobs x jobs of full setup matrices.
pub const MAX_SETUP_ENTRIES: usize = 25_000_000;
/// Buffer places of the whole line. A buffer that holds every job counts as unlimited, and so as none of these.
pub const MAX_BUFFER_PLACES: usize = 2_000;
/// Of the line, and of each machine.
pub const MAX_SHIFTS: usize = 100;
pub const MAX_CLOSED_PERIODS: usize = 1_000;
/// Of all jobs together.
pub const MAX_PRECEDENCES: usize = 200_000;
pub const MAX_WEIGHT: u32 = 1_000_000;
/// Of each job.
pub const MAX_DETAILS: usize = 50;
/// Of a detail's heading, and of its text.
pub const MAX_DETAIL_CHARACTERS: usize = 1_000;
/// No objective value exceeds this, which leaves room to add a few of them.
pub const MAX_VALUE: Ticks = Ticks::MAX / 4;

pub fn check_size(jobs: usize, machines: usize) -> Result<()> {
    for (count, most, noun) in [(jobs, MAX_JOBS, "job"), (machines, MAX_MACHINES, "machine")] {
        if count == 0 {
            return Err(Error::new(format!("an instance needs at least one {noun}")));
        }
        if count > most {
            return Err(Error::new(format!("{count} {noun}s are more than the limit of {most}")));
        }
    }
    Ok(())
}

/// `side` is the number of jobs, or of families.
pub fn check_setup_size(side: usize, machines: usize) -> Result<()> {
    let entries = (side as u64).saturating_mul(side as u64).saturating_mul(machines as u64);
    if entries > MAX_SETUP_ENTRIES as u64 {
        return Err(Error::new(format!(
            "setup matrices of {side} x {side} on {machines} machines hold {entries} times, more than the limit of \
             {MAX_SETUP_ENTRIES}; enter setups by family or per job instead"
        )));
    }
    Ok(())
}
