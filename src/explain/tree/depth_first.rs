//! The depth-first search, forwards and backwards, in a fixed amount of memory.

use super::checkpoints::{Checkpoints, History, sample};
use super::course::{Course, Event, Position};
use super::outline::{Entry, Outline};
use super::record::{Family, Moment, Record};
use super::scene::{DepthCount, Extent, Status};
use super::subtrees::Subtrees;
use crate::model::{Plan, Ticks};
use crate::search::branch_and_bound::{Brancher, Child, Fate, Walk};
use crate::task;

/// The lower bound is looked at after each move this near the root. Deeper moves seldom change it.
const SAMPLED_DEPTH: usize = 2;

pub(super) struct DepthFirst {
    root_bound: Ticks,
    record: Record,
    step: u64,
    extent: Extent,
    work_since_checkpoint: u64,
    checkpoints: Checkpoints,
    history: History,
    subtrees: Subtrees,
}

impl DepthFirst {
    pub fn new(walk: Walk) -> Self {
        let (root_bound, record) = (walk.root_bound().unwrap_or(0), Record::new(walk, 0));
        let mut history = History::default();
        history.note(sample(&record, 0));
        Self {
            root_bound,
            step: 0,
            extent: Extent { last_step: record.last_step, is_end: record.has_ended() },
            work_since_checkpoint: 0,
            checkpoints: Checkpoints::new(record.clone()),
            record,
            history,
            subtrees: Subtrees::default(),
        }
    }

    fn depths(&self) -> Vec<DepthCount> {
        let record = &self.record;
        let count = |(depth, &[made, opened]): (usize, &[u64; 2])| {
            let mut undecided = 0;
            if depth < record.walk.depth() {
                let family = record.family(depth, self.step);
                undecided = record.walk.children(depth).len() - family.children.len();
                undecided += if family.closed_at.is_some() { 0 } else { family.waiting().count() };
            }
            DepthCount { opened, pruned: made - opened - undecided as u64 }
        };
        record.tallies.iter().enumerate().map(count).collect()
    }
}

impl Course for DepthFirst {
    fn seek(&mut self, brancher: &mut Brancher, step: u64, work: u64) -> bool {
        let checkpoint = self.checkpoints.last_before(step);
        if step < self.record.first_step || checkpoint.first_step > self.record.first_step {
            self.record = checkpoint.clone();
        }
        let Self { record, checkpoints, history, extent, work_since_checkpoint, .. } = self;
        task::complete(|meter| async move {
            while record.last_step < step && !record.has_ended() && meter.spent() < work {
                let (spent, best) = (meter.spent(), record.walk.best_value);
                record.advance(brancher, &meter).await;
                if record.last_step > extent.last_step {
                    *extent = Extent { last_step: record.last_step, is_end: record.has_ended() };
                    *work_since_checkpoint += meter.spent() - spent;
                    let is_due = *work_since_checkpoint >= checkpoints.spacing() || extent.is_end;
                    if is_due {
                        *work_since_checkpoint = 0;
                        checkpoints.add(record);
                    }
                    if is_due || record.walk.depth() <= SAMPLED_DEPTH || record.walk.best_value < best {
                        history.note(sample(record, record.moved_step - 1));
                    }
                }
            }
        });
        self.step = step.min(self.record.last_step);
        self.step == step || self.record.has_ended()
    }

    fn extent(&self) -> Extent {
        self.extent
    }

    fn position(&self, plan: &Plan) -> Position {
        let (record, walk) = (&self.record, &self.record.walk);
        let (mut prefix, moment) = (walk.order().to_vec(), record.moment(self.step));
        let family = || record.family(walk.depth() - 1, self.step);
        if let Moment::Child(index) | Moment::NewBest(index) = moment {
            prefix.push(walk.children(walk.depth() - 1)[index].job);
        }
        let event = match moment {
            Moment::Start => Event::Start,
            Moment::Branch => {
                let siblings = walk.depth().checked_sub(2).map(|above| record.family(above, self.step));
                let mut others: Vec<Ticks> = siblings.iter().flat_map(Family::waiting).map(|it| it.bound).collect();
                others.sort_unstable();
                Event::Branch { children: walk.children(walk.depth() - 1).len(), others }
            }
            Moment::Child(_) => Event::Child,
            Moment::NewBest(_) => Event::NewBest,
            Moment::Backtrack(index) => {
                let child = entries(&family(), plan, prefix.len(), walk).swap_remove(index);
                Event::Backtrack { child, open: family().waiting().count() }
            }
            Moment::Overtaken => Event::Overtaken(family().waiting().map(|child| (child.job, child.bound)).collect()),
            Moment::Proof => Event::Proof,
        };
        let (now, best_order) = (sample(record, self.step), walk.best_order.clone());
        Position { event, prefix, now, best_order, picks: 0, history: self.history.up_to(now), depths: self.depths() }
    }

    fn draw(&mut self, brancher: &mut Brancher, outline: &mut Outline, work: u64) -> Option<f64> {
        let (plan, record, walk, step) = (outline.plan, &self.record, &self.record.walk, self.step);
        let status = match record.moment(step) {
            Moment::Start => Status::Open,
            Moment::Proof if walk.depth() == 0 => Status::Pruned,
            Moment::Proof => Status::Searched,
            _ => Status::OnPath,
        };
        let below_root = outline.top.split_last().and_then(|(&job, above)| {
            let siblings = entries(&record.family(above.len(), step), plan, plan.frozen + above.len(), walk);
            siblings.into_iter().find(|entry| entry.job == Some(job))
        });
        let first = below_root.unwrap_or(Entry::new(None, status, self.root_bound, 0, walk.best_value));
        self.subtrees.begin_scene(work);
        outline.grow(first, &mut |prefix, entry| {
            let family = match &entry.visit {
                Some(visit) => self.subtrees.open(brancher, prefix, entry.bound, visit)?,
                None => record.family(prefix.len() - plan.frozen, step).into(),
            };
            Some(entries(&family, plan, prefix.len(), walk))
        });
        self.subtrees.opening
    }
}

/// The children of a node with `length` jobs.
fn entries(family: &Family, plan: &Plan, length: usize, walk: &Walk) -> Vec<Entry> {
    let entry = |(step, &(Child { job, bound, fate }, visit))| {
        let overtaken_by = family.closed_at.filter(|_| fate == Fate::Waiting);
        let status = match fate {
            Fate::Waiting if overtaken_by.is_none() => Status::Open,
            Fate::Waiting | Fate::Pruned => Status::Pruned,
            Fate::Dominated => Status::Dominated,
            Fate::Taken if Option::is_none(&visit) => Status::OnPath,
            Fate::Taken if length + 1 < plan.order.len() => Status::Folded,
            Fate::Taken if bound == walk.best_value => Status::Best,
            Fate::Taken => Status::Beaten,
        };
        let entry = Entry::new(Some(job), status, bound, step, overtaken_by.unwrap_or(family.best_before));
        let entry = Entry { overtaken: overtaken_by.is_some(), visit, ..entry };
        Entry { hidden: entry.visit.map_or(0, |visit| visit.nodes), ..entry }
    };
    (family.step + 1..).zip(&family.children).map(entry).collect()
}
