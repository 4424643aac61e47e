//! The papers' heuristics: each builds one order, with no randomness.
//!
//! Look one up with [`find`], check that it [fits](Heuristic::fits), and [run](Heuristic::run) it in a [`Context`].

mod composition;
mod context;
mod fpd;
mod heuristic;
mod insertion;
mod interchange;
mod min_max;
mod mn;
mod parameters;
mod profile;
pub mod trace;
mod two_machine;

pub use composition::{Composition, Construction, Reinsertion};
pub use context::{Context, Watcher};
pub use heuristic::{Heuristic, all, find};
pub use parameters::Parameters;
