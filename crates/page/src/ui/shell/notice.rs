//! The one message at the foot of the window.

use gloo_timers::callback::Timeout;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::ui::browser;
use crate::ui::state::{Action, Notice, StoreProps};
use crate::ui::widgets::{Icon, icon, icon_button};

/// How long "Link copied" stays up, unless the user is in it.
const COPIED_MS: u32 = 4000;

#[component]
pub fn NoticeBar(StoreProps { store }: &StoreProps) -> Html {
    use_effect_with(store.notice.clone(), {
        let dismiss = store.callback(|()| Action::Dismiss);
        move |notice| {
            let fade = move || {
                if !matches!(browser::document().query_selector(".notice:focus-within"), Ok(Some(_))) {
                    dismiss.emit(());
                }
            };
            let timer =
                matches!(notice, Some(Notice::Link { copied: true, .. })).then(|| Timeout::new(COPIED_MS, fade));
            move || drop(timer)
        }
    });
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
