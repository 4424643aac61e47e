//! The Gantt chart: a timeline becomes [`Segment`]s in lanes, and those become a [`Scene`] in pixels.

mod axis;
mod export;
mod ink;
mod layout;
mod scene;
mod segments;
mod words;

pub use axis::{Tick, Window, ticks};
pub use export::gantt_svg;
pub use ink::{Ink, PATTERNS, legend};
pub use layout::{Lane, Layout, Rect};
pub use scene::{Label, Scene, Shape};
pub use segments::{Kind, Segment, horizon, robot_conflicts, segments};
pub use words::{describe, moment, with_unit};
