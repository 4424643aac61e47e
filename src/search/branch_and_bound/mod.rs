//! The papers' branch and bound.

use super::{Request, Search};
use crate::model::{Error, Result};

pub fn start(_request: &Request) -> Result<Search> {
    Err(Error::new("branch and bound is not available yet"))
}
