//! One file that holds all the work of this browser, and the browser's promise to keep its storage.

use std::cell::Cell;

use js_sys::{Function, Promise, Reflect};
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;

use super::storage::{self, Entry};
use crate::ui::browser;
use crate::ui::words::counted;

const VERSION: u32 = 1;
const FIRST_KEY: &[u8] = b"\"blockflow_work\"";

#[derive(Serialize, Deserialize)]
struct Backup {
    blockflow_work: u32,
    work: Vec<Entry>,
}

pub fn save_all() {
    let work = storage::recent().into_iter().map(Entry::without_result).collect();
    let text = serde_json::to_vec(&Backup { blockflow_work: VERSION, work }).unwrap_or_default();
    browser::download_as("blockflow-work.json", "application/json", &text);
}

pub fn is_backup(bytes: &[u8]) -> bool {
    bytes.trim_ascii_start().strip_prefix(b"{").is_some_and(|rest| rest.trim_ascii_start().starts_with(FIRST_KEY))
}

/// Adds the work that this browser lacks, and replaces none. Says what was done.
pub fn restore(bytes: &[u8]) -> Result<String, String> {
    let backup: Backup =
        serde_json::from_slice(bytes).map_err(|error| format!("the saved work is damaged: {error}"))?;
    if backup.blockflow_work != VERSION {
        return Err("a newer release saved this work".to_owned());
    }
    backup.work.iter().try_for_each(|entry| entry.plan().map(drop)).map_err(|error| error.to_string())?;
    let (present, all) = (storage::recent(), backup.work.len());
    let missing = backup.work.into_iter().filter(|entry| !present.iter().any(|own| own.has_file_of(entry)));
    let mut added = 0;
    for entry in missing {
        // A file is no more to be believed than a link.
        storage::write(&storage::new_key(), &entry.without_result()).ok_or_else(|| {
            format!("the browser's storage is blocked or full, so only {added} of {} came back", counted(all, "plan"))
        })?;
        added += 1;
    }
    ask_to_keep();
    let known = if added < all { format!(", beside {} already here", all - added) } else { String::new() };
    Ok(format!("Restored {}{known}. See Recent work, under Open.", counted(added, "plan")))
}

/// Asks once a visit that the browser never clear this site's storage by itself.
pub fn ask_to_keep() {
    thread_local! {
        static HAS_ASKED: Cell<bool> = const { Cell::new(false) };
    }
    if !HAS_ASKED.replace(true) {
        wasm_bindgen_futures::spawn_local(async { _ = ask("persist").await });
    }
}

pub async fn is_kept() -> bool {
    ask("persisted").await.unwrap_or(false)
}

/// Calls a method of `navigator.storage`, which a site without HTTPS lacks.
async fn ask(method: &str) -> Option<bool> {
    let manager = Reflect::get(&browser::window().navigator(), &"storage".into()).ok()?;
    let method: Function = Reflect::get(&manager, &method.into()).ok()?.dyn_into().ok()?;
    JsFuture::from(method.call0(&manager).ok()?.dyn_into::<Promise>().ok()?).await.ok()?.as_bool()
}
