//! The work that this browser has saved.

use yew::prelude::*;

use super::built_in::Props;
use super::tile;
use crate::ui::shell::storage::{self, Entry};
use crate::ui::widgets::{Icon, icon_button};
use crate::ui::words::counted;

#[component]
pub fn Recent(Props { on_open }: &Props) -> Html {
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
        if !entries.is_empty() {
            <h3>{ "Recent work" }</h3>
            <ul class="tiles recent" data-testid="recent">{ for entries.iter().map(item) }</ul>
        }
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
