//! The sortable table of results.

use yew::prelude::*;

use super::race::{Entry, Stage};
use super::{Props, scrolling};
use crate::experiments::MILP;
use crate::model::{Decimal, Ticks};
use crate::ui::state::Store;
use crate::ui::words::{capitalised, grouped, percent};

#[derive(Clone, Copy, PartialEq)]
enum Column {
    Method,
    Value,
    AboveBest,
    Time,
    Nodes,
}

const COLUMNS: [(Column, &str); 5] = [
    (Column::Method, "Method"),
    (Column::Value, "Value"),
    (Column::AboveBest, "Above best"),
    (Column::Time, "Time"),
    (Column::Nodes, "Nodes"),
];

#[component]
pub(super) fn Results(Props { store, race }: &Props) -> Html {
    let sorting = use_state(|| (Column::Value, false));
    let (column, descending) = *sorting;
    let mut entries: Vec<&Entry> = race.chosen().collect();
    entries.sort_by(|a, b| {
        let order = match column {
            Column::Method => a.contender.name.to_ascii_lowercase().cmp(&b.contender.name.to_ascii_lowercase()),
            Column::Value | Column::AboveBest => a.progress.value().cmp(&b.progress.value()),
            Column::Time => a.seconds.total_cmp(&b.seconds),
            Column::Nodes => a.progress.nodes.cmp(&b.progress.nodes),
        };
        let is_blank = |entry: &Entry| column != Column::Method && entry.progress.best.is_none();
        is_blank(a).cmp(&is_blank(b)).then(if descending { order.reverse() } else { order })
    });
    let heading = |(own, name): (Column, &'static str)| {
        let sorting = sorting.setter();
        let direction = (own == column).then_some(if descending { "descending" } else { "ascending" });
        let onclick = move |_| sorting.set((own, own == column && !descending));
        html! { <th scope="col" aria-sort={direction}><button class="link" {onclick}>{ name }</button></th> }
    };
    let (best, state) = (race.best().unwrap_or(0), if race.running().is_some() { "running" } else { "idle" });
    let table = html! {
        <table class="compare-results" data-testid="results" data-state={state}>
            <thead><tr>{ for COLUMNS.map(heading) }<th scope="col">{ "Result" }</th><th scope="col">{ "Order" }</th></tr></thead>
            <tbody>{ for entries.iter().map(|entry| row(store, entry, best)) }</tbody>
        </table>
    };
    html! {
        <>
            { scrolling("Results", table) }
            for entry in &entries {
                if let Stage::Failed(cause) = &entry.stage {
                    <p class="remark" role="alert">{ format!("{}: {}", entry.contender.name, capitalised(cause)) }</p>
                }
            }
            <p class="hint">
                { "Automatic is what Solve runs. B&B is branch and bound, which can prove an order the best. \
                   Heuristics are quick, and prove nothing." }
            </p>
            if entries.iter().any(|entry| entry.contender.reconstructed) {
                <p class="hint">{ "* Reconstructed: its paper gives only an outline." }</p>
            }
        </>
    }
}

fn row(store: &Store, entry: &Entry, best: Ticks) -> Html {
    let Entry { contender, progress, seconds, .. } = entry;
    let value = progress.value();
    let has_run = !matches!(entry.stage, Stage::Idle | Stage::Waiting | Stage::Failed(_));
    let above = |value| if best == 0 && value > 0 { "∞".to_owned() } else { percent(value - best, best) };
    let time = if *seconds < 1.0 { format!("{:.1} ms", seconds * 1000.0) } else { format!("{seconds:.2} s") };
    let (verdict, tone) = verdict(entry);
    let adopt = progress.best.as_ref().map(|solution| {
        let (store, order) = (store.clone(), solution.order.clone());
        let in_use = order == store.plan.order;
        html! {
            <button class="link" aria-disabled={in_use.to_string()} onclick={move |_| store.reorder(order.clone())}>
                { if in_use { "In use" } else { "Adopt" } }<span class="visually-hidden">{ format!(": {}", contender.name) }</span>
            </button>
        }
    });
    html! {
        <tr key={contender.name.as_str()} class={classes!((value == Some(best)).then_some("best"))}>
            <th scope="row" title={contender.family}>{ &contender.name }{ contender.reconstructed.then_some("*") }</th>
            <td>{ value.map(|value| Decimal(value).to_string()) }</td>
            <td>{ value.map(above) }</td>
            <td>{ has_run.then_some(time) }</td>
            <td>{ has_run.then(|| grouped(progress.nodes)) }</td>
            <td><span class={classes!("change", tone)}>{ verdict }</span></td>
            <td>{ adopt }</td>
        </tr>
    }
}

/// With its CSS class.
fn verdict(entry: &Entry) -> (&'static str, &'static str) {
    match entry.stage {
        Stage::Failed(_) => ("Failed", "loss"),
        // Its proof is in floating point, and ours are in whole numbers.
        _ if entry.progress.is_optimal() && entry.contender.method == MILP => ("Optimal by HiGHS", "gain"),
        _ if entry.progress.is_optimal() => ("Optimal", "gain"),
        Stage::Idle => ("Not run", "same"),
        Stage::Waiting => ("Waiting", "same"),
        Stage::Running => ("Running", "busy"),
        Stage::Stopped => ("Stopped", "same"),
        Stage::Ended if entry.progress.done == Some(1.0) => ("Done", "same"),
        Stage::Ended => ("Time limit", "same"),
    }
}
