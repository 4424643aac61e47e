//! What the view needs of a search, whatever the order of its nodes.

use super::outline::{Entry, Outline};
use super::scene::{DepthCount, Extent, Sample};
use crate::model::{Plan, Ticks};
use crate::search::branch_and_bound::Brancher;

pub(super) trait Course {
    /// Goes towards `step` for about `work` units, and says whether it is there, or at the end of the search.
    fn seek(&mut self, brancher: &mut Brancher, step: u64, work: u64) -> bool;

    fn extent(&self) -> Extent;

    fn position(&self, plan: &Plan) -> Position;

    /// Fills an outline of the current step. If `work` units are too few for that, returns the share that is done.
    fn draw(&mut self, brancher: &mut Brancher, outline: &mut Outline, work: u64) -> Option<f64>;
}

/// The search at its current step.
pub(super) struct Position {
    pub event: Event,
    /// The jobs of the node that the step is about, frozen ones included.
    pub prefix: Vec<usize>,
    pub now: Sample,
    /// Empty until the search has found one.
    pub best_order: Vec<usize>,
    /// How many nodes below the root have been branched on at the student's choice.
    pub picks: usize,
    pub history: Vec<Sample>,
    pub depths: Vec<DepthCount>,
}

/// What happens in a step.
#[derive(Clone, Debug)]
pub(super) enum Event {
    Start,
    /// `others` are the bounds of the nodes that it was chosen from, rising.
    Branch {
        children: usize,
        others: Vec<Ticks>,
    },
    Child,
    NewBest,
    /// Back from `child`, to a node with `open` children left.
    Backtrack {
        child: Entry,
        open: usize,
    },
    /// Open nodes that a better order has overtaken, each with its last job and its bound.
    Overtaken(Vec<(usize, Ticks)>),
    /// The student is to pick one of this many open nodes.
    Choose(usize),
    /// There is no room for more nodes, with this many open.
    Full(usize),
    Proof,
}

impl Position {
    pub fn is_proof(&self) -> bool {
        matches!(self.event, Event::Proof)
    }
}
