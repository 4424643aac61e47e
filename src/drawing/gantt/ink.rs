//! How each part of the chart is painted.

use super::{Kind, Segment};

/// In the order of painting.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Ink {
    Idle,
    Grid,
    Setup,
    Blocked,
    RobotEmpty,
    RobotWaiting,
    Late,
    Transport,
    Buffered,
    Work,
    Carried,
    Conflict,
    Due,
    End,
}

/// The fills that the inks refer to. A document needs them once, inside an `svg` element.
pub const PATTERNS: &str = concat!(
    r##"<defs><pattern id="gantt-setup" width="5" height="5" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">"##,
    r##"<path d="M0 0h5v5h-5z" fill="#dde2ea"/><path d="M0 0h1.700v5h-1.700z" fill="#66738a"/></pattern>"##,
    r##"<pattern id="gantt-blocked" width="5" height="5" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">"##,
    r##"<path d="M0 0h5v5h-5z" fill="#d1343f"/><path d="M1.400 1.400h2.200v2.200h-2.200z" fill="#ffe3e3"/></pattern></defs>"##,
);

impl Ink {
    pub fn of(kind: Kind) -> Self {
        match kind {
            Kind::Setup => Self::Setup,
            Kind::Work => Self::Work,
            Kind::Blocked => Self::Blocked,
            Kind::Buffered => Self::Buffered,
            Kind::Carried => Self::Carried,
            Kind::CarriedInConflict => Self::Conflict,
            Kind::RobotEmpty => Self::RobotEmpty,
            Kind::RobotWaiting => Self::RobotWaiting,
            Kind::Due => Self::Due,
            Kind::Late => Self::Late,
        }
    }

    /// The CSS class, the fill (`None` for the job's colour) and the stroke. The colours are those of the light
    /// theme; the page's stylesheet overrides them by class.
    pub fn paint(self) -> (&'static str, Option<&'static str>, &'static str) {
        match self {
            Self::Idle => ("ink-idle", Some("#f1f3f7"), "none"),
            Self::Grid => ("ink-grid", Some("none"), "#dde2ea"),
            Self::Setup => ("ink-setup", Some("url(#gantt-setup)"), "none"),
            Self::Blocked => ("ink-blocked", Some("url(#gantt-blocked)"), "none"),
            Self::RobotEmpty => ("ink-empty", Some("#66738a"), "none"),
            Self::RobotWaiting => ("ink-waiting", Some("#ffffff"), "#66738a"),
            Self::Late => ("ink-late", Some("#d1343f"), "none"),
            Self::Transport => ("ink-transport", Some("none"), "#66738a"),
            Self::Buffered => ("ink-buffered", None, "none"),
            Self::Work => ("ink-work", None, "#ffffff"),
            Self::Carried => ("ink-carried", None, "#4a5568"),
            Self::Conflict => ("ink-conflict", Some("url(#gantt-blocked)"), "#8f1720"),
            Self::Due => ("ink-due", None, "#1b2333"),
            Self::End => ("ink-end", Some("none"), "#1b2333"),
        }
    }

    /// Path data for a key of 22 x 14 pixels.
    pub fn key(self) -> &'static str {
        match self {
            Self::Due => "M11 1l6 6-6 6-6-6z",
            Self::Late | Self::RobotEmpty | Self::RobotWaiting | Self::Buffered => "M1 4.500h20v5h-20z",
            Self::Carried | Self::Conflict => "M6 1h10v12h-10z",
            _ => "M0 0h22v14h-22z",
        }
    }
}

/// The inks that these segments need explained, with their names.
pub fn legend(segments: &[Segment]) -> Vec<(Ink, &'static str)> {
    let always = [(Ink::Work, "Work"), (Ink::Setup, "Setup"), (Ink::Blocked, "Blocked"), (Ink::Idle, "Idle")];
    let when_used = [
        (Ink::Buffered, "In a buffer"),
        (Ink::Carried, "Robot loaded"),
        (Ink::RobotEmpty, "Robot empty"),
        (Ink::RobotWaiting, "Robot waiting"),
        (Ink::Conflict, "Too much for one robot"),
        (Ink::Due, "Due date"),
        (Ink::Late, "Late"),
    ];
    let used = |&(ink, _): &(Ink, &str)| segments.iter().any(|segment| Ink::of(segment.kind) == ink);
    always.into_iter().chain(when_used.into_iter().filter(used)).collect()
}
