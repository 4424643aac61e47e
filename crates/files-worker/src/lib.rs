//! Loaded on demand, for code that is too large for the first visit.

use wasm_bindgen::prelude::*;
use workers::channel::Service;
use workers::files;
use workers::port::{host, serve};

#[wasm_bindgen(start)]
fn start() {
    host(&[(files::Files::KIND, |inbox| serve(inbox, files::run))]);
}
