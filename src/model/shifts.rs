//! Weekly opening hours: as people state them, and as ticks.

use jiff::civil::Time;

use serde::{Deserialize, Serialize};

use super::clock::Clock;
use super::{Error, Result, Ticks};
use crate::sorting::Arrange;

/// The words used in files.
pub const DAYS: [&str; 7] = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];
pub const MINUTES_PER_DAY: u16 = 24 * 60;
const MINUTE: i64 = 60_000;
const DAY: i64 = MINUTES_PER_DAY as i64 * MINUTE;

/// It includes `from`, and not `to`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Period {
    pub from: Ticks,
    pub to: Ticks,
}

impl Period {
    pub fn length(self) -> Ticks {
        self.to - self.from
    }

    /// Whether it includes both times.
    #[inline]
    pub fn holds(self, first: Ticks, last: Ticks) -> bool {
        self.from <= first && last < self.to
    }

    /// The same time, rising, with those joined that touch or overlap and the empty ones left out.
    pub fn merged(periods: &[Self]) -> Vec<Self> {
        let mut periods: Vec<Self> = periods.iter().copied().filter(|period| period.length() > 0).collect();
        periods.arrange_by(Ord::cmp);
        periods.dedup_by(|later, earlier| {
            let touch = later.from <= earlier.to;
            earlier.to = if touch { earlier.to.max(later.to) } else { earlier.to };
            touch
        });
        periods
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Shifts {
    #[default]
    Always,
    Weekly(Vec<Shift>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Shift {
    /// The days on which it begins, from Monday.
    pub days: [bool; 7],
    /// Minutes after midnight.
    pub from: u16,
    /// On the next day if it is not after `from`.
    pub to: u16,
}

impl Shift {
    /// From words such as `mon` or `Monday`, and times such as `06:00`. It may end at `24:00`.
    pub fn parse(days: &[impl AsRef<str>], from: &str, to: &str) -> Result<Self> {
        const NAMES: [&str; 7] = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];
        let shown = |text: &str| text.chars().take(40).collect::<String>();
        let minutes = |text: &str, latest: u16| {
            let (hours, minutes) = text.trim().split_once(':').filter(|(_, minutes)| minutes.len() == 2)?;
            let (hours, minutes) = (hours.parse::<u8>().ok()?, minutes.parse::<u8>().ok().filter(|&it| it < 60)?);
            Some(u16::from(hours) * 60 + u16::from(minutes)).filter(|&time| time <= latest)
        };
        let time = |text: &str, latest| {
            let refusal = || Error::new(format!("{:?} is not a time of day such as 06:00", shown(text)));
            minutes(text, latest).map(|time| time % MINUTES_PER_DAY).ok_or_else(refusal)
        };
        let mut shift =
            Self { days: [false; 7], from: time(from, MINUTES_PER_DAY - 1)?, to: time(to, MINUTES_PER_DAY)? };
        for word in days.iter().map(|day| day.as_ref().trim().to_lowercase()) {
            let day = NAMES.iter().position(|name| word.len() >= 3 && name.starts_with(&word));
            let refusal = || Error::new(format!("there is no day {:?}: choose from {}", shown(&word), DAYS.join(", ")));
            shift.days[day.ok_or_else(refusal)?] = true;
        }
        Ok(shift)
    }

    /// Minutes after midnight as `06:00`.
    pub fn time_text(minutes: u16) -> String {
        format!("{:02}:{:02}", minutes / 60, minutes % 60)
    }

    pub fn minutes(self) -> u16 {
        (self.to + MINUTES_PER_DAY - self.from - 1) % MINUTES_PER_DAY + 1
    }
}

/// The open stretches of a week that repeats for ever.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Week {
    pub length: Ticks,
    /// The open time of a week, and its longest stretch.
    pub open: Ticks,
    pub longest: Ticks,
    /// Those that end within the first week, rising. The first may begin before time 0.
    stretches: Vec<Period>,
}

impl Week {
    /// `None` if the shifts leave no gap. An edge that falls between two ticks goes to the nearer.
    pub(super) fn new(shifts: &[Shift], Clock { start, unit }: Clock) -> Option<Self> {
        let since_monday = i64::from(start.weekday().to_monday_zero_offset()) * DAY
            + start.time().duration_since(Time::midnight()).as_millis() as i64;
        let ticks = |moment: i64| (moment - since_monday + unit.seconds() / 2).div_euclid(unit.seconds());
        let mut periods = Vec::new();
        // Enough weeks around the first for each of its stretches to be whole.
        for day in -14..21_i64 {
            for shift in shifts.iter().filter(|shift| shift.days[day.rem_euclid(7) as usize]) {
                let from = day * DAY + i64::from(shift.from) * MINUTE;
                periods.push(Period { from: ticks(from), to: ticks(from + i64::from(shift.minutes()) * MINUTE) });
            }
        }
        let (length, mut stretches) = (7 * DAY / unit.seconds(), Period::merged(&periods));
        let longest = stretches.iter().map(|stretch| stretch.length()).max().unwrap_or(0);
        stretches.retain(|stretch| (1..=length).contains(&stretch.to));
        let open = stretches.iter().map(|stretch| stretch.length()).sum();
        (longest < length).then_some(Self { length, open, longest, stretches })
    }

    /// The first stretch that ends after `time`.
    pub(super) fn stretch(&self, time: Ticks) -> Period {
        let offset = time - time.rem_euclid(self.length);
        let index = self.stretches.partition_point(|stretch| stretch.to <= time - offset);
        let (stretch, offset) =
            self.stretches.get(index).map_or((self.stretches[0], offset + self.length), |&stretch| (stretch, offset));
        Period { from: stretch.from + offset, to: stretch.to + offset }
    }

    /// The first open moment from `time` on at which `work`, which is no longer than the longest stretch, fits in one.
    pub(super) fn first_fit(&self, mut time: Ticks, work: Ticks) -> Ticks {
        loop {
            let stretch = self.stretch(time);
            if time.max(stretch.from) + work <= stretch.to {
                return time.max(stretch.from);
            }
            time = stretch.to;
        }
    }

    /// The open time within a period.
    pub(super) fn open_time(&self, Period { from, to }: Period) -> Ticks {
        let origin = self.stretches[0].from;
        let since_origin = |time: Ticks| {
            let (weeks, rest) = ((time - origin).div_euclid(self.length), (time - origin).rem_euclid(self.length));
            let part = |stretch: &Period| (origin + rest - stretch.from).clamp(0, stretch.length());
            weeks * self.open + self.stretches.iter().map(part).sum::<Ticks>()
        };
        since_origin(to) - since_origin(from)
    }
}
