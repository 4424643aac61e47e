//! Saving the schedule, its chart or the instance as a file, and printing.

pub mod picture;

use std::cell::Cell;
use std::rc::Rc;

use wasm_bindgen_futures::JsFuture;
use yew::prelude::*;

use self::picture::PNG;
use super::browser;
use super::client::Client;
use super::plan::show_dispatch_lists;
use super::state::{Store, StoreProps, View};
use super::widgets::{Dialog, Icon, checkbox, icon};
use crate::drawing::gantt::Look;
use crate::formats::export::CsvStyle;
use crate::worker::PackedPlan;
use crate::worker::files::{Bytes, Files, Format, Reply, Request};

/// A button's text, what the worker writes, the file's extension and its media type.
type Offer = (&'static str, Format, &'static str, &'static str);

const XLSX: &str = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
const CHART: Format = Format::ChartSvg(Look::PLANNER);
const GROUPS: [(&str, &str, &[Offer]); 3] = [
    (
        "Schedule",
        "Setup, start, end and departure of every job on every machine. The workbook adds a sheet for each machine.",
        &[
            ("Excel", Format::ScheduleXlsx, "schedule.xlsx", XLSX),
            ("CSV", Format::ScheduleCsv(CsvStyle::Commas), "schedule.csv", "text/csv"),
        ],
    ),
    (
        "Chart",
        "The whole Gantt chart, with its legend.",
        &[("PNG", CHART, "png", PNG), ("SVG", CHART, "svg", picture::SVG)],
    ),
    (
        "Data",
        "Jobs, times, setups and the order. Each opens here again, and the workbook serves as a template.",
        &[
            ("Excel", Format::InstanceXlsx, "xlsx", XLSX),
            ("CSV", Format::InstanceCsv(CsvStyle::Commas), "csv", "text/csv"),
            ("JSON", Format::InstanceJson, "json", "application/json"),
        ],
    ),
];

#[component]
pub fn ExportButtons(StoreProps { store }: &StoreProps) -> Html {
    // While the dialog is open, this is its line of status.
    let status = use_state(|| None::<&'static str>);
    let semicolons = use_state(|| false);
    let style = if *semicolons { CsvStyle::Semicolons } else { CsvStyle::Commas };
    let show = |value| {
        let status = status.setter();
        Callback::from(move |()| status.set(value))
    };
    let button = |group: &str, offer: &'static Offer| {
        let (store, status) = (store.clone(), status.setter());
        let onclick = move |_| {
            let (store, status) = (store.clone(), status.clone());
            status.set(Some("Writing the file…"));
            wasm_bindgen_futures::spawn_local(async move {
                if let Err(cause) = save(&store, offer, style).await {
                    store.report(format!("The file could not be written: {cause}"));
                }
                status.set(None);
            });
        };
        html! { <button aria-label={format!("{group} as {}", offer.0)} {onclick}>{ icon(Icon::Download) }{ offer.0 }</button> }
    };
    html! {
        <>
            <button class="quiet" aria-haspopup="dialog" onclick={show(Some("")).reform(|_| ())}>
                { icon(Icon::Download) }{ "Export" }
            </button>
            if store.view == View::Plan {
                <button class="quiet" onclick={|_| drop(browser::window().print())}>{ icon(Icon::Print) }{ "Print" }</button>
            }
            if let Some(text) = *status {
                <Dialog title="Export" on_close={show(None)}>
                    for (group, detail, offers) in GROUPS {
                        <div class="export-group">
                            <p><strong>{ group }</strong><span class="muted">{ detail }</span></p>
                            <div class="row">{ for offers.iter().map(|offer| button(group, offer)) }</div>
                        </div>
                    }
                    <div class="export-group">
                        <p><strong>{ "Dispatch lists" }</strong><span class="muted">{ "What each machine is to do, one to a page." }</span></p>
                        <button onclick={show_dispatch_lists(store)}>{ icon(Icon::Print) }{ "Show and print" }</button>
                    </div>
                    { checkbox("CSV with semicolons and decimal commas", *semicolons, Callback::from(move |is_on| semicolons.set(is_on))) }
                    <p class="hint" role="status">{ text }</p>
                </Dialog>
            }
        </>
    }
}

async fn save(store: &Store, &(_, format, extension, media_type): &Offer, style: CsvStyle) -> Result<(), String> {
    let (plan, format) = (
        &store.plan,
        if let Format::ChartSvg(_) = format { Format::ChartSvg(store.look) } else { format.in_style(style) },
    );
    if let Reply::Written(Bytes(mut bytes)) =
        ask(&Request::Write(PackedPlan::new(plan), store.solution(), format)).await?
    {
        if media_type == PNG {
            bytes = picture::png(&bytes).await.map_err(|_| "the browser could not draw the chart; save it as SVG")?;
        }
        browser::download(&plan.instance, extension, media_type, &bytes);
    }
    Ok(())
}

/// The reply of a worker that lives for this one request.
async fn ask(request: &Request) -> Result<Reply, String> {
    let (slot, mut client) = (Rc::new(Cell::new(Err(String::new()))), Err(String::new()));
    let replied = js_sys::Promise::new(&mut |resolve, _| {
        let slot = slot.clone();
        client = Client::<Files>::start(move |reply| {
            slot.set(reply);
            let _ = resolve.call0(&resolve);
        });
    });
    let client = client?;
    client.send(request)?;
    let _ = JsFuture::from(replied).await;
    match slot.replace(Err(String::new()))? {
        Reply::Refused(cause) => Err(cause),
        reply => Ok(reply),
    }
}
