//! How a sheet looks beyond its values, which the library does not tell: what is merged, hidden or not calculated.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::MAX_DENSE_CELLS;
use super::formats::Format;
use crate::formats::cell::{UNCALCULATED, is_numeric};
use crate::formats::{Area, Cell, Hidden, Sheet};
use crate::model::{Error, Result};

#[derive(Default)]
pub struct Looks {
    pub hidden: Hidden,
    pub merged: Vec<Area>,
    /// Rows and columns of formulas that have no result.
    pub uncalculated: Vec<(usize, usize)>,
    /// The format from each row and column on, where the library tells none. Rising.
    formats: Vec<((usize, usize), Format)>,
}

/// Adds to ranges that rise.
pub fn hide(ranges: &mut Vec<Range<usize>>, first: usize, count: usize) {
    let end = first.saturating_add(count);
    match ranges.last_mut() {
        Some(last) if last.end >= first => last.end = last.end.max(end),
        _ => ranges.push(first..end),
    }
}

impl Looks {
    /// Call it row by row, and from the left.
    pub fn set_format(&mut self, place: (usize, usize), format: Format) {
        if self.formats.last().is_none_or(|last| last.1 != format) {
            self.formats.push((place, format));
        }
    }

    pub fn format(&self, place: (usize, usize)) -> Option<&Format> {
        self.formats[..self.formats.partition_point(|entry| entry.0 <= place)].last().map(|entry| &entry.1)
    }

    /// The sheet as its user sees it.
    pub fn apply(self, mut sheet: Sheet) -> Result<Sheet> {
        let Self { hidden, mut merged, uncalculated, .. } = self;
        merged.retain(|area| !area.rows.is_empty() && !area.columns.is_empty());
        let mut changes: BTreeMap<_, _> =
            uncalculated.into_iter().map(|place| (place, Cell::text(UNCALCULATED))).collect();
        // A row or a column with nothing of its own only makes its neighbour larger.
        let rows = 0..if merged.is_empty() { 0 } else { sheet.row_count() };
        let mut used = BTreeSet::new();
        used.extend(rows.flat_map(|row| sheet.filled(row)).map(|(column, _)| column));
        let mut covered = 0;
        for Area { rows, columns } in &merged {
            let cell = changes.get(&(rows.start, columns.start)).copied();
            let cell = cell.unwrap_or_else(|| sheet.cell(rows.start, columns.start));
            // A text across several columns is a title, or a heading above others.
            let columns = columns.start..if is_numeric(cell) { columns.end } else { columns.start.saturating_add(1) };
            let rows = rows.start..rows.end.min(sheet.row_count()) * usize::from(!cell.is_empty());
            covered += rows.len() as u64 * columns.len() as u64;
            if covered > MAX_DENSE_CELLS / 5 {
                return Err(Error::new(format!("more than the limit of {} cells are merged", MAX_DENSE_CELLS / 5)));
            }
            for row in rows.filter(|&row| sheet.width(row) > 0) {
                changes.extend(used.range(columns.clone()).map(|&column| ((row, column), cell)));
            }
        }
        if !changes.is_empty() {
            sheet = changed(&sheet, changes)?;
        }
        (sheet.hidden, sheet.merged) = (hidden, merged);
        Ok(sheet)
    }
}

fn changed(sheet: &Sheet, changes: BTreeMap<(usize, usize), Cell>) -> Result<Sheet> {
    let (mut result, mut changes) = (Sheet::default(), changes.into_iter().peekable());
    result.name.clone_from(&sheet.name);
    for row in 0..sheet.row_count() {
        for (column, cell) in sheet.filled(row) {
            while let Some(((row, column), cell)) = changes.next_if(|change| change.0 < (row, column)) {
                result.put(row, column, cell)?;
            }
            let change = changes.next_if(|change| change.0 == (row, column));
            result.put(row, column, change.map_or(cell, |change| change.1))?;
        }
    }
    changes.try_for_each(|((row, column), cell)| result.put(row, column, cell))?;
    Ok(result)
}
