//! The one player of everything that steps. The view owns the step; the player only asks for another.

mod keys;

use gloo_timers::callback::Timeout;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::browser::value_of;
use super::state::{Action, Store};
use super::widgets::{Icon, icon, icon_button};
use super::words::grouped;

/// Milliseconds per step at normal speed: time to read a sentence.
pub const NORMAL_PACE: u32 = 2000;
/// Faster speeds make several steps per tick.
const SHORTEST_TICK: u32 = 50;
const PACES: [(&str, u32); 6] =
    [("0.5×", 4000), ("1×", NORMAL_PACE), ("2×", 1000), ("4×", 500), ("20×", 100), ("200×", 10)];

#[derive(Properties, PartialEq, Clone)]
pub struct PlayerProps {
    /// From 0.
    pub step: u64,
    /// The furthest step that is known.
    pub last: u64,
    /// More steps may follow, so `on_seek` may ask for one beyond `last`.
    #[prop_or_default]
    pub open_ended: bool,
    /// The view is still fetching its step, and playing waits for it.
    #[prop_or_default]
    pub busy: bool,
    pub on_seek: Callback<u64>,
    /// What Last does, if not to seek `last`.
    #[prop_or_default]
    pub on_last: Option<Callback<()>>,
    /// The milliseconds per step, whenever the user changes the speed.
    #[prop_or_default]
    pub on_pace: Callback<u32>,
    /// The milliseconds that the current step lasts at normal speed.
    #[prop_or(NORMAL_PACE)]
    pub dwell: u32,
    #[prop_or_default]
    pub autoplay: bool,
    #[prop_or_default]
    pub on_playing: Callback<bool>,
}

#[derive(Clone, Copy)]
enum Command {
    First,
    Back,
    PlayOrPause,
    Forward,
    Last,
    Seek(u64),
}

/// The step that the link holds.
pub fn linked_step(store: &Store) -> u64 {
    store.param("step").and_then(|step| step.parse().ok()).unwrap_or(0)
}

/// An `on_seek` that writes the step into the link.
pub fn link_step(store: &Store) -> Callback<u64> {
    store.callback(|step: u64| Action::SetParam("step", (step > 0).then(|| step.to_string())))
}

/// The current step's text.
pub fn explanation(title: &str, text: &str, formula: Html) -> Html {
    read_out(told(title, text, formula))
}

pub fn told(title: &str, text: &str, formula: Html) -> Html {
    html! { <><h2>{ title }</h2>{ " " }<p>{ text }</p>{ " " }{ formula }</> }
}

/// Screen readers read it out whenever it changes.
pub fn read_out(content: Html) -> Html {
    html! { <div class="explanation" data-testid="explanation" aria-live="polite" aria-atomic="true">{ content }</div> }
}

impl PlayerProps {
    fn can_advance(&self) -> bool {
        self.open_ended || self.step < self.last
    }

    fn advance(&self, steps: u64) {
        self.on_seek.emit(self.step.saturating_add(steps).min(if self.open_ended { u64::MAX } else { self.last }));
    }

    fn obey(&self, command: Command, playing: &UseStateHandle<bool>) {
        playing.set(matches!(command, Command::PlayOrPause) && !**playing);
        match (command, &self.on_last) {
            (Command::First, _) => self.on_seek.emit(0),
            (Command::Back, _) => self.on_seek.emit(self.step.saturating_sub(1)),
            (Command::PlayOrPause, _) if **playing => {}
            (Command::PlayOrPause, _) if !self.can_advance() => self.on_seek.emit(0),
            (Command::PlayOrPause | Command::Forward, _) => self.advance(1),
            (Command::Last, Some(on_last)) => on_last.emit(()),
            (Command::Last, None) => self.on_seek.emit(self.last),
            (Command::Seek(step), _) => self.on_seek.emit(step),
        }
    }
}

/// Give it a `key` that changes with its subject, so that an edit stops the playing.
#[component]
pub fn Player(props: &PlayerProps) -> Html {
    let (playing, pace) = (use_state_eq(|| props.autoplay), use_state_eq(|| NORMAL_PACE));
    use_playing(props, &playing, (*pace * props.dwell / NORMAL_PACE).max(1));
    let on_playing = props.on_playing.clone();
    use_effect_with(*playing, move |&playing| on_playing.emit(playing));
    let obey = {
        let (props, playing) = (props.clone(), playing.clone());
        Callback::from(move |command| props.obey(command, &playing))
    };
    keys::use_keys(obey.clone());
    let (step, last, scrubber) = (props.step, props.last.max(props.step), use_node_ref());
    // Set after `max`, which would otherwise cut it.
    use_effect_with((scrubber.clone(), step, last), |(scrubber, step, _)| {
        scrubber.cast::<HtmlInputElement>().iter().for_each(|input| input.set_value(&step.to_string()));
    });

    let button = |path, name, enabled, command| icon_button(Icon(path), name, enabled, obey.reform(move |_| command));
    let (picture, name) = if *playing { (Icon("M7 4v12M13 4v12"), "Pause") } else { (Icon::Play, "Play") };
    let place = format!("Step {} of {}{}", grouped(step), grouped(last), if props.open_ended { "+" } else { "" });
    let scrub = obey.reform(move |event: InputEvent| Command::Seek(value_of(&event).parse().unwrap_or(step)));
    let change_pace = {
        let (pace, on_pace) = (pace.setter(), props.on_pace.clone());
        move |event: Event| {
            let chosen = value_of(&event).parse().unwrap_or(NORMAL_PACE);
            pace.set(chosen);
            on_pace.emit(chosen);
        }
    };
    html! {
        <div class="player" role="group" aria-label="Player" data-step={step.to_string()}>
            <div class="player-buttons" title="Keys: Home, left arrow, space, right arrow, End. Page Up and Page Down step too.">
                { button("M5 5v10M14 5l-5 5 5 5", "First", step > 0, Command::First) }
                { button("M12.500 5l-5 5 5 5", "Back", step > 0, Command::Back) }
                <button type="button" class="primary square" aria-label={name} title={name}
                    onclick={obey.reform(|_| Command::PlayOrPause)}>{ icon(picture) }</button>
                { button("M7.500 5l5 5-5 5", "Forward", props.can_advance(), Command::Forward) }
                { button("M15 5v10M6 5l5 5-5 5", "Last", props.can_advance(), Command::Last) }
            </div>
            <select aria-label="Speed" title="Speed" onchange={change_pace}>
                for (name, value) in PACES {
                    <option value={value.to_string()} selected={value == *pace}>{ name }</option>
                }
            </select>
            <input ref={scrubber} type="range" aria-label="Step" aria-valuetext={place.clone()} min="0"
                max={last.to_string()} oninput={scrub} />
            <span class="player-place">{ place }</span>
        </div>
    }
}

/// Each tick waits for the step before it to be shown, so a slow view is never flooded.
#[hook]
fn use_playing(props: &PlayerProps, playing: &UseStateHandle<bool>, pace: u32) {
    let (latest, setter) = (use_mut_ref(|| props.clone()), playing.setter());
    latest.replace(props.clone());
    use_effect_with(
        (**playing, props.can_advance(), props.busy, props.step, pace),
        move |&(playing, more, busy, ..)| {
            if !more {
                setter.set(false);
            }
            let tick = pace.max(SHORTEST_TICK);
            let advance = move || {
                let props = latest.borrow().clone();
                props.advance((tick / pace).into());
            };
            let timer = (playing && more && !busy).then(|| Timeout::new(tick, advance));
            move || drop(timer)
        },
    );
}
