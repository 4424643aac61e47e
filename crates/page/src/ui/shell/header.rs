//! The bar at the top.

use yew::prelude::*;

use super::address;
use super::tabs::Tabs;
use crate::ui::help::HelpButton;
use crate::ui::open::OpenButton;
use crate::ui::state::{Action, StoreProps};
use crate::ui::widgets::{Icon, icon, icon_button};

#[component]
pub fn Header(StoreProps { store }: &StoreProps) -> Html {
    let share = {
        let store = store.clone();
        move |_| address::share(&store)
    };
    html! {
        <header class="top">
            <span class="brand"><img src="icon.svg" alt="" width="26" height="26" /><span>{ "blockflow" }</span></span>
            <Tabs view={store.view} on_pick={store.callback(Action::Show)} />
            <div class="row">
                { icon_button(Icon::Undo, "Undo", store.can_undo(), store.callback(|_| Action::Undo)) }
                { icon_button(Icon::Redo, "Redo", store.can_redo(), store.callback(|_| Action::Redo)) }
                <HelpButton view={store.view} />
                <OpenButton store={store.clone()} />
                <button onclick={share}>{ icon(Icon::Link) }{ "Share" }</button>
            </div>
        </header>
    }
}
