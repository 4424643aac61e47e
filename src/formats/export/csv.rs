//! Tables as CSV, one under the other.

use super::{Entry, Table};
use crate::formats::clock;
use crate::formats::table::names::is_formula;
use crate::model::Decimal;

pub fn write(tables: Vec<Table>) -> String {
    let mut sections = Vec::new();
    for table in tables {
        if !sections.is_empty() {
            sections.push(b'\n');
        }
        let mut writer = csv::WriterBuilder::new().flexible(true).from_writer(&mut sections);
        for row in [table.header].into_iter().chain(table.rows) {
            // Writing to memory cannot fail.
            let _ = writer.write_record(row.into_iter().map(text));
        }
    }
    let text = String::from_utf8(sections).unwrap_or_default();
    // Without the mark, Excel reads UTF-8 as a Windows code page.
    if text.is_ascii() { text } else { format!("\u{feff}{text}") }
}

fn text(entry: Entry) -> String {
    match entry {
        Entry::Empty => String::new(),
        Entry::Text(text) if is_formula(&text) => format!("'{text}"),
        Entry::Text(text) => text.into_owned(),
        Entry::Time(time) => Decimal(time).to_string(),
        Entry::Count(count) => count.to_string(),
        Entry::Moment(moment) => clock::text(moment),
    }
}
