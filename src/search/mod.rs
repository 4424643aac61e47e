//! Searches: values that advance by a budget of work and report how far they are.

pub mod auto;
pub mod branch_and_bound;
pub mod catalogue;
mod progress;
mod request;
#[cfg(not(target_arch = "wasm32"))]
pub mod runner;
mod running;

pub use progress::{Progress, Solution};
pub use request::{Options, Request};
pub use running::{Reporter, Search};
