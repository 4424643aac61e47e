//! The browser's Back and Forward go between views, and leave the work as it is.
//!
//! Each view that is shown gets an entry, whose link soon grows old. So an entry also notes its view and its *visit*: the
//! stretch of history since a link was last opened. Only an entry of another visit is opened as a link.

use std::cell::RefCell;

use crate::ui::browser;
use crate::ui::state::View;

thread_local! {
    static VISIT: RefCell<String> = RefCell::new(visit_of(entry()));
}

fn entry() -> Option<(String, View)> {
    let state = browser::window().history().ok()?.state().ok()?.as_string()?;
    let (visit, view) = state.split_once(' ')?;
    Some((visit.to_owned(), View::from_id(view)?))
}

fn visit_of(entry: Option<(String, View)>) -> String {
    entry.map_or_else(|| ((js_sys::Math::random() * 1e15) as u64).to_string(), |(visit, _)| visit)
}

/// Whether the present entry is that of another view.
pub fn is_behind(view: View) -> bool {
    entry().is_some_and(|(visit, own)| own != view && VISIT.with_borrow(|present| *present == visit))
}

pub fn write(view: View, address: &str) {
    let Ok(history) = browser::window().history() else { return };
    let state = VISIT.with_borrow(|visit| format!("{visit} {}", view.id())).into();
    // A browser that refuses leaves the address as it was.
    let _ = match is_behind(view) {
        true => history.push_state_with_url(&state, "", Some(address)),
        false => history.replace_state_with_url(&state, "", Some(address)),
    };
}

/// The browser has gone to another entry. Returns its view if it belongs to this visit.
pub fn arrive() -> Option<View> {
    let (entry, visit) = (entry(), visit_of(entry()));
    (VISIT.replace(visit.clone()) == visit).then_some(entry?.1)
}
