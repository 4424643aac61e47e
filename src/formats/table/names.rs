//! Names in cells. An apostrophe before a name that could be taken for something else says that it is only a name.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::parts::marker;
use super::vocabulary::{self, Meaning, Scale};
use crate::formats::Cell;
use crate::formats::grid::trimmed;
use crate::model::Machine;

/// Whether a spreadsheet program would run the text of a CSV cell.
pub fn is_formula(text: &str) -> bool {
    text.starts_with(['=', '+', '-', '@', '\t', '\r'])
}

/// Whether the reader would change this name, or take it for a keyword.
fn needs_guard(name: &str) -> bool {
    let bare = name.trim_start_matches('\'');
    (bare != name && is_formula(bare))
        || bare.is_empty()
        || trimmed(bare) != bare
        || marker(bare).is_some()
        || vocabulary::meaning(Cell::text(bare)) != Meaning::Other
        || vocabulary::without_unit(bare) != bare
        || Scale::of_heading(bare) != Scale::default()
}

pub fn guarded(name: &str) -> Cow<'_, str> {
    if needs_guard(name) { format!("'{name}").into() } else { name.into() }
}

pub fn name(cell: Cell<'_>) -> &str {
    cell.text.strip_prefix('\'').filter(|rest| is_formula(rest) || needs_guard(rest)).unwrap_or(cell.text)
}

/// The name in a heading, without its unit.
pub fn machine_name(cell: Cell<'_>) -> &str {
    if cell.text.starts_with('\'') { name(cell) } else { vocabulary::without_unit(cell.text) }
}

/// Finds names by their exact text or, failing that, in any letter case.
#[derive(Default)]
pub struct Index {
    pub names: Vec<String>,
    exact: BTreeMap<String, Vec<usize>>,
    folded: BTreeMap<String, Vec<usize>>,
}

impl Index {
    pub fn new<'a>(names: impl IntoIterator<Item = &'a str>) -> Self {
        let mut index = Self::default();
        for name in names {
            index.push(name);
        }
        index
    }

    pub fn push(&mut self, name: &str) -> usize {
        let position = self.names.len();
        self.exact.entry(name.to_owned()).or_default().push(position);
        self.folded.entry(name.to_lowercase()).or_default().push(position);
        self.names.push(name.to_owned());
        position
    }

    /// Every position with this name.
    pub fn find(&self, name: &str) -> &[usize] {
        self.exact.get(name).or_else(|| self.folded.get(&name.to_lowercase())).map_or(&[], Vec::as_slice)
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
    let after_colon = title.split_once(':').map(|(_, name)| trimmed(name));
    let (whole, subject) = (vocabulary::words(title), vocabulary::subject_of_setups(title));
    let by_number = || {
        let text = subject.join(" ");
        let (stem, number) = vocabulary::numbered(&text)?;
        let has_numbers =
            machines.iter().any(|machine| vocabulary::numbered(&machine.name).is_some_and(|(_, own)| own == 0));
        let is_machine = (stem.is_empty() || vocabulary::is_numbered_machine(&text)) && !has_numbers;
        number.checked_sub(1).filter(|&machine| is_machine && machine < machines.len())
    };
    pick(&|name| after_colon.is_some_and(|text| text == trimmed(name) || text == trimmed(&guarded(name))))
        .or_else(|| pick(&|name| !whole.is_empty() && vocabulary::words(name) == whole))
        .or_else(|| pick(&|name| !subject.is_empty() && vocabulary::subject_of_setups(name) == subject))
        .or_else(by_number)
}
