//! The papers' studies: which methods run on which instances, and the tables that come of it.

mod case;
mod designs;
mod measure;
mod record;
mod study;
mod table;

pub use case::{Case, Class, with_times_of};
pub use designs::STUDIES;
pub use record::{MilpAnswer, Record, Status};
pub use study::{Entrant, MILP, Scale, Study};
pub use table::{Row, Table, tables};
