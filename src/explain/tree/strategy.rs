//! Which open node the search branches on next.

use crate::model::{Error, Result};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Strategy {
    #[default]
    DepthFirst,
    BestFirst,
    BreadthFirst,
    ByHand,
}

impl Strategy {
    pub const ALL: [Self; 4] = [Self::DepthFirst, Self::BestFirst, Self::BreadthFirst, Self::ByHand];

    /// Links hold these, so none may ever change.
    pub fn id(self) -> &'static str {
        match self {
            Self::DepthFirst => "depth-first",
            Self::BestFirst => "best-first",
            Self::BreadthFirst => "breadth-first",
            Self::ByHand => "by-hand",
        }
    }

    pub fn from_id(id: &str) -> Result<Self> {
        Self::ALL.into_iter().find(|strategy| strategy.id() == id).ok_or_else(|| {
            Error::new(format!("there is no node order {id:?}; choose from {}", Self::ALL.map(Self::id).join(", ")))
        })
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::DepthFirst => "Depth-first",
            Self::BestFirst => "Best-first",
            Self::BreadthFirst => "Breadth-first",
            Self::ByHand => "By hand",
        }
    }

    /// Its rule, in one plain sentence.
    pub fn idea(self) -> &'static str {
        match self {
            Self::DepthFirst => "Of the deepest open nodes, the one with the lowest bound is next.",
            Self::BestFirst => "Of all open nodes, the one with the lowest bound is next; a tie goes to the deepest.",
            Self::BreadthFirst => "Each level is finished from left to right before the next begins.",
            Self::ByHand => "You pick the next node: click an open one.",
        }
    }
}
