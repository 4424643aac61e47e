//! The question, the field for its answer, the verdict, and at the end the score.

use std::rc::Rc;

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::worksheet::{Worksheet, givens};
use super::{MARKS, QUIZ, SET, attempt, is_set};
use crate::bounds;
use crate::explain::quiz::{Attempt, Mark, Question, Quiz};
use crate::formats::link::Link;
use crate::heuristics;
use crate::instances::examples;
use crate::ui::present::{PRESENT, link_with};
use crate::ui::shell::share_link;
use crate::ui::state::{Action, Store};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub store: Store,
    pub quiz: Rc<Quiz>,
    /// The task, for the head of the worksheet.
    pub task: AttrValue,
}

#[component]
pub fn QuizCard(Props { store, quiz, task }: &Props) -> Html {
    let (attempt, field, is_unreadable) = (attempt(store, quiz), use_node_ref(), use_state_eq(|| false));
    let (printings, data) = (use_state(|| 0_u32), use_memo((), |()| givens(store)));
    use_effect_with((field.clone(), attempt.clone()), |(field, attempt)| {
        let Some(input) = field.cast::<HtmlInputElement>() else { return };
        if !attempt.is_hinted {
            input.set_value("");
        }
        input.select();
    });
    let question = attempt.question(quiz);
    let answer = {
        let (question, attempt, store) = (question.cloned(), attempt.clone(), store.clone());
        let set_unreadable = is_unreadable.setter();
        Callback::from(move |text: String| {
            let (verdict, mut attempt) = (question.as_ref().and_then(|it| it.answer.judge(&text)), attempt.clone());
            set_unreadable.set(verdict.is_none());
            if let Some(is_right) = verdict {
                attempt.take(is_right);
                store.dispatch(Action::SetParam(MARKS, Some(attempt.written())));
            }
        })
    };
    let (count, next_printing, set_printings) = (quiz.questions.len(), *printings + 1, printings.setter());
    html! {
        <section class="card quiz" aria-label="Quiz">
            <div class="quiz-main">
                <div class="row quiz-head">
                    <h2>{ if question.is_some() { format!("Question {} of {count}", attempt.marks.len() + 1) } else { "Your score".to_owned() } }</h2>
                    { pips(&attempt, count) }
                </div>
                <p class="quiz-prompt" aria-live="polite" data-testid={if question.is_some() { "question" } else { "score" }}>
                    { match question {
                        Some(question) => question.prompt.clone(),
                        None if count == 0 => "There is nothing to decide here. Try another one.".to_owned(),
                        None => attempt.score(),
                    } }
                </p>
                if let Some(question) = question { { form(question, &field, &answer, *is_unreadable) } }
                <div role="status">{ verdict(quiz, &attempt) }</div>
                <div class="row quiz-links">
                    <button class="link" onclick={another_one(store)}>{ "Another one" }</button>
                    if attempt != Attempt::default() {
                        <button class="link" onclick={store.param_setter(MARKS).reform(|_| None)}>{ "Start again" }</button>
                    }
                    if !is_set(store) {
                        <button class="link" onclick={move |_| set_printings.set(next_printing)}>{ "Print worksheet" }</button>
                        <button class="link" onclick={share_with_students(store)}>{ "Link for students" }</button>
                    }
                </div>
            </div>
            <div class="quiz-data" tabindex="0" role="region" aria-label="The data">{ (*data).clone() }</div>
            if *printings > 0 { <Worksheet store={store.clone()} quiz={quiz.clone()} {task} printing={*printings} /> }
        </section>
    }
}

fn pips(attempt: &Attempt, count: usize) -> Html {
    let class = |index: usize| match attempt.marks.get(index) {
        Some(Mark::Right) => "right",
        Some(Mark::RightAfterHint) => "hinted",
        Some(Mark::Wrong) => "wrong",
        None => "to-come",
    };
    html! { <div class="quiz-pips" aria-hidden="true">for index in 0..count { <i class={class(index)} /> }</div> }
}

fn form(question: &Question, field: &NodeRef, answer: &Callback<String>, is_unreadable: bool) -> Html {
    let typed = field.clone();
    let onsubmit = answer.reform(move |event: SubmitEvent| {
        event.prevent_default();
        typed.cast::<HtmlInputElement>().map(|input| input.value()).unwrap_or_default()
    });
    let option = |text: &String| {
        let picked = text.clone();
        html! { <button type="button" onclick={answer.reform(move |_| picked.clone())}>{ text }</button> }
    };
    let is_number = question.answer.is_number;
    html! {
        <form class="quiz-form" {onsubmit}>
            <input ref={field} type="text" data-testid="answer" aria-label="Your answer" autocomplete="off"
                inputmode={if is_number { "decimal" } else { "text" }} />
            <button class="primary">{ "Check" }</button>
            if is_unreadable {
                <span class="muted" role="alert">{ if is_number { "Type a number." } else { "Type an answer." } }</span>
            }
            <>{ for question.answer.options.iter().map(option) }</>
        </form>
    }
}

/// Of the last answer. Once that has settled its question, the next one is already on show.
fn verdict(quiz: &Quiz, attempt: &Attempt) -> Html {
    let settled = attempt.marks.len().checked_sub(1).map(|last| (attempt.marks[last], &quiz.questions[last]));
    let (state, lead, text) = match (attempt.question(quiz), settled) {
        (Some(question), _) if attempt.is_hinted => ("wrong", "Not quite. Try again.".to_owned(), &question.hint),
        (_, Some((Mark::Wrong, last))) => ("wrong", format!("The answer was {}.", last.answer.text()), &last.working),
        (_, Some((_, last))) => ("right", "Right.".to_owned(), &last.working),
        (_, None) => return Html::default(),
    };
    html! { <p class="quiz-verdict" data-testid="verdict" data-state={state}><strong>{ lead }</strong>{ " " }{ text }</p> }
}

/// The same kind of quiz on a new small line.
fn another_one(store: &Store) -> Callback<MouseEvent> {
    let store = store.clone();
    Callback::from(move |_| {
        let plan = examples::exercise((js_sys::Math::random() * f64::from(u32::MAX)) as u64);
        let mut link =
            link_with(&store, &[(MARKS, None), ("step", None), ("picks", None), ("folding", None), ("sight", None)]);
        link.params.retain(|(_, id)| {
            bounds::find(id).is_none_or(|bound| bound.fits(&plan.instance).is_ok())
                && heuristics::find(id).is_none_or(|heuristic| heuristic.fits(&plan.instance))
        });
        store.dispatch(Action::Open(Link { plan, ..link }));
    })
}

fn share_with_students(store: &Store) -> Callback<MouseEvent> {
    let store = store.clone();
    let changes = [(QUIZ, Some(SET)), (MARKS, None), (PRESENT, None), ("step", None)];
    Callback::from(move |_| share_link(&store, &link_with(&store, &changes)))
}
