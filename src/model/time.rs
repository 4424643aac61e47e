//! Times as whole thousandths, so that every sum is exact.

use std::fmt;

use super::limits::MAX_TIME;
use super::{Error, Result};

/// A time or an objective value, in thousandths of the instance's unit.
pub type Ticks = i64;

pub const TICKS_PER_UNIT: Ticks = 1000;

/// Shows ticks as an exact decimal with no trailing zeros: `Decimal(7500)` is `7.5`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Decimal(pub Ticks);

impl Decimal {
    /// For charts and ratios. Above 2^53 ticks it is no longer exact.
    pub fn to_f64(self) -> f64 {
        self.0 as f64 / TICKS_PER_UNIT as f64
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let size = self.0.unsigned_abs();
        let (whole, fraction) = (size / TICKS_PER_UNIT as u64, size % TICKS_PER_UNIT as u64);
        let digits = match fraction {
            0 => whole.to_string(),
            _ => format!("{whole}.{fraction:03}").trim_end_matches('0').to_owned(),
        };
        formatter.pad_integral(self.0 >= 0, "", &digits)
    }
}

/// Converts a number of units, of either sign, and refuses one that would have to be rounded.
pub fn ticks_from_f64(units: f64) -> Result<Ticks> {
    let per_unit = TICKS_PER_UNIT as f64;
    let ticks = (units * per_unit).round();
    if !units.is_finite() || ticks.abs() > MAX_TIME as f64 {
        return Err(Error::new(format!("{units:e} is beyond the largest time, {}", Decimal(MAX_TIME))));
    }
    // Spreadsheets and scripts write 0.1 + 0.2 as 0.30000000000000004: a few last bits are no fourth decimal.
    if (ticks / per_unit - units).abs() > 8.0 * f64::EPSILON * units.abs().max(1.0) {
        return Err(Error::new(format!("{units} has more than three decimals")));
    }
    Ok(ticks as Ticks)
}
