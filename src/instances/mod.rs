//! Instances that need no file: worked examples, Taillard's benchmark, and generators.

pub mod examples;
pub mod generator;
mod taillard;
mod week;

use crate::model::Plan;

pub use taillard::{TAILLARD_COUNT, taillard, taillard_size};

/// The instance behind a name such as `ta001` or `paint`. Links refer to these names, so none may ever change.
pub fn built_in(name: &str) -> Option<Plan> {
    let name = name.to_ascii_lowercase();
    match name.strip_prefix("ta").filter(|digits| digits.len() == 3 && digits.bytes().all(|b| b.is_ascii_digit())) {
        Some(digits) => taillard(digits.parse().ok()?).map(Plan::as_listed),
        None => examples::open(&name),
    }
}
