//! The two hot loops: all children of a node, and all insertion positions of a job.

mod children;
mod insertions;

pub use children::Children;
pub use insertions::Insertions;
