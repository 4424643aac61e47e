//! The table of departure times, in a window around the current cell.

use std::rc::Rc;

use yew::prelude::*;

use super::narration::Feed;
use super::{JOBS_SHOWN, around, job_name};
use crate::explain::critical_path::Activity;
use crate::explain::recurrence::Lesson;
use crate::explain::{Cell, Source};
use crate::model::{Decimal, Objective, Setups};
use crate::ui::widgets::use_width;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub lesson: Rc<Lesson>,
    /// The current step.
    pub number: usize,
    /// The first link of the critical path that has been traced.
    pub traced: Option<usize>,
    pub feeds: Vec<Feed>,
    pub hovered: Option<usize>,
    pub on_hover: Callback<Option<usize>>,
    /// Goes to a step.
    pub on_pick: Callback<usize>,
}

#[component]
pub fn Departures(props: &Props) -> Html {
    let (lesson, node) = (&props.lesson, use_node_ref());
    let (instance, focus) = (&lesson.instance, lesson.focus(lesson.step(props.number)));
    let sums = instance.objective != Objective::Makespan;
    let digits = Decimal(lesson.timeline.makespan()).to_string().len() as f64;
    let room = ((use_width(&node) - 80.0) / (digits * 12.0).max(74.0)) as usize;
    let columns = room.saturating_sub(sums.into()).max(3);
    let positions = around(focus.position, JOBS_SHOWN, instance.job_count());
    let machines = around(focus.machine, columns, instance.machine_count());

    let mut hint = "Click a cell to go there.".to_owned();
    for (noun, shown, count) in
        [("Machines", &machines, instance.machine_count()), ("Jobs", &positions, instance.job_count())]
    {
        if shown.len() < count {
            hint = format!("{noun} {} to {} of {count}. {hint}", shown.start + 1, shown.end);
        }
    }
    let row = |position: usize| {
        let job = lesson.timeline.order[position];
        html! {
            <tr key={position} class={classes!((props.hovered == Some(job)).then_some("hovered"))}
                onmouseenter={props.on_hover.reform(move |_| Some(job))}>
                <th scope="row">{ job_name(instance, job) }</th>
                { for machines.clone().map(|machine| departure(props, Cell { position, machine })) }
                if sums { { contribution(props, position) } }
            </tr>
        }
    };
    let inputs = if instance.setups == Setups::None { "P is work" } else { "S is setup, P is work" };
    html! {
        <section class="card">
            <h2>{ "When each job leaves each machine" }</h2>
            <div ref={node} class="departures">
                <table data-testid="departures">
                    <thead>
                        <tr>
                            <th scope="col">{ "Job" }</th>
                            for name in instance.machines[machines.clone()].iter().map(|machine| &machine.name) {
                                <th scope="col" title={name.clone()}>{ name }</th>
                            }
                            if sums {
                                <th scope="col">{ if instance.objective == Objective::Tardiness { "Late by" } else { "Adds" } }</th>
                            }
                        </tr>
                    </thead>
                    <tbody onmouseleave={props.on_hover.reform(|_| None)}>{ for positions.map(row) }</tbody>
                </table>
            </div>
            <p class="hint">{ inputs }{ ", and " }<span class="was-blocked">{ "red" }</span>{ " was blocked. " }{ hint }</p>
        </section>
    }
}

fn departure(props: &Props, cell: Cell) -> Html {
    let (lesson, operation) = (&props.lesson, props.lesson.operation(cell));
    let number = lesson.step_of_departure(cell);
    let traced = props.traced.map_or(&[][..], |from| &lesson.path.links[from..]);
    let mark = |source: Source, activity: Option<Activity>| {
        let on_path = traced
            .iter()
            .any(|link| (Some(link.activity), link.position, link.place) == (activity, cell.position, cell.machine));
        let tone = props.feeds.iter().find(|feed| feed.0 == source).map(|feed| feed.1);
        classes!(tone.or(on_path.then_some("tone-path")).map(|tone| classes!("feeds", tone)))
    };
    let filled = number <= props.number;
    let blocked = (filled && operation.departure > operation.end).then_some("was-blocked");
    let content = html! {
        <>
            <b class={classes!(mark(Source::Departure(cell), None), blocked)}>
                if filled { { Decimal(operation.departure).to_string() } }
            </b>
            <small>
                if lesson.instance.setups != Setups::None {
                    <span class={mark(Source::Setup(cell), Some(Activity::Setup))}>
                        { format!("S {}", Decimal(operation.setup_end - operation.setup_start)) }
                    </span>
                }
                <span class={mark(Source::Work(cell), Some(Activity::Work))}>
                    { format!("P {}", Decimal(operation.end - operation.start)) }
                </span>
            </small>
        </>
    };
    let is_traced = traced.first().is_some_and(|link| (link.position, link.place) == (cell.position, cell.machine));
    step_cell(props, number, is_traced && props.number < lesson.last(), content)
}

fn contribution(props: &Props, position: usize) -> Html {
    let lesson = &props.lesson;
    let number = lesson.step_of_job(position);
    let due = lesson.instance.jobs[lesson.timeline.order[position]].due;
    let content = html! {
        <>
            <b>if number <= props.number { { Decimal(lesson.contribution(position)).to_string() } }</b>
            if let Some(due) = due.filter(|_| lesson.instance.objective == Objective::Tardiness) {
                <small><span>{ format!("due {}", Decimal(due)) }</span></small>
            }
        </>
    };
    step_cell(props, number, false, content)
}

/// The player's keys reach every step, so the cells stay out of the way of Tab.
fn step_cell(props: &Props, number: usize, is_traced: bool, content: Html) -> Html {
    html! {
        <td>
            <button type="button" tabindex="-1" class={classes!((number <= props.number).then_some("filled"))}
                aria-current={(is_traced || number == props.number).then_some("step")} onclick={props.on_pick.reform(move |_| number)}>
                { content }
            </button>
        </td>
    }
}
