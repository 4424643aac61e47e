//! The width of an element, kept up to date.

use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;

/// In whole pixels; 0 until the element is on the page.
#[hook]
pub fn use_width(node: &NodeRef) -> f64 {
    let width = use_state_eq(|| 0);
    let setter = width.setter();
    use_effect_with(node.clone(), move |node| {
        let watch = node.cast::<Element>().and_then(|element| {
            setter.set(element.client_width());
            let measured = element.clone();
            let measure = Closure::<dyn Fn()>::new(move || setter.set(measured.client_width()));
            let observer = ResizeObserver::new(measure.as_ref().unchecked_ref()).ok()?;
            observer.observe(&element);
            Some((observer, measure))
        });
        move || watch.iter().for_each(|(observer, _)| observer.disconnect())
    });
    f64::from(*width)
}
