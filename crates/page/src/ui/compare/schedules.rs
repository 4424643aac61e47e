//! Two schedules on one time axis.

use std::rc::Rc;

use yew::prelude::*;

use super::{Props, amount};
use crate::drawing::gantt::segments;
use crate::schedule::Timeline;
use crate::ui::gantt::{Gantt, legend};
use crate::ui::line_run::LineRun;
use crate::ui::widgets::{Icon, Select, icon};
use crate::ui::words::change;

const CURRENT: &str = "Current order";
const BEST: &str = "Best found";

/// The link's names for the two picks.
const SIDES: [&str; 2] = ["upper", "lower"];

#[component]
pub(super) fn Schedules(Props { store, race }: &Props) -> Html {
    let picks = [store.param(SIDES[0]).unwrap_or(CURRENT), store.param(SIDES[1]).unwrap_or(BEST)];
    let (marked_job, motion) = (use_state_eq(|| None), use_state_eq(|| None::<u64>));
    let best = race.solutions().min_by_key(|(_, solution)| solution.score());
    let mut orders = vec![(CURRENT, &store.plan.order)];
    orders.extend(best.map(|(_, solution)| (BEST, &solution.order)));
    orders.extend(race.solutions().map(|(entry, solution)| (entry.contender.name.as_str(), &solution.order)));
    let shown = picks.map(|pick| *orders.iter().find(|order| order.0 == pick).unwrap_or(&orders[0]));
    let instance = &store.plan.instance;
    let frozen = store.plan.frozen;
    let both = use_memo((instance.clone(), shown.map(|it| it.1.clone()), frozen), |(instance, orders, _)| {
        let timelines = orders.each_ref().map(|order| Rc::new(Timeline::new(instance, order, frozen)));
        let legend = legend(&timelines.iter().flat_map(|timeline| segments(instance, timeline)).collect::<Vec<_>>());
        (timelines, legend)
    });
    let (timelines, legend) = &*both;
    let axis_end = timelines[0].makespan().max(timelines[1].makespan());
    let options: Vec<_> = orders.iter().map(|order| (order.0.to_owned(), order.0.to_owned())).collect();
    let (difference, tone) = change(timelines[1].value - timelines[0].value);
    let schedule = |side: usize| {
        let mark = marked_job.setter();
        html! {
            <>
                <div class="fields">
                    <Select label={["Upper schedule", "Lower schedule"][side]} options={options.clone()}
                        value={shown[side].0.to_owned()} on_change={store.param_setter(SIDES[side]).reform(Some)} />
                    <strong>{ amount(instance, timelines[side].value) }</strong>
                    if side == 1 { <span class={classes!("change", tone)}>{ &difference }</span> }
                </div>
                <Gantt instance={instance.clone()} timeline={timelines[side].clone()} {axis_end} compact=true
                    marked_job={*marked_job} on_hover={move |job| mark.set(job)} test_id={["gantt", "other-gantt"][side]} />
            </>
        }
    };
    let (set_motion, is_moving) = (motion.setter(), motion.is_some());
    let move_to = Callback::from(move |step| set_motion.set(step));
    let runs = || (0..1 + usize::from(best.is_some())).map(|side| (shown[side].0.to_owned(), timelines[side].clone()));
    html! {
        <section class="card compare-schedules">
            <div class="card-head">
                <h2>{ "Two schedules on one time axis" }</h2>
                <button class="quiet" aria-pressed={is_moving.to_string()} onclick={move_to.reform(move |_| (!is_moving).then_some(0))}>
                    { icon(Icon::Play) }{ "See the line run" }
                </button>
            </div>
            if let Some(step) = *motion {
                <LineRun instance={instance.clone()} runs={runs().collect::<Vec<_>>()} {step} on_seek={move_to.reform(Some)} autoplay=true />
            } else {
                { schedule(0) }
                if best.is_some() { { schedule(1) } } else { <p class="hint">{ "Run the methods to set their schedules against this one." }</p> }
                { legend.clone() }
            }
        </section>
    }
}
