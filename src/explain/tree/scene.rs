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
    /// By hand: the search waits for the student.
    Choose,
    /// The tree has outgrown its room.
    Full,
    Proof,
}

/// How far the search is at a step.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Standing {
    pub nodes: u64,
    pub best: Option<Ticks>,
    pub lower_bound: Ticks,
    pub extent: Extent,
    /// By hand: how many of the student's picks have been branched on, and the nodes that each strategy needs.
    pub picks: usize,
    pub par: Vec<(String, u64)>,
}

/// The last step that the search has been run to, and whether that is its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Extent {
    pub last_step: u64,
    pub is_end: bool,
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

impl Sample {
    /// `best` is `Ticks::MAX` while no order is known.
    pub(super) fn new(step: u64, nodes: u64, best: Ticks, lower_bound: Ticks) -> Self {
        Self { step, nodes, best: Some(best).filter(|&best| best < Ticks::MAX), lower_bound }
    }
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

    /// For a link, such as `all_o2.1_f3`: everything, then an opened and a folded path.
    pub fn written(&self) -> String {
        let choice =
            |(path, open): &(Vec<usize>, bool)| format!("{}{}", if *open { 'o' } else { 'f' }, path_text(path));
        let all = self.unfold_all.then(|| "all".to_owned());
        all.into_iter().chain(self.chosen.iter().map(choice)).collect::<Vec<_>>().join("_")
    }

    /// What cannot be read is left out.
    pub fn read(text: &str) -> Self {
        let choice = |item: &str| Some((read_path(item.strip_prefix(['o', 'f'])?)?, item.starts_with('o')));
        Self { unfold_all: text.starts_with("all"), chosen: text.split('_').filter_map(choice).collect() }
    }

    pub(super) fn choice(&self, path: &[usize]) -> Option<bool> {
        self.chosen.iter().find(|(other, _)| other == path).map(|&(_, open)| open)
    }
}

/// Jobs as a link holds them: from 1, with dots between.
pub fn path_text(path: &[usize]) -> String {
    path.iter().map(|job| (job + 1).to_string()).collect::<Vec<_>>().join(".")
}

pub fn read_path(text: &str) -> Option<Vec<usize>> {
    text.split('.').map(|job| job.parse::<usize>().ok()?.checked_sub(1)).collect()
}
