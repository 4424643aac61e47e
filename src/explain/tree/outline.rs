//! Chooses the nodes that a scene shows: the path, its children, and the subtrees that are open.

use super::layout;
use super::narrator::{count, short_name};
use super::record::{Family, Moment, Record, Visit};
use super::scene::{Folding, Status, TreeNode};
use super::subtrees::Subtrees;
use crate::model::{Decimal, Plan, Ticks};
use crate::search::branch_and_bound::{Brancher, Child, Fate};

/// Unfolding everything stops at about this many nodes.
const MAX_NODES: usize = 6_000;
/// Of a longer path, only the end is shown.
const MAX_LEVELS: usize = 24;
/// A larger family shows only the siblings within `WINDOW` of a child that matters.
const MAX_SIBLINGS: usize = 64;
const WINDOW: usize = 6;
/// The proof opens the way to the best order, if that takes no longer than a blink.
const MAX_NODES_TO_BEST: u64 = 300_000;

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
    pub visit: Option<Visit>,
    holds_best: bool,
    /// For [`Status::More`].
    hidden: usize,
}

pub(super) struct Outline<'a> {
    plan: &'a Plan,
    record: &'a Record,
    step: u64,
    folding: &'a Folding,
    /// These three start with the frozen jobs.
    prefix: Vec<usize>,
    current_prefix: Vec<usize>,
    selected_prefix: Vec<usize>,
    pub top: Vec<usize>,
    pub entries: Vec<Entry>,
    pub current: usize,
    pub selected: usize,
}

impl<'a> Outline<'a> {
    pub fn new(
        plan: &'a Plan,
        record: &'a Record,
        step: u64,
        root_bound: Ticks,
        folding: &'a Folding,
        selected: Option<&[usize]>,
    ) -> Self {
        let (walk, moment) = (&record.walk, record.moment(step));
        let mut current_prefix = walk.order().to_vec();
        if let Moment::Child(index) | Moment::NewBest(index) = moment {
            current_prefix.push(walk.children(walk.depth() - 1)[index].job);
        }
        if moment == Moment::Proof && !walk.best_order.is_empty() {
            current_prefix.clone_from(&walk.best_order);
        }
        let selected_prefix = selected.map_or_else(|| current_prefix.clone(), |path| [plan.prefix(), path].concat());
        let shared = selected_prefix.iter().zip(walk.order()).take_while(|(one, other)| one == other).count();
        let prefix = walk.order()[..shared.min(plan.frozen + walk.depth().saturating_sub(MAX_LEVELS))].to_vec();
        let top = prefix[plan.frozen..].to_vec();
        let status = match moment {
            Moment::Start => Status::Open,
            Moment::Proof if walk.depth() == 0 => Status::Pruned,
            Moment::Proof => Status::Searched,
            _ => Status::OnPath,
        };
        let mut first = Entry {
            parent: None,
            job: None,
            status,
            bound: root_bound,
            step: 0,
            rival: walk.best_value,
            overtaken: false,
            visit: None,
            holds_best: !walk.best_order.is_empty() && walk.best_order.starts_with(&prefix),
            hidden: 0,
        };
        if let Some(&job) = top.last() {
            let family = record.family(top.len() - 1, step);
            let index = family.children.iter().position(|(child, _)| child.job == job).unwrap_or(0);
            first = Entry { holds_best: first.holds_best, ..Entry::of_child(&family, index, plan, &prefix, record) };
        }
        let (entries, current, selected) = (vec![first], 0, usize::MAX);
        Self { plan, record, step, folding, prefix, current_prefix, selected_prefix, top, entries, current, selected }
    }

    pub fn grow(mut self, brancher: &mut Brancher, subtrees: &mut Subtrees) -> Self {
        self.add_below(0, brancher, subtrees);
        if self.selected == usize::MAX {
            self.selected = self.current;
        }
        self
    }

    /// `self.prefix` is that of the entry.
    fn add_below(&mut self, parent: usize, brancher: &mut Brancher, subtrees: &mut Subtrees) {
        // The best order, to which the proof points, may be folded away.
        if self.current_prefix.starts_with(&self.prefix) {
            self.current = parent;
        }
        if self.prefix == self.selected_prefix {
            self.selected = parent;
        }
        let (entry, depth) = (&self.entries[parent], self.prefix.len() - self.plan.frozen);
        let family = match (entry.status, &entry.visit) {
            (Status::OnPath | Status::Searched, _) => self.record.family(depth, self.step).into(),
            (Status::Folded, Some(visit)) if self.wants_open(entry.holds_best, visit) => {
                let Some(family) = subtrees.open(brancher, &self.prefix, entry.bound, visit) else { return };
                self.entries[parent].status = Status::Searched;
                family
            }
            _ => return,
        };
        let shown = self.window(&family);
        let mut index = 0;
        for run in shown.chunk_by(|one, other| !one && !other) {
            let nearest = if index == 0 { run.len() - 1 } else { index };
            self.prefix.push(family.children[nearest].0.job);
            let entry = Entry {
                parent: Some(parent),
                ..Entry::of_child(&family, nearest, self.plan, &self.prefix, self.record)
            };
            if run[0] {
                self.entries.push(entry);
                self.add_below(self.entries.len() - 1, brancher, subtrees);
            } else {
                self.entries.push(Entry { status: Status::More, hidden: run.len(), holds_best: false, ..entry });
            }
            self.prefix.pop();
            index += run.len();
        }
    }

    fn wants_open(&self, holds_best: bool, visit: &Visit) -> bool {
        let shows_best =
            holds_best && self.record.moment(self.step) == Moment::Proof && visit.nodes <= MAX_NODES_TO_BEST;
        let has_room = self.entries.len() < MAX_NODES;
        let usual = shows_best || (self.folding.unfold_all && has_room && visit.nodes <= MAX_NODES_TO_BEST);
        self.folding.choice(&self.prefix[self.plan.frozen..]).unwrap_or(usual)
    }

    /// Which children are shown.
    fn window(&self, family: &Family) -> Vec<bool> {
        let children = &family.children;
        let mut shown = vec![children.len() <= MAX_SIBLINGS; children.len()];
        let towards = |prefix: &[usize]| {
            let job = prefix.strip_prefix(&self.prefix[..])?.first()?;
            children.iter().position(|(child, _)| child.job == *job)
        };
        let lowest = (0..children.len()).min_by_key(|&index| children[index].0.bound);
        let of_search = towards(&self.current_prefix).or(lowest);
        for centre in [of_search, towards(&self.selected_prefix)].into_iter().flatten() {
            shown[centre.saturating_sub(WINDOW)..children.len().min(centre + WINDOW + 1)].fill(true);
        }
        shown
    }

    pub fn laid_out(&self) -> Vec<TreeNode> {
        let mut nodes: Vec<TreeNode> = Vec::with_capacity(self.entries.len());
        for &Entry { parent, job, status, bound, visit, holds_best, hidden, .. } in &self.entries {
            let name = match job {
                _ if status == Status::More => format!("{hidden} more"),
                Some(job) if parent.is_none() => format!("… {}", short_name(&self.plan.instance, job)),
                Some(job) => short_name(&self.plan.instance, job),
                None if self.plan.frozen > 0 => format!("{} frozen", self.plan.frozen),
                None => "Start".to_owned(),
            };
            let bound = if status == Status::More { String::new() } else { Decimal(bound).to_string() };
            let note =
                visit.filter(|_| status == Status::Folded).map(|visit| count(visit.nodes, "node")).unwrap_or_default();
            let width = layout::node_width([&name, &bound, &note]);
            let level = parent.map_or(0, |parent| nodes[parent].level + 1);
            nodes.push(TreeNode { parent, job, status, holds_best, name, bound, note, level, x: 0.0, width });
        }
        layout::arrange(&mut nodes);
        nodes
    }
}

impl Entry {
    /// `prefix` ends with the child's job.
    fn of_child(family: &Family, index: usize, plan: &Plan, prefix: &[usize], record: &Record) -> Self {
        let (Child { job, bound, fate }, visit) = family.children[index];
        let holds_best = record.walk.best_order.starts_with(prefix);
        let overtaken_by = family.closed_at.filter(|_| fate == Fate::Waiting);
        let status = match fate {
            Fate::Waiting if overtaken_by.is_none() => Status::Open,
            Fate::Waiting | Fate::Pruned => Status::Pruned,
            Fate::Dominated => Status::Dominated,
            Fate::Taken if visit.is_none() => Status::OnPath,
            Fate::Taken if prefix.len() < plan.order.len() => Status::Folded,
            Fate::Taken if holds_best => Status::Best,
            Fate::Taken => Status::Beaten,
        };
        let (step, rival) = (family.step + 1 + index as u64, overtaken_by.unwrap_or(family.best_before));
        let overtaken = overtaken_by.is_some();
        Self { parent: None, job: Some(job), status, bound, step, rival, overtaken, visit, holds_best, hidden: 0 }
    }
}
