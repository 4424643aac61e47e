//! Parts that any view may use.

mod chart;
mod dialog;
mod fields;
mod form;
mod icons;
mod printing;
mod table;
mod text_field;
mod width;

pub use chart::Chart;
pub use dialog::Dialog;
pub use fields::{NumberField, Select, checkbox};
pub use form::{Entries, Form, refused};
pub use icons::{Icon, icon, icon_button};
pub use printing::use_printing;
pub use table::rows;
pub use text_field::TextField;
pub use width::{use_size, use_width};
