//! Geometry and charts, shared by the screen and the exports.

pub mod charts;
pub mod gantt;
mod markup;
mod palette;
pub mod study;

pub use gantt::gantt_svg;
pub use markup::{BOLD, FONT_SIZE, LINE_HEIGHT, escape, shortened, text_width, wrapped};
pub use palette::job_colour;
