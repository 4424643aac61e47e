//! Files and links: JSON, tables, benchmark layouts, share links and LP.
//!
//! A table is read in two steps, so that a preview can repeat the second: bytes become a [`Grid`] of cells
//! ([`open`], or `workbook::grid`), and [`interpret`] finds the instances in it.

pub mod cell;
pub mod clock;
pub mod dates;
pub mod export;
mod foreign;
mod grid;
pub mod json;
pub mod link;
pub mod lp;
pub mod memory;
pub mod number;
mod options;
pub mod packed;
mod reading;
pub mod spoken;
mod table;
pub mod text;
pub mod update;
pub mod words;
#[cfg(feature = "spreadsheets")]
pub mod workbook;

pub use grid::{Area, Cell, Grid, Hidden, Sheet};
pub use options::{Answer, Colon, Layout, Missing, ReadOptions, Role};
pub use reading::{Choice, Interpretation, Note, Place, Problem, Reading};
pub use table::interpret;

use crate::model::{Error, Plan, Result};

pub const MAX_FILE_BYTES: u64 = 256_000_000;

/// What a text file holds.
#[derive(Clone, Debug)]
pub enum Content {
    /// An instance file or a link, which can be read in one way only.
    Plan(Plan),
    Grid(Grid),
}

/// Reads every instance of a text file, at least one. A question about an ambiguous table becomes an error.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Vec<Plan>> {
    match open(bytes, options)? {
        Content::Plan(plan) => Ok(vec![plan]),
        Content::Grid(grid) => Ok(interpret(&grid, options).outcome?),
    }
}

/// The first step of [`read`].
pub fn open(bytes: &[u8], options: &ReadOptions) -> Result<Content> {
    check_file_size(bytes.len() as u64)?;
    if is_workbook(bytes) {
        return Err(Error::new("this is a workbook, not a text file"));
    }
    foreign::check_bytes(bytes)?;
    let decoded = text::decode(bytes, options.encoding.as_deref())?;
    let text = text::without_fence(&decoded.text);
    foreign::check_text(text)?;
    if json::is_json(text) {
        return match decoded.guess {
            None => json::read(text).map(Content::Plan),
            Some(_) => Err(text::not_utf8(bytes)),
        };
    }
    if link::is_link(text) {
        return Ok(Content::Plan(link::decode(text)?.plan));
    }
    let guessed_encoding = decoded.guess.map(str::to_owned);
    Ok(Content::Grid(Grid { guessed_encoding, ..text::grid(text, options.separator)? }))
}

/// Whether the bytes begin as XLSX, ODS or XLS does.
pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0")
}

/// Call it before loading a file.
pub fn check_file_size(bytes: u64) -> Result<()> {
    if bytes > MAX_FILE_BYTES {
        return Err(Error::new(format!("the file is larger than the limit of {} MB", MAX_FILE_BYTES / 1_000_000)));
    }
    Ok(())
}
