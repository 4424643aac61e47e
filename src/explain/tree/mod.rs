//! The Search tree view without the page: it steps through the real branch and bound, and says what happens.
//!
//! A depth-first tree is never stored. The search is deterministic, so an earlier step is reached from a checkpoint, and
//! a finished subtree is a few counts until it is opened, which searches it again. The other orders must keep their open
//! nodes anyway, so they keep the whole tree, up to a limit.

mod checkpoints;
mod course;
mod depth_first;
mod detail;
mod explorer;
pub mod layout;
mod narrator;
mod outline;
mod questions;
mod record;
mod scene;
mod stored;
mod strategy;
mod subtrees;
mod verdict;

pub use detail::{BoundDetail, Detail, HandoverRow};
pub use explorer::{Explorer, OWN_ORDER};
pub use narrator::{count, job_list};
pub use scene::{
    DepthCount, Extent, Folding, Sample, Scene, Standing, Status, Step, StepKind, TreeNode, path_text, read_path,
};
pub use strategy::Strategy;
