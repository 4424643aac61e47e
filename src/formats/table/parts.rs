//! The separate tables of a grid: its sheets, and the sections of a sheet.

use super::vocabulary::{self, Meaning};
use crate::formats::cell::is_numeric;
use crate::formats::text::Separator;
use crate::formats::words::quoted;
use crate::formats::{Cell, Grid, Place, Problem, ReadOptions, Sheet};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Setups,
    Travel,
    Settings,
    /// The jobs, or anything else.
    Unknown,
}

#[derive(Clone)]
pub struct Part<'a> {
    pub sheet: &'a Sheet,
    pub sheet_index: usize,
    pub title: &'a str,
    pub kind: Kind,
    /// Without empty rows and comments.
    pub rows: Vec<usize>,
}

impl<'a> Part<'a> {
    pub fn cell(&self, row: usize, column: usize) -> Cell<'a> {
        self.sheet.cell(row, column)
    }

    pub fn filled(&self, row: usize) -> usize {
        self.sheet.filled(row).count()
    }

    pub fn first(&self, row: usize) -> (usize, Cell<'a>) {
        self.sheet.filled(row).next().unwrap_or_default()
    }

    pub fn has_numbers(&self, row: usize) -> bool {
        self.sheet.filled(row).any(|(_, cell)| is_numeric(cell))
    }

    /// The first column of the row with a heading of this meaning.
    pub fn column_of(&self, row: usize, meaning: Meaning) -> Option<usize> {
        let mut texts = self.sheet.filled(row).filter(|&(_, cell)| !is_numeric(cell));
        texts.find(|&(_, cell)| vocabulary::meaning(cell) == meaning).map(|(column, _)| column)
    }

    /// The From and To columns, if the row is the header of a list of setups.
    pub fn list_columns(&self, row: usize) -> Option<(usize, usize)> {
        self.column_of(row, Meaning::From).and_then(|from| Some((from, self.column_of(row, Meaning::To)?)))
    }

    /// Such as `sheet "Jobs", row 3`.
    pub fn row_name(&self, row: usize) -> String {
        let sheet = self.sheet.name.as_deref().map(|name| format!("sheet {}, ", quoted(name))).unwrap_or_default();
        format!("{sheet}row {}", row + 1)
    }

    pub fn problem(&self, row: usize, column: usize, cause: impl std::fmt::Display) -> Problem {
        let place = Some(Place { sheet: self.sheet_index, row, column });
        Problem { place, ..Problem::new(format!("{}, column {}: {cause}", self.row_name(row), column + 1)) }
    }
}

/// The kind and the title of a cell that opens a section, such as `[Setups: Saw]`.
pub fn marker(text: &str) -> Option<(Kind, &str)> {
    let title = text.strip_prefix('[')?.strip_suffix(']')?;
    let kind = kind_of_title(title.split(':').next()?);
    (kind != Kind::Unknown).then_some((kind, title))
}

fn kind_of_title(title: &str) -> Kind {
    match vocabulary::meaning(Cell::text(title)) {
        Meaning::Setup => Kind::Setups,
        Meaning::Travel => Kind::Travel,
        _ if title.eq_ignore_ascii_case("settings") => Kind::Settings,
        _ => Kind::Unknown,
    }
}

pub fn split<'a>(grid: &'a Grid, options: &ReadOptions) -> Vec<Part<'a>> {
    let mut parts = Vec::new();
    let sheets = grid.sheets.iter().enumerate().filter(|(index, _)| !options.ignored_sheets.contains(index));
    for (sheet_index, sheet) in sheets {
        let title = sheet.name.as_deref().unwrap_or_default();
        let mut part = Part { sheet, sheet_index, title, kind: kind_of_title(title), rows: Vec::new() };
        let mut has_data = false;
        for row in (0..sheet.row_count()).filter(|&row| sheet.width(row) > 0) {
            let first = part.first(row).1;
            let is_comment = match grid.separator {
                Some(Separator::Spaces) => first.text == "#" && part.rows.is_empty(),
                _ => first.text.starts_with("# ") && part.filled(row) == 1,
            };
            if is_comment && options.header_row != Some(Some(row)) {
                continue;
            }
            let has_numbers = part.has_numbers(row);
            let may_open = has_data && options.row(row).is_none();
            let opened = marker(first.text).or_else(|| may_open.then(|| unmarked(&part, row, has_numbers))?);
            if let Some((kind, title)) = opened {
                let next = Part { sheet, sheet_index, title, kind, rows: Vec::new() };
                parts.push(std::mem::replace(&mut part, next));
                has_data = false;
                if part.filled(row) == 1 {
                    continue;
                }
            } else if !has_data && !has_numbers && part.kind == Kind::Unknown && part.list_columns(row).is_some() {
                part.kind = Kind::Setups;
            }
            has_data |= has_numbers;
            part.rows.push(row);
        }
        parts.push(part);
    }
    parts.retain(|part| !part.rows.is_empty());
    parts
}

/// A section that someone typed under a table, with a plain title or with From and To.
fn unmarked<'a>(part: &Part<'a>, row: usize, has_numbers: bool) -> Option<(Kind, &'a str)> {
    if part.kind == Kind::Settings || (has_numbers && part.sheet.width(row - 1) > 0) {
        return None;
    }
    let title = part.first(row).1.text;
    match kind_of_title(title) {
        _ if part.list_columns(row).is_some() => Some((Kind::Setups, "")),
        Kind::Unknown => None,
        kind => Some((kind, title)),
    }
}
