//! The one list of methods. Menus, `--method` and the studies read it.

use super::{Request, Search, auto, branch_and_bound};
use crate::model::{Error, Instance, Result};

pub const AUTO: &str = "auto";

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Method {
    pub id: String,
    pub name: String,
    /// The paper that it comes from.
    pub source: &'static str,
    /// The paper only outlines it, and the details are ours.
    pub reconstructed: bool,
}

impl Method {
    /// Whether the method has a meaning for this instance's model and objective.
    pub fn fits(&self, _instance: &Instance) -> bool {
        true
    }
}

pub fn methods() -> Vec<Method> {
    let method =
        |id: &str, name: &str, source| Method { id: id.into(), name: name.into(), source, reconstructed: false };
    vec![method(AUTO, "Automatic", "blockflow"), method("bnb", "Branch and bound", "Takano and Nagano 2017")]
}

/// Starts the requested method, or says why it cannot run. The work itself is done by [`Search::advance`].
pub fn start(request: &Request) -> Result<Search> {
    match request.method.as_str() {
        AUTO => Ok(auto::start(request)),
        "bnb" => branch_and_bound::start(request),
        other => Err(Error::new(format!("there is no method {other:?}"))),
    }
}
