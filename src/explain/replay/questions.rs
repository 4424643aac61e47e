//! A quiz on a heuristic: the position of each insertion, and each job that is appended.

use super::{Comparison, Frame, Replay};
use crate::explain::quiz::{Answer, MOST_OPTIONS, Question, Quiz};
use crate::explain::tree::job_list;
use crate::heuristics::trace::Step;

impl Replay {
    /// A quiz looks no further.
    pub const STEPS_IN_QUIZ: usize = 24;

    /// On the first steps, as far as the run has got.
    pub fn quiz(&self) -> Quiz {
        let last = self.last().min(Self::STEPS_IN_QUIZ);
        Quiz { questions: (1..=last).filter_map(|number| self.ask(number)).collect(), last_step: last as u64 }
    }

    fn ask(&self, number: usize) -> Option<Question> {
        let Frame { explanation: told, order, comparison, changed } = self.frame(number);
        let (words, name, instance) = (self.words(), &self.heuristic.name, &self.plan.instance);
        let mut so_far = String::new();
        let (prompt, answer, hint) = match (comparison, &self.trace.borrow().steps()[number]) {
            (Comparison::Positions { job, first, values, chosen }, Step::Insert { .. }) if values.len() > 1 => {
                let positions = || first..first + values.len();
                let ties = positions().filter(|position| values[position - first] == values[chosen - first]);
                let text = |position: usize| (position + 1).to_string();
                let options = positions().filter(|_| values.len() <= MOST_OPTIONS).map(text);
                let (others, job) = ([&order[..chosen], &order[chosen + 1..]].concat(), words.job(job));
                so_far = format!("The order so far is {}. ", job_list(instance, &others));
                (
                    format!("At which position does {name} put {job}?"),
                    Answer { is_number: true, ..Answer::choice([chosen].into_iter().chain(ties).map(text), options) },
                    format!(
                        "Try {job} at each position from {} to {}, and keep the one with the least {} so far.",
                        first + 1,
                        first + values.len(),
                        instance.objective.label()
                    ),
                )
            }
            (Comparison::Candidates { rows, count: count @ 2.., .. }, &Step::Pick { rule, rank: 0, .. }) => {
                let picked = rows.iter().find(|row| row.picked)?;
                let ties = rows.iter().filter(|row| row.figures.last() == picked.figures.last());
                let accepted = [picked].into_iter().chain(ties).map(|row| words.job(row.job).to_owned());
                // In the order of the list, since the rows stand best first.
                let is_offered = |job: &usize| count == rows.len() && rows.iter().any(|row| row.job == *job);
                let options = (0..instance.job_count()).filter(|job| count <= MOST_OPTIONS && is_offered(job));
                let place = changed.first().map_or("the end".to_owned(), |at| format!("position {}", at + 1));
                (
                    format!("Which job does {name} take for {place}?"),
                    Answer::choice(accepted, options.map(|job| words.job(job).to_owned())),
                    self.criterion(rule, &order[..order.len() - changed.len()]),
                )
            }
            _ => return None,
        };
        let question =
            Question::new(number as u64 - 1, prompt, answer, hint, format!("{} {}.", told.text, told.numbers));
        Some(Question { prompt: so_far + &question.prompt, ..question })
    }
}
