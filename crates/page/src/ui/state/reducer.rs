//! What each action does.

use std::rc::Rc;
use std::sync::Arc;

use yew::Reducible;

use super::{Action, Document, Notice, Phase, SearchNews, SearchStatus, Snapshot, State, View, time_count};
use crate::formats::link::Link;
use crate::model::Plan;
use crate::schedule::Timeline;

const UNDO_STEPS: usize = 200;
/// About 480 MB, for the steps that changed the instance.
const MOST_TIMES_IN_UNDO: u64 = 60_000_000;

impl Reducible for State {
    type Action = Action;

    fn reduce(self: Rc<Self>, action: Action) -> Rc<Self> {
        if self.ignores(&action) {
            return self;
        }
        let mut state = Self::clone(&self);
        state.apply(action);
        Rc::new(state)
    }
}

impl State {
    pub fn new(Link { plan, view, params }: Link, notice: Option<Notice>) -> Self {
        Self {
            timeline: Rc::new(Timeline::of(&plan)),
            revision: 0,
            document: Rc::new(Document { opened: plan.clone(), imported: false, key: None.into() }),
            plan,
            view: view.as_deref().and_then(View::from_id).unwrap_or(View::Plan),
            params,
            params_of_others: Default::default(),
            baseline: None,
            settings: Rc::default(),
            search: Rc::default(),
            notice,
            choices: Rc::default(),
            undo: Vec::new(),
            redo: Vec::new(),
        }
    }

    fn ignores(&self, action: &Action) -> bool {
        match action {
            Action::Edit(plan) => *plan == self.plan,
            Action::Show(view) => *view == self.view,
            Action::SetParam(name, value) => self.param(name) == value.as_deref(),
            Action::Solve => self.search.phase == Phase::Running,
            Action::Stop | Action::Interrupt => self.search.phase != Phase::Running,
            Action::Searched(id, _) => {
                *id != self.search.id || matches!(self.search.phase, Phase::Idle | Phase::Optimal)
            }
            _ => false,
        }
    }

    fn apply(&mut self, action: Action) {
        match action {
            Action::Open(Link { plan, view, params }) => {
                self.open(plan, false);
                (self.view, self.params) = (view.as_deref().and_then(View::from_id).unwrap_or(View::Plan), params);
            }
            Action::Import(plans) => match <[Plan; 1]>::try_from(plans) {
                Ok([plan]) => self.open(plan, true),
                Err(plans) => self.choices = Rc::new(plans),
            },
            Action::Edit(plan) => {
                self.remember();
                self.restore(Snapshot { plan, document: self.document.clone() });
            }
            Action::Undo => {
                if let Some(snapshot) = self.undo.pop() {
                    self.redo.push(self.snapshot());
                    self.restore(snapshot);
                }
            }
            Action::Redo => {
                if let Some(snapshot) = self.redo.pop() {
                    self.undo.push(self.snapshot());
                    self.restore(snapshot);
                }
            }
            Action::Show(view) => {
                let kept = std::mem::take(&mut self.params_of_others[view as usize]);
                self.params_of_others[self.view as usize] = std::mem::replace(&mut self.params, kept);
                self.view = view;
                self.drop_shared_link();
            }
            Action::SetParam(name, value) => {
                self.params.retain(|(key, _)| key != name);
                self.params.extend(value.map(|value| (name.to_owned(), value)));
                self.drop_shared_link();
            }
            Action::KeepBaseline => self.baseline = Some((self.plan.clone(), self.timeline.value)),
            Action::DropBaseline => self.baseline = None,
            Action::Configure(settings) => self.settings = Rc::new(settings),
            Action::Solve => self.start_search(),
            Action::Stop => Rc::make_mut(&mut self.search).phase = Phase::Stopped,
            Action::Interrupt => {
                let search = Rc::make_mut(&mut self.search);
                (search.phase, search.id) = (Phase::Stopped, search.id + 1);
            }
            Action::Searched(_, news) => self.take_news(*news),
            Action::Notify(notice) => self.notice = Some(notice),
            Action::Dismiss => self.notice = None,
        }
    }

    pub(super) fn snapshot(&self) -> Snapshot {
        Snapshot { plan: self.plan.clone(), document: self.document.clone() }
    }

    fn remember(&mut self) {
        self.undo.push(self.snapshot());
        let older_times = |undo: &[Snapshot]| -> u64 {
            let changes = undo.windows(2).filter(|pair| !Arc::ptr_eq(&pair[0].plan.instance, &pair[1].plan.instance));
            changes.map(|pair| time_count(&pair[0].plan) as u64).sum()
        };
        while self.undo.len() > UNDO_STEPS || older_times(&self.undo) > MOST_TIMES_IN_UNDO {
            self.undo.remove(0);
        }
        self.redo.clear();
    }

    /// Opening is a step of undo too, so it never costs the work that was open.
    fn open(&mut self, plan: Plan, imported: bool) {
        self.remember();
        let document = Rc::new(Document { opened: plan.clone(), imported, key: None.into() });
        self.restore(Snapshot { document, plan });
        (self.choices, self.notice) = (Rc::default(), None);
        self.reset_views();
    }

    /// A change by the user. It ends any search, whose results would answer another question.
    fn restore(&mut self, Snapshot { plan, document }: Snapshot) {
        if !Rc::ptr_eq(&document, &self.document) {
            (self.document, self.baseline) = (document, None);
        }
        if !Arc::ptr_eq(&plan.instance, &self.plan.instance) {
            self.settings = Rc::new(self.settings.fitted_to(&plan.instance));
        }
        self.search = Rc::new(SearchStatus { id: self.search.id, ..SearchStatus::default() });
        self.notice.take_if(|notice| matches!(notice, Notice::Error(_)));
        self.set_plan(Timeline::of(&plan), plan);
    }

    fn set_plan(&mut self, timeline: Timeline, plan: Plan) {
        if plan.instance != self.plan.instance || plan.prefix() != self.plan.prefix() {
            self.reset_views();
        }
        (self.plan, self.timeline) = (plan, Rc::new(timeline));
        self.revision += 1;
        self.drop_shared_link();
    }

    fn reset_views(&mut self) {
        (self.params, self.params_of_others) = Default::default();
    }

    /// The link on show leads to what was on screen before.
    fn drop_shared_link(&mut self) {
        self.notice.take_if(|notice| matches!(notice, Notice::Link { .. }));
    }

    fn start_search(&mut self) {
        self.notice.take_if(|notice| matches!(notice, Notice::Error(_)));
        self.search = Rc::new(SearchStatus {
            id: self.search.id + 1,
            phase: Phase::Running,
            start_value: self.timeline.value,
            time_limit: self.settings.time_limit(),
            history: vec![(0.0, self.timeline.value, 0)],
            ..SearchStatus::default()
        });
    }

    fn take_news(&mut self, SearchNews { progress, seconds, workers, end }: SearchNews) {
        let better = progress.best.as_ref().filter(|best| best.value < self.timeline.value);
        if let Some(best) = better.filter(|best| best.order != self.plan.order) {
            let timeline = Timeline::new(&self.plan.instance, &best.order, self.plan.frozen);
            if timeline.value < self.timeline.value {
                // A whole search is one step of undo.
                if self.timeline.value == self.search.start_value {
                    self.remember();
                }
                self.set_plan(timeline, Plan { order: best.order.clone(), ..self.plan.clone() });
            }
        }
        let (value, bound) = (self.timeline.value, progress.lower_bound);
        let search = Rc::make_mut(&mut self.search);
        if search.history.last().is_none_or(|last| (last.1, last.2) != (value, bound)) {
            search.history.push((seconds, value, bound));
        }
        (search.progress, search.seconds, search.workers) = (progress, seconds, workers);
        if value == bound {
            search.phase = Phase::Optimal;
        } else if end.is_some() {
            search.phase = Phase::Stopped;
        }
        if let Some(Err(cause)) = end {
            self.notice = Some(Notice::Error(cause));
        }
    }
}
