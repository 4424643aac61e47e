//! A quiz on any view that steps. The marks live in the link, so a reload or another tab loses none.

mod card;
mod worksheet;

use yew::prelude::*;

pub use card::QuizCard;

use super::state::{Action, State, Store};
use crate::explain::quiz::{Attempt, Quiz};

/// Links hold these, so none may ever change.
const QUIZ: &str = "quiz";
pub const MARKS: &str = "marks";
/// The value of `quiz` in a link for students, which shows nothing but the quiz.
const SET: &str = "set";

pub fn is_on(state: &State) -> bool {
    state.param(QUIZ).is_some()
}

pub fn is_set(state: &State) -> bool {
    state.param(QUIZ) == Some(SET)
}

pub fn leave(store: &Store) {
    store.dispatch(Action::SetParam(MARKS, None));
    store.dispatch(Action::SetParam(QUIZ, None));
}

pub fn toggle(store: &Store) -> Callback<MouseEvent> {
    let (store, is_on) = (store.clone(), is_on(store));
    Callback::from(
        move |_| if is_on { leave(&store) } else { store.dispatch(Action::SetParam(QUIZ, Some("on".into()))) },
    )
}

fn attempt(state: &State, quiz: &Quiz) -> Attempt {
    Attempt::read(state.param(MARKS).unwrap_or_default(), quiz)
}

/// The step that the view is to show.
pub fn step(state: &State, quiz: &Quiz) -> u64 {
    attempt(state, quiz).step(quiz)
}
