//! The bar that stays in sight: what a planner is asked about a plan, and the ways to replan.

use std::rc::Rc;

use yew::prelude::*;

use super::replanning::Replanning;
use crate::formats::clock::Clock;
use crate::formats::spoken::{self, moment, with_unit};
use crate::model::{JobField, Objective, Setups, TICKS_PER_UNIT, Ticks};
use crate::planning::{Comparison, Figures};
use crate::schedule::Timeline;
use crate::ui::state::Store;
use crate::ui::words::{self, badge};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub store: Store,
    /// Differs from the plan's while a job is being moved.
    pub timeline: Rc<Timeline>,
    pub comparison: Rc<Option<Comparison>>,
}

#[component]
pub fn KeyFigures(Props { store, timeline, comparison }: &Props) -> Html {
    let instance = &store.plan.instance;
    let (has_due_dates, has_setups) = (JobField::Due.is_used(&instance.jobs), instance.setups != Setups::None);
    let is_a_plant = Clock::of(instance).is_some() || instance.now.is_some() || has_due_dates;
    // Otherwise the headline says all, and the first screen stays plain.
    let is_compared = store.baseline.is_some() && (has_setups || instance.objective != Objective::Makespan);
    if !is_a_plant && !is_compared {
        return Html::default();
    }
    let (figures, earlier) = (Figures::of(instance, timeline), (**comparison).as_ref().map(|it| it.figures));
    let figure = |id: &'static str, name: &str, objective: Objective, read: fn(Figures) -> Ticks| {
        let say = |value: Ticks| match objective {
            Objective::Makespan => moment(instance, value),
            Objective::LateJobs => format!("{} of {}", value / TICKS_PER_UNIT, instance.job_count()),
            _ => spoken::value(instance, objective, value),
        };
        let (value, before) = (read(figures), earlier.map(read));
        html! {
            <div data-testid={id}>
                <dt>{ name }</dt>
                <dd>
                    <strong title={objective.is_time().then(|| with_unit(instance, value))}>{ say(value) }</strong>
                    if let Some(before) = before {
                        <span title={format!("Was {}", say(before))}>
                            { badge(words::difference(instance, objective, value - before)) }
                        </span>
                    }
                </dd>
            </div>
        }
    };
    html! {
        <section class="card plan-figures" aria-label="Key figures">
            <dl>
                { figure("finish", "Finish", Objective::Makespan, |it| it.finish) }
                if has_due_dates {
                    { figure("late-jobs", "Late jobs", Objective::LateJobs, |it| it.late_jobs as Ticks * TICKS_PER_UNIT) }
                    { figure("tardiness", "Total tardiness", Objective::Tardiness, |it| it.tardiness) }
                }
                if has_setups { { figure("setup-time", "Setup time", Objective::SetupTime, |it| it.setup_time) } }
            </dl>
            if is_a_plant { <Replanning store={store.clone()} /> }
        </section>
    }
}
