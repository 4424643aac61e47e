//! The answers that were given for a table, kept for the next one with the same headings.

use serde::{Deserialize, Serialize};

use super::cell::is_numeric;
use super::dates::is_date;
use super::table::names::key;
use super::{Grid, Layout, ReadOptions, Sheet};

const VERSION: u32 = 1;
const MOST_TABLES: usize = 30;
/// How far down headings are looked for, and how many characters of them count.
const DEPTH: usize = 30;
const LONGEST: usize = 4_000;

/// The latest table comes last.
#[derive(Default, Serialize, Deserialize)]
pub struct Memory {
    version: u32,
    tables: Vec<Entry>,
}

#[derive(Serialize, Deserialize)]
struct Entry {
    headings: String,
    /// The row of each sheet's headings.
    rows: Vec<Option<usize>>,
    options: ReadOptions,
}

impl Memory {
    /// What cannot be read is forgotten, and the questions are then asked again.
    pub fn from_text(text: &str) -> Self {
        serde_json::from_str(text).ok().filter(|memory: &Self| memory.version == VERSION).unwrap_or_default()
    }

    pub fn text(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }

    pub fn recall(&self, grid: &Grid) -> Option<ReadOptions> {
        let (headings, rows) = headings(grid)?;
        let entry = self.tables.iter().find(|entry| entry.headings == headings)?;
        let options = entry.options.clone();
        Some(if entry.rows == rows { options } else { ReadOptions { header_row: None, rows: Vec::new(), ..options } })
    }

    /// Keeps what was said of the table's form. What is about its jobs, its week or its bytes will be other next time.
    pub fn learn(&mut self, grid: &Grid, options: &ReadOptions, layout: Option<Layout>) {
        let Some((headings, rows)) = headings(grid) else { return };
        let (start, usual_start, usual_unit, encoding, separator) = Default::default();
        let mut options = ReadOptions { start, usual_start, usual_unit, encoding, separator, ..options.clone() };
        if layout != Some(Layout::MachinesDown) {
            options.rows.clear();
        }
        self.tables.retain(|entry| entry.headings != headings);
        self.tables.extend((options != ReadOptions::default()).then_some(Entry { headings, rows, options }));
        self.tables.drain(..self.tables.len().saturating_sub(MOST_TABLES));
        self.version = VERSION;
    }
}

/// The headings of every sheet with their columns, and their rows. `None` if no sheet has any.
fn headings(grid: &Grid) -> Option<(String, Vec<Option<usize>>)> {
    let rows: Vec<Option<usize>> = grid.sheets.iter().map(header_row).collect();
    let line = |(sheet, row): (&Sheet, &Option<usize>)| {
        let cells =
            row.iter().flat_map(|&row| (0..sheet.width(row)).map(move |column| key(sheet.cell(row, column).text)));
        cells.collect::<Vec<_>>().join("\t")
    };
    let text = grid.sheets.iter().zip(&rows).map(line).collect::<Vec<_>>().join("\n");
    rows.iter().any(Option::is_some).then(|| (text.chars().take(LONGEST).collect(), rows))
}

/// The first of the fullest rows of text near the top. It depends on no answer, since it must find the answers.
fn header_row(sheet: &Sheet) -> Option<usize> {
    let is_text = |&row: &usize| sheet.filled(row).all(|(_, cell)| !is_numeric(cell) && !is_date(cell.text));
    let rows = (0..sheet.row_count().min(DEPTH)).rev().filter(is_text);
    rows.max_by_key(|&row| sheet.filled(row).count()).filter(|&row| sheet.filled(row).count() > 1)
}
