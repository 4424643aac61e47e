//! What surrounds every view: the header, notices, the address bar, saving, and the keys for undo.

mod address;
mod autosave;
pub mod backup;
mod header;
mod history;
mod notice;
pub mod storage;
mod tabs;

use web_sys::KeyboardEvent;
use yew::prelude::*;

pub use address::{address_of, share_link};

use super::state::{Action, Notice, State, Store};
use super::{browser, present, solver, views, words};
use crate::drawing::gantt::PATTERNS;
use crate::instances::examples;

#[component]
pub fn App() -> Html {
    let reducer = use_reducer_eq(first_state);
    let store = Store::new(&reducer);
    solver::use_solver(&store);
    address::use_address(&store);
    autosave::use_autosave(&store);
    use_undo_keys(&store);
    let instance = &store.plan.instance;
    use_effect_with(words::title(instance).to_owned(), |title| {
        browser::document().set_title(&format!("{title} · blockflow"));
    });

    let view = views::render(store.clone());
    html! {
        <>
            <header::Header store={store.clone()} />
            <main class={present::classes(&store)}>
                <div class="title">
                    <h1>{ words::title(instance) }</h1>
                    <p class="muted">{ words::outline(instance) }</p>
                </div>
                <div id="view" role="tabpanel" aria-labelledby={format!("tab-{}", store.view.id())}>{ view }</div>
                <notice::NoticeBar store={store.clone()} />
            </main>
            { Html::from_html_unchecked(format!(r#"<svg class="patterns" aria-hidden="true">{PATTERNS}</svg>"#).into()) }
        </>
    }
}

/// The link in the address bar, or else the latest saved work, or else the first example.
fn first_state() -> State {
    let (link, notice) = match address::read() {
        Some(Ok(link)) => (Some(link), None),
        Some(Err(error)) => (None, Some(Notice::Error(error.to_string()))),
        None => (None, None),
    };
    let own = || storage::latest().or_else(|| examples::open(examples::ALL[0].id)).expect("the example exists").into();
    let mut state = State::new(link.unwrap_or_else(own), notice);
    state.recall(storage::recalled(&state.plan).unwrap_or_default());
    state
}

#[hook]
fn use_undo_keys(store: &Store) {
    let store = store.clone();
    use_effect_with((), move |()| {
        let keys = browser::listen("keydown", move |event: &KeyboardEvent| {
            if !(event.ctrl_key() || event.meta_key()) || event.default_prevented() || browser::is_typing(event) {
                return;
            }
            match (event.key().to_lowercase().as_str(), event.shift_key()) {
                ("z", false) => store.dispatch(Action::Undo),
                ("z", true) | ("y", false) => store.dispatch(Action::Redo),
                _ => return,
            }
            event.prevent_default();
        });
        move || drop(keys)
    });
}
