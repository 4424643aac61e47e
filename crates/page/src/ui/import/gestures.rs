//! Dropping and pasting, anywhere on the page.

use gloo_events::EventListener;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, DragEvent, Element, Event};

use super::Importer;
use crate::ui::browser;

/// The class of a text field whose pastes are imported, unless it has used them itself.
pub const PASTE_TARGET: &str = "paste-target";

type Handler = fn(&Importer, &Event);

pub fn listen(importer: &Importer) -> [EventListener; 4] {
    let handlers: [(_, Handler); 4] = [("dragover", hold), ("dragleave", leave), ("drop", let_go), ("paste", paste)];
    handlers.map(|(name, handle)| {
        let importer = importer.clone();
        browser::listen(name, move |event: &Event| handle(&importer, event))
    })
}

fn show_cover(importer: &Importer, is_dropping: bool) {
    if importer.progress.borrow().is_dropping != is_dropping {
        importer.update(&mut |progress| progress.is_dropping = is_dropping);
    }
}

fn hold(importer: &Importer, event: &Event) {
    if event.unchecked_ref::<DragEvent>().data_transfer().is_some_and(|data| data.types().includes(&"Files".into(), 0))
    {
        event.prevent_default();
        show_cover(importer, true);
    }
}

fn leave(importer: &Importer, event: &Event) {
    if event.unchecked_ref::<DragEvent>().related_target().is_none() {
        show_cover(importer, false);
    }
}

fn let_go(importer: &Importer, event: &Event) {
    show_cover(importer, false);
    if let Some(file) = event.unchecked_ref::<DragEvent>().data_transfer().and_then(|data| data.files()?.get(0)) {
        event.prevent_default();
        importer.read_file(file);
    }
}

fn paste(importer: &Importer, event: &Event) {
    let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
    let is_invited = target.is_some_and(|target| target.class_list().contains(PASTE_TARGET));
    let is_free = !event.default_prevented() && (is_invited || !browser::is_typing(event));
    let Some(data) = event.unchecked_ref::<ClipboardEvent>().clipboard_data().filter(|_| is_free) else { return };
    let text = data.get_data("text/plain").unwrap_or_default();
    // Excel puts a picture of the cells beside their text, so the text comes first.
    if text.trim().contains(['\n', '\r', '\t', '{', '#']) {
        event.prevent_default();
        importer.begin("Pasted table");
        importer.read(text.into_bytes());
    } else if let Some(file) = data.files().and_then(|files| files.get(0)) {
        event.prevent_default();
        importer.read_file(file);
    }
}
