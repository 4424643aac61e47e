//! A stored tree as it stood at one step.

use super::{MAX_NODES, Node, Stored, Turn};
use crate::explain::tree::course::{Course, Event, Position};
use crate::explain::tree::outline::{Entry, Outline};
use crate::explain::tree::record::Visit;
use crate::explain::tree::scene::{DepthCount, Extent, Sample, Status};
use crate::explain::tree::strategy::Strategy;
use crate::model::{Plan, Ticks};
use crate::search::branch_and_bound::{Brancher, Fate};
use crate::task;

/// In a larger tree, unfinished subtrees off the current path are folded too.
const MOST_NODES_UNFOLDED: usize = 400;

/// What lies under a node.
#[derive(Clone, Copy)]
struct Subtree {
    nodes: u64,
    /// It, or a node under it, is open or is getting its children.
    is_alive: bool,
    /// The least value of the best orders that were found in it.
    found: Ticks,
}

impl Stored {
    /// The nodes that exist at the current step.
    fn made(&self) -> &[Node] {
        &self.nodes[..self.nodes.partition_point(|node| node.made <= self.step)]
    }

    fn open(&self) -> impl Iterator<Item = &Node> {
        self.made().iter().filter(|node| node.decided > self.step)
    }

    fn is_taken(&self, node: &Node) -> bool {
        node.child.fate == Fate::Taken && node.decided <= self.step
    }

    fn turns_so_far(&self) -> &[(u64, Turn)] {
        &self.turns[..self.turns.partition_point(|turn| turn.0 <= self.step)]
    }

    /// What happens, and to which node.
    fn event(&self) -> (Event, usize) {
        let turns = self.turns_so_far();
        match turns[turns.len() - 1] {
            (_, Turn::Start) => (Event::Start, 0),
            (first, Turn::Branch(node)) if first == self.step => {
                let mut others: Vec<Ticks> = self.open().map(|node| node.child.bound).collect();
                others.sort_unstable();
                (Event::Branch { children: self.nodes[node].children.len(), others }, node)
            }
            (_, Turn::Branch(_)) => (Event::Child, self.made().len() - 1),
            (_, Turn::NewBest(node)) => (Event::NewBest, node),
            (_, Turn::Overtake(node)) => {
                let overtaken = self.made().iter().filter(|node| node.decided == self.step);
                (Event::Overtaken(overtaken.map(|node| (node.child.job, node.child.bound)).collect()), node)
            }
            (_, Turn::End) => match self.open().count() {
                0 => (Event::Proof, 0),
                open if self.nodes.len() >= MAX_NODES => (Event::Full(open), self.nodes.len() - 1),
                open => (Event::Choose(open), self.nodes[self.nodes.len() - 1].parent),
            },
        }
    }

    fn subtrees(&self) -> Vec<Subtree> {
        let made = self.made();
        let own = |node: &Node| Subtree {
            nodes: 0,
            is_alive: node.decided > self.step || node.children.end > made.len(),
            found: if self.is_taken(node) && node.children.is_empty() { node.child.bound } else { Ticks::MAX },
        };
        let mut subtrees: Vec<Subtree> = made.iter().map(own).collect();
        for (index, node) in made.iter().enumerate().skip(1).rev() {
            let (Subtree { nodes, is_alive, found }, above) = (subtrees[index], &mut subtrees[node.parent]);
            above.nodes += nodes + 1;
            above.is_alive |= is_alive;
            above.found = above.found.min(found);
        }
        subtrees
    }

    fn entry(&self, index: usize, subtree: Subtree, is_on_path: bool) -> Entry {
        let (node, is_small) = (&self.nodes[index], self.made().len() <= MOST_NODES_UNFOLDED);
        let is_unfolded = is_on_path || (subtree.is_alive && (is_small || self.strategy == Strategy::ByHand));
        let status = match node.child.fate {
            _ if node.decided > self.step => Status::Open,
            Fate::Waiting | Fate::Pruned => Status::Pruned,
            Fate::Dominated => Status::Dominated,
            Fate::Taken if node.children.is_empty() && node.child.bound == self.best_at(self.step) => Status::Best,
            Fate::Taken if node.children.is_empty() => Status::Beaten,
            Fate::Taken if !is_unfolded => Status::Folded,
            Fate::Taken if subtree.is_alive => Status::OnPath,
            Fate::Taken => Status::Searched,
        };
        let overtaken = status == Status::Pruned && node.child.fate == Fate::Waiting;
        let visit = (self.is_taken(node) && !subtree.is_alive).then(|| {
            let (step, best_before) = (node.decided, self.best_at(node.decided));
            Visit { index, step, best_before, best_after: best_before.min(subtree.found), nodes: subtree.nodes }
        });
        let rival = self.best_at(if overtaken { node.decided } else { node.made });
        let entry = Entry::new((index > 0).then_some(node.child.job), status, node.child.bound, node.made, rival);
        Entry { overtaken, visit, hidden: subtree.nodes, ..entry }
    }
}

impl Course for Stored {
    fn seek(&mut self, brancher: &mut Brancher, step: u64, work: u64) -> bool {
        let search = &mut *self;
        task::complete(|meter| async move {
            while search.next_step <= step && !search.has_ended() && meter.spent() < work {
                search.advance(brancher, &meter).await;
            }
        });
        self.step = step.min(self.next_step - 1);
        self.step == step || self.has_ended()
    }

    fn extent(&self) -> Extent {
        Extent { last_step: self.next_step - 1, is_end: self.has_ended() }
    }

    fn position(&self, _: &Plan) -> Position {
        let ((event, node), made, best) = (self.event(), self.made(), self.best_at(self.step));
        let unfinished = made.iter().filter(|node| self.is_taken(node) && node.children.end > made.len());
        let lower_bound = self.open().chain(unfinished).map(|node| node.floor).fold(best, Ticks::min);
        let mut depths = vec![DepthCount::default(); made.iter().map(|node| node.depth).max().unwrap_or(0)];
        for node in made[1..].iter().filter(|node| node.decided <= self.step) {
            let count = &mut depths[node.depth - 1];
            *(if self.is_taken(node) { &mut count.opened } else { &mut count.pruned }) += 1;
        }
        let (mut best_node, mut picks) = (None, 0);
        for &(_, turn) in self.turns_so_far() {
            match turn {
                Turn::NewBest(node) => best_node = Some(node),
                Turn::Branch(1..) => picks += 1,
                _ => {}
            }
        }
        let now = Sample::new(self.step, made.len() as u64, best, lower_bound);
        let best_order = best_node.map(|node| self.prefix(node)).unwrap_or_default();
        Position { event, prefix: self.prefix(node), now, best_order, picks, history: self.history.up_to(now), depths }
    }

    fn draw(&mut self, _: &mut Brancher, outline: &mut Outline, _: u64) -> Option<f64> {
        let (subtrees, current) = (self.subtrees(), self.prefix(self.event().1));
        let first = self.find(&outline.top).unwrap_or(0);
        outline.grow(self.entry(first, subtrees[first], true), &mut |prefix, _| {
            let next = current.strip_prefix(prefix).and_then(<[usize]>::first);
            let children = self.nodes[self.find(&prefix[self.plan.frozen..])?].children.clone();
            let entry = |at: usize| Some(self.entry(at, *subtrees.get(at)?, next == Some(&self.nodes[at].child.job)));
            Some(children.map_while(entry).collect())
        });
        None
    }
}
