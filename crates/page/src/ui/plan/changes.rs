//! Which jobs have changed against the baseline, and which frozen ones an edit has moved.

use std::rc::Rc;

use yew::prelude::*;

use crate::formats::spoken::span;
use crate::model::Objective;
use crate::planning::{Comparison, JobChange, disturbed};
use crate::ui::state::{Action, Store, StoreProps};
use crate::ui::words::some_of;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub store: Store,
    pub comparison: Rc<Option<Comparison>>,
}

#[component]
pub fn Changes(Props { store, comparison }: &Props) -> Html {
    let (Some(Comparison { jobs, removed, .. }), instance) = (&**comparison, &store.plan.instance) else {
        return Html::default();
    };
    let list = |has: fn(&JobChange) -> bool, note: &dyn Fn(&JobChange) -> String| -> Vec<String> {
        jobs.iter().filter(|it| has(it)).map(|it| format!("{}{}", instance.jobs[it.job].name, note(it))).collect()
    };
    let late_by = |it: &JobChange| {
        format!(" (by {})", span(instance, store.timeline.term(instance, Objective::MaxTardiness, it.position)))
    };
    // A job can pass another and keep its position, if a third has come in between.
    let shift = |it: &JobChange| match it.from.filter(|&from| from != it.position) {
        Some(from) => format!(" ({} → {})", from + 1, it.position + 1),
        None => String::new(),
    };
    let delay = |it: &JobChange| format!(" (+{})", span(instance, it.delay));
    let groups = [
        ("Became late", list(|it| it.is_late && !it.was_late, &late_by)),
        ("Later still", list(|it| it.is_late && it.was_late && it.delay > 0, &delay)),
        ("Now on time", list(|it| it.was_late && !it.is_late, &|_| String::new())),
        ("Moved", list(|it| it.has_moved, &shift)),
        ("New", list(|it| it.from.is_none(), &|it| format!(" (at {})", it.position + 1))),
        ("Removed", removed.clone()),
    ];
    if groups.iter().all(|(_, names)| names.is_empty()) {
        return Html::default();
    }
    html! {
        <section class="card plan-changes" data-testid="changes">
            <div class="card-head">
                <h2>{ if store.baseline.is_some() { "Changes since the baseline" } else { "Changes by the search" } }</h2>
                if store.baseline.is_some() {
                    <button class="link" onclick={store.callback(|_| Action::KeepBaseline)}>{ "Compare from here on" }</button>
                }
            </div>
            <dl>
                for (name, names) in groups.into_iter().filter(|(_, names)| !names.is_empty()) {
                    <div><dt>{ name }</dt><dd>{ some_of(&names) }</dd></div>
                }
            </dl>
        </section>
    }
}

/// The past is computed like the rest of the schedule, so an edit can change it.
#[component]
pub fn Disturbed(StoreProps { store }: &StoreProps) -> Html {
    let jobs = use_memo((store.past.clone(), store.timed()), |(past, (plan, timeline))| {
        past.as_ref().map(|past| disturbed((&past.0, &past.1), (plan, timeline))).unwrap_or_default()
    });
    let names: Vec<String> = jobs.iter().map(|&job| store.plan.instance.jobs[job].name.clone()).collect();
    html! {
        if !names.is_empty() {
            <p class="remark disturbed" role="status" data-testid="disturbed">
                { format!("An edit has changed what happened before now to these frozen jobs: {}. ", some_of(&names)) }
                { "Undo it if the floor ran as it was planned. " }
                <button class="link" onclick={store.callback(|_| Action::AcceptPast)}>{ "It is right as shown" }</button>
            </p>
        }
    }
}
