//! A plan as one block of bytes, in which it travels between the page and its workers. Nothing stores this form.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use crate::model::{Draft, Error, Plan, Result};

/// Clones share the bytes.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct PackedPlan(Arc<ByteBuf>);

impl PackedPlan {
    pub fn new(plan: &Plan) -> Self {
        let draft: &Draft = &plan.instance;
        let bytes =
            postcard::to_extend(&(draft, &plan.order, plan.frozen), Vec::new()).expect("every list has a known length");
        Self(Arc::new(bytes.into()))
    }

    pub fn unpack(&self) -> Result<Plan> {
        let (draft, order, frozen): (Draft, _, _) =
            postcard::from_bytes(&self.0).map_err(|_| Error::new("the message is damaged"))?;
        Plan::new(Arc::new(draft.validate()?), order, frozen)
    }
}
