//! What in one instance is what in an edited one.

use std::collections::BTreeMap;

use crate::model::clock::{Clock, Unit};
use crate::model::{Draft, Ticks};

/// For each new name, its place among the old ones. A name that is new where an old one has gone is a renaming.
pub fn counterparts<'a>(old: impl Iterator<Item = &'a str>, new: impl Iterator<Item = &'a str>) -> Vec<Option<usize>> {
    let old: Vec<&str> = old.collect();
    let mut places = BTreeMap::<&str, Vec<usize>>::new();
    old.iter().enumerate().rev().for_each(|(place, name)| places.entry(name).or_default().push(place));
    let mut found: Vec<_> = new.map(|name| places.get_mut(name)?.pop()).collect();
    if found.len() == old.len() {
        places.into_values().flatten().for_each(|gone| found[gone] = found[gone].or(Some(gone)));
    }
    found
}

/// A length of time in another unit, to the nearest tick.
pub fn rescaled(time: Ticks, from: Unit, to: Unit) -> Ticks {
    (time.saturating_mul(from.seconds()).saturating_add(to.seconds() / 2)).div_euclid(to.seconds())
}

/// The same moment on another clock.
pub fn on_other_clock(time: Ticks, from: Clock, to: Clock) -> Ticks {
    let milliseconds = from.start.duration_since(to.start).as_millis() as i64;
    rescaled(time.saturating_mul(from.unit.seconds()).saturating_add(milliseconds), Unit::Second, to.unit)
}

/// From the moments of one instance to those of the other, and by how much they may then differ through rounding.
pub fn translation(old: &Draft, new: &Draft) -> (impl Fn(Ticks) -> Ticks + use<>, Ticks) {
    let clocks = Clock::of(old).zip(Clock::of(new)).filter(|(from, to)| from != to);
    // Each time on the way to a moment may have been rounded by half a tick.
    let rounding = clocks.map_or(0, |_| (new.job_count() + new.machine_count()) as Ticks);
    (move |time| clocks.map_or(time, |(from, to)| on_other_clock(time, from, to)), rounding)
}
