//! What the view shows at one step. A *path* names a node: its jobs after the frozen ones.

use serde::{Deserialize, Serialize};

use crate::model::Ticks;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Scene {
    pub step: Step,
    pub standing: Standing,
    /// Parents come before their children, and siblings go from left to right.
    pub nodes: Vec<TreeNode>,
    /// The path of the first node. It is empty unless the levels above it are left out.
    pub top: Vec<usize>,
    /// Places in `nodes`.
    pub current: usize,
    pub selected: usize,
    pub history: Vec<Sample>,
    /// From depth 1.
    pub depths: Vec<DepthCount>,
    /// While a subtree is being searched again: the share of it that is done.
    pub opening: Option<f64>,
}

impl Scene {
    pub fn path(&self, node: usize) -> Vec<usize> {
        let below_top = std::iter::successors(Some(node), |&node| self.nodes[node].parent).filter(|&node| node > 0);
        let mut path: Vec<usize> = below_top.filter_map(|node| self.nodes[node].job).collect();
        path.extend(self.top.iter().rev());
        path.reverse();
        path
    }

    pub fn find(&self, path: &[usize]) -> Option<usize> {
        path.strip_prefix(&self.top[..])?.iter().try_fold(0, |parent, &job| {
            (parent..self.nodes.len())
                .find(|&at| (self.nodes[at].parent, self.nodes[at].job) == (Some(parent), Some(job)))
        })
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Step {
    /// From 0.
    pub number: u64,
    pub kind: StepKind,
    pub sentence: String,
    /// The same with its numbers in a formula.
    pub formula: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum StepKind {
    Start,
    Branch,
    Bound,
    Prune,
    NewBest,
    Backtrack,
    Proof,
}

/// How far the search is at a step.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Standing {
    pub nodes: u64,
    pub best: Option<Ticks>,
    pub lower_bound: Ticks,
    /// The last step that the search has been run to, and whether that is its end.
    pub furthest_step: u64,
    pub end_is_known: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Status {
    /// Bounded, and waiting for its turn.
    Open,
    /// Branched, and not yet finished.
    OnPath,
    Pruned,
    Dominated,
    /// Finished, with its children shown.
    Searched,
    Folded,
    /// The best whole order so far.
    Best,
    /// A whole order that was once the best.
    Beaten,
    /// Stands for siblings outside the window, and has the job of the nearest.
    More,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TreeNode {
    pub parent: Option<usize>,
    /// `None` for the root.
    pub job: Option<usize>,
    pub status: Status,
    /// Whether the best order that the search has found starts with this node.
    pub holds_best: bool,
    /// The labels: the job above the shape, the bound below it, and under that the size of a folded subtree.
    pub name: String,
    pub bound: String,
    pub note: String,
    /// From the first node.
    pub level: usize,
    /// The centre, and the room that the shape and the labels take.
    pub x: f32,
    pub width: f32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Sample {
    pub step: u64,
    pub nodes: u64,
    pub best: Option<Ticks>,
    pub lower_bound: Ticks,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct DepthCount {
    /// Branched, or taken as the best order.
    pub opened: u64,
    pub pruned: u64,
}

/// Which finished subtrees are shown.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Folding {
    /// As many as there is room for.
    pub unfold_all: bool,
    /// Paths that the user has opened (`true`) or closed.
    pub chosen: Vec<(Vec<usize>, bool)>,
}

impl Folding {
    pub fn choose(&mut self, path: Vec<usize>, open: bool) {
        self.chosen.retain(|(other, _)| *other != path);
        self.chosen.push((path, open));
    }

    pub(super) fn choice(&self, path: &[usize]) -> Option<bool> {
        self.chosen.iter().find(|(other, _)| other == path).map(|&(_, open)| open)
    }
}
