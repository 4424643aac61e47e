//! The quiz on paper: the data and the questions, and their key on a page of its own.

use std::rc::Rc;

use yew::prelude::*;

use crate::drawing::lesson;
use crate::explain::quiz::Quiz;
use crate::explain::recurrence::rules;
use crate::ui::state::Store;
use crate::ui::{browser, words};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub store: Store,
    pub quiz: Rc<Quiz>,
    pub task: AttrValue,
    /// Each change opens the browser's print dialog.
    pub printing: u32,
}

/// It stands outside the page, and the stylesheet puts it in the page's place on paper.
#[component]
pub fn Worksheet(Props { store, quiz, task, printing }: &Props) -> Html {
    use_effect_with(*printing, |_| drop(browser::window().print()));
    let (title, questions) =
        (words::title(&store.plan.instance), || quiz.questions.iter().filter(|it| it.on_paper.is_some()));
    let pages = html! {
        <div class="worksheet" data-testid="worksheet">
            <style>{ "@page { size: portrait; margin: 16mm; }" }</style>
            <section>
                <h1>{ title }</h1>
                <p class="worksheet-name">{ "Name" }</p>
                <p>{ task }</p>
                <div class="quiz-data">{ givens(store) }</div>
                <ol>for question in questions() { <li><div><span>{ question.on_paper.clone() }</span></div></li> }</ol>
            </section>
            <section class="worksheet-key">
                <h1>{ format!("Key: {title}") }</h1>
                <ol>
                    for question in questions() { <li><strong>{ question.answer.text() }</strong>{ " " }{ &question.working }</li> }
                </ol>
            </section>
        </div>
    };
    browser::document().body().map(|body| create_portal(pages, body.into())).unwrap_or_default()
}

/// The instance's numbers and its rules.
pub fn givens(store: &Store) -> Html {
    html! {
        <>
            for sheet in lesson::givens(&store.plan.instance, &store.timeline) {
                <table>
                    <caption>{ &sheet.title }</caption>
                    { crate::ui::widgets::rows(&sheet.rows) }
                </table>
            }
            <p class="hint">{ rules(&store.plan.instance).join(" ") }</p>
        </>
    }
}
