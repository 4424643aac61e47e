//! Turns a column of points in time into ticks: numbers, calendar dates or times of day.

use jiff::SignedDuration;

use super::parts::Spot;
use super::times::Times;
use super::vocabulary::{self, Dialect, Scale};
use crate::formats::cell::is_numeric;
use crate::formats::clock::{self, Clock};
use crate::formats::dates::{DateOrder, Day, Edge, Written};
use crate::formats::words::quoted;
use crate::formats::{Answer, Cell, Colon, Note, Problem, ReadOptions, number};
use crate::model::Ticks;

pub struct Moments<'a, 'b> {
    pub clock: Option<Clock>,
    order: Option<DateOrder>,
    options: &'a ReadOptions,
    times: &'b Times<'a>,
}

/// What a column holds, and how to read it.
pub struct Column<'a> {
    /// For notes.
    pub name: String,
    pub spots: Vec<Spot<'a>>,
    pub scale: Scale,
    pub alone: Edge,
    /// Otherwise a date before the start is the start, and a negative number a fault.
    pub may_be_negative: bool,
}

impl<'a, 'b> Moments<'a, 'b> {
    /// Takes the order of day and month from the first of the cells that proves one.
    pub fn new<'c>(
        clock: Option<Clock>,
        options: &'a ReadOptions,
        times: &'b Times<'a>,
        cells: impl Iterator<Item = Cell<'c>>,
    ) -> Self {
        let order = options
            .dates
            .or_else(|| cells.filter(|cell| !cell.is_number).find_map(|cell| Written::parse(cell.text)?.order_shown()));
        Self { clock, order, options, times }
    }

    /// `None` if the column has dates and there is no clock. A blank cell has no value.
    pub fn read(&self, column: &Column<'a>, notes: &mut Vec<Note>) -> Result<Option<Vec<Option<Ticks>>>, Problem> {
        let filled = || column.spots.iter().filter(|spot| !vocabulary::is_blank(spot.cell.text));
        let is_open = column.scale.unit.is_none() && filled().all(|spot| spot.part.dialect != Dialect::Ours);
        let as_number = |spot: &Spot| compact_date(spot.cell.text).or_else(|| day_count(spot.cell.text, self.clock?));
        let are_numbered = is_open && filled().all(|spot| as_number(spot).is_some());
        let written = |spot: &Spot| match number::whole(spot.cell.text) {
            _ if are_numbered => as_number(spot),
            Some(_) => None,
            None => Written::parse(spot.cell.text),
        };
        // 7:00 is a duration where the user or the heading says so, or where 26:30 or 90 stands beside it.
        let are_times_of_day = self.options.colon.is_none()
            && column.scale.unit.is_none()
            && column.scale.colon != Some(Colon::MinutesSeconds)
            && filled().all(|spot| written(spot).is_some());
        let dated = |spot: &Spot| {
            written(spot).filter(|date| {
                date.day != Day::Any || !is_numeric(spot.cell) || (are_times_of_day && self.clock.is_some())
            })
        };
        if self.clock.is_none() && filled().any(|spot| dated(spot).is_some()) {
            return Ok(None);
        }
        let read = |&spot: &Spot<'a>| match dated(&spot).zip(self.clock) {
            _ if vocabulary::is_blank(spot.cell.text) => Ok(None),
            Some((date, clock)) => self.date(spot, date, clock, column).map(Some),
            None if column.may_be_negative => self.times.signed(spot, column.scale).map(Some),
            None => self.times.read(spot, column.scale).map(Some),
        };
        let values = column.spots.iter().map(read).collect::<Result<_, _>>()?;
        let name = &column.name;
        if let Some(spot) =
            filled().find(|spot| are_times_of_day && written(spot).is_some_and(|date| date.day == Day::Any))
        {
            let text = quoted(spot.cell.text);
            notes.push(match self.clock {
                Some(clock) => Note::warning(format!(
                    "Took {text} in {name} as a time of day: the next such time from {} on.",
                    clock::text(clock.start)
                ))
                .or("They are hours after the start", Answer::Colon(Colon::HoursMinutes)),
                None => {
                    Note::warning(format!("Took {text} in {name} as a duration; as a time of day, it needs a start."))
                }
            });
        }
        if let Some(spot) = filled().find(|_| are_numbered) {
            let text = quoted(spot.cell.text);
            notes.push(Note::warning(format!(
                "Took numbers such as {text} in {name} as dates; for times, head them with a unit."
            )));
        }
        Ok(Some(values))
    }

    fn date(&self, spot: Spot, date: Written, clock: Clock, column: &Column) -> Result<Ticks, Problem> {
        let ticks = date.ticks(spot.cell.text, clock, column.alone, self.order).map_err(|error| {
            match date.is_ambiguous() && self.order.is_none() {
                true => spot
                    .problem(error)
                    .or("Day first: 03/04 is 3 April", Answer::Dates(DateOrder::DayFirst))
                    .or("Month first: 03/04 is 4 March", Answer::Dates(DateOrder::MonthFirst)),
                false => spot.problem(error),
            }
        })?;
        Ok(if column.may_be_negative { ticks } else { ticks.max(0) })
    }
}

impl Column<'_> {
    pub fn has_date_alone(&self) -> bool {
        let written = |text| compact_date(text).or_else(|| Written::parse(text));
        self.spots.iter().any(|spot| written(spot.cell.text).is_some_and(|date| date.time.is_none()))
    }
}

/// As in `20270315`, which business software writes.
pub fn compact_date(text: &str) -> Option<Written> {
    let digits = number::whole(text).filter(|digits| (20_200_101..20_991_231).contains(digits))?;
    let (year, month, day) = ((digits / 10_000) as i16, (digits / 100 % 100) as i8, (digits % 100) as i8);
    jiff::civil::Date::new(year, month, day).ok()?;
    Some(Written { day: Day::Known { year: Some(year), month, day }, time: None, has_zone: false })
}

/// A date that has lost its format: days as a spreadsheet counts them, within a year of the start.
fn day_count(text: &str, clock: Clock) -> Option<Written> {
    let days = number::float(&text.replace(',', ".")).ok().filter(|days| (0.0..100_000.0).contains(days))?;
    let date = jiff::civil::date(1899, 12, 30).checked_add(SignedDuration::from_hours(days as i64 * 24)).ok()?;
    let day = Day::Known { year: Some(date.year()), month: date.month(), day: date.day() };
    let time = (days.fract() > 0.0).then(|| (days.fract() * 1440.0).round() as i64 * 60_000);
    let is_near = date.duration_since(clock.start.date()).as_hours().abs() <= 366 * 24;
    is_near.then_some(Written { day, time, has_zone: false })
}
