//! The questions, their answers and the marking, on lines that were worked by hand.

use blockflow::internals::explain::quiz::{Attempt, Quiz};
use blockflow::internals::explain::replay::Replay;
use blockflow::internals::explain::tree::Explorer;
use blockflow::internals::heuristics;
use blockflow::internals::instances::{built_in, examples};
use blockflow::internals::model::{Draft, Objective, Plan};
use blockflow::internals::search::Options;

use crate::support::draft;
use crate::{all_lessons, lesson};

fn three_jobs() -> Draft {
    draft(&[&[1, 10], &[1, 1], &[5, 1]])
}

fn answers(quiz: &Quiz) -> Vec<&str> {
    quiz.questions.iter().map(|question| question.answer.text()).collect()
}

#[test]
fn the_recurrence_asks_for_each_departure_and_then_for_a_sum() {
    let quiz = lesson(Draft { objective: Objective::Flowtime, ..three_jobs() }, &[0, 1, 2]).quiz();
    assert_eq!(answers(&quiz), ["1", "11", "11", "12", "16", "17", "40"]);
    assert_eq!(quiz.questions[2].prompt, "When does J2 leave M1?");
    let hint = "When can J2 leave M1? Only once J2 is done on M1 and M2 is free. The later one decides.";
    assert_eq!(quiz.questions[2].hint, hint);
}

#[test]
fn on_every_model_the_first_question_is_the_first_departure() {
    for lesson in all_lessons().step_by(3) {
        let first = &lesson.quiz().questions[0];
        let departure = lesson.timeline.operations[0][0].departure;
        assert_eq!(first.answer.judge(&format!("{}.{:03}", departure / 1000, departure % 1000)), Some(true));
    }
}

#[test]
fn a_number_may_be_typed_in_any_usual_way() {
    let answer = lesson(three_jobs(), &[0, 1, 2]).quiz().questions[1].answer.clone();
    let texts = ["11", " 11,0 ", "011.00 min", "110", "1.1", "-11", "", "eleven", "1+10"];
    let (right, wrong) = (Some(true), Some(false));
    assert_eq!(texts.map(|text| answer.judge(text)), [right, right, right, wrong, wrong, wrong, None, None, None]);
}

#[test]
fn a_wrong_answer_gets_one_more_try_and_the_marks_survive_a_link() {
    let (quiz, mut attempt) = (lesson(three_jobs(), &[0, 1, 2]).quiz(), Attempt::default());
    for (is_right, step) in [(true, 1), (false, 1), (true, 2), (false, 2), (false, 3), (false, 3)] {
        attempt.take(is_right);
        assert_eq!((attempt.step(&quiz), &Attempt::read(&attempt.written(), &quiz)), (step, &attempt));
    }
    assert_eq!(attempt.score(), "1 of 3 right at the first try, and 1 more after a hint.");
    assert_eq!(Attempt::read("rrrrrrrrrr?.", &quiz).score(), "6 of 6 right at the first try.");
}

#[test]
fn neh_is_asked_for_its_positions_and_a_tie_counts() {
    let replay = Replay::new(heuristics::find("neh").unwrap(), &Plan::as_listed(three_jobs().validate().unwrap()));
    replay.advance(u64::MAX);
    // J1, J3 takes 12 and J3, J1 takes 16. Then J2 gives 13, 17 or 13.
    let quiz = replay.quiz();
    assert_eq!(answers(&quiz), ["2", "1"]);
    assert_eq!(["1", "2", "3"].map(|text| quiz.questions[1].answer.judge(text).unwrap()), [true, false, true]);
}

#[test]
fn a_search_is_asked_for_bounds_and_the_next_node() {
    let plan = Plan::as_listed(draft(&[&[4, 1], &[2, 5]]).validate().unwrap());
    let quiz = Explorer::new(&plan, &Options { initial: Some("none".into()), ..Options::default() }).unwrap().quiz();
    assert_eq!(answers(&quiz), ["11", "8", "J2", "8"]);
    assert_eq!(["j2", "J1"].map(|text| quiz.questions[2].answer.judge(text).unwrap()), [true, false]);
}

#[test]
fn the_blackboard_has_every_kind_of_question_and_every_exercise_has_some() {
    let quiz = Explorer::new(&built_in("blackboard").unwrap(), &Options::default()).unwrap().quiz();
    for opening in ["What is the bound", "Which open node"] {
        assert!(quiz.questions.iter().any(|question| question.prompt.starts_with(opening)), "{opening}");
    }
    assert!(answers(&quiz).contains(&"Prune") && answers(&quiz).contains(&"Branch"));
    for plan in (0..50).map(examples::exercise) {
        assert!(!Explorer::new(&plan, &Options::default()).unwrap().quiz().questions.is_empty());
    }
}
