//! Times and segments in plain words.

use super::{Kind, Segment};
use crate::formats::clock::Clock;
use crate::model::{Buffer, Decimal, Instance, Ticks};
use crate::schedule::Timeline;

/// Such as `7.5 min`.
pub fn with_unit(instance: &Instance, time: Ticks) -> String {
    match &instance.unit {
        Some(unit) => format!("{} {unit}", Decimal(time)),
        None => Decimal(time).to_string(),
    }
}

/// A point in time: by the clock if the instance has a start.
pub fn moment(instance: &Instance, time: Ticks) -> String {
    Clock::of(instance).and_then(|clock| clock.text(time)).unwrap_or_else(|| with_unit(instance, time))
}

/// What happens in a segment, and when.
pub fn describe(instance: &Instance, timeline: &Timeline, segment: &Segment) -> (String, String) {
    let Segment { kind, position, place, start, end, .. } = *segment;
    let name = |position: usize| &instance.jobs[timeline.order[position]].name;
    let machine = |machine: usize| instance.station_name(machine + 1);
    let (from, to) = (instance.station_name(place), instance.station_name(place + 1));
    let what = match kind {
        Kind::Work => format!("Work on {}", machine(place)),
        Kind::Setup if position == 0 => format!("First setup of {}", machine(place)),
        Kind::Setup => format!("Setup of {}, after {}", machine(place), name(position - 1)),
        Kind::Blocked => format!("Blocked on {}: {}", machine(place), blocking_cause(instance, timeline, segment)),
        Kind::Buffered => format!("In the buffer, waiting for {}", machine(place + 1)),
        Kind::Carried => format!("Carried from {from} to {to}"),
        Kind::CarriedInConflict => format!("Carried from {from} to {to}, when one robot could not be there"),
        Kind::RobotEmpty => format!("The robot travels empty to {from}"),
        Kind::RobotWaiting => format!("The robot waits at {from}"),
        Kind::Late => "Late".to_owned(),
        Kind::Due => {
            let when = format!("Complete at {}", moment(instance, timeline.completions[position]));
            return (format!("Due at {}", moment(instance, start)), when);
        }
    };
    let point =
        |time| Clock::of(instance).and_then(|clock| clock.text(time)).unwrap_or_else(|| Decimal(time).to_string());
    (what, format!("{}, from {} to {}", with_unit(instance, end - start), point(start), point(end)))
}

fn blocking_cause(instance: &Instance, timeline: &Timeline, blocked: &Segment) -> String {
    let next_name = instance.station_name(blocked.place + 2);
    let next = timeline.operations[blocked.position].get(blocked.place + 1);
    match next {
        _ if instance.buffers.get(blocked.place).is_some_and(|&buffer| buffer != Buffer::NONE) => {
            format!("the buffer before {next_name} is full")
        }
        Some(next) if next.setup_end == next.start && next.setup_end > next.setup_start => {
            format!("waiting for {next_name} to finish its setup")
        }
        Some(next) if next.setup_start > blocked.start => format!("waiting for {next_name} to be free"),
        _ => "waiting for the robot".to_owned(),
    }
}
