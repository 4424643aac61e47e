//! The Search tree view without the page: it steps through the real branch and bound, and says what happens.
//!
//! The tree is never stored. The search is deterministic, so an earlier step is reached from a checkpoint, and a
//! finished subtree is a few counts until it is opened, which searches it again.

mod checkpoints;
mod detail;
mod explorer;
pub mod layout;
mod narrator;
mod outline;
mod record;
mod scene;
mod subtrees;

pub use detail::{BoundDetail, Detail, HandoverRow};
pub use explorer::Explorer;
pub use narrator::{count, job_list};
pub use scene::{DepthCount, Folding, Sample, Scene, Standing, Status, Step, StepKind, TreeNode};
