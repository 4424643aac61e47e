//! The jobs in order. During a drag the rows only shift by CSS, so that focus and touch keep their element.

use web_sys::Element;
use yew::prelude::*;

use super::drag::Drag;
use crate::drawing::gantt::with_unit;
use crate::drawing::job_colour;
use crate::formats::clock::Clock;
use crate::model::Decimal;
use crate::ui::state::Store;
use crate::ui::widgets::{Icon, icon};
use crate::ui::{browser, words};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub store: Store,
    pub drag: Drag,
    pub marked: Option<usize>,
    pub on_hover: Callback<Option<usize>>,
}

#[component]
pub fn JobList(Props { store, drag, marked, on_hover }: &Props) -> Html {
    let scroller = use_node_ref();
    let (order, moving) = (&store.plan.order, drag.moving.as_deref());
    // Yew may move the focused row to reorder the list, and a moved element loses the focus.
    let keyed_job = use_mut_ref(|| None::<usize>);
    use_effect_with(store.revision, {
        let keyed_job = keyed_job.clone();
        move |_| keyed_job.take().into_iter().for_each(focus_job)
    });
    use_effect_with(moving.map(|moving| moving.to), {
        let scroller = scroller.clone();
        move |&to| reveal(&scroller, to)
    });

    let onpointerdown = {
        let (drag, scroller, count) = (drag.clone(), scroller.clone(), order.len());
        move |event: PointerEvent| {
            // A finger drags by the grip, and scrolls the list anywhere else.
            let may_drag = event.pointer_type() != "touch" || closest(&event, ".grip").is_some();
            let target = job_of(&event).zip(scroller.cast::<Element>()).filter(|_| may_drag && event.button() == 0);
            if let Some((job, scroller)) = target {
                drag.follow(&event, job, 0, Box::new(move |_, y| position_at(&scroller, count, y)));
            }
        }
    };
    let onkeydown = {
        let (store, drag) = (store.clone(), drag.clone());
        move |event: KeyboardEvent| {
            if let Some(job) = job_of(&event) {
                let dropped = press_key(&store, &drag, job, &event);
                keyed_job.replace(dropped.then_some(job));
            }
        }
    };
    let onfocusout = {
        let (drag, on_hover) = (drag.clone(), on_hover.clone());
        move |event: FocusEvent| {
            on_hover.emit(None);
            if drag.moving.as_ref().is_some_and(|moving| Some(moving.job) == job_of(&event)) {
                drag.cancel();
            }
        }
    };

    let tab_stop = marked.unwrap_or(order[0]);
    let clock = Clock::of(&store.plan.instance);
    let row = |(position, &job): (usize, &usize)| {
        let shift = moving.map_or(0, |moving| match position {
            _ if position == moving.from => moving.to as isize - position as isize,
            _ if (moving.from..=moving.to).contains(&position) => -1,
            _ => isize::from((moving.to..moving.from).contains(&position)),
        });
        let (entry, completion) = (&store.plan.instance.jobs[job], store.timeline.completions[position]);
        let lateness =
            entry.due.filter(|&due| due < completion).map(|due| with_unit(&store.plan.instance, completion - due));
        html! {
            <Row key={job} {job} name={entry.name.clone()} {shift} {completion} {clock}
                {lateness} frozen={position < store.plan.frozen}
                marked={*marked == Some(job)} lifted={moving.is_some_and(|moving| moving.job == job)}
                tab_stop={job == tab_stop} />
        }
    };
    let slot = |position: usize| {
        let open = moving.filter(|_| position >= store.plan.frozen);
        let value =
            open.map(|moving| if position == moving.to { moving.timeline.value } else { moving.values[position] });
        html! { <Slot {position} change={value.map(|value| value - store.timeline.value)} /> }
    };
    html! {
        <section class={classes!("card", "plan-order", moving.map(|_| "moving"))}>
            <div class="card-head">
                <h2>{ "Order" }</h2>
                <span class="muted">{ if moving.is_some() { "Change if dropped" } else { "Done at" } }</span>
            </div>
            <div class="job-scroller" ref={scroller} style={format!("--digits:{}", order.len().ilog10() + 1)}>
                <div class="slots" aria-hidden="true">{ for (0..order.len()).map(slot) }</div>
                <ol aria-label="Job order" aria-describedby="order-help" {onpointerdown} {onkeydown} {onfocusout}
                    onfocusin={on_hover.reform(|event: FocusEvent| job_of(&event))}
                    onpointerover={on_hover.reform(|event: PointerEvent| job_of(&event))}
                    onpointerleave={on_hover.reform(|_| None)}>
                    { for order.iter().enumerate().map(row) }
                </ol>
            </div>
            <p id="order-help" class="hint">{ "Drag a job, or press Space on it, then the arrow keys, then Space." }</p>
        </section>
    }
}

#[derive(Properties, PartialEq)]
struct RowProps {
    job: usize,
    name: AttrValue,
    shift: isize,
    completion: i64,
    clock: Option<Clock>,
    lateness: Option<String>,
    frozen: bool,
    marked: bool,
    lifted: bool,
    tab_stop: bool,
}

#[component]
fn Row(row: &RowProps) -> Html {
    let flags = [(row.frozen, "frozen"), (row.marked, "marked"), (row.lifted, "lifted")];
    let class: Classes = flags.into_iter().filter(|flag| flag.0).map(|flag| flag.1).collect();
    html! {
        <li {class} data-testid="job" data-job={(row.job + 1).to_string()} tabindex={if row.tab_stop { "0" } else { "-1" }}
            style={format!("--job:{};translate:0 {}%", job_colour(row.job), row.shift * 100)}>
            <span class="grip">{ icon(if row.frozen { Icon::Lock } else { Icon::Grip }) }</span>
            <span class="name" title={&row.name}>{ &row.name }</span>
            if row.frozen { <span class="visually-hidden">{ " frozen " }</span> }
            if let Some(lateness) = &row.lateness { <span class="late">{ format!(" late by {lateness}") }</span> }
            { done_at(row) }
        </li>
    }
}

#[derive(Properties, PartialEq)]
struct SlotProps {
    position: usize,
    change: Option<i64>,
}

/// What stays with a position while the jobs move: its number, and the result of a drop there.
#[component]
fn Slot(SlotProps { position, change }: &SlotProps) -> Html {
    html! {
        <div>
            <span class="number">{ position + 1 }</span>
            if let Some((text, class)) = change.map(words::change) {
                <span class={classes!("change", class)} data-testid="drop-change">{ text }</span>
            }
        </div>
    }
}

/// Returns whether the key has put the job down.
fn press_key(store: &Store, drag: &Drag, job: usize, event: &KeyboardEvent) -> bool {
    let order = &store.plan.order;
    let listed = order.iter().position(|&other| other == job).unwrap_or(0);
    let (at, last) = (drag.moving.as_ref().map_or(listed, |moving| moving.to), order.len() - 1);
    let (lifted, key) = (drag.moving.is_some(), event.key());
    let target = match key.as_str() {
        "ArrowUp" => Some(at.saturating_sub(1)),
        "ArrowDown" => Some(last.min(at + 1)),
        "PageUp" => Some(at.saturating_sub(10)),
        "PageDown" => Some(last.min(at + 10)),
        "Home" => Some(0),
        "End" => Some(last),
        " " | "Enter" | "Escape" => None,
        _ => return false,
    };
    event.prevent_default();
    let at_once = event.alt_key() || event.shift_key();
    match target {
        Some(target) if lifted => drag.aim(target),
        Some(target) if at_once => drag.place(job, target),
        Some(target) => focus_job(order[target]),
        None if key == "Escape" => drag.cancel(),
        None if lifted => drag.release(),
        None => drag.lift(job, 0),
    }
    if target.is_some() { at_once } else { lifted }
}

fn focus_job(job: usize) {
    browser::focus(&format!("[data-job='{}']", job + 1));
}

fn closest(event: &Event, selector: &str) -> Option<Element> {
    event.target_dyn_into::<Element>()?.closest(selector).ok()?
}

fn job_of(event: &Event) -> Option<usize> {
    closest(event, "[data-job]")?.get_attribute("data-job")?.parse::<usize>().ok()?.checked_sub(1)
}

/// The position under the pointer, at most one row beyond those in view. `reveal` then scrolls that row in.
fn position_at(scroller: &Element, count: usize, y: f64) -> usize {
    let (frame, row) = (scroller.get_bounding_client_rect(), f64::from(scroller.scroll_height()) / count as f64);
    let y = y.clamp(frame.top() - row / 2.0, frame.bottom() + row / 2.0);
    ((y - frame.top() + f64::from(scroller.scroll_top())) / row) as usize
}

fn reveal(scroller: &NodeRef, position: Option<usize>) {
    let Some((scroller, position)) = scroller.cast::<Element>().zip(position) else { return };
    let count = scroller.last_element_child().map_or(1, |list| list.child_element_count().max(1));
    let row = f64::from(scroller.scroll_height()) / f64::from(count);
    let (top, bottom) = ((position as f64 * row) as i32, ((position + 1) as f64 * row) as i32);
    scroller.set_scroll_top(scroller.scroll_top().max(bottom - scroller.client_height()).min(top));
}

/// The time of day if the plan has a start, and the days since. The date is in the tooltip.
fn done_at(row: &RowProps) -> Html {
    let moment = row.clock.and_then(|clock| clock.text(row.completion));
    let time_of_day = moment.as_deref().and_then(|moment| moment.split_once(' ')).map(|(_, time)| time);
    let text = match (time_of_day, row.clock.and_then(|clock| clock.days_later(row.completion))) {
        (Some(time), Some(days @ 1..)) => format!("{time} +{days} d"),
        (Some(time), _) => time.to_owned(),
        (None, _) => Decimal(row.completion).to_string(),
    };
    html! { <span class="done" title={moment}>{ format!(" {text}") }</span> }
}
