//! Tables as the sheets of a workbook.

use rust_xlsxwriter::{DocProperties, ExcelDateTime, Format, Workbook, Worksheet, XlsxError};

use super::{Entry, Table};
use crate::formats::clock;
use crate::model::{Decimal, Error, Result, limits};

/// The library holds every cell in memory, of which a browser has less.
const MAX_CELLS: usize = if cfg!(target_arch = "wasm32") { 5_000_000 } else { limits::MAX_SETUP_ENTRIES };
const MAX_ROWS: usize = 1_000_000;
const COLUMN_WIDTH: f64 = 17.0;

pub fn check_cells(cells: usize) -> Result<()> {
    check(cells, MAX_CELLS, "cells")
}

pub fn check_rows(rows: usize) -> Result<()> {
    check(rows, MAX_ROWS.min(MAX_CELLS / 10), "rows")
}

fn check(count: usize, most: usize, noun: &str) -> Result<()> {
    if count > most {
        return Err(Error::new(format!("{count} {noun} are more than the limit of {most} for a workbook; use CSV")));
    }
    Ok(())
}

pub fn write(tables: Vec<Table>) -> Result<Vec<u8>> {
    workbook(tables).map_err(|error| Error::new(format!("the workbook cannot be written: {error}")))
}

fn workbook(tables: Vec<Table>) -> std::result::Result<Vec<u8>, XlsxError> {
    let mut book = Workbook::new();
    // A fixed date makes the same plan give the same bytes.
    book.set_properties(&DocProperties::new().set_creation_datetime(&ExcelDateTime::from_ymd(2000, 1, 1)?));
    let (bold, date) = (Format::new().set_bold(), Format::new().set_num_format("yyyy-mm-dd hh:mm:ss"));
    let (mut name, mut row) = ("", 0);
    for table in tables {
        if table.sheet != name {
            (name, row) = (table.sheet, 0);
            let sheet = book.add_worksheet().set_name(name)?.set_freeze_panes(u32::from(name != "Setups"), 1)?;
            sheet.set_column_range_width(0, table.header.len().clamp(2, 20) as u16 - 1, COLUMN_WIDTH)?;
            // On paper: as wide as one page, with the sheet's name and the headings on each.
            sheet.set_landscape().set_print_fit_to_pages(1, 0).set_header("&L&B&A").set_repeat_rows(0, 0)?;
        }
        let sheet = book.worksheet_from_name(name)?;
        sheet.set_row_format(row, &bold)?;
        for entries in [table.header].into_iter().chain(table.rows) {
            (0..).zip(entries).try_for_each(|(column, entry)| put(sheet, row, column, entry, &date))?;
            row += 1;
        }
        row += 1;
    }
    book.save_to_buffer()
}

fn put(
    sheet: &mut Worksheet,
    row: u32,
    column: u16,
    entry: Entry,
    date: &Format,
) -> std::result::Result<(), XlsxError> {
    match entry {
        Entry::Empty => return Ok(()),
        Entry::Text(text) => sheet.write_string(row, column, text),
        Entry::Time(time) => sheet.write_number(row, column, Decimal(time).to_f64()),
        Entry::Count(count) => sheet.write_number(row, column, count as f64),
        Entry::Moment(moment) => match ExcelDateTime::parse_from_str(&moment.to_string()) {
            Ok(cell) if moment.year() > 1900 => sheet.write_datetime_with_format(row, column, cell, date),
            _ => sheet.write_string(row, column, clock::text(moment)),
        },
    }
    .map(drop)
}
