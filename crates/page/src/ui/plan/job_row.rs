//! A job in the list, and the position that it stands at.

use std::ops::Range;
use std::rc::Rc;

use yew::prelude::*;

use super::drops::Outcome;
use crate::drawing::job_colour;
use crate::formats::clock::Clock;
use crate::formats::spoken::{dated, point, span};
use crate::planning::JobChange;
use crate::ui::state::Store;
use crate::ui::widgets::{Icon, icon};

/// What a row says. It is made once for each plan, not for each frame of a drag.
#[derive(PartialEq, Eq)]
pub struct Entry {
    pub job: usize,
    name: AttrValue,
    colour: &'static str,
    done: String,
    date: Option<String>,
    lateness: Option<String>,
    is_frozen: bool,
    change: Option<JobChange>,
}

impl Entry {
    pub fn new(store: &Store, position: usize, change: Option<JobChange>) -> Self {
        let (instance, job) = (&store.plan.instance, store.plan.order[position]);
        let (entry, completion) = (&instance.jobs[job], store.timeline.completions[position]);
        Self {
            job,
            name: entry.name.clone().into(),
            colour: job_colour(store.look.colour_number(instance, job)),
            done: point(instance, completion),
            date: Clock::of(instance).map(|_| dated(instance, completion)),
            lateness: entry.due.filter(|&due| due < completion).map(|due| span(instance, completion - due)),
            is_frozen: position < store.plan.frozen,
            change,
        }
    }
}

#[derive(Properties, PartialEq)]
pub struct RowProps {
    pub entry: Rc<Entry>,
    pub shift: isize,
    pub marked: bool,
    pub lifted: bool,
    pub tab_stop: bool,
}

#[component]
pub fn Row(row: &RowProps) -> Html {
    let entry = &row.entry;
    let became_late = entry.change.is_some_and(|change| change.is_late && !change.was_late);
    let flags =
        [(entry.is_frozen, "frozen"), (row.marked, "marked"), (row.lifted, "lifted"), (became_late, "became-late")];
    let class: Classes = flags.into_iter().filter(|flag| flag.0).map(|flag| flag.1).collect();
    let moved = entry.change.and_then(|change| match change.from {
        None => Some(("new", "New".to_owned())),
        Some(from) if change.has_moved && from != change.position => {
            Some((if from > change.position { "up" } else { "down" }, format!("Moved from position {}", from + 1)))
        }
        Some(_) => None,
    });
    html! {
        <li {class} data-testid="job" data-job={(entry.job + 1).to_string()} tabindex={if row.tab_stop { "0" } else { "-1" }}
            style={format!("--job:{};translate:0 {}%", entry.colour, row.shift * 100)}>
            <span class="grip">{ icon(if entry.is_frozen { Icon::Lock } else { Icon::Grip }) }</span>
            <span class="name" title={&entry.name}>{ &entry.name }</span>
            if let Some((way, text)) = moved { <span class={classes!("moved", way)} role="img" aria-label={text.clone()} title={text} /> }
            if entry.is_frozen { <span class="visually-hidden">{ " frozen " }</span> }
            if let Some(lateness) = &entry.lateness { <span class="late">{ format!(" late by {lateness}") }</span> }
            <span class="done" title={entry.date.clone()}>{ format!(" {}", entry.done) }</span>
        </li>
    }
}

#[derive(Properties, PartialEq)]
pub struct SlotsProps {
    pub count: usize,
    /// The positions that are drawn.
    pub near: Range<usize>,
    pub outcomes: Option<Rc<Vec<Outcome>>>,
}

/// What stays with a position while the jobs move: its number, and the result of a drop there.
#[component]
pub fn Slots(SlotsProps { count, near, outcomes }: &SlotsProps) -> Html {
    let slot = |position: usize| {
        let outcome = outcomes.as_ref().map(|outcomes| match &outcomes[position] {
            Outcome::Unknown => Html::default(),
            Outcome::Change(text, class) => {
                html! { <span class={classes!("change", *class)} data-testid="drop-change">{ text }</span> }
            }
            Outcome::Forbidden(text) => {
                html! { <span class="change forbidden" data-testid="drop-forbidden">{ text }</span> }
            }
        });
        html! { <div><span class="number">{ position + 1 }</span>{ outcome.unwrap_or_default() }</div> }
    };
    let style = format!("height:calc({count} * var(--row));padding-top:calc({} * var(--row))", near.start);
    html! { <div class="slots" aria-hidden="true" {style}>{ for near.clone().map(slot) }</div> }
}
