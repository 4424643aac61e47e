//! The page: one [`state::State`], a shell around it, and one folder per view.

mod browser;
mod client;
mod compare;
mod data;
mod export;
mod gantt;
mod import;
mod open;
mod plan;
mod player;
mod recurrence;
mod shell;
mod solver;
mod state;
mod tree;
mod views;
mod widgets;
mod words;

use std::rc::Rc;

use wasm_bindgen::JsValue;
use web_sys::Worker;

use shell::handover::{self, Start};

/// Starts a visit. A development build has every view at once, which saves building a second program.
pub fn run() {
    report_panics();
    let views = if cfg!(debug_assertions) { Some(views::render.into()) } else { None };
    handover::show(Start { state: Rc::new(shell::first_state()), workers: Vec::new(), views });
    if let Some(startup) = browser::document().get_element_by_id("startup") {
        startup.set_text_content(None);
    }
}

/// Goes on with a visit that [`run`] began, now with every view.
pub fn take_over(parcel: JsValue, workers: Vec<Worker>) -> Result<(), String> {
    report_panics();
    handover::take_over(parcel, workers, views::render.into())
}

fn report_panics() {
    std::panic::set_hook(Box::new(|panic| report_panic(&panic.to_string())));
}

/// Yew cannot be trusted after a panic, so this writes to the document itself.
fn report_panic(cause: &str) {
    web_sys::console::error_1(&cause.into());
    if let Some(startup) = browser::document().get_element_by_id("startup") {
        startup.set_class_name("crashed");
        let text = format!("blockflow has hit a fault. Reload the page to go on from your last change. ({cause})");
        startup.set_text_content(Some(&text));
    }
}
