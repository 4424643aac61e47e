//! From XLSX, XLS and ODS to a grid. Only code that calls this module links the spreadsheet libraries.

mod formats;
mod guard;
mod looks;
mod ods;
mod xls;
mod xlsx;
mod xml;

use std::collections::BTreeMap;
use std::io::Cursor;

use calamine::{Ods, OdsError, Reader, SheetType, SheetVisible, Xls, XlsError, XlsOptions, Xlsx};

use self::formats::Format;
use self::looks::Looks;
use super::words::quoted;
use super::{Grid, ReadOptions, Sheet, check_file_size, foreign, interpret};
use crate::model::{Error, Plan, Result};

/// The most cells of an XLS or ODS file, which the library spreads out in memory, empty ones included.
const MAX_DENSE_CELLS: u64 = 5_000_000;
const MAX_SHEETS: usize = 1_000;
/// Other packages, by a file in them.
const FOREIGN: [(&str, &str, &str); 3] = [
    ("xl/workbook.bin", "a binary workbook (XLSB)", foreign::SAVE_AS),
    ("Index/Document.iwa", "a document of Apple Numbers", "export it from there as Excel or CSV"),
    ("word/document.xml", "a Word document", "copy its table and paste it, or save it as CSV"),
];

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

fn has_password() -> Error {
    Error::new("the workbook has a password; open it in a spreadsheet program and save a copy without one")
}

fn unpack(bytes: &[u8]) -> Result<Grid> {
    let source = Cursor::new(bytes);
    if !bytes.starts_with(b"PK") {
        let mut options = XlsOptions::default();
        options.max_cells = MAX_DENSE_CELLS as usize;
        let book = Xls::new_with_options(source, options).map_err(|error| match error {
            XlsError::Password => has_password(),
            _ if xls::has_password(bytes) => has_password(),
            _ => damaged(error),
        })?;
        let looks = book.sheet_names().into_iter().zip(xls::looks(bytes).unwrap_or_default()).collect();
        return dense(book, looks);
    }
    let kind = guard::check(bytes)?;
    let mut package = zip::ZipArchive::new(source.clone()).map_err(damaged)?;
    if let Some((_, name, way_out)) = FOREIGN.iter().find(|entry| package.index_for_name(entry.0).is_some()) {
        return Err(foreign::refusal(name, way_out));
    }
    match kind {
        guard::Package::OpenDocument => {
            let refusal = |error| if matches!(error, OdsError::Password) { has_password() } else { damaged(error) };
            dense(Ods::new(source).map_err(refusal)?, ods::looks(&mut package)?)
        }
        guard::Package::Office => xlsx::grid(Xlsx::new(source).map_err(damaged)?, &mut package),
    }
}

type Source<'a> = Cursor<&'a [u8]>;

fn sheets<'a, B: Reader<Source<'a>>>(
    mut book: B,
    mut read: impl FnMut(&mut B, &str) -> Result<(Sheet, Looks)>,
) -> Result<Grid> {
    let all: Vec<_> =
        book.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet).cloned().collect();
    if all.len() > MAX_SHEETS {
        return Err(Error::new(format!("the workbook has more than the limit of {MAX_SHEETS} sheets")));
    }
    let mut grid = Grid::default();
    for entry in all {
        let sheet = read(&mut book, &entry.name).and_then(|(sheet, looks)| looks.apply(sheet));
        let mut sheet = sheet.map_err(|error| error.at(format!("sheet {}", quoted(&entry.name))))?;
        sheet.hidden.sheet = entry.visible != SheetVisible::Visible;
        grid.add(sheet)?;
    }
    Ok(grid)
}

fn dense<'a, B: Reader<Source<'a>, Error: std::fmt::Display>>(
    book: B,
    mut looks: BTreeMap<String, Looks>,
) -> Result<Grid> {
    sheets(book, |book, name| {
        let (range, looks) = (book.worksheet_range(name).map_err(damaged)?, looks.remove(name).unwrap_or_default());
        let ((top, left), mut sheet, plain) =
            (range.start().unwrap_or_default(), Sheet::named(name), Format::default());
        for (row, column, data) in range.used_cells() {
            let (row, column) = (top as usize + row, left as usize + column);
            looks.format((row, column)).unwrap_or(&plain).put(&mut sheet, row, column, data)?;
        }
        Ok((sheet, looks))
    })
}
