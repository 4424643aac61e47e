//! Tables as CSV, one under the other.

use super::{CsvStyle, Entry, Table};
use crate::formats::clock;
use crate::formats::table::names::inert;
use crate::model::Decimal;

pub fn write(tables: Vec<Table>, style: CsvStyle) -> String {
    let (separator, mark) = if style == CsvStyle::Semicolons { (b';', ",") } else { (b',', ".") };
    let mut sections = Vec::new();
    for table in tables {
        if !sections.is_empty() {
            sections.push(b'\n');
        }
        let mut writer = csv::WriterBuilder::new().flexible(true).delimiter(separator).from_writer(&mut sections);
        for row in [table.header].into_iter().chain(table.rows) {
            // Writing to memory cannot fail.
            let _ = writer.write_record(row.into_iter().map(|entry| text(entry, mark)));
        }
    }
    let text = String::from_utf8(sections).unwrap_or_default();
    // Without the mark, Excel reads UTF-8 as a Windows code page.
    if text.is_ascii() { text } else { format!("\u{feff}{text}") }
}

fn text(entry: Entry, mark: &str) -> String {
    match entry {
        Entry::Empty => String::new(),
        Entry::Text(text) => inert(&text),
        Entry::Time(time) if mark == "." => Decimal(time).to_string(),
        Entry::Time(time) => Decimal(time).to_string().replace('.', mark),
        Entry::Count(count) => count.to_string(),
        Entry::Moment(moment) => clock::text(moment),
    }
}
