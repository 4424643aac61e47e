//! The choices of a search. They live in the link, so these parameter names may never change.

use yew::prelude::*;

use crate::bounds;
use crate::explain::tree::{OWN_ORDER, Strategy, path_text, read_path};
use crate::heuristics;
use crate::model::Instance;
use crate::schedule::Line;
use crate::search::Options;
use crate::search::branch_and_bound::{NO_INITIAL, default_initial};
use crate::ui::menus::{self, option};
use crate::ui::player::link_step;
use crate::ui::quiz;
use crate::ui::state::{Action, Store};
use crate::ui::widgets::{Select, checkbox};

/// A step that no search reaches, and so stands for its end.
pub const END: u64 = 1_000_000_000_000_000;

/// The names of a search's parameters.
#[derive(Clone, Copy, PartialEq)]
pub struct Side {
    bound: &'static str,
    start: &'static str,
    dominance: &'static str,
    strategy: &'static str,
    picks: &'static str,
    pub folding: &'static str,
    pub sight: &'static str,
}

macro_rules! side {
    ($prefix:literal) => {
        Side {
            bound: concat!($prefix, "bound"),
            start: concat!($prefix, "start"),
            dominance: concat!($prefix, "dominance"),
            strategy: concat!($prefix, "next"),
            picks: concat!($prefix, "picks"),
            folding: concat!($prefix, "folding"),
            sight: concat!($prefix, "sight"),
        }
    };
}

pub const MAIN: Side = side!("");
pub const RIVAL: Side = side!("rival-");

#[derive(Clone, PartialEq)]
pub struct Choice {
    pub bound: String,
    start: String,
    pub dominance: bool,
    pub strategy: Strategy,
}

impl Side {
    /// By hand: the paths of the nodes that the student has branched on.
    pub fn picks(self, store: &Store) -> Vec<Vec<usize>> {
        store.param(self.picks).unwrap_or_default().split('_').map_while(read_path).collect()
    }

    /// Branches on the node at `path`, after the first `kept` picks.
    pub fn pick(self, store: &Store, kept: usize, path: Vec<usize>) {
        let picks = self.picks(store).into_iter().take(kept).chain([path]).filter(|path| !path.is_empty());
        let text = picks.map(|path| path_text(&path)).collect::<Vec<_>>().join("_");
        store.dispatch(Action::SetParam(self.picks, Some(text).filter(|text| !text.is_empty())));
        link_step(store).emit(END);
    }
}

impl Choice {
    pub fn read(store: &Store, side: Side) -> Self {
        let instance = &store.plan.instance;
        let strategy = store.param(side.strategy).and_then(|id| Strategy::from_id(id).ok());
        Self {
            bound: store.param(side.bound).unwrap_or(bounds::default_for(instance).id).to_owned(),
            start: store.param(side.start).unwrap_or(default_initial(instance)).to_owned(),
            dominance: store.param(side.dominance).is_some(),
            strategy: strategy.filter(|&strategy| is_offered(store, strategy)).unwrap_or_default(),
        }
    }

    pub fn options(&self) -> Options {
        let Self { bound, start, dominance, strategy } = self.clone();
        let node_order = Some(strategy.id().to_owned());
        Options { bound: Some(bound), initial: Some(start), dominance, node_order, ..Options::default() }
    }

    /// Such as `LBTN2 from NEH`.
    pub fn name(&self) -> String {
        let bound = bounds::find(&self.bound).map_or(&self.bound[..], |bound| bound.name);
        let other = if self.start == OWN_ORDER { "your order" } else { "nothing" };
        let mut name = format!("{bound} from {}", heuristics::find(&self.start).map_or(other.to_owned(), |it| it.name));
        if self.strategy != Strategy::default() {
            name += &format!(", {}", self.strategy.name().to_lowercase());
        }
        name + if self.dominance { ", with dominance" } else { "" }
    }

    /// What the bound, the start, the strategy and dominance mean, in the order of their fields.
    pub fn sentences(&self) -> [String; 4] {
        let other = if self.start == OWN_ORDER {
            "The plan's order is the first to beat."
        } else {
            "There is no order to beat at first."
        };
        let dominance = format!(
            "{}, a node is dropped if swapping two of its last jobs is no worse.",
            if self.dominance { "With dominance" } else { "If ticked" }
        );
        [
            bounds::find(&self.bound).map(bounds::Bound::sentence).unwrap_or_default(),
            heuristics::find(&self.start).map_or(other.to_owned(), |heuristic| heuristic.sentence()),
            self.strategy.idea().to_owned(),
            dominance,
        ]
    }
}

/// A quiz asks what the algorithm does, so it needs one.
fn is_offered(store: &Store, strategy: Strategy) -> bool {
    strategy != Strategy::ByHand || !quiz::is_on(store)
}

pub fn is_racing(store: &Store) -> bool {
    store.param(RIVAL.bound).is_some() && !quiz::is_on(store)
}

/// Starts a race against a search that differs in its bound, or in its start where only one bound fits.
pub fn race_switch(store: &Store, instance: &Instance) -> Html {
    let (main, dispatcher) = (Choice::read(store, MAIN), store.clone());
    let fitting = |id: &&str| *id != main.bound && bounds::find(id).is_some_and(|bound| bound.fits(instance).is_ok());
    let other_start = if main.start == NO_INITIAL { OWN_ORDER } else { NO_INITIAL };
    let (bound, start) = match ["lbtn4", "lbtn2"].into_iter().find(fitting) {
        Some(bound) => (bound.to_owned(), main.start),
        None => (main.bound, other_start.to_owned()),
    };
    let switch = move |on: bool| {
        for name in [RIVAL.dominance, RIVAL.strategy, RIVAL.picks] {
            dispatcher.dispatch(Action::SetParam(name, None));
        }
        dispatcher.dispatch(Action::SetParam(RIVAL.start, on.then(|| start.clone())));
        dispatcher.dispatch(Action::SetParam(RIVAL.bound, on.then(|| bound.clone())));
    };
    checkbox("Race two searches", is_racing(store), switch.into())
}

pub fn fields(store: &Store, instance: &Instance, side: Side) -> Html {
    let Choice { bound, start, dominance, strategy } = Choice::read(store, side);
    let set = |name| {
        let (store, seek) = (store.clone(), link_step(store));
        Callback::from(move |value: Option<String>| {
            // By hand, the first step that waits for the student is the one to be at.
            let next = if name == side.strategy { value.as_deref().unwrap_or_default() } else { strategy.id() };
            seek.emit(if next == Strategy::ByHand.id() { END } else { 0 });
            store.dispatch(Action::SetParam(side.picks, None));
            store.dispatch(Action::SetParam(quiz::MARKS, None));
            store.dispatch(Action::SetParam(name, value));
        })
    };
    let starts = vec![option(NO_INITIAL, "Nothing", false), option(OWN_ORDER, "Your order", false)];
    let strategies = Strategy::ALL.into_iter().filter(|&strategy| is_offered(store, strategy));
    let strategies: Vec<_> = strategies.map(|strategy| option(strategy.id(), strategy.name(), false)).collect();
    html! {
        <div class="tree-fields">
            <Select label="Bound" options={menus::bounds(instance)} value={bound} on_change={set(side.bound).reform(Some)} />
            <Select label="Start from" options={starts} grouped={menus::heuristics(instance, str::to_owned)} value={start}
                on_change={set(side.start).reform(Some)} />
            <Select label="Next node" options={strategies} value={strategy.id()} on_change={set(side.strategy).reform(Some)} />
            if dominance || instance.features().are_within(Line::SUPPORTED) {
                { checkbox("Dominance", dominance, set(side.dominance).reform(|on: bool| on.then(|| "on".to_owned()))) }
            }
        </div>
    }
}
