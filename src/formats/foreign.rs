//! Formats that are not read. Each is refused by its name, with the way out.

use crate::model::{Error, Result};

const AS_TABLE: &str = "copy its times into a table, with a row for each job and a column for each machine";
pub const SAVE_AS: &str = "open it in a spreadsheet program and save it as XLSX or CSV";

const BY_FIRST_BYTES: [(&[u8], &str, &str); 9] = [
    (b"%PDF-", "a PDF document", AS_TABLE),
    (b"{\\rtf", "a rich text document", AS_TABLE),
    (b"\x89PNG", "a picture", AS_TABLE),
    (b"\xff\xd8\xff", "a picture", AS_TABLE),
    (b"\x1f\x8b", "a gzip archive", "unpack it first"),
    (b"SQLite format 3", "an SQLite database", "export its table as CSV"),
    (b"MATLAB 5.0 MAT", "a MATLAB file", "export its matrix as CSV"),
    (b"\x93NUMPY", "a NumPy array", "export it as CSV"),
    (b"MIME-Version:", "a web archive, whatever its extension", SAVE_AS),
];

pub fn refusal(name: &str, way_out: &str) -> Error {
    Error::new(format!("this is {name}, which blockflow does not read; {way_out}"))
}

pub fn check_bytes(bytes: &[u8]) -> Result<()> {
    BY_FIRST_BYTES
        .iter()
        .find(|entry| bytes.starts_with(entry.0))
        .map_or(Ok(()), |entry| Err(refusal(entry.1, entry.2)))
}

pub fn check_text(text: &str) -> Result<()> {
    let head = text.trim_start().chars().take(4000).collect::<String>().to_lowercase();
    let has = |part: &str| head.contains(part);
    let is_comment = |line: &&str| line.is_empty() || line.starts_with(['/', '*', '%', '#']);
    let first = head.lines().map(str::trim).find(|line| !is_comment(line)).unwrap_or_default();
    let is_program = assigned(first).is_some() && head.lines().filter_map(assigned).any(|value| value.starts_with('['));
    let marks: String = head.chars().filter(|mark| !mark.is_whitespace()).take(3).collect();
    let is_list =
        marks.starts_with("[{") || marks.strip_prefix("[[").is_some_and(|rest| rest.starts_with(char::is_numeric));
    let (name, way_out) = match head.starts_with('<') {
        true if has("<html") || has("<table") && !has("<workbook") => {
            ("a web page (HTML), whatever its extension", SAVE_AS)
        }
        true if has("<workbook") => ("an XML spreadsheet of Excel 2003", SAVE_AS),
        true if has("<?xml") => ("an XML file", AS_TABLE),
        _ if is_program && has("[|") => ("a MiniZinc data file", AS_TABLE),
        _ if is_program && has(";") => ("an OPL data file or a program", AS_TABLE),
        _ if is_program => ("the text of a program", AS_TABLE),
        _ if has(":=") && ["param ", "set ", "data;"].iter().any(|word| first.starts_with(word)) => {
            ("an AMPL data file", AS_TABLE)
        }
        _ if is_list => ("a bare JSON list and no instance file", AS_TABLE),
        _ => return Ok(()),
    };
    Err(refusal(name, way_out))
}

/// The value in a line such as `jobs = 3;`.
fn assigned(line: &str) -> Option<&str> {
    let (name, value) = line.split_once('=')?;
    let is_name = name.trim().chars().all(|mark| mark.is_ascii_alphanumeric() || mark == '_');
    (is_name && !["", "sep"].contains(&name.trim())).then_some(value.trim_start())
}
