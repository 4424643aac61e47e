//! The fields for the start and the unit. Under both, whatever has a calendar date keeps it.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::guard::use_guard;
use super::options;
use crate::formats::clock::{self, Unit};
use crate::formats::spoken::with_unit;
use crate::model::{Plan, Result};
use crate::planning::{Changed, change_start, change_unit};
use crate::ui::browser::value_of;
use crate::ui::state::{Action, Store, StoreProps};
use crate::ui::widgets::{Dialog, Select, refused};
use crate::ui::words::counted;

const UNITS: [(&str, &str); 5] = [("", "None"), ("s", "Seconds"), ("min", "Minutes"), ("h", "Hours"), ("d", "Days")];

#[component]
pub fn StartField(StoreProps { store }: &StoreProps) -> Html {
    let (node, start) = (use_node_ref(), store.plan.instance.start);
    let show_start = {
        let (node, text) = (node.clone(), start.map(|start| clock::text(start).replace(' ', "T")).unwrap_or_default());
        move || _ = node.cast::<HtmlInputElement>().filter(|it| it.value() != text).inspect(|it| it.set_value(&text))
    };
    use_effect_with(start, {
        let show_start = show_start.clone();
        move |_| show_start()
    });
    // The field reports each keystroke. Every change of a run is made to the plan before the run, so that a date on
    // the way drops nothing for good.
    let run = use_mut_ref(|| None::<(Plan, Plan)>);
    let outcome = use_state(|| None::<(Plan, Result<usize>)>);
    let onchange = {
        let (store, outcome) = (store.clone(), outcome.setter());
        move |event: Event| {
            let (text, present) = (value_of(&event), store.latest().plan);
            if text.starts_with('0') {
                // The year is still being typed.
                return;
            }
            let first = run.borrow().clone().filter(|(_, last)| *last == present).map_or(present.clone(), |run| run.0);
            let start = (!text.is_empty()).then(|| clock::parse(&text)).transpose();
            outcome.set(Some(match start.and_then(|start| change_start(&first, start)) {
                Ok(Changed { plan, dropped, .. }) => {
                    run.replace(Some((first, plan.clone())));
                    store.dispatch(Action::Edit(plan.clone()));
                    (plan, Ok(dropped))
                }
                Err(error) => (present, Err(error)),
            }));
        }
    };
    let message = match outcome.as_ref().filter(|(plan, _)| *plan == store.plan).map(|(_, outcome)| outcome) {
        Some(Err(error)) => refused(&error.to_string()),
        Some(&Ok(dropped @ 1..)) => {
            let dates = counted(dropped, "earlier date");
            let text = format!("{dates} (a release, a closed period or now) fell away. Undo brings all back.");
            html! { <p class="remark" role="status">{ text }</p> }
        }
        _ => Html::default(),
    };
    html! {
        <>
            <label class="field">
                <span>{ "Start" }</span>
                <input ref={node} type="datetime-local" max="9999-12-31T23:59" {onchange} onblur={move |_| show_start()} />
            </label>
            { message }
        </>
    }
}

#[derive(Properties, PartialEq)]
pub struct UnitProps {
    pub store: Store,
    pub label: &'static str,
}

#[component]
pub fn UnitField(UnitProps { store, label }: &UnitProps) -> Html {
    let (asked, guard) = (use_state(|| None::<Unit>), use_guard(store));
    let present = store.plan.instance.unit.clone().unwrap_or_default();
    let mut units = options(&UNITS);
    if UNITS.iter().all(|known| known.0 != present) {
        units.push((present.clone(), present.clone()));
    }
    let apply = {
        let (store, asked, guard) = (store.clone(), asked.setter(), guard.clone());
        Callback::from(move |(unit, convert): (String, bool)| {
            match change_unit(&store.latest().plan, Some(unit).filter(|unit| !unit.is_empty()), convert) {
                Ok(changed) => store.dispatch(Action::Edit(changed.plan)),
                Err(error) => guard.report(error),
            }
            asked.set(None);
        })
    };
    let on_change = {
        let (apply, asked, from) = (apply.clone(), asked.setter(), Unit::parse(&present));
        move |unit: String| match Unit::parse(&unit).filter(|&to| from.is_some_and(|from| from != to)) {
            Some(to) => asked.set(Some(to)),
            None => apply.emit((unit, false)),
        }
    };
    let question = |to: Unit| {
        let (unit, close) = (to.symbol().to_owned(), asked.setter());
        let choice = |convert: bool| {
            let unit = unit.clone();
            let effect = effect(&store.plan, change_unit(&store.plan, Some(unit.clone()), convert));
            html! {
                <button class="tile" onclick={apply.reform(move |_| (unit.clone(), convert))}>
                    <strong>{ if convert { "Convert the times" } else { "Keep the numbers" } }</strong>
                    <span class="muted">{ effect }</span>
                </button>
            }
        };
        html! {
            <Dialog title={format!("From {present} to {unit}")} on_close={move |()| close.set(None)}>
                <div class="tiles">{ choice(true) }{ choice(false) }</div>
                if store.plan.instance.start.is_some() { <p class="hint">{ "Dates stay as they are either way." }</p> }
            </Dialog>
        }
    };
    html! {
        <>
            <Select label={*label} options={units} value={present.clone()} {on_change} />
            if let Some(to) = *asked { { question(to) } }
            { guard.message() }
        </>
    }
}

/// What a change of unit does, by the example of the first job.
fn effect(plan: &Plan, changed: Result<Changed>) -> String {
    let longest =
        |plan: &Plan| with_unit(&plan.instance, plan.instance.jobs[0].processing.iter().copied().max().unwrap_or(0));
    match changed {
        Err(error) => format!("Not possible: {error}"),
        Ok(Changed { plan: changed, rounded, .. }) => {
            let loss = (rounded > 0).then(|| format!(" Rounds {} to three decimals.", counted(rounded, "time")));
            format!("{} becomes {}.{}", longest(plan), longest(&changed), loss.unwrap_or_default())
        }
    }
}
