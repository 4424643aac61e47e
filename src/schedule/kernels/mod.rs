//! The two hot loops: all children of a node, and all insertion positions of a job.
//!
//! Both count in grains, in the narrowest integers that hold every sum, and in the widest vectors that the processor
//! has. Debug builds check each result against the plain recurrence.

mod children;
mod insertions;
pub mod lanes;
pub mod rows;
mod scalar;
mod sum_sweep;
mod taillard;

use crate::model::{Instance, Setups};

pub use children::Children;
pub use insertions::Insertions;

/// Above this many entries a vector kernel's table is not worth its memory, and the scalar version runs.
pub const MAX_TABLE_ENTRIES: u64 = 48_000_000;

/// An upper estimate of the bytes that buffers add to the tables of one search, as each place is a stage of its own.
/// The rest of those tables is in proportion to the instance itself.
pub fn buffer_bytes(instance: &Instance) -> u64 {
    let places: usize = (0..instance.machine_count()).filter_map(|machine| instance.places_after(machine)).sum();
    let setups = match &instance.setups {
        Setups::None => 0,
        Setups::PerJob(rows) => 2 * rows.len(),
        Setups::PerPair(_) => instance.job_count() * instance.job_count(),
        Setups::PerFamily(families) => instance.job_count() * families.names.len(),
    };
    (64 * instance.job_count() as u64 * places as u64) + 12 * (setups as u64 * places as u64).min(MAX_TABLE_ENTRIES)
}
