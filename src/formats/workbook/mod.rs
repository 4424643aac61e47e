//! From XLSX, XLS and ODS to a grid. Only code that calls this module links the spreadsheet libraries.

mod guard;

use std::io::Cursor;

use calamine::{Data, DataRef, ExcelDateTime, Ods, Range, Reader, SheetType, Xls, XlsOptions, Xlsx};

use super::words::quoted;
use super::{Cell, Grid, ReadOptions, Sheet, check_file_size, interpret};
use crate::model::{Error, Plan, Result};

/// The most cells of an XLS or ODS file, which the library spreads out in memory, empty ones included.
const MAX_DENSE_CELLS: u64 = 5_000_000;
const MAX_SHEETS: usize = 1_000;

/// As [`super::read`], for a workbook.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Vec<Plan>> {
    Ok(interpret(&grid(bytes)?, options).outcome?)
}

pub fn grid(bytes: &[u8]) -> Result<Grid> {
    check_file_size(bytes.len() as u64)?;
    // The library trusts some offsets in a file. In the page, a panic ends only the worker that called this.
    std::panic::catch_unwind(|| unpack(bytes)).unwrap_or_else(|_| Err(damaged("its structure is broken")))
}

fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::new(format!("the workbook is damaged, or is not XLSX, XLS or ODS: {cause}"))
}

fn unpack(bytes: &[u8]) -> Result<Grid> {
    let source = Cursor::new(bytes);
    if !bytes.starts_with(b"PK") {
        let mut options = XlsOptions::default();
        options.max_cells = MAX_DENSE_CELLS as usize;
        return sheets(Xls::new_with_options(source, options).map_err(damaged)?, dense);
    }
    match guard::check(bytes)? {
        guard::Package::OpenDocument => sheets(Ods::new(source).map_err(damaged)?, dense),
        guard::Package::Office => sheets(Xlsx::new(source).map_err(damaged)?, streamed),
    }
}

type Source<'a> = Cursor<&'a [u8]>;

fn sheets<'a, B: Reader<Source<'a>>>(mut book: B, read: fn(&mut B, &str) -> Result<Sheet>) -> Result<Grid> {
    let all = book.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let names: Vec<String> = all.map(|sheet| sheet.name.clone()).collect();
    if names.len() > MAX_SHEETS {
        return Err(Error::new(format!("the workbook has more than the limit of {MAX_SHEETS} sheets")));
    }
    let mut grid = Grid::default();
    for name in names {
        grid.add(read(&mut book, &name).map_err(|error| error.at(format!("sheet {}", quoted(&name))))?)?;
    }
    Ok(grid)
}

/// Cell by cell, so that a stray one far out costs nothing.
fn streamed(book: &mut Xlsx<Source>, name: &str) -> Result<Sheet> {
    let (mut sheet, mut cells) = (Sheet::named(name), book.worksheet_cells_reader(name).map_err(damaged)?);
    while let Some(cell) = cells.next_cell().map_err(damaged)? {
        let (row, column) = (cell.get_position().0 as usize, cell.get_position().1 as usize);
        match cell.get_value() {
            DataRef::SharedString(text) => sheet.put(row, column, Cell::text(text))?,
            other => put(&mut sheet, row, column, &other.clone().into())?,
        }
    }
    Ok(sheet)
}

fn dense<'a, B: Reader<Source<'a>, Error: std::fmt::Display>>(book: &mut B, name: &str) -> Result<Sheet> {
    let range: Range<Data> = book.worksheet_range(name).map_err(damaged)?;
    let (top, left) = range.start().unwrap_or_default();
    let mut sheet = Sheet::named(name);
    range
        .used_cells()
        .try_for_each(|(row, column, data)| put(&mut sheet, top as usize + row, left as usize + column, data))?;
    Ok(sheet)
}

fn put(sheet: &mut Sheet, row: usize, column: usize, data: &Data) -> Result<()> {
    let text = match data {
        Data::DateTime(moment) => time_text(moment),
        Data::DurationIso(text) => match text.parse::<jiff::SignedDuration>() {
            Ok(duration) => duration_text(duration.as_secs_f64()),
            Err(_) => text.clone(),
        },
        other => other.to_string(),
    };
    sheet.put(row, column, Cell { text: &text, is_number: matches!(data, Data::Int(_) | Data::Float(_)) })
}

/// A cell holds days. Nobody plans for the year 1900, so a small number is a duration whatever its format.
fn time_text(moment: &ExcelDateTime) -> String {
    if moment.is_duration() || moment.as_f64() < 366.0 {
        return duration_text(moment.as_f64() * 86_400.0);
    }
    let (year, month, day, hour, minute, second, millisecond) = moment.to_ymd_hms_milli();
    format!("{year:04}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}.{millisecond:03}").replace(".000", "")
}

fn duration_text(seconds: f64) -> String {
    let (sign, total) = (if seconds < 0.0 { "-" } else { "" }, (seconds.abs() * 1000.0).round() as u64);
    let (hours, minutes, seconds) = (total / 3_600_000, total / 60_000 % 60, total / 1000 % 60);
    format!("{sign}{hours}:{minutes:02}:{seconds:02}.{:03}", total % 1000).replace(".000", "")
}
