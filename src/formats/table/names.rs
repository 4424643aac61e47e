//! Names in cells. An apostrophe before a name that could be taken for something else says that it is only a name.

use std::borrow::Cow;
use std::collections::BTreeMap;

use unicode_normalization::UnicodeNormalization;

use super::parts::marker;
use super::vocabulary::{self, Dialect, Heading, Meaning, Scale};
use crate::formats::Cell;
use crate::formats::grid::trimmed;
use crate::model::{JOB_FIELDS, Machine};

/// Before the heading of a detail in an export.
pub const DETAIL: &str = "Detail: ";
const FORMULA_SIGNS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
/// What a spreadsheet program may split a CSV file on, whichever we wrote.
const BREAKS: [char; 6] = [',', ';', '\t', '|', '\r', '\n'];

/// Whether a spreadsheet program would run the text of a CSV cell.
fn is_formula(text: &str) -> bool {
    text.starts_with(FORMULA_SIGNS) || text.starts_with(['\t', '\r'])
}

/// The text for a CSV cell: no part of it is run, wherever a spreadsheet program splits it.
pub fn inert(text: &str) -> String {
    let text = with_inner_guards(text, |count| count.max(1));
    if is_formula(&text) { format!("'{text}") } else { text.into_owned() }
}

/// Changes the count of apostrophes before each sign of a formula that follows a break.
fn with_inner_guards(text: &str, change: fn(usize) -> usize) -> Cow<'_, str> {
    if !text.contains(BREAKS) {
        return text.into();
    }
    let mut result = String::new();
    for (index, piece) in text.split_inclusive(BREAKS).enumerate() {
        let guarded = piece.trim_start_matches([' ', '"']);
        let bare = guarded.trim_start_matches('\'');
        if index > 0 && bare.starts_with(FORMULA_SIGNS) {
            result.extend([
                &piece[..piece.len() - guarded.len()],
                &"'".repeat(change(guarded.len() - bare.len())),
                bare,
            ]);
        } else {
            result += piece;
        }
    }
    result.into()
}

/// Whether the reader would change this name, or take it for a keyword.
fn needs_guard(name: &str) -> bool {
    let bare = name.trim_start_matches('\'');
    (bare != name && is_formula(bare))
        || bare.is_empty()
        || trimmed(bare) != bare
        || (bare.starts_with('[') && marker(bare).is_some())
        || vocabulary::keyword(Cell::text(bare)) != Meaning::Other
        || Scale::split(bare, Dialect::Ours) != (bare, Scale::default())
        || vocabulary::without_unit(bare) != bare
        || JOB_FIELDS.iter().any(|field| field.heading() == bare)
        || bare.starts_with(DETAIL)
        || bare == crate::formats::cell::UNCALCULATED
}

pub fn guarded(name: &str) -> Cow<'_, str> {
    let text = with_inner_guards(name, |count| count + usize::from(count > 0));
    if needs_guard(name) { format!("'{text}").into() } else { text }
}

/// The heading of a detail in an export. After the prefix, a plain word can be taken for nothing else.
pub fn detail_heading(name: &str) -> String {
    let is_word = !name.is_empty() && name.chars().all(char::is_alphabetic);
    format!("{DETAIL}{}", if is_word { name.into() } else { guarded(name) })
}

pub fn without_inner_guards(text: &str) -> Cow<'_, str> {
    with_inner_guards(text, |count| count.saturating_sub(1))
}

pub fn name(cell: Cell<'_>) -> Cow<'_, str> {
    let rest = cell.text.strip_prefix('\'').map(without_inner_guards);
    rest.filter(|rest| is_formula(rest) || needs_guard(rest)).unwrap_or_else(|| without_inner_guards(cell.text))
}

/// The name in a heading, without its unit.
pub fn machine_name(heading: &Heading) -> String {
    name(Cell::text(if heading.name.is_empty() { &heading.text } else { &heading.name })).into_owned()
}

/// The same for names that differ only in letter case, Unicode form, or their kinds and runs of spaces.
pub fn key(name: &str) -> String {
    let is_invisible = |mark: &char| matches!(mark, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}');
    let plain: Cow<str> =
        if name.is_ascii() { name.into() } else { name.nfkc().filter(|mark| !is_invisible(mark)).collect() };
    plain.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase()
}

/// Finds names by their exact text or, failing that, by their [`key`].
#[derive(Default)]
pub struct Index {
    pub names: Vec<String>,
    exact: BTreeMap<String, Vec<usize>>,
    folded: BTreeMap<String, Vec<usize>>,
}

impl Index {
    pub fn new(names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let mut index = Self::default();
        for name in names {
            index.push(name.as_ref());
        }
        index
    }

    pub fn push(&mut self, name: &str) -> usize {
        let position = self.names.len();
        self.exact.entry(name.to_owned()).or_default().push(position);
        self.folded.entry(key(name)).or_default().push(position);
        self.names.push(name.to_owned());
        position
    }

    /// Every position with this name.
    pub fn find(&self, name: &str) -> &[usize] {
        self.exact.get(name).or_else(|| self.folded.get(&key(name))).map_or(&[], Vec::as_slice)
    }

    pub fn find_or_push(&mut self, name: &str) -> usize {
        self.find(name).first().copied().unwrap_or_else(|| self.push(name))
    }

    pub fn len(&self) -> usize {
        self.names.len()
    }
}

/// The machine that a title such as "Setups: Saw", "Saw changeover" or "Setup 2" is about.
/// Of several with one name, it is the first that is not `taken`.
pub fn machine_of_title(title: &str, machines: &[Machine], taken: impl Fn(usize) -> bool) -> Option<usize> {
    let pick = |matches: &dyn Fn(&str) -> bool| {
        let mut found = (0..machines.len()).filter(|&machine| matches(&machines[machine].name));
        found.clone().find(|&machine| !taken(machine)).or_else(|| found.next())
    };
    let after_colon = title.split_once(':').map(|(_, text)| name(Cell::text(trimmed(text))));
    let bare = title.split_once(':').map(|(_, text)| trimmed(text));
    let (whole, subject) = (vocabulary::words(title), vocabulary::subject_of_setups(title));
    let by_number = || {
        let text = subject.join(" ");
        let (stem, number) = vocabulary::numbered(&text)?;
        let has_numbers =
            machines.iter().any(|machine| vocabulary::numbered(&machine.name).is_some_and(|(_, own)| own == 0));
        let is_machine = (stem.is_empty() || vocabulary::is_numbered_machine(&text)) && !has_numbers;
        number.checked_sub(1).filter(|&machine| is_machine && machine < machines.len())
    };
    pick(&|name| {
        after_colon.as_deref() == Some(name) || bare == Some(trimmed(name)) || bare == Some(trimmed(&guarded(name)))
    })
    .or_else(|| pick(&|name| !whole.is_empty() && vocabulary::words(name) == whole))
    .or_else(|| pick(&|name| !subject.is_empty() && vocabulary::subject_of_setups(name) == subject))
    .or_else(by_number)
}
