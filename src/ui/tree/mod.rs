//! The Search tree view.

use yew::prelude::*;

use super::gantt::Gantt;
use super::state::StoreProps;

#[component]
pub fn TreeView(StoreProps { store }: &StoreProps) -> Html {
    html! { <section class="card"><Gantt instance={store.plan.instance.clone()} timeline={store.timeline.clone()} /></section> }
}
