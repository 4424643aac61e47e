//! Files and links: JSON, tables, benchmark layouts, share links and LP.

pub mod clock;
pub mod json;
pub mod link;
pub mod lp;
pub mod number;
pub mod words;

use crate::model::{Error, Plan, Result};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ReadOptions {}

/// Reads every instance of a text file.
pub fn read(bytes: &[u8], _options: &ReadOptions) -> Result<Vec<Plan>> {
    let text = std::str::from_utf8(bytes).map_err(|error| Error::new(error.to_string()))?;
    Ok(vec![json::read(text)?])
}

/// Whether the bytes begin as XLSX, ODS or XLS does.
pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0")
}
