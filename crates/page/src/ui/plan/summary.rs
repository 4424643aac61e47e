//! The order's value, the state of the search, and the buttons that start and stop it.

use yew::prelude::*;

use super::due_dates;
use crate::drawing::gantt::{robot_conflicts, with_unit};
use crate::model::{Decimal, Ticks};
use crate::ui::state::{Action, Phase, Store};
use crate::ui::widgets::{Icon, icon, icon_button};
use crate::ui::words::{capitalised, change, grouped, percent};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub store: Store,
    /// Differs from the plan's while a job is being moved.
    pub value: Ticks,
}

#[component]
pub fn Summary(Props { store, value }: &Props) -> Html {
    let (instance, search) = (&store.plan.instance, &store.search);
    let running = search.phase == Phase::Running;
    let (headline, detail) = status(store);
    let done =
        search.time_limit.map(|limit| search.seconds / limit).into_iter().chain(search.progress.done).reduce(f64::max);
    html! {
        <section class="card plan-summary" aria-label="Summary">
            <div class="headline">
                <span class="muted">{ capitalised(instance.objective.label()) }</span>
                <div>
                    <strong data-testid="value" data-value={Decimal(*value).to_string()}>{ Decimal(*value).to_string() }</strong>
                    if let Some(unit) = &instance.unit { <span class="unit">{ unit }</span> }
                    if *value != store.timeline.value {
                        { badge(*value - store.timeline.value) }
                    }
                </div>
                { baseline(store, *value) }
            </div>
            <div class="status" data-testid="status" data-state={search.phase.id()}>
                <strong role="status">{ headline }</strong>
                <span class="muted">{ detail }</span>
                if search.phase != Phase::Idle { { figures(store) } }
            </div>
            <div class="row solve">
                <button class="primary" aria-disabled={running.to_string()} onclick={store.callback(|_| Action::Solve)}>
                    { icon(Icon::Play) }{ "Solve" }
                </button>
                <button aria-disabled={(!running).to_string()} onclick={store.callback(|_| Action::Stop)}>
                    { icon(Icon::Stop) }{ "Stop" }
                </button>
            </div>
            { due_dates::remark(store) }
            if running {
                <progress aria-label="Search progress" value={done.map(|done| done.min(1.0).to_string())} />
            }
        </section>
    }
}

fn badge(difference: Ticks) -> Html {
    let (text, class) = change(difference);
    html! { <span class={classes!("change", class)}>{ text }</span> }
}

fn baseline(store: &Store, value: Ticks) -> Html {
    let comparable =
        store.baseline.clone().filter(|(plan, _)| plan.instance.objective == store.plan.instance.objective);
    // Both are a button in the same place, so the element and its focus stay when one turns into the other.
    let toggle = match comparable {
        Some(_) => icon_button(Icon::Close, "Drop the baseline", true, store.callback(|_| Action::DropBaseline)),
        None => html! {
            <button class="link" onclick={store.callback(|_| Action::KeepBaseline)}>{ "Keep as baseline" }</button>
        },
    };
    let test_id = comparable.is_some().then_some("baseline");
    html! {
        <span class="row baseline" data-testid={test_id}>
            if let Some((plan, kept)) = comparable {
                { badge(value - kept) }
                <span class="muted">{ format!("against baseline {}", Decimal(kept)) }</span>
                { icon_button(Icon::Undo, "Return to the baseline", true, store.callback(move |_| Action::Edit(plan.clone()))) }
            }
            { toggle }
        </span>
    }
}

fn status(store: &Store) -> (String, String) {
    let (instance, search, value) = (&store.plan.instance, &store.search, store.timeline.value);
    let (gain, bound) = (search.start_value - value, search.progress.lower_bound);
    let gain = (gain > 0).then(|| {
        format!("{} ({}) better than your order.", with_unit(instance, gain), percent(gain, search.start_value))
    });
    let room = match bound > 0 {
        true => format!(" No order can be more than {} better.", percent(value - bound, value)),
        false => String::new(),
    };
    let (headline, detail) = match search.phase {
        Phase::Idle => ("Is there a better order?", "Drag the jobs to try your own, or press Solve.".to_owned()),
        Phase::Running => {
            let activity =
                Some(capitalised(search.progress.activity.trim_end_matches('.'))).filter(|text| !text.is_empty());
            let activity = activity.unwrap_or_else(|| "Starting".to_owned());
            ("Searching…", format!("{activity}. {}", gain.unwrap_or_default()))
        }
        Phase::Optimal => {
            let headline = if store.plan.frozen > 0 {
                "Optimal after the frozen jobs: proved"
            } else {
                "Optimal: no order is better"
            };
            let is_relaxed = robot_conflicts(instance, &store.timeline) > 0;
            let headline = if is_relaxed { "Best for the relaxed cell, but too quick for one robot" } else { headline };
            (headline, gain.unwrap_or_else(|| "Your order was already as good as any.".to_owned()))
        }
        Phase::Stopped => match (gain, search.progress.value()) {
            (Some(gain), _) => ("Best order found", gain + &room),
            (None, Some(found)) if found > value => {
                ("Your order is kept", format!("The method's own order gives {}.{room}", with_unit(instance, found)))
            }
            (None, _) => ("Your order is kept", format!("Nothing better was found.{room}")),
        },
    };
    (headline.to_owned(), detail)
}

fn figures(store: &Store) -> Html {
    let (search, value) = (&store.search, store.timeline.value);
    let bound = search.progress.lower_bound;
    let figures = [
        ("Lower bound", Decimal(bound).to_string()),
        ("Gap", percent(value - bound, value)),
        ("Nodes", grouped(search.progress.nodes)),
        ("Time", format!("{:.1} s", search.seconds)),
        ("Workers", search.workers.to_string()),
    ];
    html! {
        <dl>
            for (name, figure) in figures {
                <div><dt>{ name }</dt><dd>{ figure }</dd></div>
            }
        </dl>
    }
}
