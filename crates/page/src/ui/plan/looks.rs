//! The switches of the chart. Each is offered only where it changes something.

use yew::prelude::*;

use crate::drawing::gantt::{Look, closures};
use crate::formats::clock::Clock;
use crate::model::{JobField, Period};
use crate::ui::state::{Action, StoreProps};

/// With no more jobs than this, and no dates, the machines' rows show every name.
const FEW_JOBS: usize = 12;

#[component]
pub fn Looks(StoreProps { store }: &StoreProps) -> Html {
    let (instance, look) = (&store.plan.instance, store.look);
    let switch = |name: &'static str, is_on: bool, look: Look| {
        let onclick = store.callback(move |_| Action::SetLook(look));
        html! { <button class="quiet" aria-pressed={is_on.to_string()} {onclick}>{ name }</button> }
    };
    let jobs = instance.job_count();
    let has_dates = Clock::of(instance).is_some() || JobField::Due.is_used(&instance.jobs);
    html! {
        <div class="row looks">
            if Look::families(instance).is_some() {
                { switch("Colour by family", look.by_family, Look { by_family: !look.by_family, ..look }) }
            }
            if jobs <= Look::MOST_ROWS && (has_dates || jobs > FEW_JOBS || look.row_per_job) {
                { switch("Row per job", look.row_per_job, Look { row_per_job: !look.row_per_job, ..look }) }
            }
            if !closures(instance, Period { from: 0, to: store.timeline.makespan() }).is_empty() {
                { switch("Fold closed time", look.folded, Look { folded: !look.folded, ..look }) }
            }
        </div>
    }
}
