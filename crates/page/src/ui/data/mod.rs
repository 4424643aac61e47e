//! The Data view: the instance as tables that can be edited.

mod clipboard;
mod editor;
mod families;
mod grid;
mod keys;
mod setups;
mod slot;
mod table;
mod tools;
mod transfer;
mod work;

use yew::prelude::*;

use self::grid::Grid;
use self::table::Table;
use super::export::ExportButtons;
use super::state::{Store, StoreProps};
use super::widgets::{Select, TextField};
use super::words::capitalised;
use crate::formats::clock;
use crate::model::{Decimal, Draft, Result};

const UNITS: [(&str, &str); 5] = [("", "None"), ("s", "Seconds"), ("min", "Minutes"), ("h", "Hours"), ("d", "Days")];

#[component]
pub fn DataView(StoreProps { store }: &StoreProps) -> Html {
    let draft = &store.plan.instance;
    let (unit, value) = (draft.unit.clone().unwrap_or_default(), Decimal(store.timeline.value).to_string());
    let mut units = options(&UNITS);
    if UNITS.iter().all(|known| known.0 != unit) {
        units.push((unit.clone(), unit.clone()));
    }
    let start = draft.start.map(|start| clock::text(start).replace(' ', "T")).unwrap_or_default();
    let set_name = editing(store, |draft, name| {
        draft.name = stated(name);
        Ok(())
    });
    let set_unit = editing(store, |draft, unit| {
        draft.unit = stated(unit);
        Ok(())
    });
    let set_start = editing(store, |draft, start| {
        draft.start = stated(start).as_deref().map(clock::parse).transpose()?;
        Ok(())
    });
    html! {
        <div class="data">
            <section class="card data-general">
                <div class="fields">
                    <TextField label="Name" value={draft.name.clone().unwrap_or_default()} on_change={set_name} />
                    <Select label="Times are in" options={units} value={unit.clone()} on_change={set_unit} />
                    <TextField label="Start" kind="datetime-local" value={start} on_change={set_start} />
                </div>
                <p class="field">
                    <span>{ capitalised(draft.objective.label()) }</span>
                    <strong data-testid="value" data-value={value.clone()}>{ format!("{value} {unit}") }</strong>
                </p>
                if draft.start.is_some() && clock::Clock::of(draft).is_none() {
                    <p class="remark">{ "Clock times also need a unit: say what the times are in." }</p>
                }
            </section>
            <section class="card data-jobs">
                <div class="card-head"><h2>{ "Jobs and their times" }</h2><ExportButtons store={store.clone()} /></div>
                <Grid store={store.clone()} table={Table::Jobs} />
                <p class="hint">
                    { "Type over any time or name, or paste cells from a spreadsheet. \
                       A table that is pasted with its header opens as a new instance." }
                </p>
            </section>
            <setups::SetupsCard store={store.clone()} />
            { transfer::card(store) }
        </div>
    }
}

fn stated(text: &str) -> Option<String> {
    Some(text.trim().to_owned()).filter(|text| !text.is_empty())
}

fn options(pairs: &[(&str, &str)]) -> Vec<(String, String)> {
    pairs.iter().map(|&(value, text)| (value.to_owned(), text.to_owned())).collect()
}

/// A callback that changes the instance by a field's text, or says why it cannot.
fn editing(store: &Store, change: fn(&mut Draft, &str) -> Result<()>) -> Callback<String> {
    let store = store.clone();
    Callback::from(move |text: String| {
        if let Err(error) = work::edit(&store, &mut |work| change(&mut work.draft, &text)) {
            store.report(error);
        }
    })
}
