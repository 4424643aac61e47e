//! What the preview says beside the table: warnings, notes, and the changes of an update.

use yew::prelude::*;

use crate::formats::update::Change;
use crate::ui::words;
use crate::worker::files::{Changes, Remark};

/// The warnings, or the other notes, each with its other readings.
pub fn list(notes: &[Remark], are_warnings: bool, correct: &Callback<String>) -> Html {
    let offer = |(correction, text): &(String, String)| {
        let correction = correction.clone();
        html! { <button class="import-offer" onclick={correct.reform(move |_| correction.clone())}>{ text }</button> }
    };
    let mut notes = notes.iter().filter(|note| note.is_warning == are_warnings).peekable();
    html! {
        if notes.peek().is_some() {
            <ul class={if are_warnings { "import-warnings" } else { "import-notes" }}>
                for note in notes {
                    <li>{ &note.text }{ " " }{ for note.offers.iter().map(offer) }</li>
                }
            </ul>
        }
    }
}

pub fn changes(Changes { listed, unlisted, .. }: &Changes) -> Html {
    html! {
        if !listed.is_empty() {
            <div class="import-changes" tabindex="0" role="region" aria-label="What the update changes">
                <table data-testid="import-changes">
                    for Change { kind, job, what } in listed {
                        <tr>
                            <td class={kind.word()}>{ words::capitalised(kind.word()) }</td>
                            <th scope="row">{ job }</th>
                            <td>{ what }</td>
                        </tr>
                    }
                </table>
                if *unlisted > 0 {
                    <p class="hint">{ format!("And {unlisted} more.") }</p>
                }
            </div>
        }
    }
}
