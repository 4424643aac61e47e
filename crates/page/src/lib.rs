//! The page's program. The core's modules are reached as `crate::model` and so on, as they are within the core.

mod ui;

use blockflow::internals::*;
use wasm_bindgen::prelude::*;
use workers as worker;

#[wasm_bindgen(start)]
fn start() {
    ui::run();
}
