//! The card with the Gantt chart, on which jobs can be moved too.

use yew::prelude::*;

use super::drag::Moving;
use super::job_list::Props;
use crate::drawing::gantt::{Look, horizon, robot_conflicts};
use crate::explain::critical_path::CriticalPath;
use crate::model::Ticks;
use crate::schedule::Timeline;
use crate::ui::export::ExportButtons;
use crate::ui::gantt::{Gantt, Grab, Mark, PaperChart};
use crate::ui::recurrence::{PathShares, line_run_button, path_overlay};
use crate::ui::state::Store;
use crate::ui::words;

#[component]
pub fn Schedule(Props { store, drag, marked, on_hover }: &Props) -> Html {
    let (instance, moving) = (store.plan.instance.clone(), drag.moving.as_deref());
    let timeline = moving.map_or(&store.timeline, |moving| &moving.timeline).clone();
    let explained = use_state(|| false);
    let pressed = explained.to_string();
    let path = (*explained && moving.is_none()).then(|| CriticalPath::new(&instance, &timeline));
    let on_grab = {
        let (timeline, drag) = (store.timeline.clone(), drag.clone());
        Callback::from(move |Grab { segment, event, layout, corner: (left, top) }| {
            let Some(&job) = timeline.order.get(segment.position) else { return };
            let slots: Vec<f64> = middles(&timeline, segment.place).into_iter().map(|time| layout.x(time)).collect();
            // Measured from where the bar was taken, so that a long bar does not jump when it is held by its end.
            let offset = slots[segment.position] - (f64::from(event.client_x()) - left);
            let nearest = move |x: f64, y: f64| {
                let distance = |slot: &usize| (slots[*slot] - (x - left + offset)).abs();
                let along = || (0..slots.len()).min_by(|a, b| distance(a).total_cmp(&distance(b)));
                layout.position_at(y - top).or_else(along).unwrap_or(0)
            };
            drag.follow(&event, job, segment.place, Box::new(nearest));
        })
    };
    let onkeydown = {
        let (order, drag, marked, on_hover) = (store.plan.order.clone(), drag.clone(), *marked, on_hover.clone());
        move |event: KeyboardEvent| {
            let at = order.iter().position(|&job| Some(job) == marked);
            let target = match event.key().as_str() {
                _ if event.target_dyn_into::<web_sys::SvgElement>().is_none() => return,
                "ArrowLeft" => at.map_or(0, |at| at.saturating_sub(1)),
                "ArrowRight" => at.map_or(0, |at| (at + 1).min(order.len() - 1)),
                _ => return,
            };
            event.prevent_default();
            match marked.filter(|_| event.shift_key()) {
                Some(job) => drag.place(job, target),
                None => on_hover.emit(Some(order[target])),
            }
        }
    };
    html! {
        <section class="card plan-schedule" {onkeydown}>
            <div class="card-head">
                <h2>{ "Schedule" }</h2>
                <div class="row">
                    { line_run_button(store) }
                    <button class="quiet" aria-pressed={pressed} onclick={move |_| explained.set(!*explained)}>
                        { "Why this long?" }
                    </button>
                    <ExportButtons store={store.clone()} />
                </div>
            </div>
            <PaperChart instance={instance.clone()} timeline={store.timeline.clone()} look={Look::PLANNER} />
            <Gantt look={Look::PLANNER} axis_end={moving.map(|_| horizon(&instance, &store.timeline))} marked_job={*marked}
                instance={instance.clone()} timeline={timeline.clone()}
                overlay={path.as_ref().map(|path| path_overlay(path.links.clone()))}
                marks={moving.map(|moving| drop_marks(store, moving)).unwrap_or_default()} {on_hover} {on_grab} />
            <p class="hint keys">{ "Arrow keys pick a job, and move it with Shift. Plus and minus zoom." }</p>
            if let Some(path) = path {
                <div class="plan-path">
                    <p>{ path.summary(&instance, &timeline) }</p>
                    <PathShares {instance} order={timeline.order.clone()} links={path.links} />
                </div>
            }
            if let Some(text) = robot_remark(store) {
                <p class="remark" data-testid="robot-remark">{ text }</p>
            }
        </section>
    }
}

/// The middle of each job's work on a machine.
fn middles(timeline: &Timeline, machine: usize) -> Vec<Ticks> {
    timeline.operations.iter().map(|row| row[machine].start.midpoint(row[machine].end)).collect()
}

fn drop_marks(store: &Store, moving: &Moving) -> Vec<Mark> {
    let mark = |(position, time): (usize, Ticks)| {
        let current = position == moving.to;
        let value = if current { moving.timeline.value } else { moving.values[position] };
        let (text, class) = words::change(value - store.timeline.value);
        Mark { time, text, class, current }
    };
    middles(&store.timeline, moving.machine).into_iter().enumerate().skip(store.plan.frozen).map(mark).collect()
}

fn robot_remark(store: &Store) -> Option<String> {
    if !store.timeline.best_for_order {
        let text = "The robot can make these moves, but the cell is too large to prove them the best for this order.";
        return Some(text.to_owned());
    }
    let conflicts = robot_conflicts(&store.plan.instance, &store.timeline);
    (conflicts > 0).then(|| {
        let moves = words::counted(conflicts, "marked move");
        format!(
            "One robot could not make the {moves}. Set Robot to \"One real robot\" for a schedule that it can keep."
        )
    })
}
