//! An axis on which nights and weekends take almost no room.

use std::sync::Arc;

use crate::model::{Calendar, Instance, Period, Ticks};

/// More closed stretches than this are too fine to draw.
const MOST_GAPS: usize = 600;
/// A folded period is as wide as this share of the open time, or narrower if there are many.
const SLIVERS_IN_OPEN_TIME: Ticks = 130;

/// The parts of a period in which a calendar is closed. None if there are too many to draw.
pub(super) fn gaps(calendar: &Calendar, period: Period) -> Vec<Period> {
    let gaps: Vec<Period> = calendar.gaps(period).take(MOST_GAPS + 1).collect();
    if gaps.len() > MOST_GAPS { Vec::new() } else { gaps }
}

/// The parts of a period in which every machine is closed.
pub fn closures(instance: &Instance, period: Period) -> Vec<Period> {
    let mut calendars: Vec<_> = (0..instance.machine_count()).map(|machine| instance.calendar(machine)).collect();
    calendars.dedup_by(|a, b| Arc::ptr_eq(a, b));
    calendars.into_iter().fold(vec![period], |closed, calendar| {
        closed.into_iter().flat_map(|period| gaps(calendar, period)).take(MOST_GAPS).collect()
    })
}

/// Between times and places on the axis. Both are in ticks, and by default they are the same.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Fold {
    /// Rising, each with the place at which it begins.
    periods: Vec<(Period, Ticks)>,
    sliver: Ticks,
}

impl Fold {
    /// Folds the time before `end` in which every machine is closed.
    pub fn new(instance: &Instance, end: Ticks) -> Self {
        let closed = closures(instance, Period { from: 0, to: end });
        let open = end - closed.iter().map(|period| period.length()).sum::<Ticks>();
        let sliver = (open / SLIVERS_IN_OPEN_TIME.max(6 * closed.len() as Ticks)).max(1);
        let mut saved = 0;
        let placed = |period: Period| {
            let place = period.from - saved;
            saved += period.length() - sliver;
            (period, place)
        };
        Self { periods: closed.into_iter().filter(|period| period.length() > 2 * sliver).map(placed).collect(), sliver }
    }

    pub fn is_empty(&self) -> bool {
        self.periods.is_empty()
    }

    #[inline]
    pub fn place(&self, time: Ticks) -> Ticks {
        match self.periods[..self.periods.partition_point(|(period, _)| period.from <= time)].last() {
            None => time,
            Some((period, place)) if time >= period.to => place + self.sliver + (time - period.to),
            Some((period, place)) => place + scaled(time - period.from, period.length(), self.sliver),
        }
    }

    pub fn time(&self, place: Ticks) -> Ticks {
        match self.periods[..self.periods.partition_point(|&(_, from)| from <= place)].last() {
            None => place,
            Some((period, from)) if place >= from + self.sliver => period.to + (place - from - self.sliver),
            Some((period, from)) => period.from + scaled(place - from, self.sliver, period.length()),
        }
    }

    /// The parts of a period that are not folded.
    pub fn unfolded(&self, Period { from, to }: Period) -> impl Iterator<Item = Period> {
        let starts = [from].into_iter().chain(self.periods.iter().map(|(period, _)| period.to));
        let ends = self.periods.iter().map(|(period, _)| period.from).chain([to]);
        let part = move |(start, end): (Ticks, Ticks)| Period { from: start.max(from), to: end.min(to) };
        starts.zip(ends).map(part).filter(|part| part.length() > 0)
    }
}

fn scaled(part: Ticks, whole: Ticks, new_whole: Ticks) -> Ticks {
    (part as f64 / whole as f64 * new_whole as f64) as Ticks
}
