//! Which methods to run, for how long, and the button that runs them.

use yew::prelude::*;

use super::race::{Entry, Step, USUAL_SECONDS};
use super::{Props, run_or_stop};
use crate::ui::widgets::{NumberField, checkbox};

#[component]
pub(super) fn Picker(Props { store, race }: &Props) -> Html {
    let (running, chosen, plan) = (race.running().is_some(), race.chosen().count(), store.plan.clone());
    let dispatcher = race.dispatcher();
    let take = Callback::from(move |step| dispatcher.dispatch(step));
    let toggle = take.reform(move |_| if running { Step::Stop } else { Step::Start(plan.clone()) });
    let entries: Vec<(usize, &Entry)> = race.entries.iter().enumerate().collect();
    let families = entries.chunk_by(|a, b| a.1.contender.family == b.1.contender.family).rev();
    html! {
        <>
            <div class="compare-head">
                <h2>{ "Methods on this line" }</h2>
                <div class="fields">
                    <NumberField label="Seconds for each" value={race.seconds} range={0.01..=86400.0} decimals=true
                        placeholder={USUAL_SECONDS.to_string()}
                        on_change={take.reform(|seconds: Option<f64>| Step::Limit(seconds.unwrap_or(USUAL_SECONDS)))} />
                    { run_or_stop("Run methods", running, chosen > 0, toggle) }
                </div>
            </div>
            <details class="compare-picker">
                <summary>{ format!("Choose methods ({chosen} of {})", entries.len()) }</summary>
                <fieldset disabled={running} aria-label="Methods that fit this line">
                    <div class="row">
                        <button onclick={take.reform(|_| Step::Choose(None, true))}>{ "All" }</button>
                        <button onclick={take.reform(|_| Step::Choose(None, false))}>{ "None" }</button>
                    </div>
                    for family in families {
                        <fieldset class="compare-family">
                            <legend>{ family[0].1.contender.family }</legend>
                            for &(index, entry) in family {
                                { checkbox(&entry.contender.name, entry.chosen, take.reform(move |on| Step::Choose(Some(index), on))) }
                            }
                        </fieldset>
                    }
                </fieldset>
            </details>
        </>
    }
}
