//! What the page and a worker agree on.
//!
//! The page first sends a [`Greeting`], then requests. The worker sends [`Answer`]s.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;

/// Messages need no version of their own, since only programs of one build talk to each other.
pub const BUILD: &str = env!("BLOCKFLOW_BUILD");

pub const SOLVER_PROGRAM: &str = "worker";

/// One kind of conversation. A worker holds one for its whole life.
pub trait Service: 'static {
    const KIND: &'static str;
    /// The program that lists this service.
    const PROGRAM: &'static str = SOLVER_PROGRAM;
    type Request: Serialize + DeserializeOwned;
    type Reply: Serialize + DeserializeOwned;
}

#[derive(Serialize, Deserialize)]
pub struct Greeting {
    pub build: String,
    pub kind: String,
}

/// The worker's loader writes `{failure}` too.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Answer<T> {
    Reply(T),
    Failure(String),
}

/// 64-bit integers travel as `BigInt`, so that values above 2^53 stay exact.
pub fn encode(message: &impl Serialize) -> Result<JsValue, String> {
    let serializer = serde_wasm_bindgen::Serializer::new().serialize_large_number_types_as_bigints(true);
    message.serialize(&serializer).map_err(|error| error.to_string())
}

pub fn decode<T: DeserializeOwned>(message: JsValue) -> Result<T, String> {
    serde_wasm_bindgen::from_value(message).map_err(|error| error.to_string())
}
