//! XLSX, cell by cell, so that a stray one far out costs nothing.

use std::collections::BTreeMap;
use std::io::Cursor;

use calamine::{DataRef, Xlsx};
use quick_xml::events::BytesStart;

use super::formats::Format;
use super::looks::{Looks, hide};
use super::xml::{Package, Piece, attribute, count, mentions, scan};
use super::{damaged, sheets};
use crate::formats::{Area, Cell, Grid, Sheet};
use crate::model::Result;

type Book<'a> = Xlsx<Cursor<&'a [u8]>>;

pub fn grid(book: Book, package: &mut Package) -> Result<Grid> {
    let (mut ids, mut targets, mut awaits_calculation) = (BTreeMap::new(), BTreeMap::new(), false);
    scan(package, "xl/workbook.xml", |piece| match piece {
        Piece::Open("sheet", tag) => ids.extend(attribute(tag, "name").zip(attribute(tag, "id"))),
        Piece::Open("calcPr", tag) => awaits_calculation = is_set(tag, "fullCalcOnLoad"),
        _ => {}
    })?;
    scan(package, "xl/_rels/workbook.xml.rels", |piece| {
        if let Piece::Open("Relationship", tag) = piece {
            targets.extend(attribute(tag, "Id").zip(attribute(tag, "Target")));
        }
    })?;
    let mut formats = None;
    sheets(book, |book, name| {
        let target = ids.get(name).and_then(|id| targets.get(id)).map_or("", String::as_str);
        let path = format!("xl/{}", target.trim_start_matches('/').trim_start_matches("xl/"));
        Ok((values(book, name, &mut formats)?, looks(package, &path, awaits_calculation)?))
    })
}

/// `formats` are by style, and the same for every sheet.
fn values(book: &mut Book, name: &str, formats: &mut Option<Vec<Format>>) -> Result<Sheet> {
    let (mut sheet, mut cells) = (Sheet::named(name), book.worksheet_cells_reader(name).map_err(damaged)?);
    let codes =
        cells.styles().iter().map(|style| style.number_format.as_ref().map_or("", |format| &format.format_code));
    let (formats, plain) = (formats.get_or_insert_with(|| codes.map(Format::from_code).collect()), Format::default());
    while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(damaged)? {
        let (row, column) = (cell.get_position().0 as usize, cell.get_position().1 as usize);
        match cell.get_value() {
            DataRef::SharedString(text) => sheet.put(row, column, Cell::text(text))?,
            other => formats.get(style).unwrap_or(&plain).put(&mut sheet, row, column, &other.clone().into())?,
        }
    }
    Ok(sheet)
}

/// Programs that write formulas leave their results out, or put 0 for all of them and ask for a calculation.
fn looks(package: &mut Package, path: &str, awaits_calculation: bool) -> Result<Looks> {
    if !mentions(package, path, &["hidden", "mergeCell", "f>"])? {
        return Ok(Looks::default());
    }
    let (mut looks, mut zeros, mut has_results) = (Looks::default(), Vec::new(), false);
    let (mut row, mut cell, mut is_formula, mut is_zero) = (0, BytesStart::new("c"), false, None);
    scan(package, path, |piece| match piece {
        Piece::Open("col", tag) if is_set(tag, "hidden") => {
            let (first, last) = count(tag, "min").zip(count(tag, "max")).unwrap_or((1, 0));
            hide(&mut looks.hidden.columns, first.saturating_sub(1), last.saturating_add(1).saturating_sub(first));
        }
        Piece::Open("row", tag) => {
            row = count(tag, "r").unwrap_or(usize::saturating_add(row, 1));
            if is_set(tag, "hidden") {
                hide(&mut looks.hidden.rows, row.saturating_sub(1), 1);
            }
        }
        Piece::Open("c", tag) => (cell, is_formula, is_zero) = (tag.to_owned(), false, None),
        Piece::Open("f", _) => is_formula = true,
        Piece::Close("f") => is_zero = None,
        Piece::Text(text) if !text.trim().is_empty() => is_zero = Some(text == "0"),
        Piece::Close("c") if is_formula => {
            let place = attribute(&cell, "r").and_then(|name| place(&name));
            match is_zero {
                None if attribute(&cell, "t").as_deref() != Some("str") => looks.uncalculated.extend(place),
                Some(true) => zeros.extend(place),
                _ => has_results = true,
            }
        }
        Piece::Open("mergeCell", tag) => looks.merged.extend(attribute(tag, "ref").and_then(|name| area(&name))),
        _ => {}
    })?;
    if awaits_calculation && !has_results {
        looks.uncalculated.append(&mut zeros);
    }
    Ok(looks)
}

fn is_set(tag: &BytesStart, name: &str) -> bool {
    matches!(attribute(tag, name).as_deref(), Some("1" | "true"))
}

/// The row and the column of a name such as `B7`.
fn place(name: &str) -> Option<(usize, usize)> {
    let (letters, digits) =
        name.split_at(name.find(|mark: char| !mark.is_ascii_uppercase()).filter(|&count| count <= 3)?);
    let column = letters.bytes().fold(0, |column, letter| column * 26 + usize::from(letter - b'A') + 1);
    Some((digits.parse::<u32>().ok()?.checked_sub(1)? as usize, column.checked_sub(1)?))
}

fn area(name: &str) -> Option<Area> {
    let (first, last) = name.split_once(':')?;
    let ((top, left), (bottom, right)) = (place(first)?, place(last)?);
    Some(Area { rows: top..bottom + 1, columns: left..right + 1 })
}
