//! What stands between the cells of a text file.

use serde::{Deserialize, Serialize};

use super::{lines, split};
use crate::formats::cell::is_numeric;
use crate::formats::{Cell, number};

const SAMPLE_BYTES: usize = 32_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Separator {
    Comma,
    Semicolon,
    Tab,
    Bar,
    /// Any run of spaces and tabs.
    Spaces,
}

/// A comma is last, since it may be a decimal mark.
const BY_PREFERENCE: [Separator; 4] = [Separator::Tab, Separator::Semicolon, Separator::Bar, Separator::Comma];

impl Separator {
    pub(super) fn byte(self) -> Option<u8> {
        match self {
            Self::Comma => Some(b','),
            Self::Semicolon => Some(b';'),
            Self::Tab => Some(b'\t'),
            Self::Bar => Some(b'|'),
            Self::Spaces => None,
        }
    }
}

/// The separator of a first line such as `sep=;`, and the text with that line left empty.
pub fn declared(text: &str) -> (Option<Separator>, &str) {
    let (line, rest) = text.split_at(text.find(['\r', '\n']).unwrap_or(text.len()));
    let found = match line.trim_start_matches('"').as_bytes().split_at_checked(4) {
        Some((word, [byte, ..])) if word.eq_ignore_ascii_case(b"sep=") => {
            BY_PREFERENCE.into_iter().find(|separator| separator.byte() == Some(*byte))
        }
        _ => None,
    };
    (found, if found.is_some() { rest } else { text })
}

/// The separator that turns most of the text into numbers.
pub fn detect(text: &str) -> Separator {
    match text.rsplit_once("\n[Settings]\nVersion").and_then(|(_, rest)| rest.bytes().next()) {
        Some(b',') => return Separator::Comma,
        Some(b';') => return Separator::Semicolon,
        _ => {}
    }
    let end = (0..=SAMPLE_BYTES).rfind(|&end| text.is_char_boundary(end)).unwrap_or(0);
    // Comments at the top have punctuation of their own.
    let is_comment = |line: &&str| {
        line.trim().is_empty() || line.strip_prefix('#').is_some_and(|rest| rest.starts_with([' ', '\u{a0}']))
    };
    let comments: usize = text[..end].split_inclusive(['\n', '\r']).take_while(is_comment).map(str::len).sum();
    let sample = &text[if comments < end { comments } else { 0 }..end];
    if is_benchmark(sample) {
        return Separator::Spaces;
    }
    let scored = BY_PREFERENCE.map(|separator| (score(sample, separator), separator));
    let (best, separator) = scored.into_iter().rev().max_by_key(|entry| entry.0).unwrap_or(scored[0]);
    let mut words =
        lines(sample).filter(|line| line.contains(|mark: char| mark.is_ascii_digit())).flat_map(str::split_whitespace);
    let has_only_spaces = words.all(|word| !word.contains([',', ';', '|']) || is_numeric(Cell::text(word)));
    let has_tabs = separator == Separator::Tab && best.0 > 0;
    match best {
        _ if has_only_spaces && !has_tabs && score(sample, Separator::Spaces).0 > best.0 => Separator::Spaces,
        (0, 0) => Separator::Comma,
        _ => separator,
    }
}

/// The length of all numeric cells, then the number of cells, in rows that the separator splits.
fn score(sample: &str, separator: Separator) -> (usize, usize) {
    // The sample may end inside quotes, and a stray quote is reported when the whole text is split.
    let sheet = split(sample, separator).or_else(|_| split(&sample.replace('"', ""), separator)).unwrap_or_default();
    let cells = (0..sheet.row_count()).filter(|&row| sheet.width(row) > 1).flat_map(|row| sheet.filled(row));
    cells.fold((0, 0), |(length, count), (_, cell)| {
        (length + usize::from(is_numeric(cell)) * cell.text.len(), count + 1)
    })
}

/// Taillard's and the OR-Library's files have prose with commas. Others mix spaces and tabs.
fn is_benchmark(sample: &str) -> bool {
    let sample = sample.to_ascii_lowercase().replace('\u{a0}', " ");
    let has_line = |start: &str| lines(&sample).any(|line| line.trim_start().starts_with(start));
    let sizes = lines(sample.trim_start()).next().filter(|line| !line.contains('\t')).unwrap_or_default();
    let sizes: Vec<_> = sizes.split(' ').filter(|word| !word.is_empty()).map(number::whole).collect();
    let is_bare = sample.bytes().all(|byte| byte.is_ascii_digit() || byte.is_ascii_whitespace());
    has_line("number of jobs, number of machines")
        || (has_line("+++") && has_line("instance "))
        || (is_bare && sizes.len() > 1 && sizes.iter().all(Option::is_some))
}
