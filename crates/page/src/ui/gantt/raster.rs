//! The canvas that stands in for the bars of a very large chart during a drag.

use wasm_bindgen::{Clamped, JsCast};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, ImageData};
use yew::NodeRef;

use crate::drawing::gantt::Raster;

pub fn paint(canvas: &NodeRef, Raster { width, pixels }: &Raster) -> Option<()> {
    let (canvas, size) = (canvas.cast::<HtmlCanvasElement>()?, (*width as u32, (pixels.len() / width) as u32));
    if (canvas.width(), canvas.height()) != size {
        canvas.set_width(size.0);
        canvas.set_height(size.1);
    }
    let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
    let image = ImageData::new_with_u8_clamped_array(Clamped(pixels.as_flattened()), size.0).ok()?;
    context.put_image_data(&image, 0.0, 0.0).ok()
}
