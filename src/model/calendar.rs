//! When one machine is open: its weekly shifts, less its closed periods.
//!
//! Whole weeks are passed by arithmetic, so no answer takes longer for being centuries away.

use super::shifts::Week;
use super::{Period, Ticks};

/// The first stretches are kept in a table, which answers most questions with two loads.
const LISTED_STRETCHES: usize = 200;
const MOST_BUCKETS: u32 = 4096;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Calendar {
    week: Option<Week>,
    /// Rising, and apart from each other.
    closed: Vec<Period>,
    listed: Vec<Period>,
    /// Per bucket of time, the first listed stretch that ends after its start.
    first_in_bucket: Vec<u8>,
    bucket_bits: u32,
}

impl Calendar {
    pub(super) fn new(week: Option<Week>, closed: &[Period]) -> Self {
        let mut calendar = Self { week, closed: Period::merged(closed), ..Self::default() };
        let listed: Vec<Period> = calendar.stretches(0).take(LISTED_STRETCHES).collect();
        let end = listed.last().map_or(0, |last| last.from);
        let bits = (end / Ticks::from(MOST_BUCKETS) + 1).cast_unsigned().next_power_of_two().ilog2();
        let first = |bucket: Ticks| listed.partition_point(|stretch| stretch.to <= bucket << bits) as u8;
        calendar.first_in_bucket = (0..end >> bits).map(first).collect();
        Self { listed, bucket_bits: bits, ..calendar }
    }

    pub fn week(&self) -> Option<&Week> {
        self.week.as_ref()
    }

    #[inline]
    pub fn is_always_open(&self) -> bool {
        self.week.is_none() && self.closed.is_empty()
    }

    /// The closed periods, rising and joined. Those between shifts are not among them.
    pub fn closed_periods(&self) -> &[Period] {
        &self.closed
    }

    /// When the last closed period ends.
    pub fn last_reopening(&self) -> Ticks {
        self.closed.last().map_or(0, |period| period.to)
    }

    /// From the first open moment at or after `time` until the machine next closes, or `Ticks::MAX`.
    #[inline]
    pub fn stretch(&self, time: Ticks) -> Period {
        let bucket = usize::try_from(time >> self.bucket_bits).ok();
        let Some(&first) = bucket.and_then(|bucket| self.first_in_bucket.get(bucket)) else {
            return self.unlisted_stretch(time);
        };
        let mut index = usize::from(first);
        while self.listed[index].to <= time {
            index += 1;
        }
        Period { from: self.listed[index].from.max(time), to: self.listed[index].to }
    }

    fn unlisted_stretch(&self, mut time: Ticks) -> Period {
        loop {
            let shift = self.week.as_ref().map_or(Period { from: time, to: Ticks::MAX }, |week| week.stretch(time));
            let from = shift.from.max(time);
            match self.closed_from(from).first() {
                Some(closed) if closed.from <= from => time = closed.to,
                closed => return Period { from, to: closed.map_or(shift.to, |closed| closed.from.min(shift.to)) },
            }
        }
    }

    /// The closed periods that end after `time`.
    fn closed_from(&self, time: Ticks) -> &[Period] {
        &self.closed[self.closed.partition_point(|period| period.to <= time)..]
    }

    /// The open stretches from `time` on. With shifts they never end.
    pub fn stretches(&self, time: Ticks) -> impl Iterator<Item = Period> {
        std::iter::successors(Some(self.stretch(time)), |last| (last.to < Ticks::MAX).then(|| self.stretch(last.to)))
    }

    /// The parts of a period in which the machine is closed. Over centuries they are many, so take a limited number.
    pub fn gaps(&self, Period { from, to }: Period) -> impl Iterator<Item = Period> {
        let before = |end: &mut Ticks, stretch: Period| {
            Some(Period { from: std::mem::replace(end, stretch.to), to: stretch.from })
        };
        (self.stretches(from).scan(from, before).take_while(move |gap| gap.from < to))
            .map(move |gap| Period { to: gap.to.min(to), ..gap })
            .filter(|gap| gap.length() > 0)
    }

    /// When work that may pause starts and ends, if it is ready at `time`.
    #[inline]
    pub fn with_pauses(&self, time: Ticks, work: Ticks) -> Period {
        let first = self.stretch(time);
        let to = if work <= first.length() { first.from + work } else { self.resume(first.to, work - first.length()) };
        Period { from: first.from, to }
    }

    fn resume(&self, mut time: Ticks, mut left: Ticks) -> Ticks {
        loop {
            if let Some(week) = self.week.as_ref().filter(|week| left > week.open) {
                let undisturbed = self.closed_from(time).first().map_or(Ticks::MAX, |closed| closed.from - time);
                let weeks = ((left - 1) / week.open).min(undisturbed.max(0) / week.length);
                (time, left) = (time + weeks * week.length, left - weeks * week.open);
            }
            let stretch = self.stretch(time);
            if left <= stretch.length() {
                return stretch.from + left;
            }
            (time, left) = (stretch.to, left - stretch.length());
        }
    }

    /// The same for work that cannot pause, and is no longer than the longest shift.
    #[inline]
    pub fn in_one_piece(&self, time: Ticks, work: Ticks) -> Period {
        let mut stretch = self.stretch(time);
        while work > stretch.length() {
            stretch = self.stretch(stretch.to);
        }
        Period { from: stretch.from, to: stretch.from + work }
    }

    /// The open time within a period. It only adds up, and shares no step with the functions that place work.
    pub fn open_time(&self, period: Period) -> Ticks {
        let in_shifts = |period: Period| self.week.as_ref().map_or(period.length(), |week| week.open_time(period));
        let lost =
            |closed: &Period| in_shifts(Period { from: closed.from.max(period.from), to: closed.to.min(period.to) });
        let closed = self.closed_from(period.from).iter().take_while(|closed| closed.from < period.to);
        in_shifts(period) - closed.map(lost).sum::<Ticks>()
    }

    pub fn is_open_at(&self, time: Ticks) -> bool {
        self.open_time(Period { from: time, to: time + 1 }) == 1
    }
}
