//! Questions that ask for the next step of a view, and the marking of their answers.

use serde::{Deserialize, Serialize};

/// More possible answers than this are not offered as buttons.
pub(super) const MOST_OPTIONS: usize = 8;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Quiz {
    pub questions: Vec<Question>,
    /// The step that the view shows once all are answered.
    pub last_step: u64,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Question {
    /// The step that the view shows meanwhile.
    pub step: u64,
    pub prompt: String,
    pub answer: Answer,
    /// For the second try. It does not give the answer.
    pub hint: String,
    pub working: String,
    /// The prompt for a worksheet, where it must not give an earlier answer away. `None` if it cannot stand there.
    pub on_paper: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Answer {
    /// The first is the one that the key gives.
    pub(super) accepted: Vec<String>,
    pub is_number: bool,
    /// What may be picked in place of typing.
    pub options: Vec<String>,
}

/// How far a student is.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Attempt {
    /// One for each question that is settled.
    pub marks: Vec<Mark>,
    /// The present question has had one wrong answer.
    pub is_hinted: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Right,
    RightAfterHint,
    Wrong,
}

impl Question {
    pub(super) fn new(step: u64, prompt: String, answer: Answer, hint: String, working: String) -> Self {
        Self { step, on_paper: Some(prompt.clone()), prompt, answer, hint, working }
    }
}

impl Answer {
    pub(super) fn number(exact: impl ToString) -> Self {
        Self { accepted: vec![exact.to_string()], is_number: true, options: Vec::new() }
    }

    pub(super) fn choice(
        accepted: impl IntoIterator<Item = String>,
        options: impl IntoIterator<Item = String>,
    ) -> Self {
        Self { accepted: accepted.into_iter().collect(), is_number: false, options: options.into_iter().collect() }
    }

    pub fn text(&self) -> &str {
        &self.accepted[0]
    }

    /// `None` if the text is no answer at all, such as a word where a number is asked for. That costs no try.
    pub fn judge(&self, text: &str) -> Option<bool> {
        let read = |text: &str| if self.is_number { plain_number(text) } else { plain_words(text) };
        let given = read(text)?;
        Some(self.accepted.iter().any(|accepted| read(accepted).as_ref() == Some(&given)))
    }
}

/// With no unit, no idle zeros, and a point for a comma.
fn plain_number(text: &str) -> Option<String> {
    let number = text.trim().trim_end_matches(char::is_alphabetic).trim_end().replace(',', ".");
    let (whole, fraction) = number.split_once('.').unwrap_or((&number, ""));
    let is_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    (is_digits(whole.trim_start_matches('-')) && is_digits(fraction) && number.contains(|it: char| it.is_ascii_digit()))
        .then(|| format!("{}.{}", whole.trim_start_matches('0'), fraction.trim_end_matches('0')))
}

/// In lower case, and with nothing between the names of a list.
fn plain_words(text: &str) -> Option<String> {
    let letters: String = text.chars().filter(|&it| !it.is_whitespace() && !"→->,".contains(it)).collect();
    (!text.trim().is_empty()).then(|| letters.to_lowercase())
}

/// Links hold these letters, so none may ever change.
const LETTERS: [(Mark, char); 3] = [(Mark::Right, 'r'), (Mark::RightAfterHint, 'h'), (Mark::Wrong, 'w')];
const HINTED: char = '.';

impl Attempt {
    /// From [`Self::written`]. What does not belong there is left out.
    pub fn read(text: &str, quiz: &Quiz) -> Self {
        let mark = |letter| LETTERS.into_iter().find(|it| it.1 == letter).map(|it| it.0);
        let marks: Vec<Mark> = text.chars().filter_map(mark).take(quiz.questions.len()).collect();
        Self { is_hinted: text.ends_with(HINTED) && marks.len() < quiz.questions.len(), marks }
    }

    pub fn written(&self) -> String {
        let letter = |&mark| LETTERS.into_iter().find(|it| it.0 == mark).map(|it| it.1);
        self.marks.iter().filter_map(letter).chain(self.is_hinted.then_some(HINTED)).collect()
    }

    /// The question that is to be answered, unless the quiz is over.
    pub fn question<'a>(&self, quiz: &'a Quiz) -> Option<&'a Question> {
        quiz.questions.get(self.marks.len())
    }

    pub fn step(&self, quiz: &Quiz) -> u64 {
        self.question(quiz).map_or(quiz.last_step, |question| question.step)
    }

    /// A first wrong answer earns a hint, and any other answer settles the question.
    pub fn take(&mut self, is_right: bool) {
        self.marks.extend(match (is_right, self.is_hinted) {
            (true, false) => Some(Mark::Right),
            (true, true) => Some(Mark::RightAfterHint),
            (false, true) => Some(Mark::Wrong),
            (false, false) => None,
        });
        self.is_hinted = !is_right && !self.is_hinted;
    }

    /// Such as `9 of 12 right at the first try, and 2 more after a hint.`
    pub fn score(&self) -> String {
        let count = |mark| self.marks.iter().filter(|&&own| own == mark).count();
        let hinted = match count(Mark::RightAfterHint) {
            0 => String::new(),
            hinted => format!(", and {hinted} more after a hint"),
        };
        format!("{} of {} right at the first try{hinted}.", count(Mark::Right), self.marks.len())
    }
}
