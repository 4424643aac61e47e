//! Parts that any view may use.

mod chart;
mod dialog;
mod fields;
mod icons;
mod text_field;
mod width;

pub use chart::Chart;
pub use dialog::Dialog;
pub use fields::{NumberField, Select, checkbox};
pub use icons::{Icon, icon, icon_button};
pub use text_field::TextField;
pub use width::use_width;
