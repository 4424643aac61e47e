//! A table of text for a slide, a spreadsheet or a paper.

use super::document::document;
use super::markup::printable;
use super::{BOLD, escape, shortened, text_width};
use crate::formats::export::plain_csv;

const ROW_HEIGHT: f64 = 24.0;
const PADDING: f64 = 10.0;
const WIDEST_COLUMN: f64 = 420.0;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sheet {
    pub title: String,
    /// The first row has the headings, and the first column the rows' names. All rows are of one length.
    pub rows: Vec<Vec<String>>,
}

impl Sheet {
    pub fn csv(&self) -> String {
        plain_csv(&self.rows)
    }

    /// A `tabular` that needs no package.
    pub fn latex(&self) -> String {
        let columns = self.rows.first().map_or(1, Vec::len);
        let title: String = self.title.chars().map(printable).collect();
        let mut text = format!("% {title}\n\\begin{{tabular}}{{l{}}}\n\\hline\n", "r".repeat(columns - 1));
        for (index, row) in self.rows.iter().enumerate() {
            text += &row.iter().map(|cell| latex_text(cell)).collect::<Vec<_>>().join(" & ");
            text += if index == 0 { " \\\\\n\\hline\n" } else { " \\\\\n" };
        }
        text + "\\hline\n\\end{tabular}\n"
    }

    pub fn svg(&self) -> String {
        let widest = |column: usize| self.rows.iter().map(|row| text_width(&row[column])).fold(24.0, f64::max);
        let columns = 0..self.rows.first().map_or(0, Vec::len);
        let widths: Vec<f64> = columns.map(|column| widest(column).min(WIDEST_COLUMN)).collect();
        let width = widths.iter().map(|width| width * BOLD + 2.0 * PADDING).sum::<f64>().ceil();
        let mut body = String::new();
        for (index, row) in self.rows.iter().enumerate() {
            let (mut x, bottom) = (0.0, (index + 1) as f64 * ROW_HEIGHT);
            for (column, (cell, room)) in row.iter().zip(&widths).enumerate() {
                let (at, anchor) = if column == 0 { (x, "start") } else { (x + room * BOLD, "end") };
                let weight = if index == 0 || column == 0 { "bold" } else { "normal" };
                body += &format!(
                    r#"<text x="{:.0}" y="{}" text-anchor="{anchor}" font-weight="{weight}">{}</text>"#,
                    at + PADDING,
                    bottom - 8.0,
                    escape(&shortened(cell, *room))
                );
                x += room * BOLD + 2.0 * PADDING;
            }
            let rule = if index == 0 { "#1b2333" } else { "#dde2ea" };
            body += &format!("<path d=\"M0 {bottom}H{width}\" stroke=\"{rule}\"/>\n");
        }
        document(&self.title, width, self.rows.len() as f64 * ROW_HEIGHT, &body)
    }
}

fn latex_text(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars().map(printable) {
        match character {
            '&' | '%' | '$' | '#' | '_' | '{' | '}' => escaped.extend(['\\', character]),
            '\\' => escaped += "\\textbackslash{}",
            '~' => escaped += "\\textasciitilde{}",
            '^' => escaped += "\\textasciicircum{}",
            '<' => escaped += "\\textless{}",
            '>' => escaped += "\\textgreater{}",
            '|' => escaped += "\\textbar{}",
            '→' => escaped += "$\\rightarrow$",
            '∞' => escaped += "$\\infty$",
            // The end of the row before would take these for its own.
            '[' | '*' => escaped.extend(['{', character, '}']),
            _ => escaped.push(character),
        }
    }
    escaped
}
