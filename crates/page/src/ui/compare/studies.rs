//! The papers' studies, at their quick size.

use yew::prelude::*;

use super::{ask, run_or_stop, scrolling};
use crate::drawing::study::{overall, trend};
use crate::experiments::{STUDIES, Table};
use crate::ui::widgets::{Chart, Select};
use crate::ui::words::capitalised;
use crate::worker::compare::{Reply, Request};

const TREND_HEIGHT: u32 = 260;

enum Stage {
    Idle,
    Running { done: u32, total: u32 },
    Ended(Vec<Table>),
    Failed(String),
}

#[component]
pub(super) fn Studies() -> Html {
    let (id, stage, table_id) =
        (use_state(|| STUDIES[0].0.to_owned()), use_state(|| Stage::Idle), use_state(String::new));
    let running = matches!(*stage, Stage::Running { .. });
    use_effect_with(running.then(|| (*id).clone()), {
        let stage = stage.setter();
        move |id| {
            let on_reply = move |reply| match reply {
                Ok(Reply::Ran { done, total }) => stage.set(Stage::Running { done, total }),
                Ok(Reply::Tables(tables)) => stage.set(Stage::Ended(tables)),
                Ok(_) => {}
                Err(cause) => stage.set(Stage::Failed(cause)),
            };
            let worker = id.clone().and_then(|id| ask(&Request::Study(id), on_reply));
            move || drop(worker)
        }
    });
    let (set_id, set_stage, set_table) = (id.setter(), stage.setter(), table_id.setter());
    let enter = Callback::from(move |stage| set_stage.set(stage));
    let toggle = enter.reform(move |_| if running { Stage::Idle } else { Stage::Running { done: 0, total: 1 } });
    let pick = enter.reform(move |id| {
        set_id.set(id);
        Stage::Idle
    });
    let options = STUDIES.map(|(id, title)| (id.to_owned(), title.to_owned())).to_vec();
    let tables = if let Stage::Ended(tables) = &*stage { tables.as_slice() } else { &[] };
    let shown = tables.iter().find(|table| table.id == *table_id).or(tables.first());
    html! {
        <section class="card compare-studies" aria-label="Studies">
            <h2>{ "The papers' studies" }</h2>
            <div class="fields">
                <Select label="Study" {options} value={(*id).clone()} on_change={pick} />
                { run_or_stop("Run study", running, true, toggle) }
                if let Some(table) = shown {
                    <Select label="Table" value={table.id.clone()} on_change={move |id| set_table.set(id)}
                        options={tables.iter().map(|table| (table.id.clone(), table.title.clone())).collect::<Vec<_>>()} />
                }
                if let Stage::Running { done, total } = *stage {
                    <progress aria-label="Instances done" value={done.to_string()} max={total.to_string()} />
                }
            </div>
            if let Stage::Failed(cause) = &*stage { <p class="remark" role="alert">{ capitalised(cause) }</p> }
            { shown.map(findings) }
            <p class="hint">
                { "This is the quick size: a few small random instances. For the paper's sizes, run " }
                <code>{ format!("blockflow experiment {}", *id) }</code>{ "." }
            </p>
        </section>
    }
}

fn findings(table: &Table) -> Html {
    let (cells, bars) = (table.cells(), overall(table));
    let figures = html! {
        <table data-testid="study">
            <thead><tr>for text in &cells[0] { <th scope="col">{ text }</th> }</tr></thead>
            <tbody>
                for row in &cells[1..] {
                    <tr><th scope="row">{ &row[0] }</th>for text in &row[1..] { <td>{ text }</td> }</tr>
                }
            </tbody>
        </table>
    };
    html! {
        <>
            { scrolling(&table.title, figures) }
            <div class="compare-pair">
                <Chart label={format!("{}, over all instances", table.title)} test_id="study-chart" draw={move |width| bars.svg(width)} />
                if let Some(lines) = trend(table) {
                    <Chart label={format!("{}, by {}", table.title, lines.x_label.to_ascii_lowercase())} test_id="trend-chart"
                        draw={move |width| lines.svg(width, TREND_HEIGHT)} />
                }
            </div>
        </>
    }
}
