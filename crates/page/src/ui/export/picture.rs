//! From SVG to PNG, by the browser's own renderer and fonts.

use js_sys::{Array, Promise, Uint8Array};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, BlobPropertyBag, CanvasRenderingContext2d, HtmlCanvasElement, HtmlImageElement, Url};

use crate::ui::browser;

pub const SVG: &str = "image/svg+xml";
pub const PNG: &str = "image/png";
/// Safari on a phone draws no larger canvas.
const MOST_PIXELS: f64 = 16e6;

/// At twice the SVG's size, where a canvas can hold that.
pub async fn png(svg: &[u8]) -> Result<Vec<u8>, JsValue> {
    let options = BlobPropertyBag::new();
    options.set_type(SVG);
    let source = Blob::new_with_u8_array_sequence_and_options(&Array::of1(&Uint8Array::from(svg)), &options)?;
    let (image, url) = (HtmlImageElement::new()?, Url::create_object_url_with_blob(&source)?);
    image.set_src(&url);
    let decoded = JsFuture::from(image.decode()).await;
    Url::revoke_object_url(&url)?;
    decoded?;

    let (width, height) = (f64::from(image.natural_width()), f64::from(image.natural_height()));
    let scale = (MOST_PIXELS / (width * height)).sqrt().min(2.0);
    let canvas: HtmlCanvasElement = browser::document().create_element("canvas")?.unchecked_into();
    canvas.set_width((width * scale) as u32);
    canvas.set_height((height * scale) as u32);
    let context: CanvasRenderingContext2d = canvas.get_context("2d")?.ok_or(JsValue::NULL)?.unchecked_into();
    context.draw_image_with_html_image_element_and_dw_and_dh(&image, 0.0, 0.0, width * scale, height * scale)?;
    let encoded = Promise::new(&mut |resolve, reject| {
        if canvas.to_blob(&resolve).is_err() {
            let _ = reject.call0(&reject);
        }
    });
    let picture: Blob = JsFuture::from(encoded).await?.dyn_into()?;
    Ok(Uint8Array::new(&JsFuture::from(picture.array_buffer()).await?).to_vec())
}
