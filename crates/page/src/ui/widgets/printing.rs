//! Whether the page is being printed.

use web_sys::Event;
use yew::prelude::*;

use crate::ui::browser;

#[hook]
pub fn use_printing() -> bool {
    let is_printing = use_state_eq(|| false);
    let setter = is_printing.setter();
    use_effect_with((), move |()| {
        let listeners = [("beforeprint", true), ("afterprint", false)].map(|(name, value)| {
            let setter = setter.clone();
            browser::listen(name, move |_: &Event| setter.set(value))
        });
        move || drop(listeners)
    });
    *is_printing
}
