//! A cell's text as its number format shows it, as far as that changes the meaning: a unit, or the parts of a time.

use calamine::{Data, ExcelDateTime};

use crate::formats::table::vocabulary::{Dialect, Scale};
use crate::formats::{Cell, Sheet};
use crate::model::Result;

/// Small whole numbers of days are durations, whatever their format: nobody plans for the year 1900.
const FIRST_DATE: f64 = 366.0;

/// What matters of a number format. The default is one that is not known.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Format {
    /// Such as `min`, `kg` or `%`.
    unit: Option<String>,
    shows_hours: bool,
    shows_seconds: bool,
}

impl Format {
    /// From a code such as `0.0 "min"` or `dd.mm.yyyy hh:mm`.
    pub fn from_code(code: &str) -> Self {
        let (mut literal, mut pattern) = (String::new(), String::new());
        let mut marks = code.chars();
        while let Some(mark) = marks.next() {
            match mark {
                ';' => break,
                '"' => literal.extend(marks.by_ref().take_while(|&mark| mark != '"')),
                '\\' => literal.extend(marks.next()),
                '_' | '*' => drop(marks.next()),
                '[' => {
                    let inside: String = marks.by_ref().take_while(|&mark| mark != ']').collect();
                    match inside.strip_prefix('$') {
                        Some(currency) => literal.extend(currency.split('-').next()),
                        None if inside.chars().all(|mark| "hmsHMS".contains(mark)) => pattern += &inside,
                        None => {}
                    }
                }
                _ if mark.is_ascii() && !"%$".contains(mark) => pattern.push(mark),
                _ => literal.push(mark),
            }
        }
        Self {
            shows_hours: pattern.contains(['h', 'H']),
            shows_seconds: pattern.contains(['s', 'S']),
            ..Self::with_unit(&literal)
        }
    }

    /// From the text that a cell shows, such as `4.0 min` or `01:30`.
    pub fn from_shown(text: &str) -> Self {
        let colons = text.matches(':').count();
        let unit =
            text.trim_matches(|mark: char| mark.is_ascii_digit() || mark.is_whitespace() || "-.,'".contains(mark));
        Self { shows_hours: colons > 0, shows_seconds: colons > 1, ..Self::with_unit(unit) }
    }

    fn with_unit(text: &str) -> Self {
        Self {
            unit: Some(text.trim()).filter(|text| Scale::named(text, Dialect::Any).is_some()).map(str::to_owned),
            ..Self::default()
        }
    }

    pub fn put(&self, sheet: &mut Sheet, row: usize, column: usize, data: &Data) -> Result<()> {
        let number = match *data {
            Data::Int(number) => Some(number as f64),
            Data::Float(number) => Some(number),
            _ => None,
        };
        let text = match (data, number.zip(self.unit.as_deref())) {
            (_, Some((share, "%"))) => format!("{} %", (share * 1e10).round() / 1e8),
            (_, Some((number, unit))) => format!("{number} {unit}"),
            (Data::DateTime(moment), _) => self.time_text(moment),
            (Data::DateTimeIso(text), _) if !self.shows_hours => text.trim_end_matches("T00:00:00").to_owned(),
            (Data::DurationIso(text), _) => match text.parse::<jiff::SignedDuration>() {
                Ok(duration) => self.duration_text(duration.as_secs_f64()),
                Err(_) => text.clone(),
            },
            _ => data.to_string(),
        };
        sheet.put(row, column, Cell { text: &text, is_number: number.is_some() })
    }

    /// A cell holds days.
    fn time_text(&self, moment: &ExcelDateTime) -> String {
        if moment.is_duration() || moment.as_f64() < FIRST_DATE {
            return self.duration_text(moment.as_f64() * 86_400.0);
        }
        let (year, month, day, hour, minute, second, millisecond) = moment.to_ymd_hms_milli();
        let time = format!(" {hour:02}:{minute:02}:{second:02}.{millisecond:03}").replace(".000", "");
        let time = if time == " 00:00:00" && !self.shows_hours { "" } else { &time };
        format!("{year:04}-{month:02}-{day:02}{time}")
    }

    fn duration_text(&self, seconds: f64) -> String {
        let (sign, total) = (if seconds < 0.0 { "-" } else { "" }, (seconds.abs() * 1000.0).round() as u64);
        let (hours, minutes, seconds) = (total / 3_600_000, total / 60_000 % 60, total / 1000 % 60);
        if self.shows_hours && !self.shows_seconds && total % 60_000 == 0 {
            return format!("{sign}{hours}:{minutes:02}");
        }
        format!("{sign}{hours}:{minutes:02}:{seconds:02}.{:03}", total % 1000).replace(".000", "")
    }
}
