//! Small worked examples.

use crate::model::Plan;

pub fn open(_id: &str) -> Option<Plan> {
    None
}
