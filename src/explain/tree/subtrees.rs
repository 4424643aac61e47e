//! Opens finished subtrees by searching them again.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::record::{Family, Record, Visit};
use crate::model::Ticks;
use crate::search::branch_and_bound::{Brancher, Walk};
use crate::task;

/// Children that are remembered. Several times what a scene can show.
const MAX_REMEMBERED: usize = 100_000;

/// A finished subtree is the same at every later step, so what is found here stays true. The step at which a node was
/// branched names it.
#[derive(Default)]
pub(super) struct Subtrees {
    families: BTreeMap<u64, Rc<Family>>,
    remembered: usize,
    unfinished: Option<(u64, Record)>,
    /// Units of work that may still be spent on this scene.
    allowance: u64,
    /// The share done of a search that the allowance did not cover.
    pub opening: Option<f64>,
}

impl Subtrees {
    pub fn begin_scene(&mut self, allowance: u64) {
        (self.allowance, self.opening) = (allowance, None);
        if self.remembered > MAX_REMEMBERED {
            (self.families, self.remembered) = (BTreeMap::new(), 0);
        }
    }

    /// The children of the finished node `prefix`. `None` if that takes more work; the next scene carries it on.
    pub fn open(
        &mut self,
        brancher: &mut Brancher,
        prefix: &[usize],
        bound: Ticks,
        visit: &Visit,
    ) -> Option<Rc<Family>> {
        if let Some(family) = self.families.get(&visit.step) {
            return Some(family.clone());
        }
        if self.opening.is_some() {
            return None;
        }
        let mut record = match self.unfinished.take() {
            Some((step, record)) if step == visit.step => record,
            _ => Record::new(Walk::new(brancher.recurrence(), prefix, bound, visit.best_before), visit.step - 1),
        };
        let (running, allowance) = (&mut record, self.allowance);
        self.allowance = task::complete(|meter| async move {
            while !running.has_ended() && meter.spent() < allowance {
                running.advance(brancher, &meter).await;
            }
            allowance.saturating_sub(meter.spent())
        });
        if !record.has_ended() {
            self.opening = Some(record.walk.nodes as f64 / (visit.nodes + 1) as f64);
            self.unfinished = Some((visit.step, record));
            return None;
        }
        debug_assert_eq!((record.walk.nodes - 1, record.walk.best_value), (visit.nodes, visit.best_after));
        let family = Rc::new(record.family(0, record.last_step));
        self.remembered += family.children.len();
        self.families.insert(visit.step, family.clone());
        Some(family)
    }
}
