//! The state as plain data, for the handover from one program of a build to another.

use std::cell::RefCell;
use std::ptr;
use std::rc::Rc;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Document, Notice, SearchStatus, Settings, Snapshot, State};
use crate::formats::json;
use crate::formats::link::Link;
use crate::model::{Instance, Plan, Result, Ticks};

/// What the steps of undo share is listed once, and named by its index.
#[derive(Serialize, Deserialize)]
pub struct Parcel {
    /// Instance files.
    instances: Vec<String>,
    /// What was opened, whether it was imported, and its storage key.
    documents: Vec<(Ordering, bool, Option<String>)>,
    /// With their documents: the steps of undo, then those of redo, then the present.
    steps: Vec<(Ordering, u32)>,
    undo_steps: u32,
    baseline: Option<(Ordering, Ticks)>,
    view: Option<String>,
    params: Vec<(String, String)>,
    settings: Rc<Settings>,
    search: Rc<SearchStatus>,
    notice: Option<Notice>,
}

/// A plan: its instance, its order, and its frozen jobs.
type Ordering = (u32, Vec<u32>, u32);

/// Where `item` itself is in `seen`, which it joins if it is new.
fn index_in<'a, T>(seen: &mut Vec<&'a T>, item: &'a T) -> u32 {
    let index = seen.iter().position(|&other| ptr::eq(other, item)).unwrap_or_else(|| {
        seen.push(item);
        seen.len() - 1
    });
    index as u32
}

impl Parcel {
    pub fn new(state: &State) -> Self {
        let present = state.snapshot();
        let (mut instances, mut files, mut documents) = (Vec::new(), Vec::new(), Vec::new());
        let mut ordering = |plan: &Plan| -> Ordering {
            let known = instances.iter().position(|other| Arc::ptr_eq(other, &plan.instance));
            let instance = known.unwrap_or_else(|| {
                instances.push(plan.instance.clone());
                files.push(json::write(plan));
                files.len() - 1
            });
            (instance as u32, plan.order.iter().map(|&job| job as u32).collect(), plan.frozen as u32)
        };
        let steps = state.undo.iter().chain(&state.redo).chain([&present]);
        let steps = steps.map(|step| (ordering(&step.plan), index_in(&mut documents, &*step.document))).collect();
        let documents =
            documents.iter().map(|work| (ordering(&work.opened), work.imported, work.key.borrow().clone())).collect();
        let baseline = state.baseline.as_ref().map(|(plan, value)| (ordering(plan), *value));
        let Link { view, params, .. } = state.link();
        let (settings, search, notice) = (state.settings.clone(), state.search.clone(), state.notice.clone());
        let undo_steps = state.undo.len() as u32;
        Self { instances: files, documents, steps, undo_steps, baseline, view, params, settings, search, notice }
    }

    pub fn open(self) -> Result<State> {
        let instances = self.instances.iter().map(|file| Ok(json::read(file)?.instance));
        let instances: Vec<Arc<Instance>> = instances.collect::<Result<_>>()?;
        let plan = |(instance, order, frozen): Ordering| Plan {
            instance: instances[instance as usize].clone(),
            order: order.into_iter().map(|job| job as usize).collect(),
            frozen: frozen as usize,
        };
        let document =
            |(opened, imported, key)| Rc::new(Document { opened: plan(opened), imported, key: RefCell::new(key) });
        let documents: Vec<_> = self.documents.into_iter().map(document).collect();
        let step =
            |(ordering, work): (_, u32)| Snapshot { plan: plan(ordering), document: documents[work as usize].clone() };
        let mut undo: Vec<_> = self.steps.into_iter().map(step).collect();
        let present = undo.pop().expect("a parcel holds the present");
        Ok(State {
            document: present.document,
            baseline: self.baseline.map(|(ordering, value)| (plan(ordering), value)),
            settings: self.settings,
            search: self.search,
            redo: undo.split_off(self.undo_steps as usize),
            undo,
            ..State::new(Link { plan: present.plan, view: self.view, params: self.params }, self.notice)
        })
    }
}
