//! One search in its worker, with what the user has selected and unfolded in it.

use std::rc::Rc;

use yew::prelude::*;

use super::choice::{Choice, Side};
use crate::explain::quiz::Quiz;
use crate::explain::tree::{Detail, Folding, Scene, Status};
use crate::model::Plan;
use crate::ui::client::Client;
use crate::ui::state::Store;
use crate::ui::{player, quiz};
use crate::worker::PackedPlan;
use crate::worker::tree::{Reply, Request, Tree, Wish};

#[derive(Clone, Default)]
pub struct LaneState {
    pub scene: Option<Rc<Scene>>,
    /// The wished step that the scene answers.
    pub reached: Option<u64>,
    pub detail: Option<Rc<Detail>>,
    /// The detail is that of an earlier scene.
    pub is_detail_stale: bool,
    pub failure: Option<String>,
    pub folding: Folding,
    pub quiz: Option<Rc<Quiz>>,
    /// A path, and the wished step for which it holds.
    selected: Option<(Vec<usize>, u64)>,
    attempt: u32,
}

pub enum Change {
    /// Another search, with the folding to start from.
    Reset(Folding),
    Retry,
    Heard(Result<Reply, String>),
    /// A node of the scene.
    Select(usize),
    SelectPath(Vec<usize>),
    /// Folds or unfolds the selected node, if it is finished.
    Toggle,
    UnfoldAll(bool),
}

pub type Lane = UseReducerHandle<LaneState>;

impl Reducible for LaneState {
    type Action = Change;

    fn reduce(self: Rc<Self>, change: Change) -> Rc<Self> {
        let mut lane = Rc::unwrap_or_clone(self);
        let scene = lane.scene.clone();
        let node =
            |index: usize| scene.as_ref().and_then(|scene| Some((scene.nodes.get(index)?.status, scene.path(index))));
        match change {
            Change::Reset(folding) => lane = Self { folding, attempt: lane.attempt, ..Self::default() },
            Change::Retry => lane.attempt += 1,
            Change::Heard(Ok(Reply::Scene { scene, reached })) => {
                (lane.scene, lane.reached, lane.is_detail_stale) = (Some(scene.into()), reached, true);
            }
            Change::Heard(Ok(Reply::Detail(detail))) => {
                (lane.detail, lane.is_detail_stale) = (Some(detail.into()), false)
            }
            Change::Heard(Ok(Reply::Extent(extent))) => {
                lane.scene.iter_mut().for_each(|scene| Rc::make_mut(scene).standing.extent = extent);
            }
            Change::Heard(Ok(Reply::Quiz(quiz))) => lane.quiz = Some(quiz.into()),
            Change::Heard(Ok(Reply::Refused(cause))) => {
                lane.failure = Some(format!("This search cannot run: {cause}."))
            }
            Change::Heard(Err(cause)) => lane.failure = Some(format!("The search's worker has stopped: {cause}.")),
            Change::Select(index) => lane.selected = node(index).map(|(_, path)| path).zip(lane.reached),
            Change::SelectPath(path) => lane.selected = Some(path).zip(lane.reached),
            Change::Toggle => {
                if let Some((status @ (Status::Folded | Status::Searched), path)) =
                    scene.as_ref().and_then(|scene| node(scene.selected))
                {
                    lane.folding.choose(path, status == Status::Folded);
                }
            }
            Change::UnfoldAll(unfold_all) => lane.folding = Folding { unfold_all, chosen: Vec::new() },
        }
        // The selection shows before the worker has heard of it, so that quick key presses add up.
        if let Some(((path, _), scene)) =
            lane.selected.as_ref().filter(|it| Some(it.1) == lane.reached).zip(lane.scene.as_mut())
            && let Some(index) = scene.find(path).filter(|&index| index != scene.selected)
        {
            Rc::make_mut(scene).selected = index;
        }
        Rc::new(lane)
    }
}

impl PartialEq for LaneState {
    /// A scene is too large to compare, and every change makes a new state.
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl LaneState {
    /// The step that the link or the quiz asks for.
    pub fn wished_step(&self, store: &Store) -> u64 {
        match quiz::is_on(store) {
            true => self.quiz.as_ref().map_or(0, |quiz| quiz::step(store, quiz)),
            false => player::linked_step(store),
        }
    }
}

/// Keeps a worker at the wished step of the chosen search. With no choice there is no worker.
#[hook]
pub fn use_lane(store: &Store, plan: &Plan, side: Side, choice: Option<Choice>) -> Lane {
    let linked = || Folding::read(store.param(side.folding).unwrap_or_default());
    let lane = use_reducer(|| LaneState { folding: linked(), ..LaneState::default() });
    let link_folding = store.param_setter(side.folding);
    use_effect_with(lane.folding.written(), move |text| {
        link_folding.emit(Some(text.clone()).filter(|it| !it.is_empty()))
    });
    // The paths that were opened belong to the search that they were opened in.
    let is_same_search = use_mut_ref(|| choice.clone()).replace(choice.clone()) == choice;
    let chosen = if is_same_search { lane.folding.chosen.clone() } else { Vec::new() };
    let (folding, step) = (Folding { unfold_all: lane.folding.unfold_all, chosen }, lane.wished_step(store));
    let client = use_mut_ref(|| None::<Client<Tree>>);
    let search = (choice, lane.attempt);
    use_effect_with(search.clone(), {
        let (plan, client, lane) = (plan.clone(), client.clone(), lane.dispatcher());
        move |(choice, _)| {
            lane.dispatch(Change::Reset(folding));
            let start = |choice: &Choice| {
                let listener = lane.clone();
                let started = Client::start(move |reply| listener.dispatch(Change::Heard(reply)))?;
                started.send(&Request::Open(PackedPlan::new(&plan), choice.options().into())).map(|()| started)
            };
            let report = |cause| lane.dispatch(Change::Heard(Err(cause)));
            client.replace(choice.as_ref().and_then(|choice| start(choice).map_err(report).ok()));
            move || drop(client.take())
        }
    });
    let selected = lane.selected.clone().filter(|&(_, at)| at == step).map(|(path, _)| path);
    let (picks, wants_quiz) = (side.picks(store), quiz::is_on(store) && lane.quiz.is_none());
    use_effect_with((Wish { step, folding: lane.folding.clone(), selected, picks, wants_quiz }, search), {
        let lane = lane.dispatcher();
        move |(wish, _)| {
            let sent = client.borrow().as_ref().map(|client| client.send(&Request::Show(wish.clone())));
            if let Some(Err(cause)) = sent {
                lane.dispatch(Change::Heard(Err(cause)));
            }
        }
    });
    lane
}
