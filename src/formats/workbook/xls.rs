//! The looks of the sheets of an XLS file, from its records as [MS-XLS] describes them.

use std::collections::BTreeMap;
use std::io::{Cursor, Read};

use super::formats::Format;
use super::looks::{Looks, hide};
use crate::formats::Area;

const END_OF_STREAM: usize = 0x000a;
const COLUMN: usize = 0x007d;
const SHEET: usize = 0x0085;
const MANY_NUMBERS: usize = 0x00bd;
const STYLE: usize = 0x00e0;
const MERGED_CELLS: usize = 0x00e5;
const ROW: usize = 0x0208;
const NUMBER_FORMAT: usize = 0x041e;
/// Formula, Number and RK.
const ONE_NUMBER: [usize; 3] = [0x0006, 0x0203, 0x027e];
/// Those of the formats that a file need not list, and that matter here.
const BUILT_IN: [(usize, &str); 5] = [(9, "0%"), (10, "0%"), (18, "h:mm"), (20, "h:mm"), (22, "m/d/yy h:mm")];

pub fn has_password(bytes: &[u8]) -> bool {
    cfb::CompoundFile::open(Cursor::new(bytes)).is_ok_and(|file| file.exists("EncryptedPackage"))
}

/// For every sheet in turn. Files older than Excel 97 have none.
pub fn looks(bytes: &[u8]) -> Option<Vec<Looks>> {
    let (mut file, mut stream) = (cfb::CompoundFile::open(Cursor::new(bytes)).ok()?, Vec::new());
    file.open_stream("Workbook").ok()?.take(bytes.len() as u64).read_to_end(&mut stream).ok()?;
    let mut codes: BTreeMap<usize, Format> = BUILT_IN.map(|(id, code)| (id, Format::from_code(code))).into();
    let (mut styles, mut starts) = (Vec::new(), Vec::new());
    for (kind, data) in records(&stream) {
        match kind {
            NUMBER_FORMAT => drop(codes.insert(word(data, 0), Format::from_code(&text(data.get(4..)?)))),
            STYLE => styles.push(codes.get(&word(data, 1)).cloned().unwrap_or_default()),
            SHEET => starts.push(word(data, 0) | word(data, 1) << 16),
            _ => {}
        }
    }
    let ends = starts.iter().map(|start| starts.iter().copied().filter(|other| other > start).min());
    let streams = starts.iter().zip(ends).map(|(&start, end)| stream.get(start..end.unwrap_or(stream.len())));
    Some(streams.take(super::MAX_SHEETS).map(|stream| sheet(stream.unwrap_or_default(), &styles)).collect())
}

fn sheet(stream: &[u8], styles: &[Format]) -> Looks {
    let mut looks = Looks::default();
    for (kind, data) in records(stream) {
        let at = |index| word(data, index);
        let mut format = |offset: usize, style: usize| {
            looks.set_format((at(0), at(1) + offset), styles.get(style).cloned().unwrap_or_default());
        };
        match kind {
            _ if ONE_NUMBER.contains(&kind) => format(0, at(2)),
            MANY_NUMBERS => (0..data.len().saturating_sub(6) / 6).for_each(|index| format(index, at(2 + 3 * index))),
            ROW if at(6) & 0x20 != 0 => hide(&mut looks.hidden.rows, at(0), 1),
            COLUMN if at(4) & 1 != 0 => hide(&mut looks.hidden.columns, at(0), (at(1) + 1).saturating_sub(at(0))),
            MERGED_CELLS => {
                looks.merged.extend((0..data.len() / 8).map(|index| 1 + 4 * index).map(|first| Area {
                    rows: at(first)..at(first + 1) + 1,
                    columns: at(first + 2)..at(first + 3) + 1,
                }))
            }
            _ => {}
        }
    }
    looks
}

/// Kinds and contents, up to the end of the workbook's or a sheet's own stream.
fn records(mut stream: &[u8]) -> impl Iterator<Item = (usize, &[u8])> {
    std::iter::from_fn(move || {
        let (record, rest) = stream.split_at_checked(4 + word(stream, 1))?;
        stream = rest;
        Some((word(record, 0), &record[4..])).filter(|record| record.0 != END_OF_STREAM)
    })
}

/// The 16-bit number at this index, or 0 beyond the end.
fn word(data: &[u8], index: usize) -> usize {
    data.get(2 * index..2 * index + 2).map_or(0, |pair| usize::from(pair[0]) | usize::from(pair[1]) << 8)
}

/// A flag for wide characters, then the characters.
fn text(data: &[u8]) -> String {
    match data.split_first() {
        Some((flags, wide)) if flags & 1 != 0 => encoding_rs::UTF_16LE.decode_without_bom_handling(wide).0.into(),
        _ => data.iter().skip(1).map(|&byte| char::from(byte)).collect(),
    }
}
