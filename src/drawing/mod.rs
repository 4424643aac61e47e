//! Geometry and charts, shared by the screen and the exports.

#[cfg(feature = "charts")]
pub mod charts;
pub mod gantt;
mod markup;
mod palette;
#[cfg(feature = "charts")]
pub mod study;

pub use gantt::gantt_svg;
pub use markup::{escape, shortened, text_width};
pub use palette::job_colour;
