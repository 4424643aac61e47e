//! How much memory a search may take on this device.

use crate::ui::browser;

const MEGABYTE: u64 = 1_000_000;
const LEAST: u64 = 250 * MEGABYTE;
/// One worker may be given all of it, and needs room beside it in the 4 GB that wasm can address.
const MOST: u64 = 2_000 * MEGABYTE;
/// Where the browser does not say how much there is: Firefox and Safari.
const ON_A_COMPUTER: u64 = 1_000 * MEGABYTE;
const ON_A_PHONE: u64 = 400 * MEGABYTE;

/// Bytes for a whole team: a quarter of the device's memory.
pub fn memory_budget() -> u64 {
    let window = browser::window();
    let gigabytes = js_sys::Reflect::get(&window.navigator(), &"deviceMemory".into()).ok().and_then(|it| it.as_f64());
    let is_touched = window.match_media("(pointer: coarse)").ok().flatten().is_some_and(|coarse| coarse.matches());
    let guess = if is_touched { ON_A_PHONE } else { ON_A_COMPUTER };
    gigabytes.map_or(guess, |gigabytes| ((gigabytes * 250.0) as u64 * MEGABYTE).clamp(LEAST, MOST))
}
