//! Ways to open an instance: a file, recent work, an example, a benchmark, or a random one.

mod built_in;
mod file;
mod recent;

use web_sys::{HtmlElement, HtmlInputElement};
use yew::prelude::*;

use super::state::{Action, StoreProps};
use super::widgets::{Dialog, Icon, icon};
use super::words;
use crate::formats::link::Link;
use crate::model::Plan;

#[component]
pub fn OpenButton(StoreProps { store }: &StoreProps) -> Html {
    let (shown, input) = (use_state_eq(|| false), use_node_ref());
    let show = |value: bool| {
        let shown = shown.setter();
        Callback::from(move |()| shown.set(value))
    };
    let dropping = file::use_file_drop(store, show(false));
    let on_open = {
        let (store, hide) = (store.clone(), show(false));
        Callback::from(move |plan: crate::model::Result<Plan>| {
            hide.emit(());
            let in_this_view = |plan| Link { plan, params: Vec::new(), ..store.link() };
            plan.map_or_else(|error| store.report(error), |plan| store.dispatch(Action::Open(in_this_view(plan))));
        })
    };
    let on_file = {
        let (store, hide) = (store.clone(), show(false));
        move |event: Event| {
            let input: HtmlInputElement = event.target_unchecked_into();
            input.files().and_then(|files| files.get(0)).into_iter().for_each(|chosen| file::open(&store, chosen));
            // Choosing the same file again is then a change too.
            input.set_value("");
            hide.emit(());
        }
    };
    let choose = {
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
            <input ref={input} type="file" hidden=true data-testid="open-file" onchange={on_file} />
            if *shown {
                <Dialog title="Open an instance" on_close={show(false)}>
                    <div class="drop-hint">
                        <button class="primary" onclick={choose}>{ "Choose a file" }</button>
                        <span class="muted">{ "or drop one anywhere on the page. It never leaves your computer." }</span>
                    </div>
                    <recent::Recent on_open={on_open.clone()} />
                    <built_in::BuiltIn {on_open} />
                </Dialog>
            }
            if !store.choices.is_empty() {
                <Dialog title={format!("This file holds {}", words::counted(store.choices.len(), "instance"))}
                    on_close={store.callback(|()| Action::Import(Vec::new()))}>
                    <div class="tiles">{ for store.choices.iter().enumerate().map(choice) }</div>
                </Dialog>
            }
            if dropping {
                <div class="drop-cover">{ "Drop the file to open it" }</div>
            }
        </>
    }
}

fn tile(name: &str, detail: &str, onclick: Callback<MouseEvent>) -> Html {
    html! { <button class="tile" {onclick}><strong>{ name }</strong><span class="muted">{ detail }</span></button> }
}
