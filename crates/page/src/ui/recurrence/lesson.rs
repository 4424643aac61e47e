//! The schedule of the current order: the table of departures, with the chart growing beside it.

use std::sync::Arc;

use yew::prelude::*;

use super::chart::LessonChart;
use super::critical_path::PathShares;
use super::narration::{feeds, narration};
use super::table::Departures;
use crate::drawing::job_colour;
use crate::explain::recurrence::{Lesson, Step};
use crate::model::{Decimal, Instance, Objective, Ticks};
use crate::schedule::Timeline;
use crate::ui::player::{self, NORMAL_PACE, Player};
use crate::ui::state::StoreProps;

#[component]
pub fn LessonView(StoreProps { store }: &StoreProps) -> Html {
    let lesson = use_memo((), |()| Lesson::new(without_clock(&store.plan.instance), Timeline::clone(&store.timeline)));
    let (pace, hovered) = (use_state_eq(|| NORMAL_PACE), use_state_eq(|| None));
    let number = player::linked_step(store).min(lesson.last() as u64) as usize;
    let (step, on_seek) = (lesson.step(number), player::link_step(store));
    let explanation = lesson.explain(step);
    let feeds = feeds(&explanation);
    let traced = match step {
        Step::Link(index) => Some(index),
        Step::End if lesson.instance.objective == Objective::Makespan => Some(0),
        _ => None,
    };
    let aside = html! {
        if let Some(from) = traced {
            <PathShares instance={lesson.instance.clone()} order={lesson.timeline.order.clone()}
                links={lesson.path.links[from..].to_vec()} in_detail={step == Step::End} />
        } else if number > lesson.last_of_table() {
            { sum_so_far(&lesson, lesson.focus(step).position) }
        }
    };
    let (set_pace, set_hovered) = (pace.setter(), hovered.setter());
    let on_hover = Callback::from(move |job| set_hovered.set(job));
    let on_pick = on_seek.reform(|number: usize| number as u64);
    html! {
        <>
            <Player step={number as u64} last={lesson.last() as u64} {on_seek} on_pace={move |pace| set_pace.set(pace)} />
            { narration(&explanation, aside) }
            <div class="recurrence-pair">
                <Departures lesson={lesson.clone()} {number} {traced} feeds={feeds.clone()} hovered={*hovered}
                    on_hover={on_hover.clone()} on_pick={on_pick.clone()} />
                <LessonChart {lesson} timeline={store.timeline.clone()} {number} {traced} {feeds} pace={*pace}
                    hovered={*hovered} {on_hover} {on_pick} />
            </div>
        </>
    }
}

/// The parts of a sum up to a position, each in its job's colour.
fn sum_so_far(lesson: &Lesson, last: usize) -> Html {
    let (value, order) = (lesson.timeline.value, &lesson.timeline.order);
    let parts = (0..=last).map(|position| (order[position], lesson.contribution(position))).filter(|part| part.1 > 0);
    let total: Ticks = parts.clone().map(|part| part.1).sum();
    html! {
        <div class="path-whole">
            <h3>{ format!("Added so far: {} of {}", Decimal(total), Decimal(value)) }</h3>
            <div class="stacked">
                for (job, part) in parts {
                    <i title={format!("{}: {}", lesson.instance.jobs[job].name, Decimal(part))}
                        style={format!("width:{:.3}%;background:{}", 100.0 * part as f64 / value as f64, job_colour(job))} />
                }
            </div>
        </div>
    }
}

/// The formulas add plain numbers, so the axis must show those and not times of day.
pub fn without_clock(instance: &Arc<Instance>) -> Arc<Instance> {
    let plain = instance.start.and_then(|_| instance.edited(|draft| draft.start = None).ok());
    plain.map_or_else(|| instance.clone(), Arc::new)
}
