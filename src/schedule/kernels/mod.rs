//! The two hot loops: all children of a node, and all insertion positions of a job.
//!
//! Both count in grains, in the narrowest integers that hold every sum, and in the widest vectors that the processor
//! has. Debug builds check each result against the plain recurrence.

mod children;
mod insertions;
pub mod lanes;
mod makespan_pricer;
mod plain_pricer;
pub mod rows;
mod sum_pricer;

pub use children::Children;
pub use insertions::Insertions;

/// Above this many entries a vector kernel's table is not worth its memory, and the scalar version runs.
pub const MAX_TABLE_ENTRIES: u64 = 48_000_000;
