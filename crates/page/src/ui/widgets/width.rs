//! The size of an element, kept up to date.

use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;

/// In whole pixels; 0 until the element is on the page.
#[hook]
pub fn use_width(node: &NodeRef) -> f64 {
    use_measures(node, |element| (element.client_width(), 0)).0
}

/// The width and the height, likewise.
#[hook]
pub fn use_size(node: &NodeRef) -> (f64, f64) {
    use_measures(node, |element| (element.client_width(), element.client_height()))
}

#[hook]
fn use_measures(node: &NodeRef, read: fn(&Element) -> (i32, i32)) -> (f64, f64) {
    let size = use_state_eq(|| (0, 0));
    let setter = size.setter();
    use_effect_with(node.clone(), move |node| {
        let watch = node.cast::<Element>().and_then(|element| {
            setter.set(read(&element));
            let measured = element.clone();
            let measure = Closure::<dyn Fn()>::new(move || setter.set(read(&measured)));
            let observer = ResizeObserver::new(measure.as_ref().unchecked_ref()).ok()?;
            observer.observe(&element);
            Some((observer, measure))
        });
        move || watch.iter().for_each(|(observer, _)| observer.disconnect())
    });
    (size.0.into(), size.1.into())
}
