//! Small conveniences over web-sys.

use gloo_events::{EventListener, EventListenerOptions};
use gloo_timers::callback::Timeout;
use wasm_bindgen::{JsCast, JsValue, UnwrapThrowExt};
use web_sys::{Blob, BlobPropertyBag, Document, Element, Event, HtmlAnchorElement, HtmlElement, Url, Window};

use crate::formats::json;
use crate::model::{Instance, Plan};

pub fn window() -> Window {
    web_sys::window().unwrap_throw()
}

pub fn document() -> Document {
    window().document().unwrap_throw()
}

/// In milliseconds.
pub fn now() -> f64 {
    window().performance().map_or(0.0, |clock| clock.now())
}

/// Whether the user has asked for reduced motion.
pub fn is_calm() -> bool {
    window().match_media("(prefers-reduced-motion: reduce)").ok().flatten().is_some_and(|calm| calm.matches())
}

/// Listens on the window until the result is dropped. `handle` may prevent the default action.
pub fn listen<E: JsCast>(name: &'static str, mut handle: impl FnMut(&E) + 'static) -> EventListener {
    let options = EventListenerOptions::enable_prevent_default();
    EventListener::new_with_options(&window(), name, options, move |event| handle(event.unchecked_ref()))
}

/// The value of the input, select or text area that an event comes from.
pub fn value_of(event: &Event) -> String {
    let value = event.target().and_then(|target| js_sys::Reflect::get(&target, &"value".into()).ok());
    value.and_then(|value| value.as_string()).unwrap_or_default()
}

/// Whether a key press belongs to a text field, and so is no shortcut.
pub fn is_typing(event: &Event) -> bool {
    let element = event.target().and_then(|target| target.dyn_into::<Element>().ok());
    let fields = "textarea, [contenteditable], input:not([type=checkbox], [type=radio], [type=range], [type=file])";
    element.is_some_and(|element| element.matches(fields).unwrap_or(false))
}

pub fn focus(selector: &str) {
    if let Ok(Some(element)) = document().query_selector(selector) {
        let _ = element.unchecked_into::<HtmlElement>().focus();
    }
}

/// Saves bytes as a file that is named after the instance.
pub fn download(instance: &Instance, extension: &str, media_type: &str, bytes: &[u8]) {
    let words = instance.name.as_deref().unwrap_or_default().split(|letter: char| !letter.is_alphanumeric());
    let stem = words.filter(|word| !word.is_empty()).take(12).collect::<Vec<_>>().join("-");
    let name = format!("{}.{extension}", if stem.is_empty() { "blockflow" } else { &stem });
    download_as(&name, media_type, bytes);
}

pub fn download_as(name: &str, media_type: &str, bytes: &[u8]) {
    if let Err(error) = save_as(name, media_type, bytes) {
        web_sys::console::error_1(&error);
    }
}

pub fn download_plan(plan: &Plan) {
    download(&plan.instance, "json", "application/json", json::write(plan).as_bytes());
}

fn save_as(name: &str, media_type: &str, bytes: &[u8]) -> Result<(), JsValue> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    let parts = js_sys::Array::of1(&js_sys::Uint8Array::from(bytes));
    let url = Url::create_object_url_with_blob(&Blob::new_with_u8_array_sequence_and_options(&parts, &options)?)?;
    let anchor: HtmlAnchorElement = document().create_element("a")?.unchecked_into();
    anchor.set_href(&url);
    anchor.set_download(name);
    anchor.click();
    Timeout::new(60_000, move || drop(Url::revoke_object_url(&url))).forget();
    Ok(())
}

/// Scrolls no further than it takes to show an element.
pub fn reveal(selector: &str) {
    if let Ok(Some(element)) = document().query_selector(selector) {
        let options = web_sys::ScrollIntoViewOptions::new();
        options.set_block(web_sys::ScrollLogicalPosition::Nearest);
        element.scroll_into_view_with_scroll_into_view_options(&options);
    }
}
