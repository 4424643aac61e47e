//! Refuses a small workbook that would unpack to a huge one, before the library sees it.

use std::io::{self, BufRead, BufReader, Cursor, Read};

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
    let (mut earlier_cells, mut text_bytes) = (0_u64, 0_u64);
    let (mut rows, mut columns, mut height, mut width) = (0_u64, 0_u64, 0_u64, 0_u64);
    let (mut row_repeats, mut cell_repeats) = (1, 1);
    for piece in content.split(b'<') {
        let piece = piece.map_err(damaged)?;
        let piece = String::from_utf8_lossy(&piece);
        let count = |attribute: &str| {
            let digits = piece.split_once(attribute)?.1.trim_start_matches(|mark: char| !mark.is_ascii_digit());
            Some(digits.split(|mark: char| !mark.is_ascii_digit()).next()?.parse().unwrap_or(u32::MAX).into())
        };
        let mut length = piece.len() as u64;
        match piece.split([' ', '\t', '\r', '\n', '/', '>']).next().unwrap_or_default() {
            "table:table" => (earlier_cells, rows, height, width) = (earlier_cells + height * width, 0, 0, 0),
            "table:table-row" => {
                row_repeats = count("number-rows-repeated").unwrap_or(1);
                (rows, columns, cell_repeats) = (rows + row_repeats, 0, 0);
            }
            "table:table-cell" | "table:covered-table-cell" => {
                cell_repeats = count("number-columns-repeated").unwrap_or(1);
                columns += cell_repeats;
                if piece.contains("value") || piece.contains("formula") {
                    (height, width) = (rows, width.max(columns));
                } else {
                    cell_repeats = 0;
                }
            }
            "text:s" => length += count("text:c").unwrap_or(1),
            _ => {}
        }
        let copies: u64 = u64::saturating_mul(row_repeats, cell_repeats);
        text_bytes = text_bytes.saturating_add(copies.saturating_sub(1).saturating_mul(length));
        if height.saturating_mul(width).saturating_add(earlier_cells) > MAX_DENSE_CELLS || text_bytes > MAX_FILE_BYTES {
            return Err(Error::new(format!(
                "the workbook unpacks to more than the limit of {MAX_DENSE_CELLS} cells for ODS"
            )));
        }
    }
    Ok(())
}
