//! Cells in rows and sheets, with no meaning yet.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::MAX_FILE_BYTES;
use super::table::names::DETAIL;
use super::text::Separator;
use crate::model::{Error, Result};

/// Room for the largest instance in long form.
const MAX_ROWS: usize = 2_100_000;
const MAX_COLUMNS: usize = 16_384;
/// Room for the largest setup matrices. Empty cells count where a filled one follows in their row.
const MAX_CELLS: usize = 30_000_000;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Grid {
    pub sheets: Vec<Sheet>,
    /// `None` for a workbook.
    pub separator: Option<Separator>,
    /// The code page, if the text was not Unicode and none was named.
    pub guessed_encoding: Option<String>,
}

/// Rows and columns count from 0, and empty ones keep their place. All text is in one string: 20 million cells
/// would not fit in a browser as a string each.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Sheet {
    /// `None` for a text file.
    pub name: Option<String>,
    text: String,
    /// Where each cell ends in `text`.
    cell_ends: Vec<u32>,
    is_number: Vec<bool>,
    /// Where each row ends in `cell_ends`.
    row_ends: Vec<u32>,
    pub hidden: Hidden,
    /// Merged cells. Each row of one has its text in the first column, and each column has its number.
    pub merged: Vec<Area>,
}

/// What a spreadsheet program does not show.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Hidden {
    pub sheet: bool,
    pub rows: Vec<Range<usize>>,
    pub columns: Vec<Range<usize>>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Area {
    pub rows: Range<usize>,
    pub columns: Range<usize>,
}

impl Hidden {
    pub fn has_row(&self, row: usize) -> bool {
        covers(&self.rows, row)
    }

    pub fn has_column(&self, column: usize) -> bool {
        covers(&self.columns, column)
    }
}

/// The ranges rise.
fn covers(ranges: &[Range<usize>], index: usize) -> bool {
    ranges.get(ranges.partition_point(|range| range.end <= index)).is_some_and(|range| range.contains(&index))
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cell<'a> {
    /// A workbook's time cell is `h:mm` or `h:mm:ss`, and its date cell is in ISO form.
    pub text: &'a str,
    /// A workbook stored it as a number, so a point in it is a decimal point. The unit of its format follows a space.
    pub is_number: bool,
}

impl<'a> Cell<'a> {
    pub fn text(text: &'a str) -> Self {
        Self { text, is_number: false }
    }

    pub fn is_empty(self) -> bool {
        self.text.is_empty()
    }
}

/// Without the spaces and invisible marks that exports leave around a value.
pub fn trimmed(text: &str) -> &str {
    text.trim_matches(|mark: char| mark.is_whitespace() || matches!(mark, '\0' | '\u{1a}' | '\u{200b}' | '\u{feff}'))
}

impl Sheet {
    pub fn named(name: &str) -> Self {
        Self { name: Some(name.to_owned()), ..Self::default() }
    }

    pub fn row_count(&self) -> usize {
        self.row_ends.len()
    }

    /// Up to the last filled cell of the row.
    pub fn width(&self, row: usize) -> usize {
        span(&self.row_ends, row).len()
    }

    /// An empty cell outside the sheet.
    pub fn cell(&self, row: usize, column: usize) -> Cell<'_> {
        let cell = |index| {
            Some(Cell { text: self.text.get(span(&self.cell_ends, index))?, is_number: *self.is_number.get(index)? })
        };
        span(&self.row_ends, row).nth(column).and_then(cell).unwrap_or_default()
    }

    /// The cells of a row that are not empty, with their columns.
    pub fn filled(&self, row: usize) -> impl Iterator<Item = (usize, Cell<'_>)> + Clone {
        (0..self.width(row)).map(move |column| (column, self.cell(row, column))).filter(|(_, cell)| !cell.is_empty())
    }

    /// Adds a cell after all that are there.
    pub fn put(&mut self, row: usize, column: usize, cell: Cell) -> Result<()> {
        // An apostrophe guards a name, whose spaces then matter.
        let is_guarded = cell.text.strip_prefix(DETAIL).unwrap_or(cell.text).starts_with('\'');
        let text = if is_guarded { cell.text } else { trimmed(cell.text) };
        if text.is_empty() {
            return Ok(());
        }
        let place = || format!("row {}, column {}", row.saturating_add(1), column.saturating_add(1));
        let Some(gap) = column.checked_sub(self.width(row)).filter(|_| row >= self.row_count().saturating_sub(1))
        else {
            return Err(Error::new("the cells are out of order; the file is damaged").at(place()));
        };
        let cells = self.cell_ends.len().saturating_add(gap).saturating_add(1);
        check_extent(row.saturating_add(1), cells, self.text.len() + text.len()).map_err(|error| error.at(place()))?;
        if column >= MAX_COLUMNS {
            return Err(Error::new(format!("a table has at most {MAX_COLUMNS} columns")).at(place()));
        }
        self.row_ends.resize(row + 1, self.cell_ends.len() as u32);
        self.cell_ends.resize(cells - 1, self.text.len() as u32);
        self.is_number.resize(cells - 1, false);
        self.text.push_str(text);
        self.cell_ends.push(self.text.len() as u32);
        self.is_number.push(cell.is_number);
        self.row_ends[row] = cells as u32;
        Ok(())
    }
}

impl Grid {
    /// Adds a sheet, if all of them together stay within the limits of one.
    pub fn add(&mut self, sheet: Sheet) -> Result<()> {
        self.sheets.push(sheet);
        let total = |size: fn(&Sheet) -> usize| self.sheets.iter().map(size).sum();
        check_extent(total(Sheet::row_count), total(|sheet| sheet.cell_ends.len()), total(|sheet| sheet.text.len()))
    }
}

#[inline]
fn check_extent(rows: usize, cells: usize, bytes: usize) -> Result<()> {
    let sizes = [(rows, MAX_ROWS, "rows"), (cells, MAX_CELLS, "cells"), (bytes, MAX_FILE_BYTES as usize, "bytes")];
    match sizes.into_iter().find(|(size, most, _)| size > most) {
        Some((_, most, noun)) => Err(Error::new(format!("the table is larger than the limit of {most} {noun}"))),
        None => Ok(()),
    }
}

/// Item `index` of a list that is stored as the ends of its items.
fn span(ends: &[u32], index: usize) -> Range<usize> {
    let Some(&end) = ends.get(index) else { return 0..0 };
    index.checked_sub(1).map_or(0, |before| ends[before] as usize)..end as usize
}
