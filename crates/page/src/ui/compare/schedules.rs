//! Two schedules on one time axis.

use yew::prelude::*;

use super::Props;
use crate::drawing::gantt::{segments, with_unit};
use crate::schedule::Timeline;
use crate::ui::gantt::{Gantt, legend};
use crate::ui::widgets::Select;
use crate::ui::words::change;

const CURRENT: &str = "Current order";
const BEST: &str = "Best found";

#[component]
pub(super) fn Schedules(Props { store, race }: &Props) -> Html {
    let picks = [use_state(|| CURRENT.to_owned()), use_state(|| BEST.to_owned())];
    let marked_job = use_state_eq(|| None);
    let best = race.solutions().min_by_key(|(_, solution)| solution.value);
    let mut orders = vec![(CURRENT, &store.plan.order)];
    orders.extend(best.map(|(_, solution)| (BEST, &solution.order)));
    orders.extend(race.solutions().map(|(entry, solution)| (entry.contender.name.as_str(), &solution.order)));
    let shown = picks.each_ref().map(|pick| *orders.iter().find(|order| order.0 == **pick).unwrap_or(&orders[0]));
    let instance = &store.plan.instance;
    let timelines = [
        use_memo((instance.clone(), shown[0].1.clone()), |(instance, order)| Timeline::new(instance, order, 0)),
        use_memo((instance.clone(), shown[1].1.clone()), |(instance, order)| Timeline::new(instance, order, 0)),
    ];
    let axis_end = timelines[0].makespan().max(timelines[1].makespan());
    let options: Vec<_> = orders.iter().map(|order| (order.0.to_owned(), order.0.to_owned())).collect();
    let (difference, tone) = change(timelines[1].value - timelines[0].value);
    let schedule = |side: usize| {
        let (pick, mark) = (picks[side].setter(), marked_job.setter());
        html! {
            <>
                <div class="fields">
                    <Select label={["Upper schedule", "Lower schedule"][side]} options={options.clone()}
                        value={shown[side].0.to_owned()} on_change={move |name| pick.set(name)} />
                    <strong>{ with_unit(instance, timelines[side].value) }</strong>
                    if side == 1 { <span class={classes!("change", tone)}>{ &difference }</span> }
                </div>
                <Gantt instance={instance.clone()} timeline={timelines[side].clone()} {axis_end} compact=true
                    marked_job={*marked_job} on_hover={move |job| mark.set(job)} test_id={["gantt", "other-gantt"][side]} />
            </>
        }
    };
    html! {
        <section class="card compare-schedules">
            <h2>{ "Two schedules on one time axis" }</h2>
            { schedule(0) }
            if best.is_some() { { schedule(1) } } else { <p class="hint">{ "Run the methods to set their schedules against this one." }</p> }
            { legend(&[segments(instance, &timelines[0]), segments(instance, &timelines[1])].concat()) }
        </section>
    }
}
