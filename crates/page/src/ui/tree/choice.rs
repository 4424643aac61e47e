//! The bound and the start of a search. They live in the link, so these parameter names may never change.

use yew::prelude::*;

use crate::bounds::{self, BOUNDS};
use crate::heuristics;
use crate::model::Instance;
use crate::search::Options;
use crate::search::branch_and_bound::{NO_INITIAL, default_initial};
use crate::ui::player::link_step;
use crate::ui::state::{Action, Store};
use crate::ui::widgets::{Select, checkbox};

/// The names of a search's parameters.
#[derive(Clone, Copy, PartialEq)]
pub struct Side {
    bound: &'static str,
    start: &'static str,
    dominance: &'static str,
}

pub const MAIN: Side = Side { bound: "bound", start: "start", dominance: "dominance" };
pub const RIVAL: Side = Side { bound: "rival-bound", start: "rival-start", dominance: "rival-dominance" };

#[derive(Clone, PartialEq)]
pub struct Choice {
    pub bound: String,
    start: String,
    dominance: bool,
}

impl Choice {
    pub fn read(store: &Store, side: Side) -> Self {
        let objective = store.plan.instance.objective;
        Self {
            bound: store.param(side.bound).unwrap_or(bounds::default_for(objective).id).to_owned(),
            start: store.param(side.start).unwrap_or(default_initial(objective)).to_owned(),
            dominance: store.param(side.dominance).is_some(),
        }
    }

    pub fn options(&self) -> Options {
        let Self { bound, start, dominance } = self.clone();
        Options { bound: Some(bound), initial: Some(start), dominance, ..Options::default() }
    }

    /// Such as `LBTN2 from NEH`.
    pub fn name(&self) -> String {
        let bound = bounds::find(&self.bound).map_or(&self.bound[..], |bound| bound.name);
        let start = heuristics::find(&self.start).map_or("nothing".to_owned(), |heuristic| heuristic.name);
        format!("{bound} from {start}{}", if self.dominance { ", with dominance" } else { "" })
    }
}

pub fn is_racing(store: &Store) -> bool {
    store.param(RIVAL.bound).is_some()
}

/// Starts a race against a search that differs in its bound, or in its start where only one bound fits.
pub fn race_switch(store: &Store, instance: &Instance) -> Html {
    let (main, dispatcher) = (Choice::read(store, MAIN), store.clone());
    let fitting = |id: &&str| *id != main.bound && bounds::find(id).is_some_and(|bound| bound.fits(instance).is_ok());
    let other_start = if main.start == NO_INITIAL { default_initial(instance.objective) } else { NO_INITIAL };
    let (bound, start) = match ["lbtn4", "lbtn2"].into_iter().find(fitting) {
        Some(bound) => (bound.to_owned(), main.start),
        None => (main.bound, other_start.to_owned()),
    };
    let switch = move |on: bool| {
        dispatcher.dispatch(Action::SetParam(RIVAL.start, on.then(|| start.clone())));
        dispatcher.dispatch(Action::SetParam(RIVAL.dominance, None));
        dispatcher.dispatch(Action::SetParam(RIVAL.bound, on.then(|| bound.clone())));
    };
    checkbox("Race two searches", is_racing(store), switch.into())
}

pub fn fields(store: &Store, instance: &Instance, side: Side) -> Html {
    let Choice { bound, start, dominance } = Choice::read(store, side);
    let set = |name| {
        let (store, seek) = (store.clone(), link_step(store));
        Callback::from(move |value| {
            seek.emit(0);
            store.dispatch(Action::SetParam(name, value));
        })
    };
    let option = |id: &str, name: &str, reconstructed| {
        (id.to_owned(), format!("{name}{}", if reconstructed { " (reconstructed)" } else { "" }))
    };
    let bounds = BOUNDS.iter().filter(|bound| bound.fits(instance).is_ok());
    let bounds: Vec<_> = bounds.map(|bound| option(bound.id, bound.name, bound.reconstructed)).collect();
    let starts = heuristics::all().into_iter().filter(|heuristic| heuristic.fits(instance));
    let starts = starts.map(|heuristic| option(&heuristic.id, &heuristic.name, heuristic.reconstructed));
    let starts: Vec<_> = [option(NO_INITIAL, "Nothing", false)].into_iter().chain(starts).collect();
    html! {
        <div class="tree-fields">
            <Select label="Bound" options={bounds} value={bound} on_change={set(side.bound).reform(Some)} />
            <Select label="Start from" options={starts} value={start} on_change={set(side.start).reform(Some)} />
            { checkbox("Dominance", dominance, set(side.dominance).reform(|on: bool| on.then(|| "on".to_owned()))) }
        </div>
    }
}
