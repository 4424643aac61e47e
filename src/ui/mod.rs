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

use wasm_bindgen::prelude::*;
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

#[wasm_bindgen]
extern "C" {
    /// In boot.js, since Yew cannot be trusted after a panic.
    #[wasm_bindgen(js_name = reportFault)]
    fn report_fault(cause: &str);
}

fn report_panics() {
    // Yew would replace a hook that was set in the usual way.
    yew::set_custom_panic_hook(Box::new(|panic| report_fault(&panic.to_string())));
}
