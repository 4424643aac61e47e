//! One file on its way in, with what the user has said about it so far.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Reply, preview};
use crate::PackedPlan;
use crate::formats::clock::Unit;
use crate::formats::text::Separator;
use crate::formats::{self, Answer, Content, Grid, Interpretation, ReadOptions, Role, interpret, workbook};
use crate::model::{Error, Plan, Result};

/// The page holds these as opaque text, and sends back the one that is picked.
#[derive(Serialize, Deserialize)]
pub enum Correction {
    Answers(Vec<Answer>),
    /// Answers after which nothing that was said of single rows and columns holds.
    Rearrange(Vec<Answer>),
    Unit(Option<Unit>),
    Separator(Separator),
    Encoding(String),
    Reset,
}

impl Correction {
    pub fn text(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }
}

#[derive(Default)]
pub struct Import {
    /// The file's name without its extension, for an instance that has none.
    title: String,
    bytes: Vec<u8>,
    grid: Grid,
    options: ReadOptions,
}

impl Import {
    pub fn open(&mut self, name: &str, bytes: Vec<u8>) -> Result<Reply> {
        let title = name.rsplit_once('.').map_or(name, |(stem, _)| stem).to_owned();
        *self = Self { title, bytes, ..Self::default() };
        match self.content(&self.options)? {
            Content::Plan(plan) => return Ok(Reply::Read(vec![PackedPlan::new(&plan)], None)),
            Content::Grid(grid) => self.grid = grid,
        }
        if self.grid.sheets.iter().all(|sheet| sheet.row_count() == 0) {
            return Err(Error::new("the file is empty"));
        }
        self.reply()
    }

    pub fn correct(&mut self, correction: &str) -> Result<Reply> {
        let mut options = self.options.clone();
        match serde_json::from_str(correction).map_err(|error| Error::new(error.to_string()))? {
            Correction::Answers(answers) => answers.into_iter().for_each(|answer| apply(&mut options, answer)),
            Correction::Rearrange(answers) => {
                options = without_arrangement(options);
                answers.into_iter().for_each(|answer| options.apply(answer));
            }
            Correction::Unit(unit) => options.unit = unit,
            Correction::Separator(separator) => {
                options = ReadOptions { separator: Some(separator), ..without_arrangement(options) };
            }
            Correction::Encoding(label) => options.encoding = Some(label),
            Correction::Reset => options = ReadOptions::default(),
        }
        if (&options.encoding, options.separator) != (&self.options.encoding, self.options.separator)
            && let Content::Grid(grid) = self.content(&options)?
        {
            self.grid = grid;
        }
        self.options = options;
        self.reply()
    }

    pub fn start_at(&mut self, start: String) -> Result<Reply> {
        self.options.start = Some(start).filter(|start| !start.is_empty());
        self.reply()
    }

    fn content(&self, options: &ReadOptions) -> Result<Content> {
        if formats::is_workbook(&self.bytes) {
            return workbook::grid(&self.bytes).map(Content::Grid);
        }
        formats::open(&self.bytes, options)
    }

    fn reply(&self) -> Result<Reply> {
        if self.grid.sheets.is_empty() {
            return Err(Error::new("no table is open"));
        }
        let Interpretation { reading, outcome } = interpret(&self.grid, &self.options);
        let is_untouched = self.options == ReadOptions::default();
        let is_plain_benchmark = is_untouched && reading.counts && reading.notes.is_empty() && outcome.is_ok();
        let preview = (!is_plain_benchmark)
            .then(|| Box::new(preview::new(&self.grid, &self.options, &reading, outcome.as_ref().err())));
        Ok(Reply::Read(outcome.unwrap_or_default().into_iter().map(|plan| self.packed(plan)).collect(), preview))
    }

    fn packed(&self, mut plan: Plan) -> PackedPlan {
        if plan.instance.name.is_none()
            && let Ok(named) = plan.instance.edited(|draft| draft.name = Some(self.title.clone()))
        {
            plan.instance = Arc::new(named);
        }
        PackedPlan::new(&plan)
    }
}

/// A role that only one row or column can have passes from the one that had it.
fn apply(options: &mut ReadOptions, answer: Answer) {
    if let Answer::Row(_, role) | Answer::Column(_, role) = answer
        && matches!(role, Role::Job | Role::Machine | Role::Due | Role::Family)
    {
        options.rows.retain(|entry| entry.1 != role);
        options.columns.retain(|entry| entry.1 != role);
    }
    if let Answer::HeaderRow(Some(row)) = answer {
        options.rows.retain(|entry| entry.0 != row);
    }
    options.apply(answer);
}

fn without_arrangement(options: ReadOptions) -> ReadOptions {
    ReadOptions { counts: None, layout: None, header_row: None, rows: Vec::new(), columns: Vec::new(), ..options }
}
