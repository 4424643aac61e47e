//! The Plan view: the order, its chart, and Solve.

mod advanced;
mod convergence;
mod drag;
mod due_dates;
mod job_list;
mod line;
mod schedule;
mod shares;
mod summary;

use yew::prelude::*;

use super::state::{Phase, StoreProps};

/// What the job list shows in full at its usual width.
const LONGEST_SHORT_NAME: usize = 14;

#[component]
pub fn PlanView(StoreProps { store }: &StoreProps) -> Html {
    let drag = drag::use_drag(store);
    let hovered = use_state_eq(|| None::<usize>);
    let on_hover = use_callback(hovered.setter(), |job, setter| setter.set(job));
    let marked = drag.moving.as_ref().map(|moving| moving.job).or(*hovered).filter(|&job| job < store.plan.order.len());
    let timeline = drag.moving.as_ref().map_or(&store.timeline, |moving| &moving.timeline).clone();
    let has_long_names = store.plan.instance.jobs.iter().any(|job| job.name.len() > LONGEST_SHORT_NAME);
    html! {
        <div class={classes!("plan", has_long_names.then_some("long-names"))}>
            <summary::Summary store={store.clone()} value={timeline.value} />
            <schedule::Schedule store={store.clone()} drag={drag.clone()} {marked} on_hover={on_hover.clone()} />
            <job_list::JobList store={store.clone()} drag={drag.clone()} {marked} {on_hover} />
            <div class="plan-details">
                <shares::Shares instance={store.plan.instance.clone()} {timeline} />
                <section class="card plan-settings">
                    <h2>{ "Line and goal" }</h2>
                    <line::LineSettings store={store.clone()} />
                    <advanced::Advanced store={store.clone()} />
                </section>
                if store.search.phase != Phase::Idle {
                    <convergence::Convergence store={store.clone()} />
                }
            </div>
            <p class="visually-hidden" aria-live="polite">{ &drag.announcement }</p>
        </div>
    }
}
