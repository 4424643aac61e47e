//! The Plan view: the order, its chart, and Solve.

mod advanced;
mod changes;
mod convergence;
mod dispatch;
mod drag;
mod drops;
mod due_dates;
mod figures;
mod job_card;
mod job_list;
mod job_row;
mod line;
mod looks;
mod replanning;
mod rush;
mod schedule;
mod shares;
mod status;
mod summary;

pub use changes::Disturbed;
pub use dispatch::show_dispatch_lists;
pub use line::Goal;
pub use replanning::NowButton;
use yew::prelude::*;

use super::state::StoreProps;
use crate::planning::Comparison;

/// What the job list shows in full at its usual width.
const LONGEST_SHORT_NAME: usize = 14;
/// With more, one move hardly changes the machines' shares, so they wait for the drop.
const MOST_OPERATIONS_FOLLOWED: usize = 250;

#[component]
pub fn PlanView(StoreProps { store }: &StoreProps) -> Html {
    let (drag, instance) = (drag::use_drag(store), &store.plan.instance);
    let hovered = use_state_eq(|| None::<usize>);
    let on_hover = use_callback(hovered.setter(), |job, setter| setter.set(job));
    let picked = use_state_eq(|| None::<usize>);
    let on_pick = use_callback(picked.setter(), |job, setter| setter.set(job));
    use_effect_with((std::rc::Rc::as_ptr(&store.document), instance.job_count()), {
        let on_pick = on_pick.clone();
        move |_| on_pick.emit(None)
    });
    let comparison = use_memo((store.timed(), store.reference().cloned()), |((plan, timeline), reference)| {
        reference.as_ref().map(|(earlier, its_timeline)| Comparison::new((earlier, its_timeline), (plan, timeline)))
    });
    if dispatch::are_shown(store) {
        return html! { <dispatch::DispatchLists store={store.clone()} /> };
    }

    let [picked, hovered] = [*picked, *hovered].map(|job| job.filter(|&job| job < instance.job_count()));
    let marked = drag.moving.as_ref().map(|moving| moving.job).or(hovered).or(picked);
    let timeline = drag.moving.as_ref().map_or(&store.timeline, |moving| &moving.timeline).clone();
    let is_small = instance.job_count() * instance.machine_count() <= MOST_OPERATIONS_FOLLOWED;
    let has_long_names = instance.jobs.iter().any(|job| job.name.len() > LONGEST_SHORT_NAME);
    let parts = job_list::Props {
        store: store.clone(),
        drag: drag.clone(),
        comparison: comparison.clone(),
        marked,
        picked,
        on_hover,
        on_pick,
    };
    html! {
        <div class={classes!("plan", has_long_names.then_some("long-names"))}>
            <summary::Summary store={store.clone()} score={timeline.score()} />
            <figures::KeyFigures store={store.clone()} timeline={timeline.clone()} comparison={comparison.clone()} />
            <Disturbed store={store.clone()} />
            <div class="plan-body">
                <schedule::Schedule ..parts.clone() />
                <job_list::JobList ..parts />
                <div class="plan-details">
                    <changes::Changes store={store.clone()} {comparison} />
                    <shares::Shares instance={instance.clone()} timeline={if is_small { timeline } else { store.timeline.clone() }} />
                    <section class="card plan-settings">
                        <h2>{ "Line and goal" }</h2>
                        <line::LineSettings store={store.clone()} />
                        <advanced::Advanced store={store.clone()} />
                    </section>
                    if store.search.start.is_some() {
                        <convergence::Convergence store={store.clone()} />
                    }
                </div>
            </div>
            <p class="visually-hidden" aria-live="polite">{ &drag.announcement }</p>
        </div>
    }
}
