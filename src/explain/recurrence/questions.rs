//! A quiz on the schedule of an order: each departure, and then the value.

use super::{Lesson, Step};
use crate::explain::quiz::{Answer, Question, Quiz};
use crate::explain::words::listed;
use crate::explain::{Cell, Choice};
use crate::model::Decimal;

const MOST_QUESTIONS: usize = 30;

impl Lesson {
    pub fn quiz(&self) -> Quiz {
        let departures = (1..=self.last_of_table()).filter_map(|number| self.ask_departure(number));
        let mut questions: Vec<Question> = departures.take(MOST_QUESTIONS).collect();
        let mut last_step = questions.last().map_or(0, |question| question.step + 1);
        if last_step == self.last_of_table() as u64 && !self.traces_path() {
            questions.push(self.ask_value());
            last_step = self.end() as u64;
        }
        Quiz { questions, last_step }
    }

    fn ask_departure(&self, number: usize) -> Option<Question> {
        let step = self.step(number);
        if matches!(step, Step::Move(index) if self.timeline.moves[index].station == 0) {
            return None;
        }
        let (cell @ Cell { position, machine }, told) = (self.focus(step), self.explain(step));
        let (job, machine) = (self.name_at(position), self.words().machine(machine));
        let prompt = match self.has_robot() {
            true => format!("In move {number}, the robot lifts {job}. When does {job} leave {machine}?"),
            false => format!("When does {job} leave {machine}?"),
        };
        let hint = told.choices.iter().map(hint).collect::<Vec<_>>().join(" ");
        let (answer, working) = (Answer::number(Decimal(self.operation(cell).departure)), told.text);
        Some(Question::new(number as u64 - 1, prompt, answer, hint, format!("{working} {}.", told.numbers)))
    }

    fn ask_value(&self) -> Question {
        let (told, objective) = (self.explain_value(self.instance.objective), self.instance.objective);
        Question::new(
            self.last_of_table() as u64,
            format!("What is the {} of this order?", objective.label()),
            Answer::number(Decimal(self.timeline.value)),
            format!("A job is complete when it leaves the line. Take {}.", self.formula(objective)),
            format!("{} {}.", told.text, told.numbers),
        )
    }
}

/// What must have happened, with no numbers.
fn hint(choice: &Choice) -> String {
    let events: Vec<String> = choice.sides.iter().map(|side| side.meaning.clone()).collect();
    match events.len() {
        1 => format!("{} As soon as {}: add its work to its start.", choice.question, events[0]),
        _ => {
            format!("{} Only once {}. The later one decides.", choice.question, listed(&events).replace("The ", "the "))
        }
    }
}
