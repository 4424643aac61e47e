//! Dates and times as files and flags spell them.

use jiff::civil::DateTime;

use super::words::quoted;
pub use crate::model::clock::{Clock, Unit, text};
use crate::model::{Error, Result};

/// Reads `2026-03-02T06:30`, also with a space, with seconds, or with no time of day.
pub fn parse(text: &str) -> Result<DateTime> {
    let text = text.trim();
    // The library would drop an offset in silence.
    let has_zone = text.get(10..).is_some_and(|time| time.contains(['+', '-', '[']));
    text.parse()
        .ok()
        .filter(|_| !has_zone)
        .ok_or_else(|| Error::new(format!("{} is not a local date and time such as 2026-03-02 06:30", quoted(text))))
}
