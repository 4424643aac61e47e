//! What a planner does to a plan that is under way, and how two plans differ.

mod comparison;
mod dates;
mod identity;
mod now;

pub use comparison::{Comparison, Figures, JobChange};
pub use dates::{Changed, change_start, change_unit};
pub use now::{begun, disturbed, freeze, set_now};
