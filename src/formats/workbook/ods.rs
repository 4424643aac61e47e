//! The looks of the sheets of an ODS file.

use std::collections::BTreeMap;

use super::formats::Format;
use super::looks::{Looks, hide};
use super::xml::{Package, Piece, attribute, count, scan};
use crate::formats::Area;
use crate::model::Result;

/// By the sheets' names.
pub fn looks(package: &mut Package) -> Result<BTreeMap<String, Looks>> {
    let (mut all, mut name, mut looks) = (BTreeMap::new(), String::new(), Looks::default());
    let (mut place, mut rows, mut columns, mut declared) = ((0_usize, 0_usize), 1, 1, 0_usize);
    // The text of the open cell, if it holds a number or a time.
    let mut shown: Option<String> = None;
    scan(package, "content.xml", |piece| match piece {
        Piece::Open("table", tag) => (name, place, declared) = (attribute(tag, "name").unwrap_or_default(), (0, 0), 0),
        Piece::Close("table") => drop(all.insert(std::mem::take(&mut name), std::mem::take(&mut looks))),
        Piece::Open(kind @ ("table-column" | "table-row"), tag) => {
            let is_hidden = attribute(tag, "visibility").is_some_and(|state| state != "visible");
            let (hidden, first, lines) = if kind == "table-row" {
                rows = count(tag, "number-rows-repeated").unwrap_or(1);
                (&mut looks.hidden.rows, place.0, rows)
            } else {
                let (first, lines) = (declared, count(tag, "number-columns-repeated").unwrap_or(1));
                declared = first.saturating_add(lines);
                (&mut looks.hidden.columns, first, lines)
            };
            if is_hidden {
                hide(hidden, first, lines);
            }
        }
        Piece::Close("table-row") => place = (place.0.saturating_add(rows), 0),
        Piece::Open("table-cell" | "covered-table-cell", tag) => {
            columns = count(tag, "number-columns-repeated").unwrap_or(1);
            let span = |first: usize, name| first..first.saturating_add(count(tag, name).unwrap_or(1));
            let area =
                Area { rows: span(place.0, "number-rows-spanned"), columns: span(place.1, "number-columns-spanned") };
            looks.merged.extend((area.rows.len() > 1 || area.columns.len() > 1).then_some(area));
            let kind = attribute(tag, "value-type");
            looks.uncalculated.extend((kind.is_none() && attribute(tag, "formula").is_some()).then_some(place));
            shown = kind.filter(|kind| kind != "string").map(|_| String::new());
        }
        Piece::Text(text) => shown.iter_mut().for_each(|shown| *shown += text),
        Piece::Close("table-cell" | "covered-table-cell") => {
            shown.take().into_iter().for_each(|text| looks.set_format(place, Format::from_shown(&text)));
            place.1 = place.1.saturating_add(columns);
        }
        _ => {}
    })?;
    Ok(all)
}
