//! The order's value, the state of the search, and the buttons that start and stop it.

use yew::prelude::*;

use super::{due_dates, status};
use crate::formats::clock::Clock;
use crate::formats::spoken::{self, with_unit};
use crate::model::{Decimal, Score, Ticks};
use crate::ui::state::{Action, Phase, Store};
use crate::ui::widgets::{Icon, icon, icon_button};
use crate::ui::words::{self, badge};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub store: Store,
    /// Differs from the plan's while a job is being moved.
    pub score: Score,
}

#[component]
pub fn Summary(&Props { ref store, score }: &Props) -> Html {
    let (instance, search) = (&store.plan.instance, &store.search);
    let (objective, running) = (instance.objective, search.phase == Phase::Running);
    let (text, unit) = match Clock::of(instance) {
        Some(_) => (spoken::value(instance, objective, score.value), None),
        None => (Decimal(score.value).to_string(), instance.unit.clone().filter(|_| objective.is_time())),
    };
    html! {
        <section class="card plan-summary" aria-label="Summary">
            <div class="headline">
                <span class="muted">{ words::objective(instance, objective) }</span>
                <div>
                    <strong data-testid="value" data-value={Decimal(score.value).to_string()}
                        title={objective.is_time().then(|| with_unit(instance, score.value))}>{ text }</strong>
                    if let Some(unit) = unit { <span class="unit">{ unit }</span> }
                    if score != store.timeline.score() {
                        { badge(words::score_change(instance, store.timeline.score(), score)) }
                    }
                </div>
                if let Some(then) = instance.then {
                    <span class="muted" data-testid="then-value" data-value={Decimal(score.then).to_string()}>
                        { format!("Then {}: {}", then.label(), spoken::value(instance, then, score.then)) }
                    </span>
                }
                { baseline(store, score.value) }
            </div>
            { status::status(store) }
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
                <progress aria-label="Search progress" value={search.share_done().map(|done| done.to_string())} />
            }
        </section>
    }
}

fn baseline(store: &Store, value: Ticks) -> Html {
    let (instance, objective) = (&store.plan.instance, store.plan.instance.objective);
    // Both are a button in the same place, so the element and its focus stay when one turns into the other.
    let toggle = match store.baseline {
        Some(_) => icon_button(Icon::Close, "Drop the baseline", true, store.callback(|_| Action::DropBaseline)),
        None => html! {
            <button class="link" onclick={store.callback(|_| Action::KeepBaseline)}>{ "Keep as baseline" }</button>
        },
    };
    let against = store.baseline.clone().map(|(plan, timeline)| {
        let kept = (plan.instance.unit == instance.unit).then(|| timeline.value_of(&plan.instance, objective));
        let said = |kept| match Clock::of(instance) {
            Some(_) => spoken::value(instance, objective, kept),
            None => Decimal(kept).to_string(),
        };
        html! {
            <>
                { kept.map(|kept| badge(words::difference(instance, objective, value - kept))) }
                <span class="muted">
                    { kept.map_or("Baseline in another unit".to_owned(), |kept| format!("against baseline {}", said(kept))) }
                </span>
                { icon_button(Icon::Undo, "Return to the baseline", true, store.callback(move |_| Action::Edit(plan.clone()))) }
            </>
        }
    });
    let test_id = against.is_some().then_some("baseline");
    html! { <span class="row baseline" data-testid={test_id}>{ against }{ toggle }</span> }
}
