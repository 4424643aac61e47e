//! Moves through one search, forwards and backwards.

use super::checkpoints::{Checkpoints, History, sample};
use super::detail::{Detail, Inspector};
use super::narrator::Narrator;
use super::outline::{Entry, Outline};
use super::record::Record;
use super::scene::{DepthCount, Folding, Scene, Standing};
use super::subtrees::Subtrees;
use crate::model::{Plan, Result, Ticks};
use crate::search::Options;
use crate::search::branch_and_bound::{Brancher, Settings};
use crate::task::{self, Meter};

/// The lower bound is looked at after each move this near the root. Deeper moves seldom change it.
const SAMPLED_DEPTH: usize = 2;

pub struct Explorer {
    plan: Plan,
    settings: Settings,
    brancher: Brancher,
    root_bound: Ticks,
    initial_order: Vec<usize>,
    record: Record,
    step: u64,
    furthest: Furthest,
    checkpoints: Checkpoints,
    history: History,
    subtrees: Subtrees,
    inspector: Inspector,
    selected: Option<(Vec<usize>, Entry)>,
}

/// How far the search has ever been.
struct Furthest {
    step: u64,
    is_end: bool,
    work_since_checkpoint: u64,
}

impl Explorer {
    /// The depth-first search with these options, at its first step.
    pub fn new(plan: &Plan, options: &Options) -> Result<Self> {
        let settings = Settings::new(&plan.instance, options)?;
        let mut brancher = Brancher::new(plan, settings.bound, settings.dominance).with_whole_bounds();
        let (starting, chosen) = (&mut brancher, &settings);
        let (initial, walk) = task::complete(|meter| async move {
            let initial = chosen.initial_order(plan, starting.line(), &meter).await;
            let value = initial.as_ref().map_or(Ticks::MAX, |initial| initial.value);
            (initial, starting.start(plan.prefix(), value, &meter).await)
        });
        let (root_bound, record) = (walk.root_bound().unwrap_or(0), Record::new(walk, 0));
        let mut history = History::default();
        history.note(&record);
        Ok(Self {
            plan: plan.clone(),
            inspector: Inspector::new(plan, brancher.line()),
            settings,
            brancher,
            root_bound,
            initial_order: initial.map(|initial| initial.order).unwrap_or_default(),
            step: 0,
            furthest: Furthest { step: record.last_step, is_end: record.has_ended(), work_since_checkpoint: 0 },
            checkpoints: Checkpoints::new(record.clone()),
            record,
            history,
            subtrees: Subtrees::default(),
            selected: None,
        })
    }

    /// Goes towards `step` for about `work` units, and says whether it is there, or at the end of the search.
    pub fn seek(&mut self, step: u64, work: u64) -> bool {
        let checkpoint = self.checkpoints.last_before(step);
        if step < self.record.first_step || checkpoint.first_step > self.record.first_step {
            self.record = checkpoint.clone();
        }
        let Self { record, brancher, checkpoints, history, furthest, .. } = self;
        task::complete(|meter| async move {
            while record.last_step < step && !record.has_ended() && meter.spent() < work {
                let (spent, best) = (meter.spent(), record.walk.best_value);
                record.advance(brancher, &meter).await;
                if record.last_step > furthest.step {
                    (furthest.step, furthest.is_end) = (record.last_step, record.has_ended());
                    furthest.work_since_checkpoint += meter.spent() - spent;
                    let is_due = furthest.work_since_checkpoint >= checkpoints.spacing() || furthest.is_end;
                    if is_due {
                        furthest.work_since_checkpoint = 0;
                        checkpoints.add(record);
                    }
                    if is_due || record.walk.depth() <= SAMPLED_DEPTH || record.walk.best_value < best {
                        history.note(record);
                    }
                }
            }
        });
        self.step = step.min(self.record.last_step);
        self.step == step || self.record.has_ended()
    }

    /// The tree at the current step, with the node at `selected` if it is there and the step's own otherwise.
    /// At most about `work` units go into opening subtrees; ask again while [`Scene::opening`] is set.
    pub fn scene(&mut self, folding: &Folding, selected: Option<&[usize]>, work: u64) -> Scene {
        let (plan, settings, record, step) = (&self.plan, &self.settings, &self.record, self.step);
        let now = sample(record, step);
        let best_order = if record.walk.best_order.is_empty() { &self.initial_order } else { &record.walk.best_order };
        self.subtrees.begin_scene(work);
        let outline = Outline::new(plan, record, step, self.root_bound, folding, selected)
            .grow(&mut self.brancher, &mut self.subtrees);
        let narrator = Narrator { plan, settings, best: now.best };
        let step = narrator.step(record, step, &outline.entries[outline.current], best_order, &mut self.inspector);
        let mut scene = Scene {
            step,
            standing: Standing {
                nodes: now.nodes,
                best: now.best,
                lower_bound: now.lower_bound,
                furthest_step: self.furthest.step,
                end_is_known: self.furthest.is_end,
            },
            nodes: Vec::new(),
            top: outline.top.clone(),
            current: outline.current,
            selected: outline.selected,
            history: self.history.up_to(now),
            depths: self.depths(),
            opening: self.subtrees.opening,
        };
        scene.nodes = outline.laid_out();
        self.selected = Some((scene.path(scene.selected), outline.entries[outline.selected].clone()));
        scene
    }

    /// Everything about the selected node of the last scene. It computes every bound, and may be dropped halfway.
    pub async fn detail(&mut self, meter: &Meter) -> Option<Detail> {
        let (path, entry) = self.selected.as_ref()?;
        let narrator =
            Narrator { plan: &self.plan, settings: &self.settings, best: sample(&self.record, self.step).best };
        Some(self.inspector.detail(&narrator, path, entry, meter).await)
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
