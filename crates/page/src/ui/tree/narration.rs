//! The player, and the current step in words.

use yew::prelude::*;

use super::choice::END;
use super::lane::Lane;
use crate::explain::tree::{Scene, StepKind};
use crate::ui::player::{Player, explanation, read_out, told};
use crate::ui::widgets::{Icon, icon};

#[derive(Properties, PartialEq)]
pub struct Props {
    /// All follow one step number. One that ends early stays at its proof.
    pub lanes: Vec<Lane>,
    pub step: u64,
    /// The end is then where the search waits for the student.
    pub is_by_hand: bool,
    /// Stands before the player.
    pub subject: Html,
    pub on_seek: Callback<u64>,
    /// Of a race, once a search has ended.
    pub result: Option<String>,
}

#[component]
pub fn Narration(Props { lanes, step, is_by_hand, subject, on_seek, result }: &Props) -> Html {
    let working = || lanes.iter().filter(|lane| lane.failure.is_none());
    let scenes: Vec<&Scene> = working().filter_map(|lane| lane.scene.as_deref()).collect();
    let busy = working().any(|lane| lane.reached != Some(*step));
    let is_running =
        busy && ((*step == END && !is_by_hand) || working().any(|lane| lane.scene.is_some() && lane.reached.is_none()));
    let last = scenes.iter().map(|scene| scene.standing.extent.last_step).max().unwrap_or(0);
    let open_ended = working().any(|lane| lane.scene.as_ref().is_none_or(|scene| !scene.standing.extent.is_end));
    // The search that is furthest behind, or else the one that ended last.
    let unfinished =
        scenes.iter().filter(|scene| scene.step.kind != StepKind::Proof).min_by_key(|scene| scene.step.number);
    let here = unfinished.map_or(last, |scene| scene.step.number);
    let wanted = if open_ended { *step } else { last.min(*step) };
    use_effect_with((!busy && !scenes.is_empty() && wanted < *step).then_some(wanted), {
        let on_seek = on_seek.clone();
        move |clamped: &Option<u64>| clamped.iter().for_each(|&end| on_seek.emit(end))
    });

    let tell = |Scene { step, .. }: &Scene| {
        told(title(step.kind), &step.sentence, html! { <div class="tree-formula">{ &step.formula }</div> })
    };
    let text = match (&scenes[..], result) {
        // One unchanging text, so that a screen reader is not flooded.
        _ if is_running => explanation("Searching", "The search is running at full speed.", Html::default()),
        (_, Some(result)) if unfinished.is_none() => explanation("The race is over", result, Html::default()),
        ([], _) => Html::default(),
        ([scene], _) => read_out(tell(scene)),
        (both, _) => read_out(
            both.iter().map(|scene| html! { <div data-testid="narration">{ tell(scene) }{ " " }</div> }).collect(),
        ),
    };
    let (run, stop) = (on_seek.reform(|()| END), on_seek.reform(move |_| here));
    html! {
        <>
            <div class="tree-controls">
                { subject.clone() }
                <Player step={if is_running { here } else { wanted }} {last} {open_ended} {busy} {on_seek} on_last={run.clone()} />
                <button type="button" hidden={*is_by_hand} onclick={if is_running { stop } else { run.reform(|_| ()) }}>
                    { icon(if is_running { Icon::Stop } else { Icon("M3 5l6 5-6 5zM11 5l6 5-6 5z") }) }
                    { if is_running { "Stop here" } else { "Run to the end" } }
                </button>
            </div>
            <div class="tree-words">{ text }</div>
            if let Some(result) = result.as_ref().filter(|_| unfinished.is_some()) {
                <p class="remark">{ result }</p>
            }
        </>
    }
}

fn title(kind: StepKind) -> &'static str {
    match kind {
        StepKind::Start => "Start",
        StepKind::Branch => "Branch",
        StepKind::Bound => "Bound",
        StepKind::Prune => "Prune",
        StepKind::NewBest => "New best",
        StepKind::Backtrack => "Backtrack",
        StepKind::Choose => "Your turn",
        StepKind::Full => "Out of room",
        StepKind::Proof => "Proof",
    }
}
