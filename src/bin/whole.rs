//! The page with all its views. It is loaded on demand, and takes over from `app`.

#[cfg(target_arch = "wasm32")]
mod exports {
    use wasm_bindgen::prelude::*;

    #[wasm_bindgen]
    pub fn build() -> String {
        blockflow::programs::BUILD.to_owned()
    }

    #[wasm_bindgen(js_name = takeOver)]
    pub fn take_over(parcel: JsValue, workers: Vec<web_sys::Worker>) -> Result<(), String> {
        blockflow::programs::take_over_page(parcel, workers)
    }
}

fn main() {}
