//! Chooses the nodes that a scene shows: the path, its children, and the subtrees that are open.

use super::course::Position;
use super::layout;
use super::narrator::{count, short_name};
use super::record::Visit;
use super::scene::{Folding, Status, TreeNode};
use crate::model::{Decimal, Plan, Ticks};

/// Unfolding everything stops at about this many nodes.
const MAX_NODES: usize = 6_000;
/// Of a longer path, only the end is shown.
const MAX_LEVELS: usize = 24;
/// A larger family shows only the siblings within `WINDOW` of a child that matters.
const MAX_SIBLINGS: usize = 64;
const WINDOW: usize = 6;
/// A subtree opens unasked only if that takes no longer than a blink.
const MAX_NODES_UNASKED: u64 = 300_000;

/// A node of the scene with its story.
#[derive(Clone, Debug)]
pub(super) struct Entry {
    pub parent: Option<usize>,
    pub job: Option<usize>,
    pub status: Status,
    pub bound: Ticks,
    /// The step at which it got its bound.
    pub step: u64,
    /// The best value that decided its fate, or that it was first compared with.
    pub rival: Ticks,
    /// Whether it was kept at first, and pruned only when a better order had been found.
    pub overtaken: bool,
    /// Once its subtree is finished.
    pub visit: Option<Visit>,
    pub holds_best: bool,
    /// The nodes that it stands for, if it is [`Status::Folded`] or [`Status::More`].
    pub hidden: u64,
    /// Its parent's bound, if that is in the scene.
    pub above: Option<Ticks>,
}

impl Entry {
    pub fn new(job: Option<usize>, status: Status, bound: Ticks, step: u64, rival: Ticks) -> Self {
        let (parent, visit, above) = (None, None, None);
        Self { parent, job, status, bound, step, rival, overtaken: false, visit, holds_best: false, hidden: 0, above }
    }
}

/// Gives the children of the branched node with these jobs, unless they are not to be had yet.
pub(super) type Children<'a> = dyn FnMut(&[usize], &Entry) -> Option<Vec<Entry>> + 'a;

pub(super) struct Outline<'a> {
    pub plan: &'a Plan,
    position: &'a Position,
    folding: &'a Folding,
    /// These three start with the frozen jobs.
    prefix: Vec<usize>,
    current_prefix: &'a [usize],
    selected_prefix: Vec<usize>,
    /// The path of the first entry.
    pub top: Vec<usize>,
    pub entries: Vec<Entry>,
    pub current: usize,
    pub selected: usize,
}

impl<'a> Outline<'a> {
    pub fn new(plan: &'a Plan, position: &'a Position, folding: &'a Folding, selected: Option<&[usize]>) -> Self {
        let shows_best = position.is_proof() && !position.best_order.is_empty();
        let current_prefix = if shows_best { &position.best_order } else { &position.prefix };
        let selected_prefix = selected.map_or_else(|| current_prefix.clone(), |path| [plan.prefix(), path].concat());
        let shared = selected_prefix.iter().zip(&position.prefix).take_while(|(one, other)| one == other).count();
        let cut = (position.prefix.len() + 1).saturating_sub(MAX_LEVELS).max(plan.frozen);
        let prefix = position.prefix[..shared.min(cut)].to_vec();
        let (top, entries, current, selected) = (prefix[plan.frozen..].to_vec(), Vec::new(), 0, usize::MAX);
        Self { plan, position, folding, prefix, current_prefix, selected_prefix, top, entries, current, selected }
    }

    /// `first` is the node at [`Self::top`].
    pub fn grow(&mut self, first: Entry, children: &mut Children) {
        self.entries = vec![Entry { holds_best: self.holds_best(), ..first }];
        self.add_below(0, children);
        if self.selected == usize::MAX {
            self.selected = self.current;
        }
    }

    fn holds_best(&self) -> bool {
        !self.position.best_order.is_empty() && self.position.best_order.starts_with(&self.prefix)
    }

    /// `self.prefix` is that of the entry.
    fn add_below(&mut self, parent: usize, children: &mut Children) {
        // The best order, to which the proof points, may be folded away.
        if self.current_prefix.starts_with(&self.prefix) {
            self.current = parent;
        }
        if self.prefix == self.selected_prefix {
            self.selected = parent;
        }
        let entry = &self.entries[parent];
        let is_open = match entry.status {
            Status::OnPath | Status::Searched => true,
            Status::Folded => self.wants_open(entry),
            _ => false,
        };
        let Some(family) = is_open.then(|| children(&self.prefix, entry)).flatten() else { return };
        let entry = &mut self.entries[parent];
        if entry.status == Status::Folded {
            entry.status = if entry.visit.is_some() { Status::Searched } else { Status::OnPath };
        }
        let (above, mut index) = (Some(entry.bound), 0);
        for run in self.window(&family).chunk_by(|one, other| !one && !other) {
            let nearest = &family[if index == 0 { run.len() - 1 } else { index }];
            self.prefix.extend(nearest.job);
            let entry = Entry { parent: Some(parent), above, ..nearest.clone() };
            if run[0] {
                self.entries.push(Entry { holds_best: self.holds_best(), ..entry });
                self.add_below(self.entries.len() - 1, children);
            } else {
                self.entries.push(Entry { status: Status::More, hidden: run.len() as u64, ..entry });
            }
            self.prefix.pop();
            index += run.len();
        }
    }

    fn wants_open(&self, entry: &Entry) -> bool {
        let shows_best = entry.holds_best && self.position.is_proof();
        let has_room = self.entries.len() < MAX_NODES;
        let usual = (shows_best || (self.folding.unfold_all && has_room)) && entry.hidden <= MAX_NODES_UNASKED;
        self.folding.choice(&self.prefix[self.plan.frozen..]).unwrap_or(usual)
    }

    /// Which children are shown.
    fn window(&self, children: &[Entry]) -> Vec<bool> {
        let mut shown = vec![children.len() <= MAX_SIBLINGS; children.len()];
        let towards = |prefix: &[usize]| {
            let job = prefix.strip_prefix(&self.prefix[..])?.first()?;
            children.iter().position(|child| child.job == Some(*job))
        };
        let lowest = (0..children.len()).min_by_key(|&index| children[index].bound);
        let of_search = towards(self.current_prefix).or(lowest);
        for centre in [of_search, towards(&self.selected_prefix)].into_iter().flatten() {
            shown[centre.saturating_sub(WINDOW)..children.len().min(centre + WINDOW + 1)].fill(true);
        }
        shown
    }

    pub fn laid_out(&self) -> Vec<TreeNode> {
        let mut nodes: Vec<TreeNode> = Vec::with_capacity(self.entries.len());
        for &Entry { parent, job, status, bound, holds_best, hidden, .. } in &self.entries {
            let name = match job {
                _ if status == Status::More => format!("{hidden} more"),
                Some(job) if parent.is_none() => format!("… {}", short_name(&self.plan.instance, job)),
                Some(job) => short_name(&self.plan.instance, job),
                None if self.plan.frozen > 0 => format!("{} frozen", self.plan.frozen),
                None => "Start".to_owned(),
            };
            let bound = if status == Status::More { String::new() } else { Decimal(bound).to_string() };
            let note = if status == Status::Folded { count(hidden, "node") } else { String::new() };
            let width = layout::node_width([&name, &bound, &note]);
            let level = parent.map_or(0, |parent| nodes[parent].level + 1);
            nodes.push(TreeNode { parent, job, status, holds_best, name, bound, note, level, x: 0.0, width });
        }
        layout::arrange(&mut nodes);
        nodes
    }
}
