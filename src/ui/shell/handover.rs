//! A visit starts with a small program that has only the Plan view. When another view is wanted, the whole program is
//! loaded and takes over the page, with its state and the workers of a running search.

use std::cell::RefCell;
use std::rc::Rc;

use gloo_timers::future::TimeoutFuture;
use js_sys::{Array, Function};
use wasm_bindgen::prelude::*;
use web_sys::{Element, Worker};
use yew::prelude::*;

use super::App;
use crate::ui::solver::TeamSlot;
use crate::ui::state::{Parcel, State, Store};
use crate::ui::{browser, client};
use crate::worker::channel::{BUILD, decode, encode};

const POLL_MS: u32 = 50;

thread_local! {
    static SHOWN: RefCell<Option<AppHandle<App>>> = const { RefCell::new(None) };
}

#[wasm_bindgen]
extern "C" {
    /// In boot.js. Gives the whole program's `takeOver`.
    #[wasm_bindgen(catch, js_name = loadWholeProgram)]
    async fn load_whole_program(build: &str) -> Result<JsValue, JsValue>;
}

/// What a program starts with.
#[derive(Properties, PartialEq)]
pub struct Start {
    pub state: Rc<State>,
    /// The workers of the state's search, if that is running.
    pub workers: Vec<Worker>,
    /// `None` in the small program.
    pub views: Option<Callback<Store, Html>>,
}

pub fn show(start: Start) {
    let old = browser::document().get_element_by_id("app").unwrap_throw();
    // Yew marks its root with ids that the next program would take for its own.
    let root: Element = old.clone_node().unwrap_throw().unchecked_into();
    old.replace_with_with_node_1(&root).unwrap_throw();
    SHOWN.set(Some(yew::Renderer::<App>::with_root_and_props(root, start).render()));
}

pub fn take_over(parcel: JsValue, workers: Vec<Worker>, views: Callback<Store, Html>) -> Result<(), String> {
    let state = decode::<Parcel>(parcel)?.open().map_err(|error| error.to_string())?;
    let focused = browser::document().active_element().map(|element| element.id()).filter(|id| !id.is_empty());
    show(Start { state: Rc::new(state), workers, views: Some(views) });
    if let Some(id) = focused {
        wasm_bindgen_futures::spawn_local(async move { browser::focus(&format!("#{id}")) });
    }
    Ok(())
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub store: Store,
    pub team: TeamSlot,
}

/// Stands in for a view that this program lacks, until the whole program has taken over.
#[component]
pub fn Awaited(Props { store, team }: &Props) -> Html {
    let failure = use_state(|| None::<String>);
    let latest = use_mut_ref(|| None);
    latest.replace(Some(store.clone()));
    let (team, fail) = (team.clone(), failure.setter());
    use_effect_with((), move |()| {
        let wanted = latest.clone();
        wasm_bindgen_futures::spawn_local(async move {
            if let Err(cause) = hand_over(&wanted, &team).await {
                fail.set(Some(cause.as_string().unwrap_or_default()));
            }
        });
        move || drop(latest.take())
    });
    let view = store.view.label();
    match &*failure {
        None => html! { <p class="awaited muted" aria-busy="true">{ format!("Loading {view}…") }</p> },
        Some(cause) => html! {
            <p class="awaited" role="alert">
                { format!("{view} could not be loaded: {cause}. ") }
                <button onclick={|_| drop(browser::window().location().reload())}>{ "Reload" }</button>
            </p>
        },
    }
}

/// `latest` is emptied if the user goes back to the Plan view meanwhile.
async fn hand_over(latest: &RefCell<Option<Store>>, team: &TeamSlot) -> Result<(), JsValue> {
    let take_over: Function = load_whole_program(BUILD).await?.unchecked_into();
    // An open dialog and a file that is being read are not in the state, so they are waited for.
    let has_dialog = || matches!(browser::document().query_selector("dialog[open]"), Ok(Some(_)));
    while latest.borrow().is_some() && (has_dialog() || client::count() > team.workers().len()) {
        TimeoutFuture::new(POLL_MS).await;
    }
    let Some(store) = latest.borrow().clone() else { return Ok(()) };
    take_over.call2(&JsValue::NULL, &encode(&Parcel::new(&store))?, &Array::from_iter(team.workers()))?;
    client::abandon_workers();
    SHOWN.take().into_iter().for_each(AppHandle::destroy);
    Ok(())
}
