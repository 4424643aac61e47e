//! The views that the first visit does without. Only the program that calls [`render`] holds their code.

use yew::prelude::*;

use super::state::{Store, View};
use super::{compare, data, plan, recurrence, tree};

pub fn render(store: Store) -> Html {
    match store.view {
        View::Plan => html! { <plan::PlanView {store} /> },
        View::Data => html! { <data::DataView {store} /> },
        View::Recurrence => html! { <recurrence::RecurrenceView {store} /> },
        View::Tree => html! { <tree::TreeView {store} /> },
        View::Compare => html! { <compare::CompareView {store} /> },
    }
}
