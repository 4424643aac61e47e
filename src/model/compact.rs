//! The serde forms that a derive would make too large. They serve messages within one build; files have their own.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::{Matrix, TICKS_PER_UNIT, Ticks};

/// Times in whole units where they allow it, and with no sign, so that most setups take one byte.
impl Serialize for Matrix {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        struct Counts<'a>(&'a [Ticks], Ticks);
        impl Serialize for Counts<'_> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_seq(self.0.iter().map(|time| (time / self.1) as u64))
            }
        }
        let unit = if self.cells().iter().all(|time| time % TICKS_PER_UNIT == 0) { TICKS_PER_UNIT } else { 1 };
        (unit, Counts(self.cells(), unit)).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Matrix {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (unit, counts) = <(Ticks, Vec<u64>)>::deserialize(deserializer)?;
        let mut cells: Vec<Ticks> = counts.into_iter().map(|count| (count as Ticks).saturating_mul(unit)).collect();
        cells.shrink_to_fit();
        Self::from_cells(cells.len().isqrt(), cells).ok_or_else(|| de::Error::custom("a matrix is not square"))
    }
}

/// As numbers: jiff's own form is text, whose parser the solver has no other use for.
pub mod start {
    use jiff::civil::DateTime;

    use super::*;

    type Fields = (i16, [i8; 5], i32);

    pub fn serialize<S: Serializer>(start: &Option<DateTime>, serializer: S) -> Result<S::Ok, S::Error> {
        let fields = |at: DateTime| -> Fields {
            (at.year(), [at.month(), at.day(), at.hour(), at.minute(), at.second()], at.subsec_nanosecond())
        };
        start.map(fields).serialize(serializer)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<DateTime>, D::Error> {
        let moment = |(year, [month, day, hour, minute, second], nanosecond): Fields| {
            DateTime::new(year, month, day, hour, minute, second, nanosecond)
                .map_err(|_| de::Error::custom("there is no such date"))
        };
        Option::deserialize(deserializer)?.map(moment).transpose()
    }
}
