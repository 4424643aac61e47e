//! Says how many jobs are late while the objective ignores that, and offers the one that does not.

use yew::prelude::*;

use super::line::set_objective;
use crate::model::{JobField, Objective};
use crate::ui::browser;
use crate::ui::state::Store;
use crate::ui::words::counted;

pub fn remark(store: &Store) -> Html {
    let instance = &store.plan.instance;
    if instance.objectives().any(Objective::needs_due_dates) || !JobField::Due.is_used(&instance.jobs) {
        return Html::default();
    }
    let jobs = store.plan.order.iter().map(|&job| &instance.jobs[job]);
    let late =
        jobs.zip(&store.timeline.completions).filter(|&(job, &done)| job.due.is_some_and(|due| due < done)).count();
    let verdict = match late {
        0 => "This order meets every due date".to_owned(),
        _ => format!("This order makes {} late", counted(late, "job")),
    };
    let store = store.clone();
    let onclick = move |_| {
        store.edit_instance(|draft| set_objective(draft, Objective::Tardiness));
        // This button is about to go, and would take the focus with it.
        browser::focus(".solve .primary");
    };
    html! {
        <p class={classes!("remark", (late == 0).then_some("met"))}>
            { format!("{verdict}. Solve minimises {}, and ignores due dates. ", instance.objective.label()) }
            <button class="link" {onclick}>{ "Minimise tardiness" }</button>
        </p>
    }
}
