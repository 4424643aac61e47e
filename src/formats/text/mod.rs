//! From the bytes of a text file to a grid.

mod encoding;
mod separator;

pub use encoding::{decode, not_utf8};
pub use separator::Separator;

use super::cell::is_numeric;
use super::{Cell, Grid, Sheet};
use crate::model::{Error, Result};

/// Splits text into cells, a line to a row. The separator is worked out unless it is given.
pub fn grid(text: &str, separator: Option<Separator>) -> Result<Grid> {
    let (declared, text) = separator::declared(text);
    let separator = separator.or(declared).unwrap_or_else(|| separator::detect(text));
    Ok(Grid { sheets: vec![split(text, separator)?], separator: Some(separator), guessed_encoding: None })
}

/// Without the code fence that comes along from a chat or a README. Lines keep their numbers.
pub fn without_fence(text: &str) -> &str {
    let inside = text.trim().strip_prefix("```").and_then(|rest| rest.strip_suffix("```"));
    inside.map_or(text, |inside| inside.trim_start_matches(char::is_alphanumeric))
}

fn split(text: &str, separator: Separator) -> Result<Sheet> {
    let mut sheet = Sheet::default();
    let Some(delimiter) = separator.byte() else {
        for (row, line) in lines(text).enumerate() {
            // A label may end in a colon, as in "M1: 4 6 3".
            let (label, rest) = match line.split_once(':') {
                Some((label, rest)) if is_label(label, rest) => (Some(label), rest),
                _ => (None, line),
            };
            let mut words = label.into_iter().chain(rest.split_whitespace()).enumerate();
            words.try_for_each(|(column, word)| sheet.put(row, column, Cell::text(word)))?;
        }
        return Ok(sheet);
    };
    let mut reader =
        csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(delimiter).from_reader(text.as_bytes());
    let (mut record, mut row, mut start) = (csv::StringRecord::new(), 0, 0);
    while reader.read_record(&mut record).map_err(|error| Error::new(error.to_string()))? {
        let end = reader.position().byte() as usize;
        let raw = text.get(start..end).unwrap_or_default();
        // The reader skips empty lines, and leaves the second half of a Windows line end to the next record.
        let raw = raw.strip_prefix('\n').filter(|_| text[..start].ends_with('\r')).unwrap_or(raw);
        let content = raw.trim_start_matches(['\r', '\n']);
        row += lines(&raw[..raw.len() - content.len()]).count();
        if content.trim_end().contains(['\r', '\n']) && content.matches('"').count() % 2 == 1 {
            return Err(Error::new("a quotation mark is never closed").at(format!("row {}", row + 1)));
        }
        record.iter().enumerate().try_for_each(|(column, text)| sheet.put(row, column, Cell::text(text)))?;
        (row, start) = (row + 1, end);
    }
    Ok(sheet)
}

fn is_label(label: &str, rest: &str) -> bool {
    let mut words = rest.split_whitespace();
    let has_numbers =
        words.next().is_some_and(|word| is_numeric(Cell::text(word))) && words.all(|word| is_numeric(Cell::text(word)));
    rest.starts_with(char::is_whitespace) && label.trim_start().starts_with(char::is_alphabetic) && has_numbers
}

/// With any of the three kinds of line end.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split('\r'))
}
