//! Refuses a small workbook that would unpack to a huge one, before the library sees it.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use quick_xml::events::{BytesStart, Event};

use super::{MAX_DENSE_CELLS, damaged};
use crate::formats::MAX_FILE_BYTES;
use crate::model::{Error, Result};

/// Room for the largest setup matrices.
const MAX_UNPACKED_BYTES: u64 = 1_000_000_000;
/// Real sheets shrink about tenfold. A small file may shrink by any factor.
const MAX_RATIO: u64 = 100;
const ALWAYS_ALLOWED_BYTES: u64 = 30_000_000;

pub enum Package {
    Office,
    OpenDocument,
}

pub fn check(bytes: &[u8]) -> Result<Package> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let limit = (bytes.len() as u64 * MAX_RATIO).clamp(ALWAYS_ALLOWED_BYTES, MAX_UNPACKED_BYTES);
    let mut total: u64 = 0;
    for index in 0..archive.len() {
        total = total.saturating_add(archive.by_index_raw(index).map_err(damaged)?.size());
    }
    if total > limit {
        let (total, limit) = (total / 1_000_000, limit / 1_000_000);
        return Err(Error::new(format!(
            "the workbook unpacks to {total} MB, more than the limit of {limit} MB for its size"
        )));
    }
    // The stated sizes may be false.
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(damaged)?;
        let stated = entry.size();
        if io::copy(&mut entry.take(stated + 1), &mut io::sink()).map_err(damaged)? > stated {
            return Err(damaged("it unpacks to more than it states"));
        }
    }
    match archive.by_name("content.xml") {
        Ok(content) => check_repeats(BufReader::new(content)).map(|()| Package::OpenDocument),
        Err(_) => Ok(Package::Office),
    }
}

/// In ODS, one tag can repeat a cell or a row a million times. Only repeats up to the last filled cell take memory.
fn check_repeats(content: impl BufRead) -> Result<()> {
    let (mut reader, mut buffer, mut spread) = (quick_xml::Reader::from_reader(content), Vec::new(), Spread::default());
    reader.config_mut().expand_empty_elements = true;
    loop {
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(tag) => spread.open(&tag)?,
            Event::End(tag) if CELLS.contains(&tag.name().0) => spread.open_cells = spread.open_cells.saturating_sub(1),
            Event::Eof => return Ok(()),
            _ => {}
        }
        spread.copy_text(buffer.len() as u64);
        buffer.clear();
        if spread.cells() > MAX_DENSE_CELLS || spread.copied_bytes > MAX_FILE_BYTES {
            return Err(Error::new(format!(
                "the workbook unpacks to more than the limit of {MAX_DENSE_CELLS} cells for ODS"
            )));
        }
    }
}

const CELLS: [&str; 2] = ["table:table-cell", "table:covered-table-cell"];

/// The room that the sheets so far would take.
#[derive(Default)]
struct Spread {
    earlier_sheets: u64,
    /// The rows of this sheet and the columns of this row, empty ones included.
    rows: u64,
    columns: u64,
    /// Up to the last filled cell.
    height: u64,
    width: u64,
    row_repeats: u64,
    /// 0 in an empty cell.
    cell_repeats: u64,
    open_cells: u64,
    copied_bytes: u64,
}

impl Spread {
    fn cells(&self) -> u64 {
        self.height.saturating_mul(self.width).saturating_add(self.earlier_sheets)
    }

    fn copy_text(&mut self, bytes: u64) {
        if self.open_cells > 0 {
            let copies = self.row_repeats.saturating_mul(self.cell_repeats).saturating_sub(1);
            self.copied_bytes = self.copied_bytes.saturating_add(copies.saturating_mul(bytes));
        }
    }

    fn open(&mut self, tag: &BytesStart) -> Result<()> {
        // A table within a cell adds to the counts of the sheet, and lowers none.
        let is_nested = self.open_cells > 0;
        let kept = |count: u64| if is_nested { count } else { 0 };
        match tag.name().0 {
            "table:table" if !is_nested => {
                *self = Self { earlier_sheets: self.cells(), copied_bytes: self.copied_bytes, ..Self::default() };
            }
            "table:table-row" => {
                let repeats = count(tag, "table:number-rows-repeated")?;
                self.rows = self.rows.saturating_add(repeats);
                (self.row_repeats, self.columns) = (repeats.max(kept(self.row_repeats)), kept(self.columns));
            }
            name if CELLS.contains(&name) => {
                let (repeats, is_filled) = (count(tag, "table:number-columns-repeated")?, is_filled(tag)?);
                self.open_cells += 1;
                self.columns = self.columns.saturating_add(repeats);
                self.cell_repeats = kept(self.cell_repeats).max(if is_filled { repeats } else { 0 });
                if is_filled {
                    (self.height, self.width) = (self.rows, self.width.max(self.columns));
                }
            }
            "text:s" => self.copy_text(count(tag, "text:c")?),
            _ => {}
        }
        Ok(())
    }
}

/// A count is 1 unless it is given. One that cannot be read is taken to be huge.
fn count(tag: &BytesStart, attribute: &str) -> Result<u64> {
    let given = tag.try_get_attribute(attribute).map_err(damaged)?;
    Ok(given.map_or(1, |given| given.value.parse().unwrap_or(u32::MAX).max(1).into()))
}

fn is_filled(cell: &BytesStart) -> Result<bool> {
    cell.attributes().with_checks(false).try_fold(false, |found, attribute| {
        let name = attribute.map_err(damaged)?.key.0;
        Ok(found || name.contains("value") || name == "table:formula")
    })
}
