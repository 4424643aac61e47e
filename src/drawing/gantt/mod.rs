//! The Gantt chart: a timeline becomes [`Segment`]s in lanes, and those become a [`Scene`] in pixels.

mod axis;
mod bars;
mod export;
mod fold;
mod frame;
mod ink;
mod layout;
mod legend;
mod look;
mod raster;
mod scene;
mod segments;
mod words;

pub use axis::{Tick, Window, ticks};
pub use export::{gantt_svg, strips};
pub use fold::{Fold, closures};
pub use ink::{Ink, PATTERNS};
pub use layout::{Lane, Layout, Rect};
pub use legend::{Key, full_legend, legend};
pub use look::{Look, readable_width};
pub use raster::Raster;
pub use scene::{Label, Scene, Shape};
pub use segments::{Kind, Segment, horizon, robot_conflicts, segments};
pub use words::describe;

pub use crate::formats::spoken::{moment, with_unit};
