//! The Compare view: methods side by side on the open instance, and the papers' studies.

mod bounds;
mod charts;
mod contender;
mod picker;
mod race;
mod results;
mod schedules;
mod studies;

use yew::prelude::*;

use super::client::Client;
use super::present::{Item, Tools};
use super::state::{Store, StoreProps};
use crate::drawing::document;
use crate::drawing::gantt::with_unit;
use crate::model::{Decimal, Instance, Ticks};
use crate::worker::compare::{Compare, Reply, Request};
use race::Race;

#[derive(Properties, PartialEq, Clone)]
struct Props {
    store: Store,
    race: UseReducerHandle<Race>,
}

#[component]
pub fn CompareView(StoreProps { store }: &StoreProps) -> Html {
    let race = race::use_race(store);
    // The race catches up with another instance just after this rendering, and its orders do not fit meanwhile.
    let props = race.is_for(&store.plan).then(|| Props { store: store.clone(), race });
    html! {
        <div class="compare stack">
            if let Some(props) = props {
                <Tools store={store.clone()} steps=false items={let props = props.clone(); move |()| items(&props)} />
                <div class="compare-top">
                    <section class="card" aria-label="Methods">
                        <picker::Picker ..props.clone() />
                        <results::Results ..props.clone() />
                    </section>
                    <bounds::Bounds ..props.clone() />
                </div>
                <charts::Charts ..props.clone() />
                <schedules::Schedules ..props />
            }
            <studies::Studies store={store.clone()} />
        </div>
    }
}

fn items(Props { store, race }: &Props) -> Vec<Item> {
    const WIDTH: u32 = 720;
    let results = results::sheet(store, race);
    let mut items = vec![Item::table("Results", "Each method's value, time and nodes.", move || results.clone())];
    for (title, _, chart) in charts::charts(race) {
        let svg = move || Ok(document(title, WIDTH.into(), chart.height().into(), &chart.svg(WIDTH)?));
        items.push(Item::drawing(title, "A bar for each method.", svg));
    }
    items.extend(studies::sheet(store).map(|sheet| Item::table("Study", "The table on show.", move || sheet.clone())));
    items
}

/// Puts a request to a worker of its own, which ends when the result is dropped. Every failure comes as an `Err`.
fn ask(request: &Request, on_reply: impl Fn(Result<Reply, String>) + Clone + 'static) -> Option<Client<Compare>> {
    let listener = on_reply.clone();
    let client = Client::<Compare>::start(move |reply| match reply {
        Ok(Reply::Refused(cause)) => listener(Err(cause)),
        reply => listener(reply.map_err(|cause| format!("the worker stopped: {cause}"))),
    });
    client.and_then(|client| client.send(request).map(|()| client)).map_err(|cause| on_reply(Err(cause))).ok()
}

/// A value in the instance's own unit, as the tables have it. A count has no unit.
fn amount(instance: &Instance, value: Ticks) -> String {
    if instance.objective.is_time() { with_unit(instance, value) } else { Decimal(value).to_string() }
}

/// One button for both, so that it keeps the focus.
fn run_or_stop(name: &str, running: bool, enabled: bool, onclick: Callback<MouseEvent>) -> Html {
    html! { <button class="primary" disabled={!running && !enabled} {onclick}>{ if running { "Stop" } else { name } }</button> }
}

/// A table that scrolls sideways on a narrow screen, by keyboard too.
fn scrolling(label: &str, table: Html) -> Html {
    html! { <div class="compare-scroll" role="region" aria-label={label.to_owned()} tabindex="0">{ table }</div> }
}
