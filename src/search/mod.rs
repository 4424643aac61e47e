//! Searches: values that advance by a budget of work and report how far they are.

pub mod auto;
pub mod branch_and_bound;
pub mod catalogue;
pub mod crew;
mod progress;
mod request;
pub mod runner;
mod running;

pub use progress::{Progress, Solution};
pub use request::{Options, Request};
pub use running::{Reporter, Search};
