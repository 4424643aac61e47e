//! What the marks of a chart mean.

use super::{Ink, Look, Segment, Shape};
use crate::drawing::job_colour;
use crate::model::{Feature, Instance};

/// More families than colours cannot be told apart by a key.
const MOST_FAMILIES: usize = 12;

/// A shape of 22 x 14 pixels, and its name.
pub type Key = (Shape, String);

fn key(ink: Ink, colour: usize, name: &str) -> Key {
    let (class, fill, stroke) = ink.paint();
    let path = match ink {
        Ink::Due => "M11 1l6 6-6 6-6-6z",
        Ink::Late | Ink::RobotEmpty | Ink::RobotWaiting | Ink::Buffered | Ink::Paused => "M1 4.500h20v5h-20z",
        Ink::Carried | Ink::Conflict => "M6 1h10v12h-10z",
        _ => "M0 0h22v14h-22z",
    };
    (Shape { class, fill: fill.unwrap_or(job_colour(colour)), stroke, path: path.to_owned() }, name.to_owned())
}

/// The inks that these segments need explained.
pub fn legend(segments: &[Segment]) -> Vec<Key> {
    let always = [(Ink::Work, "Work"), (Ink::Setup, "Setup"), (Ink::Blocked, "Blocked"), (Ink::Idle, "Idle")];
    let when_used = [
        (Ink::Paused, "Paused"),
        (Ink::Buffered, "In a buffer"),
        (Ink::Carried, "Robot loaded"),
        (Ink::RobotEmpty, "Robot empty"),
        (Ink::RobotWaiting, "Robot waiting"),
        (Ink::Conflict, "Too much for one robot"),
        (Ink::Due, "Due date"),
        (Ink::Late, "Late"),
    ];
    let used = segments.iter().fold(0_u32, |used, segment| used | 1 << Ink::of(segment.kind) as u32);
    let when_used = when_used.into_iter().filter(|&(ink, _)| used >> ink as u32 & 1 == 1);
    always.into_iter().chain(when_used).map(|(ink, name)| key(ink, 0, name)).collect()
}

/// The same with the closed time, and with the families in place of "Work" where they give the colours.
pub fn full_legend(instance: &Instance, segments: &[Segment], look: Look) -> Vec<Key> {
    let mut keys = legend(segments);
    let closed = [(Feature::Shifts, Ink::Closed, "Closed"), (Feature::ClosedPeriods, Ink::Down, "Down")];
    let closed = closed.into_iter().filter(|&(feature, ..)| instance.features().has(feature));
    keys.splice(4..4, closed.map(|(_, ink, name)| key(ink, 0, name)));
    if let Some(names) = Look::families(instance).filter(|names| look.by_family && names.len() <= MOST_FAMILIES) {
        let family = |(family, name): (usize, &String)| key(Ink::Work, Look::colour_of_family(family), name);
        keys.splice(..1, names.iter().enumerate().map(family));
    }
    keys
}
