//! The one message at the foot of the window.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::ui::browser;
use crate::ui::state::{Action, Notice, StoreProps};
use crate::ui::widgets::{Icon, icon, icon_button};

#[component]
pub fn NoticeBar(StoreProps { store }: &StoreProps) -> Html {
    let Some(notice) = &store.notice else { return Html::default() };
    let (role, tone, content) = match notice {
        Notice::Error(text) => ("alert", "error", html! { <p>{ text }</p> }),
        Notice::OfferFile(text) => {
            let plan = store.plan.clone();
            let save = move |_| browser::download_plan(&plan);
            let offer = html! { <button onclick={save}>{ icon(Icon::Download) }{ "Download file" }</button> };
            ("alert", "warning", html! { <><p>{ text }</p>{ offer }</> })
        }
        Notice::Link { address, copied } => {
            let text = if *copied { "Link copied. It holds the data and the order." } else { "Copy this link:" };
            let select = |event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select();
            let field = html! { <input readonly=true aria-label="Link" value={address.clone()} onfocus={select} /> };
            ("status", "success", html! { <><p>{ text }</p>{ field }</> })
        }
    };
    html! {
        <div class={classes!("notice", tone)} {role} data-testid="notice">
            <div>{ content }</div>
            { icon_button(Icon::Close, "Dismiss", true, store.callback(|_| Action::Dismiss)) }
        </div>
    }
}
