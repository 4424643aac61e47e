//! What comes of interpreting a grid: how it was read, and its instances or what stands in the way.

use serde::{Deserialize, Serialize};

use super::cell::Mark;
use super::clock::Unit;
use super::{Answer, Layout, Role};
use crate::model::{Error, JobField, Plan};

#[derive(Clone, Debug)]
pub struct Interpretation {
    /// Filled in as far as the reader came, so that a preview can show it beside a problem.
    pub reading: Reading,
    pub outcome: Result<Vec<Plan>, Problem>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Reading {
    /// The sheet with the processing times, which the rows and columns below belong to.
    pub sheet: usize,
    /// A benchmark file, which begins with its sizes. Its rows and columns have no roles.
    pub counts: bool,
    pub layout: Option<Layout>,
    pub header_row: Option<usize>,
    /// The rows of the sheet that may belong to the table of jobs. Other tables may stand above or below.
    pub extent: std::ops::Range<usize>,
    /// By row of the sheet. Rows outside the table are `Ignored`.
    pub rows: Vec<Role>,
    pub columns: Vec<Role>,
    /// `None` if no number shows it.
    pub decimal: Option<Mark>,
    pub unit: Option<Unit>,
    /// The job fields that the file has a column for.
    pub fields: Vec<JobField>,
    /// Dates or shifts were left out for want of a start or a unit.
    pub lacks_clock: bool,
    /// What was left out or assumed, with the warnings first. Show them.
    pub notes: Vec<Note>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Note {
    pub text: String,
    /// The plan's times or value may well be other than the user means.
    pub is_warning: bool,
    /// Other ways to read it.
    pub offers: Vec<Choice>,
}

impl Note {
    pub(super) fn new(text: impl Into<String>) -> Self {
        Self { text: text.into(), is_warning: false, offers: Vec::new() }
    }

    pub(super) fn warning(text: impl Into<String>) -> Self {
        Self { is_warning: true, ..Self::new(text) }
    }

    pub(super) fn or(mut self, label: impl Into<String>, answer: Answer) -> Self {
        self.offers.push(Choice { label: label.into(), answer });
        self
    }
}

/// A cell, counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Place {
    pub sheet: usize,
    pub row: usize,
    pub column: usize,
}

/// A fault or, if it has choices, a question.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Problem {
    /// It names the place and the cause.
    pub message: String,
    pub place: Option<Place>,
    /// Apply one to the options and interpret the grid again.
    pub choices: Vec<Choice>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Choice {
    pub label: String,
    pub answer: Answer,
}

impl Problem {
    pub(super) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), place: None, choices: Vec::new() }
    }

    pub(super) fn or(mut self, label: impl Into<String>, answer: Answer) -> Self {
        self.choices.push(Choice { label: label.into(), answer });
        self
    }
}

impl From<Error> for Problem {
    fn from(error: Error) -> Self {
        Self::new(error.to_string())
    }
}

impl From<Problem> for Error {
    fn from(problem: Problem) -> Self {
        Self::new(problem.message)
    }
}
