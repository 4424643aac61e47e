//! Ways to open an instance: a file, recent work, an example, a benchmark, or a random one.

mod built_in;
mod recent;

use web_sys::{HtmlElement, HtmlInputElement};
use yew::prelude::*;

use super::import::{self, use_import};
use super::state::{Action, StoreProps, View};
use super::widgets::{Dialog, Icon, icon};
use super::words;
use crate::formats::link::Link;
use crate::model::{Draft, Plan};

#[component]
pub fn OpenButton(StoreProps { store }: &StoreProps) -> Html {
    let (shown, input, update_input) = (use_state_eq(|| false), use_node_ref(), use_node_ref());
    let show = |value: bool| {
        let shown = shown.setter();
        Callback::from(move |()| shown.set(value))
    };
    let (read_file, importing) = use_import(store, show(false));
    let on_open = {
        let (store, hide) = (store.clone(), show(false));
        Callback::from(move |plan: crate::model::Result<Plan>| {
            hide.emit(());
            let in_this_view = |plan| Link { plan, params: Vec::new(), ..store.link() };
            plan.map_or_else(|error| store.report(error), |plan| store.dispatch(Action::Open(in_this_view(plan))));
        })
    };
    let on_file = |is_update: bool| {
        let read_file = read_file.clone();
        move |event: Event| {
            let input: HtmlInputElement = event.target_unchecked_into();
            input.files().and_then(|files| files.get(0)).into_iter().for_each(|file| read_file.emit((file, is_update)));
            // Choosing the same file again is then a change too.
            input.set_value("");
        }
    };
    let start_empty = {
        let (store, on_open) = (store.clone(), on_open.clone());
        move |_| {
            on_open.emit(Draft::from_times(vec![vec![0; 3]; 3]).validate().map(Plan::as_listed));
            store.dispatch(Action::Show(View::Data));
        }
    };
    let choose = |input: &NodeRef| {
        let input = input.clone();
        move |_| input.cast::<HtmlElement>().iter().for_each(HtmlElement::click)
    };
    let choice = |(index, plan): (usize, &Plan)| {
        let (chosen, name) = (plan.clone(), format!("{}. {}", index + 1, words::title(&plan.instance)));
        tile(&name, &words::outline(&plan.instance), store.callback(move |_| Action::Import(vec![chosen.clone()])))
    };
    html! {
        <>
            <button aria-haspopup="dialog" onclick={show(true).reform(|_| ())}>{ icon(Icon::Folder) }{ "Open" }</button>
            <input ref={&input} type="file" hidden=true data-testid="open-file" onchange={on_file(false)} />
            <input ref={&update_input} type="file" hidden=true data-testid="update-file" onchange={on_file(true)} />
            if *shown {
                <Dialog title="Open an instance" on_close={show(false)}>
                    <div class="drop-hint">
                        <button class="primary" onclick={choose(&input)}>{ "Choose a file" }</button>
                        <input class={import::PASTE_TARGET} aria-label="Paste a table" placeholder="Paste a table here" />
                        <button onclick={start_empty}>{ "Type it in" }</button>
                        <span class="muted">
                            { "Excel, CSV or JSON, with a row for each job and a column for each machine. You can also \
                               drop a file or paste anywhere on the page. Nothing leaves your computer." }
                        </span>
                    </div>
                    <div class="update-hint">
                        <button onclick={choose(&update_input)}>{ "Update from a file" }</button>
                        <span class="muted">
                            { "Puts a newer list of jobs into the open plan. The line, its shifts, the order and the \
                               frozen jobs stay." }
                        </span>
                    </div>
                    <recent::Recent on_open={on_open.clone()} on_restore={choose(&input)} />
                    <built_in::BuiltIn {on_open} />
                </Dialog>
            }
            if !store.choices.is_empty() {
                <Dialog title={format!("This file holds {}", words::counted(store.choices.len(), "instance"))}
                    on_close={store.callback(|()| Action::Import(Vec::new()))}>
                    <div class="tiles">{ for store.choices.iter().enumerate().map(choice) }</div>
                </Dialog>
            }
            { importing }
        </>
    }
}

fn tile(name: &str, detail: &str, onclick: Callback<MouseEvent>) -> Html {
    html! { <button class="tile" {onclick}><strong>{ name }</strong><span class="muted">{ detail }</span></button> }
}
