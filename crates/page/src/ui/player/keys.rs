//! The player's keys. They work anywhere on the page, except where a control has its own use for them.

use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use super::Command;
use crate::ui::browser;

#[hook]
pub fn use_keys(obey: Callback<Command>) {
    let latest = use_mut_ref(|| obey.clone());
    latest.replace(obey);
    use_effect_with((), move |()| {
        let keys = browser::listen("keydown", move |event: &KeyboardEvent| {
            if let Some(command) = command(event) {
                event.prevent_default();
                let obey = latest.borrow().clone();
                obey.emit(command);
            }
        });
        move || drop(keys)
    });
}

fn command(event: &KeyboardEvent) -> Option<Command> {
    let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
    let is_in = |selector| target.as_ref().is_some_and(|target| matches!(target.closest(selector), Ok(Some(_))));
    let is_modified = event.ctrl_key() || event.meta_key() || event.alt_key() || event.shift_key();
    if is_modified || event.default_prevented() || browser::is_typing(event) || is_in("dialog") {
        return None;
    }
    match event.key().as_str() {
        // A clicker sends these, wherever the lecturer has left the focus.
        "PageUp" => Some(Command::Back),
        "PageDown" => Some(Command::Forward),
        _ if is_in("select") => None,
        "," => Some(Command::Back),
        "." => Some(Command::Forward),
        " " if !is_in("button, summary, a, input:not([type=range])") => Some(Command::PlayOrPause),
        _ if is_in("input:not(.player > input)") => None,
        "Home" => Some(Command::First),
        "ArrowLeft" => Some(Command::Back),
        "ArrowRight" => Some(Command::Forward),
        "End" => Some(Command::Last),
        _ => None,
    }
}
