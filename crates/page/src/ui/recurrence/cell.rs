//! The animated cell: the stations in a row, and the robot on its rail above them.

use std::rc::Rc;

use gloo_timers::callback::Timeout;
use yew::prelude::*;

use crate::drawing::{BOLD, job_colour, shortened};
use crate::explain::Cell;
use crate::explain::recurrence::{Lesson, RobotState, Snapshot};
use crate::model::Decimal;
use crate::ui::browser;
use crate::ui::widgets::use_width;

const HEIGHT: f64 = 168.0;
/// A longer line scrolls with the robot.
const NARROWEST_STATION: f64 = 58.0;

/// Follows `target`. A change by one glides, within `pace` milliseconds; any other change is a jump.
#[hook]
pub fn use_glide(target: usize, pace: u32) -> f64 {
    const FRAME: u32 = 16;
    let now = browser::now();
    let (course, redraw) = (use_mut_ref(|| (target, target, now)), use_force_update());
    let mut course = course.borrow_mut();
    if course.1 != target {
        let glides = course.1.abs_diff(target) == 1 && !browser::is_calm();
        *course = (if glides { course.1 } else { target }, target, now);
    }
    let (from, to, started) = *course;
    let share = ((now - started) / (f64::from(pace) * 0.85)).min(1.0);
    use_effect(move || {
        let timer = (from != to && share < 1.0).then(|| Timeout::new(FRAME, move || redraw.force_update()));
        move || drop(timer)
    });
    from as f64 + (to as f64 - from as f64) * share
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub lesson: Rc<Lesson>,
    pub snapshot: Snapshot,
}

#[component]
pub fn RobotCell(Props { lesson, snapshot }: &Props) -> Html {
    let node = use_node_ref();
    let (width, stations) = (use_width(&node).max(200.0), snapshot.arrived.len());
    let pitch = (width / stations as f64).max(NARROWEST_STATION);
    let x = |station: f64| (station + 0.5) * pitch;
    let scrolled = (x(snapshot.robot) - width / 2.0).min(pitch * stations as f64 - width).max(0.0);
    let at = |station: f64| format!("translate({:.1})", x(station) - scrolled);
    let in_view =
        (0..stations).filter(|&station| (x(station as f64) - scrolled - width / 2.0).abs() < width / 2.0 + pitch);
    let (doing, load) = match snapshot.state {
        RobotState::Empty => ("travels empty", None),
        RobotState::Waiting => ("waits", None),
        RobotState::Loaded(position) => ("carries a job", Some(position)),
        RobotState::Free => ("is free", None),
    };
    // Whole units, unless the cell is at rest: thousandths would only flicker.
    let time = if snapshot.state == RobotState::Free { snapshot.time } else { snapshot.time / 1000 * 1000 };
    let status = format!("At {} the robot {doing}", Decimal(time));
    let bay = (pitch - 8.0).min(120.0);
    let grip = format!("M0 30v14M{0:.0} 58v-14H{1:.0}v14", 2.0 - bay / 2.0, bay / 2.0 - 2.0);
    html! {
        <div ref={node} class="cell">
            <svg data-testid="cell" data-time={Decimal(snapshot.time).to_string()} role="img" aria-label={status.clone()}
                viewBox={format!("0 0 {width} {HEIGHT}")}>
                <text class="axis-label" x="0" y="11">{ status }</text>
                <path class="cell-rail" d={format!("M0 27H{width}")} />
                <g>
                    for index in in_view {
                        <g key={index} transform={at(index as f64)}>{ station(lesson, snapshot, index, bay) }</g>
                    }
                </g>
                <g class="cell-robot" data-testid="robot" transform={at(snapshot.robot)}>
                    <rect x="-16" y="19" width="32" height="16" rx="5" />
                    <path d={grip} />
                    { load.map(|position| token(lesson, position, bay, 48.0)) }
                </g>
            </svg>
        </div>
    }
}

fn station(lesson: &Lesson, snapshot: &Snapshot, station: usize, bay: f64) -> Html {
    let (lifted, arrived, time) = (snapshot.lifted[station], snapshot.arrived[station], snapshot.time);
    let is_output = station + 1 == snapshot.arrived.len();
    let shown = (arrived > lifted).then(|| if is_output { arrived - 1 } else { lifted });
    // On a machine, the job at position `lifted` is there or is the next to come.
    let has_operation = station > 0 && !is_output && lifted < lesson.timeline.order.len();
    let operation = has_operation.then(|| lesson.operation(Cell { position: lifted, machine: station - 1 }));
    let (state, class, stretch) = match operation {
        _ if station == 0 => (format!("{} left", arrived - lifted), "store", None),
        _ if is_output => (format!("{arrived} done"), "store", None),
        Some(job) if shown.is_some() && time < job.end => ("working".to_owned(), "working", Some((job.start, job.end))),
        Some(job) if shown.is_some() && job.end < job.departure => ("blocked".to_owned(), "blocked", None),
        Some(job) if shown.is_none() && time < job.setup_end => {
            ("setup".to_owned(), "setup", Some((job.setup_start, job.setup_end)))
        }
        _ => (if shown.is_some() { "done" } else { "idle" }.to_owned(), "idle", None),
    };
    let done = stretch.map_or(0.0, |(start, end)| (time - start).max(0) as f64 / (end - start).max(1) as f64);
    html! {
        <g class={classes!("cell-station", class)}>
            <rect class="cell-bay" x={format!("{:.0}", -bay / 2.0)} y="84" width={format!("{bay:.0}")} height="46" rx="7" />
            <path class="cell-progress" d={format!("M{:.1} 122h{:.1}", 6.0 - bay / 2.0, (bay - 12.0) * done)} />
            { shown.map(|position| token(lesson, position, bay, 90.0)) }
            <text class="lane-name" y="146">{ shortened(lesson.instance.station_name(station), (bay + 4.0) / BOLD) }</text>
            <text class="axis-label" y="162">{ state }</text>
        </g>
    }
}

fn token(lesson: &Lesson, position: usize, bay: f64, top: f64) -> Html {
    let (job, width) = (lesson.timeline.order[position], bay - 12.0);
    html! {
        <g transform={format!("translate(0 {top})")}>
            <rect class="cell-job" fill={job_colour(job)} x={format!("{:.0}", -width / 2.0)} width={format!("{width:.0}")} height="26" rx="4" />
            <text class="bar-name" y="17">{ shortened(&lesson.instance.jobs[job].name, width) }</text>
        </g>
    }
}
