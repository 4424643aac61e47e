//! The instance file.

mod reader;
mod values;
mod writer;

pub use reader::read;
pub use writer::write;

const VERSION: u64 = 1;
