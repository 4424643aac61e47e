//! From an order to times: the recurrence, timelines for drawing, the checker and the fast kernels.

mod cause;
pub mod checker;
pub mod kernels;
mod line;
pub mod robot;
mod timeline;
pub mod transition;

pub use cause::Cause;
pub use line::Line;
pub use timeline::{MachineShare, Operation, RobotMove, Timeline};
