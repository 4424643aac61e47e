//! Web workers: their messages, and the loops that answer them.

mod bytes;
#[cfg(all(feature = "web", target_arch = "wasm32"))]
pub mod channel;
#[cfg(all(feature = "web", target_arch = "wasm32"))]
pub mod compare;
#[cfg(all(feature = "web", target_arch = "wasm32"))]
pub mod files;
#[cfg(all(feature = "web", target_arch = "wasm32"))]
mod highs;
mod packed;
#[cfg(all(feature = "web", target_arch = "wasm32"))]
pub mod port;
#[cfg(all(feature = "web", target_arch = "wasm32"))]
mod programs;
#[cfg(all(feature = "web", target_arch = "wasm32"))]
pub mod solve;
#[cfg(all(feature = "web", target_arch = "wasm32"))]
pub mod tree;

pub use packed::PackedPlan;
#[cfg(all(feature = "web", target_arch = "wasm32"))]
pub use programs::{run_files, run_solver};
