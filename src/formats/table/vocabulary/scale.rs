//! What a heading says about the numbers under it: their unit, and whether they are times at all.

use super::Dialect;
use super::lexicon::*;
use crate::formats::clock::Unit;
use crate::formats::{Cell, Colon, cell, number};

const UNITS: [(Concepts, Unit); 4] =
    [(SECOND, Unit::Second), (MINUTE, Unit::Minute), (HOUR, Unit::Hour), (DAY, Unit::Day)];
const SIGNS: [char; 11] = ['%', '％', '‰', '€', '$', '£', '¥', '₽', '₩', '₺', '₹'];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Scale {
    pub unit: Option<Unit>,
    pub colon: Option<Colon>,
    pub basis: Basis,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Basis {
    /// The time of a whole job, for all that is said.
    #[default]
    Job,
    /// The time for this many pieces.
    Pieces(u32),
    /// Pieces per unit of time.
    Rate,
    /// Cases, bottles or the like.
    Count,
    /// Kilograms, euros or the like.
    NoTime,
}

impl Scale {
    pub fn needs_quantity(self) -> bool {
        matches!(self.basis, Basis::Pieces(_) | Basis::Rate)
    }

    pub fn is_no_time(self) -> bool {
        matches!(self.basis, Basis::Count | Basis::NoTime)
    }

    fn of(unit: Option<Unit>, basis: Basis) -> Self {
        Self { unit, colon: None, basis }
    }

    /// The scale that the whole text names, such as `min`, `[h]`, `mm:ss`, `kg` or `cases/h`.
    pub fn named(text: &str, dialect: Dialect) -> Option<Self> {
        let text = text.trim_matches(['(', ')', '[', ']', '（', '）', ' ']).trim_start_matches("in ");
        let colon = |colon| Some(Self { colon: Some(colon), ..Self::default() });
        match (text.to_lowercase().as_str(), Unit::parse(text)) {
            ("mm:ss" | "m:ss" | "min:sec", _) => colon(Colon::MinutesSeconds),
            ("h:mm" | "hh:mm" | "h:mm:ss" | "hh:mm:ss", _) => colon(Colon::HoursMinutes),
            // "Oven (D)" is more likely the fourth oven than a time in days.
            _ if text == "D" => None,
            (_, Some(unit)) => Some(Self::of(Some(unit), Basis::Job)),
            _ if dialect == Dialect::Ours || text.len() > 60 => None,
            // Stations have such initials.
            _ if text.len() == 2 && text.bytes().all(|byte| byte.is_ascii_uppercase()) && text != "KG" => None,
            _ if matches!(text, "°C" | "°F" | "℃" | "m²" | "m³")
                || text.trim_start_matches('R').strip_prefix(SIGNS) == Some("") =>
            {
                Some(Self::of(None, Basis::NoTime))
            }
            _ => Self::in_words(&Phrase::new(&text.replace('/', " per ").replace(SIGNS, " eur ")).0),
        }
    }

    fn in_words(words: &[(String, Concepts)]) -> Option<Self> {
        let time = |words: &[(String, Concepts)]| match words {
            [(_, concepts)] => UNITS.into_iter().find(|unit| unit.0 & concepts != 0).map(|unit| unit.1),
            _ => None,
        };
        let is = |words: &[(String, Concepts)], wanted| words.last().is_some_and(|word| word.1 & wanted != 0);
        let Some(per) = words.iter().position(|word| word.1 & PER != 0) else {
            let other = (words.len() == 1 && is(words, UNIT | PIECE))
                .then_some(Self::of(None, if is(words, PIECE) { Basis::Count } else { Basis::NoTime }));
            return time(words).map(|unit| Self::of(Some(unit), Basis::Job)).or(other);
        };
        let (above, below) = (&words[..per], &words[per + 1..]);
        match (time(above), time(below)) {
            (Some(_), Some(_)) => None,
            (unit @ Some(_), _) if is(below, ORDER) => Some(Self::of(unit, Basis::Job)),
            (unit, None) if (unit.is_some() || above.is_empty()) && (1..=2).contains(&below.len()) => {
                let count = number::whole(&below[0].0).filter(|&count| count > 0).unwrap_or(1);
                (unit.is_some() || is(below, PIECE | ONE | UNIT)).then_some(Self::of(unit, Basis::Pieces(count as u32)))
            }
            _ if above.len() > 1 => None,
            (_, unit @ Some(_)) if above.first().is_none_or(|word| word.0 != "eur") => {
                Some(Self::of(unit, Basis::Rate))
            }
            _ => is(above, UNIT | PIECE).then_some(Self::of(None, Basis::NoTime)),
        }
    }

    /// What follows the number in a cell, as in `12 kg` or in a workbook's number format.
    pub fn of_cell(cell: Cell) -> Option<Self> {
        match cell::number_and_rest(cell.text) {
            ("", rest) => rest.starts_with(SIGNS).then_some(Self::of(None, Basis::NoTime)),
            (_, "") => None,
            (_, rest) => Self::named(rest, Dialect::Any),
        }
    }

    /// Parts a heading such as `Saw (min)`, `Mixer cases/h` or `saw_hours` into a name and a scale.
    pub fn split(text: &str, dialect: Dialect) -> (&str, Self) {
        if text.starts_with('\'') || text.contains(": '") {
            return (text, Self::default());
        }
        let from = |at: usize| Some((text[..at].trim_end(), Self::named(&text[at..], dialect)?));
        let bracket = text.rfind(['(', '[', '（']).and_then(from);
        let last_word = || {
            let word = split(text).pop()?;
            let is_unit = "min mins minutes hours hrs sec secs seconds days".split(' ').any(|unit| unit == word);
            Some((text, Self::named(&word, dialect).filter(|_| is_unit)?))
        };
        let found = match dialect {
            Dialect::Ours => bracket.or_else(last_word),
            Dialect::Any => bracket.or_else(|| Self::trailing(text)).or_else(last_word),
        };
        found.unwrap_or((text, Self::default()))
    }

    /// A unit with no brackets. Unless something sets it apart, it must be more than a name's last word could be.
    fn trailing(text: &str) -> Option<(&str, Self)> {
        let breaks = text.char_indices().filter(|(_, mark)| mark.is_whitespace() || *mark == '_');
        let starts = breaks.map(|(at, mark)| at + mark.len_utf8());
        [0].into_iter().chain(starts).filter(|_| text.len() <= 200).find_map(|at| {
            let (name, unit) = (text[..at].trim_end_matches([' ', '_']), &text[at..]);
            let (scale, words) = (Self::named(unit, Dialect::Any)?, Phrase::new(unit));
            let is_apart = name.ends_with(['\n', '\r', ',', '/']) || (at > 0 && unit.starts_with("in "));
            let first = words.0.first().map_or(0, |word| word.1);
            let is_clear = match scale.basis {
                Basis::Job => at == 0 && unit.chars().count() > 3,
                Basis::Pieces(_) => true,
                Basis::Rate => !unit.starts_with('/') && first & (PIECE | ONE | UNIT | PER) != 0,
                Basis::Count => false,
                Basis::NoTime => (at > 0 || unit.len() < 3) && !unit.eq_ignore_ascii_case("bar"),
            };
            let name = name.trim_end_matches(|mark: char| mark.is_whitespace() || ",/".contains(mark));
            (is_apart || is_clear).then_some((if name.is_empty() { text } else { name }, scale))
        })
    }
}

/// Without a unit of time in brackets. Guards in exports depend on it.
pub fn without_unit(text: &str) -> &str {
    match text.rfind(['(', '[', '（']) {
        Some(open) if Scale::named(&text[open..], Dialect::Ours).is_some() => text[..open].trim_end(),
        _ => text,
    }
}
