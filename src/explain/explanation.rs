//! What one step says: plain words first, then the formula with its numbers.

use crate::model::{Decimal, Ticks};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Explanation {
    pub title: String,
    pub text: String,
    /// The step's `max` operations, innermost first.
    pub choices: Vec<Choice>,
    /// The formula in letters, and with the numbers put in. Either may be empty.
    pub symbols: String,
    pub numbers: String,
}

/// One job on one machine: a cell of the table of departures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    pub position: usize,
    pub machine: usize,
}

/// Where a number of a formula can be seen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    Departure(Cell),
    Start(Cell),
    Work(Cell),
    Setup(Cell),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Term {
    pub symbol: &'static str,
    pub value: Ticks,
    pub source: Option<Source>,
}

/// One thing that must have happened, and the sum that says when it has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Side {
    pub meaning: String,
    pub terms: Vec<Term>,
}

/// A moment that comes as soon as all of its sides have happened.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Choice {
    pub question: String,
    pub sides: Vec<Side>,
}

impl Term {
    pub(super) fn new(symbol: &'static str, value: Ticks, source: impl Into<Option<Source>>) -> Self {
        Self { symbol, value, source: source.into() }
    }
}

impl Side {
    pub(super) fn new(meaning: String, terms: impl IntoIterator<Item = Option<Term>>) -> Self {
        Self { meaning, terms: terms.into_iter().flatten().collect() }
    }

    pub fn value(&self) -> Ticks {
        self.terms.iter().map(|term| term.value).sum()
    }

    /// Such as `38 + 22 − 4`.
    pub fn sum(&self) -> String {
        self.written(|term| Decimal(term.value.abs()).to_string())
    }

    fn written(&self, write: impl Fn(&Term) -> String) -> String {
        let Some((first, others)) = self.terms.split_first() else { return "0".to_owned() };
        let signed = |term: &Term| format!(" {} {}", if term.value < 0 { '−' } else { '+' }, write(term));
        write(first) + &others.iter().map(signed).collect::<String>()
    }
}

impl Choice {
    pub fn value(&self) -> Ticks {
        self.sides.iter().map(Side::value).max().unwrap_or(0)
    }

    pub(super) fn symbols(&self) -> String {
        self.written(|side| side.written(|term| term.symbol.to_owned()))
    }

    /// Such as `max(38 + 22, 56 + 14) = max(60, 70) = 70`.
    pub(super) fn numbers(&self) -> String {
        let values = self.written(|side| Decimal(side.value()).to_string());
        let mut forms = vec![self.written(Side::sum), values, Decimal(self.value()).to_string()];
        forms.dedup();
        forms.join(" = ")
    }

    fn written(&self, write: impl Fn(&Side) -> String) -> String {
        let sides = self.sides.iter().map(write).collect::<Vec<_>>().join(", ");
        if self.sides.len() > 1 { format!("max({sides})") } else { sides }
    }
}
