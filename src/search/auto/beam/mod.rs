//! Beam search: it builds many orders side by side, and keeps those that have wasted the least time.
//!
//! It computes in `f32`, as it only ranks. Whoever takes an order from it evaluates that order exactly.

mod guide;
mod layer;
mod search;
mod tables;

pub use guide::Guide;
pub use search::Beam;
pub use tables::{Direction, GROUP};
