//! Numbers as programs write them: digits, a point and perhaps an exponent.

use super::words::quoted;
use crate::model::{Error, Result, TICKS_PER_UNIT, Ticks, ticks_from_f64};

/// A whole number of up to nine digits, which is what nearly every cell holds.
#[inline]
pub fn whole(text: &str) -> Option<i64> {
    if text.is_empty() || text.len() > 9 {
        return None;
    }
    text.bytes().try_fold(0, |value, byte| byte.is_ascii_digit().then(|| value * 10 + i64::from(byte - b'0')))
}

/// A number of units, of either sign. A time has at most 13 digits, so the way through `f64` loses nothing.
pub fn ticks(text: &str) -> Result<Ticks> {
    match whole(text) {
        Some(units) => Ok(units * TICKS_PER_UNIT),
        None => ticks_from_f64(float(text)?),
    }
}

/// Unlike `str::parse`, this takes neither "inf" nor "NaN".
pub fn float(text: &str) -> Result<f64> {
    let plain = text.bytes().all(|byte| byte.is_ascii_digit() || b"+-.eE".contains(&byte));
    text.parse().ok().filter(|_| plain).ok_or_else(|| Error::new(format!("{} is not a number", quoted(text))))
}
