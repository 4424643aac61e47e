//! Points in time in fields: dates where the instance has a clock, and numbers otherwise.

use yew::prelude::*;

use super::editor::{local_date_order, typed_mark};
use crate::formats::cell::{self, Mark};
use crate::formats::clock::{self, Clock, Unit};
use crate::formats::dates::{self, Edge};
use crate::formats::spoken::on_the_wall;
use crate::model::{Decimal, Draft, Error, Result, Ticks};
use crate::ui::widgets::{Entries, TextField};

/// Such as `2026-03-02 06:30`.
pub fn text(draft: &Draft, time: Ticks) -> String {
    // A tick of an hour or a day is too coarse for its seconds to mean anything.
    let moment = |clock: Clock| if clock.unit > Unit::Minute { on_the_wall(clock, time) } else { clock.at(time) };
    Clock::of(draft).and_then(moment).map_or_else(|| Decimal(time).to_string(), clock::text)
}

/// A date as people type it, or a time since the start.
pub fn parse(draft: &Draft, text: &str, edge: Edge, mark: Option<Mark>) -> Result<Ticks> {
    let date = dates::typed(text, Clock::of(draft), edge, Some(local_date_order()));
    date.unwrap_or_else(|| cell::parse(text, draft.unit.as_deref().and_then(Unit::parse), mark))
}

/// A field of a form, named as it is labelled.
pub fn moment_field(draft: &Draft, label: &'static str, time: Option<Ticks>) -> Html {
    let kind = if Clock::of(draft).is_some() { "datetime-local" } else { "text" };
    let value = time.map(|time| text(draft, time).replace(' ', "T")).unwrap_or_default();
    html! { <TextField {label} name={label} {kind} {value} /> }
}

/// `None` if the field is empty.
pub fn entered_moment(draft: &Draft, entries: &Entries, label: &str) -> Result<Option<Ticks>> {
    let text = entries.text(label);
    let time = (!text.is_empty()).then(|| match Clock::of(draft) {
        Some(clock) => clock::parse(&text).map(|moment| clock.ticks_at(moment)),
        None => parse(draft, &text, Edge::Start, typed_mark(&text)),
    });
    time.transpose().map_err(|error| error.at(label))
}

pub fn required_moment(draft: &Draft, entries: &Entries, label: &str) -> Result<Ticks> {
    entered_moment(draft, entries, label)?.ok_or_else(|| Error::new("the time is missing").at(label))
}
