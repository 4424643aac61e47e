//! The views as ARIA tabs.

use yew::prelude::*;

use crate::ui::browser;
use crate::ui::state::View;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub view: View,
    pub on_pick: Callback<View>,
}

#[component]
pub fn Tabs(Props { view: current, on_pick }: &Props) -> Html {
    let tab = |(index, view): (usize, View)| {
        let (selected, count, pick) = (view == *current, View::ALL.len(), on_pick.clone());
        let onkeydown = move |event: KeyboardEvent| {
            let next = View::ALL[match event.key().as_str() {
                "ArrowLeft" => (index + count - 1) % count,
                "ArrowRight" => (index + 1) % count,
                "Home" => 0,
                "End" => count - 1,
                _ => return,
            }];
            event.prevent_default();
            pick.emit(next);
            browser::focus(&format!("#tab-{}", next.id()));
        };
        html! {
            <button role="tab" id={format!("tab-{}", view.id())} aria-selected={selected.to_string()} aria-controls="view"
                tabindex={if selected { "0" } else { "-1" }} onclick={on_pick.reform(move |_| view)} {onkeydown}>
                { view.label() }
            </button>
        }
    };
    html! { <div class="tabs" role="tablist" aria-label="Views">{ for View::ALL.into_iter().enumerate().map(tab) }</div> }
}
