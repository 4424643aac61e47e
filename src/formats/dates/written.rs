//! What a text says of a day and a time, before a calendar is asked.

use super::names;
use crate::formats::cell::narrow;

const LONGEST: usize = 80;
const HOUR: i64 = 3_600_000;
/// Words that may stand between the parts of a date.
const FILLER: [&str; 20] = [
    "t", "at", "of", "st", "nd", "rd", "th", "um", "uhr", "à", "de", "er", "г", "r", "年", "月", "日", "년", "월", "일",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Written {
    pub day: Day,
    /// Milliseconds after midnight, up to 24:00.
    pub time: Option<i64>,
    pub has_zone: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Day {
    /// There is only a time of day.
    Any,
    /// From 0 for Monday.
    Weekday(i8),
    Known {
        year: Option<i16>,
        month: i8,
        day: i8,
    },
    /// Day and month as numbers, in either order.
    Either {
        year: Option<i16>,
        first: i8,
        second: i8,
    },
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Token<'a> {
    /// With its count of digits.
    Number(i64, usize),
    Word(&'a str),
    Mark(char),
}

use Token::{Mark, Number, Word};

impl Written {
    /// `None` if the text does not have the shape of a date or a time of day.
    pub fn parse(text: &str) -> Option<Self> {
        if text.len() > LONGEST {
            return None;
        }
        let text = text.chars().map(narrow).collect::<String>().to_lowercase();
        let text = text.replace("a.m.", "am").replace("p.m.", "pm");
        let tokens = tokens(&text)?;
        let Some((at, time, rest)) = (0..tokens.len()).find_map(|at| time(&tokens, at)) else {
            return day(&tokens).filter(|&day| day != Day::Any).map(|day| Self { day, time: None, has_zone: false });
        };
        let has_zone = at > 0 && matches!(rest, [Word("z" | "utc" | "gmt"), ..] | [Mark('+' | '-'), Number(..), ..]);
        let day = match (&tokens[..at], rest) {
            ([Mark(_)], _) => return None,
            (before, _) if has_zone => day(before)?,
            (before, []) | (before, [Word("h" | "uhr")]) | ([], before) => day(before)?,
            _ => return None,
        };
        Some(Self { day, time: Some(time), has_zone })
    }
}

fn tokens(mut text: &str) -> Option<Vec<Token<'_>>> {
    let mut tokens = Vec::new();
    while let Some(first) = text.chars().next() {
        let run = |is_in: fn(char) -> bool| text.find(|mark| !is_in(mark)).unwrap_or(text.len());
        let (digits, letters) = (run(|mark| mark.is_ascii_digit()), run(char::is_alphabetic));
        tokens.extend(match (digits, letters) {
            (1.., _) => Some(Number(text[..digits].parse().ok()?, digits)),
            (_, 1..) => Some(Word(&text[..letters])),
            _ => (first != ' ').then_some(Mark(first)),
        });
        text = &text[first.len_utf8().max(digits).max(letters)..];
    }
    Some(tokens)
}

/// The time of day that begins at token `at`, with that place and the tokens after it.
fn time<'a, 'b>(tokens: &'b [Token<'a>], at: usize) -> Option<(usize, i64, &'b [Token<'a>])> {
    let (is_afternoon, from) = match tokens[at] {
        Word("午前" | "上午" | "오전") => (Some(false), at + 1),
        Word("午後" | "下午" | "오후") => (Some(true), at + 1),
        _ => (None, at),
    };
    let (hours, minutes, rest) = match &tokens[from..] {
        &[Number(hours, ..=2), Mark(':'), Number(minutes, 2), ref rest @ ..]
        | &[
            Number(hours, ..=2),
            Word("時" | "时" | "点" | "시"),
            Number(minutes, ..=2),
            Word("分" | "분"),
            ref rest @ ..,
        ] => (hours, minutes, rest),
        // Alone, these are a duration and a number.
        &[Number(hours, ..=2), Word("h") | Mark('.'), Number(minutes, 2)]
            if matches!(tokens[..at], [.., Number(_, 4)] | [.., Number(_, 4), Word(_)]) =>
        {
            (hours, minutes, &[][..])
        }
        &[Number(hours, ..=2), ref rest @ ..] if matches!(rest, [Word("am" | "pm" | "uhr"), ..]) => (hours, 0, rest),
        _ => return None,
    };
    let (milliseconds, rest) = match *rest {
        [Mark(':'), Number(seconds @ ..60, 2), Mark('.' | ','), Number(part, digits @ ..=9), ref rest @ ..] => {
            (seconds * 1000 + part * 1000 / 10_i64.pow(digits as u32), rest)
        }
        [Mark(':'), Number(seconds @ ..60, 2), ref rest @ ..] => (seconds * 1000, rest),
        _ => (0, rest),
    };
    let (is_afternoon, rest) = match rest {
        [Word(half @ ("am" | "pm")), rest @ ..] => (Some(*half == "pm"), rest),
        _ => (is_afternoon, rest),
    };
    let hours = match is_afternoon {
        Some(is_afternoon) => (hours <= 12).then(|| hours % 12 + 12 * i64::from(is_afternoon))?,
        None => hours,
    };
    let time = hours * HOUR + minutes * 60_000 + milliseconds;
    let is_inside = matches!(tokens[..at], [.., Mark(':')]);
    (minutes < 60 && time <= 24 * HOUR && !is_inside).then_some((at, time, rest))
}

fn day(tokens: &[Token]) -> Option<Day> {
    let tokens = match tokens {
        // A weekday in brackets, as in 2027/3/15 (月).
        [date @ .., Mark('('), Word(_), Mark(')')] | [date @ .., Mark(',')] => date,
        _ => tokens,
    };
    let small = |number: i64| i8::try_from(number).ok();
    let year = |year: i64, digits| match digits {
        2 => Some(Some(2000 + year as i16)),
        4 => Some(Some(year as i16)),
        _ => None,
    };
    let known = |year, month, day| Some(Day::Known { year, month: small(month)?, day: small(day)? });
    let either = |year, first, second| Some(Day::Either { year, first: small(first)?, second: small(second)? });
    match *tokens {
        [] => return Some(Day::Any),
        [Word(word)] | [Word(word), Mark('.')] => return names::weekday(word).map(Day::Weekday),
        [Number(first, ..=2), Mark('/'), Number(second, ..=2)]
        | [Number(first, ..=2), Mark('.'), Number(second, ..=2), Mark('.')] => return either(None, first, second),
        [Number(month, ..=2), Word("月" | "월"), Number(day, ..=2), Word("日" | "일")] => {
            return known(None, month, day);
        }
        _ => {}
    }
    let is_part = |token: &Token| match *token {
        Mark(mark) => !"-/.,".contains(mark),
        Word(word) => !FILLER.contains(&word),
        Number(..) => true,
    };
    let parts: Vec<Token> = tokens.iter().copied().filter(is_part).collect();
    // Numbers alone need two marks of one kind, or `1.234,5` would be a date.
    let has_marks = tokens.iter().any(|token| matches!(token, Word("年" | "년")))
        || ['-', '/', '.'].iter().any(|&mark| tokens.iter().filter(|&&token| token == Mark(mark)).count() >= 2);
    let named = |year, month, day| known(year, names::month(month)?.into(), day);
    match parts[..] {
        [Number(day, ..=2), Word(month)] | [Word(month), Number(day, ..=2)] => named(None, month, day),
        [Number(number, 4), Word(month), Number(day, ..=2)] => named(year(number, 4)?, month, day),
        [Number(day, ..=2), Word(month), Number(number, digits)]
        | [Word(month), Number(day, ..=2), Number(number, digits @ 4)] => named(year(number, digits)?, month, day),
        [Number(number, 4), Number(month, ..=2), Number(day, ..=2)] if has_marks => known(year(number, 4)?, month, day),
        [Number(first, ..=2), Number(second, ..=2), Number(number, digits)] if has_marks => {
            either(year(number, digits)?, first, second)
        }
        _ => None,
    }
    .or_else(|| match tokens {
        [Word(word), Mark('.'), Mark(','), date @ ..]
        | [Word(word), Mark('.' | ','), date @ ..]
        | [Word(word), date @ ..] => names::weekday(word).and_then(|_| day(date)),
        _ => None,
    })
}
