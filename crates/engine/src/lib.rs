//! The wasm half of the JavaScript package.

mod solving;

use blockflow::internals::*;
use wasm_bindgen::prelude::*;

fn thrown(error: impl ToString) -> JsError {
    JsError::new(&error.to_string())
}

#[wasm_bindgen]
pub fn evaluate(instance: &str, order: Option<Vec<f64>>) -> Result<String, JsError> {
    solving::evaluate(instance, order).map_err(thrown)
}

#[wasm_bindgen]
pub struct Search(solving::Stepped);

#[wasm_bindgen]
impl Search {
    #[wasm_bindgen(constructor)]
    pub fn new(instance: &str, method: &str, seed: Option<u64>) -> Result<Self, JsError> {
        solving::Stepped::new(instance, method, seed).map(Self).map_err(thrown)
    }

    #[wasm_bindgen(js_name = defaultSeconds)]
    pub fn default_seconds(&self) -> f64 {
        self.0.default_seconds()
    }

    pub fn advance(&mut self) -> bool {
        self.0.advance()
    }

    pub fn best(&self) -> String {
        self.0.best()
    }

    pub fn result(&self) -> Result<String, JsError> {
        self.0.result().map_err(thrown)
    }
}
