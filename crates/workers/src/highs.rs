//! The MILP model, solved in this worker by HiGHS through `workers/highs.js`.

use js_sys::Promise;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

use super::channel::{BUILD, decode};
use crate::experiments::{MilpAnswer, Record};
use crate::formats::lp;
use crate::model::{Error, Plan, Result};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = import)]
    fn import_module(address: &str) -> Promise;

    type HighsModule;

    #[wasm_bindgen(method)]
    fn solve(this: &HighsModule, lp: &str, seconds: f64, on_news: &JsValue) -> Promise;
}

/// `on_news` hears of each better order, and of the nodes a few times a second.
pub async fn solve(plan: &Plan, seconds: f64, on_news: impl Fn(Record) + 'static) -> Result<Record> {
    let model = lp::write(plan)?;
    let module = JsFuture::from(import_module(&format!("./workers/highs.js?build={BUILD}"))).await.map_err(failure)?;
    let own_plan = plan.clone();
    let listener = Closure::<dyn Fn(JsValue)>::new(move |news| record(news, &own_plan).into_iter().for_each(&on_news));
    let solving = module.unchecked_into::<HighsModule>().solve(&model, seconds, listener.as_ref());
    record(JsFuture::from(solving).await.map_err(failure)?, plan)
}

fn record(answer: JsValue, plan: &Plan) -> Result<Record> {
    Record::of_milp(&decode::<MilpAnswer>(answer).map_err(Error::new)?, plan)
}

fn failure(cause: JsValue) -> Error {
    let message = cause.dyn_ref::<js_sys::Error>().map(|error| String::from(error.message()));
    Error::new(format!("HiGHS failed: {}", message.unwrap_or_else(|| format!("{cause:?}"))))
}
