//! Saved work in the browser's local storage: one key per piece of work, so that tabs share nothing that they write.
//!
//! Version 1: the key is `blockflow.v1.work.ID`, and the value is a JSON [`Entry`].

use serde::{Deserialize, Serialize};
use web_sys::Storage;

use crate::formats::json;
use crate::model::{Plan, Result};
use crate::ui::state::time_count;
use crate::ui::{browser, words};

const PREFIX: &str = "blockflow.v1.work.";
/// In session storage: the key of this tab's work.
const THIS_TAB: &str = "blockflow.v1.tab";
/// Browsers keep about five million characters, and a time takes two at least.
const MOST_TIMES: usize = 2_500_000;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Entry {
    #[serde(skip)]
    pub key: String,
    pub name: String,
    pub outline: String,
    /// Milliseconds since 1970.
    pub saved: f64,
    /// An instance file.
    file: String,
    /// The instance file of the baseline.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    baseline: Option<String>,
}

impl Entry {
    pub fn plan(&self) -> Result<Plan> {
        json::read(&self.file).map_err(|error| error.at(format!("the saved copy of {}", self.name)))
    }
}

fn local() -> Option<Storage> {
    browser::window().local_storage().ok()?
}

fn session() -> Option<Storage> {
    browser::window().session_storage().ok()?
}

fn entry(key: String) -> Option<Entry> {
    let entry: Entry = serde_json::from_str(&local()?.get_item(&key).ok()??).ok()?;
    Some(Entry { key, ..entry })
}

/// The newest first.
pub fn recent() -> Vec<Entry> {
    let Some(storage) = local() else { return Vec::new() };
    let keys = (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?);
    let mut entries: Vec<Entry> = keys.filter(|key| key.starts_with(PREFIX)).filter_map(entry).collect();
    entries.sort_by(|a, b| b.saved.total_cmp(&a.saved));
    entries
}

/// What this tab saved last, or else what any did.
pub fn latest() -> Option<Plan> {
    let own = session().and_then(|session| entry(session.get_item(THIS_TAB).ok()??));
    own.or_else(|| recent().into_iter().next())?.plan().ok()
}

fn file_of(plan: &Plan) -> Option<String> {
    (time_count(plan) <= MOST_TIMES).then(|| json::write(plan))
}

fn entry_of(plan: &Plan) -> Option<Entry> {
    let file = file_of(plan)?;
    recent().into_iter().find(|entry| entry.file == file)
}

/// The key under which exactly this plan is saved.
pub fn key_of(plan: &Plan) -> Option<String> {
    Some(entry_of(plan)?.key)
}

/// The baseline that is saved with exactly this plan.
pub fn baseline_of(plan: &Plan) -> Option<Plan> {
    json::read(&entry_of(plan)?.baseline?).ok()
}

pub fn new_key() -> String {
    format!("{PREFIX}{:x}", (js_sys::Math::random() * 2_f64.powi(53)) as u64)
}

/// `None` if storage is blocked or has no room.
pub fn save(key: &str, plan: &Plan, baseline: Option<&Plan>) -> Option<()> {
    let (name, outline) = (words::title(&plan.instance).to_owned(), words::outline(&plan.instance));
    let (file, baseline) = (file_of(plan)?, baseline.and_then(file_of));
    let entry = Entry { key: String::new(), name, outline, saved: js_sys::Date::now(), file, baseline };
    let write = |entry: &Entry| local()?.set_item(key, &serde_json::to_string(entry).ok()?).ok();
    // If there is room for only one, the plan matters more than its baseline.
    write(&entry).or_else(|| write(&Entry { baseline: None, ..entry }))?;
    session().map(|session| session.set_item(THIS_TAB, key));
    Some(())
}

pub fn remove(key: &str) {
    local().map(|storage| storage.remove_item(key));
}
