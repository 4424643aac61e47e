//! The catalogues' entries as the options of a menu.

use crate::bounds::BOUNDS;
use crate::heuristics;
use crate::model::Instance;

pub fn option(id: &str, name: &str, reconstructed: bool) -> (String, String) {
    (id.to_owned(), format!("{name}{}", if reconstructed { " (reconstructed)" } else { "" }))
}

/// Those that fit.
pub fn bounds(instance: &Instance) -> Vec<(String, String)> {
    let fitting = BOUNDS.iter().filter(|bound| bound.fits(instance).is_ok());
    fitting.map(|bound| option(bound.id, bound.name, bound.reconstructed)).collect()
}

/// Those that fit, each with its group. `text` makes an option's text from a heuristic's name.
pub fn heuristics(instance: &Instance, text: fn(&str) -> String) -> Vec<(&'static str, (String, String))> {
    let fitting = heuristics::all().into_iter().filter(|heuristic| heuristic.fits(instance));
    fitting.map(|it| (it.group(), option(&it.id, &text(&it.name), it.reconstructed))).collect()
}
