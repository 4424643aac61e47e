//! The one message at the foot of the window.

use gloo_timers::callback::Timeout;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::ui::browser;
use crate::ui::state::{Action, Notice, StoreProps};
use crate::ui::widgets::{Icon, icon, icon_button};
use crate::ui::words::grouped;

/// How long "Link copied" stays up, unless the user is in it.
const COPIED_MS: u32 = 4000;
/// Mail programs break longer links.
const LONGEST_SAFE_LINK: usize = 10_000;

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
            let fades =
                matches!(notice, Some(Notice::Link { copied: true, address }) if address.len() <= LONGEST_SAFE_LINK);
            let timer = fades.then(|| Timeout::new(COPIED_MS, fade));
            move || drop(timer)
        }
    });
    let Some(notice) = &store.notice else { return Html::default() };
    let plan = store.plan.clone();
    let save = move |_| browser::download_plan(&plan);
    let offer = html! { <button onclick={save}>{ icon(Icon::Download) }{ "Download file" }</button> };
    let (role, tone, content) = match notice {
        Notice::Done(text) => ("status", "success", html! { <p>{ text }</p> }),
        Notice::Error(text) => ("alert", "error", html! { <p>{ text }</p> }),
        Notice::OfferFile(text) => ("alert", "warning", html! { <><p>{ text }</p>{ offer }</> }),
        Notice::Link { address, copied } => {
            let text = if *copied { "Link copied. It holds the data and the order." } else { "Copy this link:" };
            let select = |event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select();
            let field = html! { <input readonly=true aria-label="Link" value={address.clone()} onfocus={select} /> };
            let warning = (address.len() > LONGEST_SAFE_LINK).then(|| {
                let length = grouped(address.len() as u64);
                let text = format!("It has {length} characters, and mail programs may break it. The file is safer.");
                html! { <><p>{ text }</p>{ offer }</> }
            });
            let (role, tone) = if warning.is_some() { ("alert", "warning") } else { ("status", "success") };
            (role, tone, html! { <><p>{ text }</p>{ field }{ warning }</> })
        }
    };
    html! {
        <div class={classes!("notice", tone)} {role} data-testid="notice">
            <div>{ content }</div>
            { icon_button(Icon::Close, "Dismiss", true, store.callback(|_| Action::Dismiss)) }
        </div>
    }
}
