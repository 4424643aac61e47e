//! Line icons on a grid of 20.

use yew::prelude::*;

/// SVG path data. A view may make its own.
#[derive(Clone, Copy)]
pub struct Icon(pub &'static str);

#[allow(non_upper_case_globals)]
impl Icon {
    pub const Close: Self = Self("M5 5l10 10M15 5L5 15");
    pub const Download: Self = Self("M10 3v10M6 9l4 4 4-4M4 17h12");
    pub const Fit: Self = Self("M3 5v10M17 5v10M6 10h8M8 8l-2 2 2 2M12 8l2 2-2 2");
    pub const Folder: Self = Self("M3 5h5l2 2h7v9H3z");
    pub const Grip: Self = Self("M5 7h10M5 10h10M5 13h10");
    pub const Link: Self = Self("M8 6H6a4 4 0 000 8h2M12 6h2a4 4 0 010 8h-2M7 10h6");
    pub const Lock: Self = Self("M5 9h10v7H5zM7 9V7a3 3 0 016 0v2");
    pub const Minus: Self = Self("M5 10h10");
    pub const Play: Self = Self("M6 4l10 6-10 6z");
    pub const Plus: Self = Self("M5 10h10M10 5v10");
    pub const Print: Self = Self("M6 7V3h8v4M6 14H3V7h14v7h-3M6 11h8v6H6z");
    pub const Redo: Self = Self("M13 4l4 4-4 4M17 8H8a4 4 0 000 8h3");
    pub const Stop: Self = Self("M5 5h10v10H5z");
    pub const Undo: Self = Self("M7 4L3 8l4 4M3 8h9a4 4 0 010 8H9");
}

pub fn icon(Icon(path): Icon) -> Html {
    html! { <svg class="icon" viewBox="0 0 20 20" aria-hidden="true"><path d={path} /></svg> }
}

/// Marked as disabled for ARIA only, so that it keeps the focus when its own click disables it.
pub fn icon_button(picture: Icon, name: &'static str, enabled: bool, onclick: Callback<MouseEvent>) -> Html {
    html! {
        <button type="button" class="quiet square" aria-label={name} title={name} aria-disabled={(!enabled).to_string()}
            onclick={enabled.then_some(onclick)}>
            { icon(picture) }
        </button>
    }
}
