//! What a problem is: instances, orders, times, and the rules that make them valid.
//!
//! Jobs and machines are counted from 0 here, and from 1 in everything that a user reads.

mod error;
mod instance;
pub mod limits;
mod matrix;
mod plan;
mod setups;
mod time;
mod validation;

pub use error::{Error, Field, Result};
pub use instance::{Buffer, Draft, Instance, Job, Objective, Robot, Travel};
pub use matrix::Matrix;
pub use plan::{Plan, check_order, check_prefix, moved};
pub use setups::{Families, Setups};
pub use time::{Decimal, TICKS_PER_UNIT, Ticks, ticks_from_f64};
