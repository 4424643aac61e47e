//! The papers' studies, at their quick size.

use std::cell::RefCell;

use yew::prelude::*;

use super::{ask, run_or_stop, scrolling};
use crate::drawing::sheet::Sheet;
use crate::drawing::study::{overall, trend};
use crate::experiments::{STUDIES, Table};
use crate::ui::state::{Store, StoreProps};
use crate::ui::widgets::{Chart, Select, rows};
use crate::ui::words::capitalised;
use crate::worker::compare::{Reply, Request};

const TREND_HEIGHT: u32 = 260;

/// The link's names for the study and its table.
const STUDY: &str = "study";
const TABLE: &str = "table";

thread_local! {
    /// The latest study to have ended, with its tables. They stay while the user looks at another view.
    static LATEST: RefCell<(String, Vec<Table>)> = RefCell::default();
}

enum Stage {
    Idle,
    Running { done: u32, total: u32 },
    Failed(String),
}

fn study(store: &Store) -> &'static str {
    STUDIES.iter().find(|study| store.param(STUDY) == Some(study.0)).unwrap_or(&STUDIES[0]).0
}

/// The chosen study's tables if it has been run, and the one on show.
fn tables(store: &Store) -> (Vec<Table>, Option<Table>) {
    let tables = LATEST.with_borrow(|(id, tables)| if id == study(store) { tables.clone() } else { Vec::new() });
    let shown = tables.iter().find(|table| store.param(TABLE) == Some(&table.id)).or(tables.first()).cloned();
    (tables, shown)
}

pub(super) fn sheet(store: &Store) -> Option<Sheet> {
    tables(store).1.map(|table| Sheet { rows: table.cells(), title: table.title })
}

#[component]
pub(super) fn Studies(StoreProps { store }: &StoreProps) -> Html {
    let (id, stage) = (study(store), use_state(|| Stage::Idle));
    let running = matches!(*stage, Stage::Running { .. });
    use_effect_with(running.then_some(id), {
        let stage = stage.setter();
        move |wanted| {
            let on_reply = move |reply| match reply {
                Ok(Reply::Ran { done, total }) => stage.set(Stage::Running { done, total }),
                Ok(Reply::Tables(tables)) => {
                    LATEST.set((id.to_owned(), tables));
                    stage.set(Stage::Idle);
                }
                Ok(_) => {}
                Err(cause) => stage.set(Stage::Failed(cause)),
            };
            let worker = wanted.and_then(|id| ask(&Request::Study(id.to_owned()), on_reply));
            move || drop(worker)
        }
    });
    let (set_id, set_stage) = (store.param_setter(STUDY), stage.setter());
    let enter = Callback::from(move |stage| set_stage.set(stage));
    let toggle = enter.reform(move |_| if running { Stage::Idle } else { Stage::Running { done: 0, total: 1 } });
    let pick = enter.reform(move |id| {
        set_id.emit(Some(id));
        Stage::Idle
    });
    let options = STUDIES.map(|(id, title)| (id.to_owned(), title.to_owned())).to_vec();
    let (tables, shown) = if running { Default::default() } else { tables(store) };
    html! {
        <section class="card compare-studies" aria-label="Studies">
            <h2>{ "The papers' studies" }</h2>
            <div class="fields">
                <Select label="Study" {options} value={id} on_change={pick} />
                { run_or_stop("Run study", running, true, toggle) }
                if let Some(table) = &shown {
                    <Select label="Table" value={table.id.clone()} on_change={store.param_setter(TABLE).reform(Some)}
                        options={tables.iter().map(|table| (table.id.clone(), table.title.clone())).collect::<Vec<_>>()} />
                }
                if let Stage::Running { done, total } = *stage {
                    <progress aria-label="Instances done" value={done.to_string()} max={total.to_string()} />
                }
            </div>
            if let Stage::Failed(cause) = &*stage { <p class="remark" role="alert">{ capitalised(cause) }</p> }
            { shown.as_ref().map(findings) }
            <p class="hint">
                { "This is the quick size: a few small random instances. For the paper's sizes, run " }
                <code>{ format!("blockflow experiment {id}") }</code>{ "." }
            </p>
        </section>
    }
}

fn findings(table: &Table) -> Html {
    let (cells, bars) = (table.cells(), overall(table));
    let figures = html! { <table data-testid="study">{ rows(&cells) }</table> };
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
