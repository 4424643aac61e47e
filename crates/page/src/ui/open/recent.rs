//! The work that this browser has saved.

use yew::prelude::*;

use super::tile;
use crate::model::{Plan, Result};
use crate::ui::shell::backup;
use crate::ui::shell::storage::{self, Entry};
use crate::ui::widgets::{Icon, icon_button};
use crate::ui::words::counted;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub on_open: Callback<Result<Plan>>,
    /// Lets the user choose a file.
    pub on_restore: Callback<MouseEvent>,
}

#[component]
pub fn Recent(Props { on_open, on_restore }: &Props) -> Html {
    let is_kept = use_state(|| true);
    use_effect_with(is_kept.setter(), |setter| {
        let setter = setter.clone();
        wasm_bindgen_futures::spawn_local(async move { setter.set(backup::is_kept().await) });
    });
    let entries = use_state(storage::recent);
    let item = |entry: &Entry| {
        let (opened, key, setter) = (entry.clone(), entry.key.clone(), entries.setter());
        let remove = Callback::from(move |_| {
            storage::remove(&key);
            setter.set(storage::recent());
        });
        html! {
            <li key={entry.key.clone()}>
                { tile(&entry.name, &format!("{} · {}", entry.outline, age(entry)), on_open.reform(move |_| opened.plan())) }
                { icon_button(Icon::Close, "Remove from this browser", true, remove) }
            </li>
        }
    };
    html! {
        <>
            <div class="recent-head">
                <h3>{ "Recent work" }</h3>
                if !entries.is_empty() { <button class="link" onclick={|_| backup::save_all()}>{ "Save all work" }</button> }
                <button class="link" onclick={on_restore}>{ "Restore saved work" }</button>
            </div>
            if !entries.is_empty() {
                <ul class="tiles recent" data-testid="recent">{ for entries.iter().map(item) }</ul>
                if !*is_kept {
                    <p class="hint" data-testid="not-kept">
                        { "This browser has not promised to keep your work: it may clear it when space is short, and \
                           Safari does after seven days without a visit. Save all work to have a file of it." }
                    </p>
                }
            }
        </>
    }
}

fn age(entry: &Entry) -> String {
    match ((js_sys::Date::now() - entry.saved) / 60_000.0) as usize {
        0 => "just now".to_owned(),
        minutes @ ..60 => counted(minutes, "minute") + " ago",
        minutes @ ..1440 => counted(minutes / 60, "hour") + " ago",
        minutes => counted(minutes / 1440, "day") + " ago",
    }
}
