//! The table of jobs seen one way round: a *record* is a job (or in long form an operation), and a *field* is one
//! thing that is said of each. Records are rows, unless the machines go down.

use std::collections::BTreeMap;

use super::lookups::Joined;
use super::parts::{Part, Spot};
use super::vocabulary::{Heading, Meaning, Scale};
use super::{header, headings};
use crate::formats::cell::is_numeric;
use crate::formats::words::quoted;
use crate::formats::{Answer, Cell, Layout, Problem, ReadOptions, Role};
use crate::model::limits::{MAX_JOBS, MAX_MACHINES, check_size};

/// Room for totals, notes and the like beside the most jobs and machines.
const SPARE: usize = 100;
/// The number of the first field that comes from another table, which is beyond any row or column.
const FIRST_JOINED: usize = 1 << 24;

pub struct Frame<'a> {
    pub part: &'a Part<'a>,
    pub options: &'a ReadOptions,
    pub layout: Layout,
    pub header_row: Option<usize>,
    /// The line of headings: the header row or, if the machines go down, the column of their names.
    pub heading_line: Option<usize>,
    pub headings: BTreeMap<usize, Heading>,
    /// The fields that hold the unit of each record's times.
    pub unit_fields: Vec<usize>,
    no_heading: Heading,
    /// The column headed "Job", while the records are rows.
    label_field: Option<usize>,
    pub records: Vec<usize>,
    pub fields: Vec<usize>,
    joined: Vec<Joined<'a>>,
}

impl<'a> Frame<'a> {
    pub fn new(part: &'a Part<'a>, options: &'a ReadOptions, header_row: Option<usize>) -> Result<Self, Problem> {
        let is_above = |&row: &usize| match header_row {
            Some(header) => row <= header,
            None => !part.has_numbers(row) && options.row(row).is_none(),
        };
        let mut records: Vec<usize> = part.rows.iter().copied().skip_while(is_above).collect();
        let units_row =
            records.first().copied().filter(|&row| header::is_units(part, row) && options.row(row).is_none());
        records.drain(..usize::from(units_row.is_some()));
        let lines = header_row.iter().chain(records.iter().filter(|&&row| options.row(row) != Some(Role::Ignored)));
        let mut is_used = Vec::new();
        for &row in lines {
            is_used.resize(is_used.len().max(part.sheet.width(row)), false);
            part.sheet.filled(row).for_each(|(column, _)| is_used[column] = true);
        }
        let is_shown = |column| options.keep_hidden != Some(false) || !part.sheet.hidden.has_column(column);
        let fields: Vec<usize> = (0..is_used.len()).filter(|&column| is_used[column] && is_shown(column)).collect();
        if fields.is_empty() || records.is_empty() {
            return Err(no_numbers(part, records.first().copied().or(header_row)));
        }
        let mut headings = header_row.map(|row| headings::of(part, row)).unwrap_or_default();
        for &field in &fields {
            let in_own_row = units_row.and_then(|row| Scale::named(part.cell(row, field).text, part.dialect));
            in_own_row.into_iter().for_each(|scale| headings.entry(field).or_default().scale = scale);
        }
        Ok(Self {
            part,
            options,
            layout: Layout::JobsDown,
            header_row,
            heading_line: header_row,
            label_field: headings.iter().find(|entry| entry.1.meaning == Meaning::Job).map(|entry| *entry.0),
            headings,
            unit_fields: Vec::new(),
            no_heading: Heading::default(),
            records,
            fields,
            joined: Vec::new(),
        })
    }

    pub fn check_numbers(&self) -> Result<(), Problem> {
        let has_numbers = !self.joined.is_empty()
            || self.part.rows.iter().rev().any(|&row| Some(row) > self.header_row && self.part.has_numbers(row));
        if has_numbers { Ok(()) } else { Err(no_numbers(self.part, (!self.is_flipped()).then(|| self.records[0]))) }
    }

    /// Turns the frame the way that the table lies.
    pub fn oriented(mut self) -> Result<Self, Problem> {
        self.layout = match self.options.layout {
            Some(layout) => layout,
            None => self.find_layout()?,
        };
        if self.layout == Layout::MachinesDown {
            let first = self.fields[0];
            let stated = self.fields.iter().copied().find(|&column| self.options.column(column) == Some(Role::Machine));
            self.heading_line = match stated.or_else(|| self.machine_column()) {
                None if self.options.column(first).is_none() && self.first_column_has_labels()? => Some(first),
                found => found,
            };
            let rows = self.header_row.into_iter().chain(self.records).collect();
            self.records = self.fields.iter().copied().filter(|&column| Some(column) != self.heading_line).collect();
            if self.records.is_empty() {
                return Err(self.part.problem(self.part.rows[0], first, "the table has machines but no jobs"));
            }
            (self.fields, self.label_field) = (rows, None);
        }
        let most_records = if self.layout == Layout::Long { MAX_JOBS * MAX_MACHINES } else { MAX_JOBS };
        if self.records.len() > most_records + SPARE || self.fields.len() > 2 * MAX_MACHINES + SPARE {
            check_size(self.records.len(), self.fields.len())?;
        }
        if self.is_flipped() {
            let heading = |row| Some((row, Heading::new(self.part.cell(row, self.heading_line?), self.part.dialect)));
            self.headings = self.fields.iter().copied().filter_map(heading).collect();
        }
        self.add_scales();
        Ok(self)
    }

    fn first_column_has_labels(&self) -> Result<bool, Problem> {
        let (first, corner) = (self.fields[0], self.heading(self.fields[0]));
        let cells = || self.records.iter().map(|&row| self.cell(row, first));
        let is_named = self.header_row.is_some() && (corner.is_empty() || corner.meaning != Meaning::Other);
        if is_named || 2 * cells().filter(|&cell| is_numeric(cell)).count() <= self.records.len() {
            return Ok(true);
        }
        if self.records.len() > 1 && cells().zip(1..).all(|(cell, number)| cell.text == number.to_string()) {
            let cause = "the column is ambiguous: 1, 2, … may be machine numbers or times";
            let problem =
                self.problem(self.records[0], first, cause).or("Machine numbers", Answer::Column(first, Role::Machine));
            return Err(problem.or("Times", Answer::Column(first, Role::Time)));
        }
        Ok(false)
    }

    pub fn is_flipped(&self) -> bool {
        self.layout == Layout::MachinesDown
    }

    /// Adds a field that another table has for these records.
    pub fn join(&mut self, heading: Heading, joined: Joined<'a>) {
        let field = FIRST_JOINED + self.joined.len();
        self.fields.push(field);
        self.headings.insert(field, heading);
        self.joined.push(joined);
    }

    pub fn joined(&self, field: usize) -> Option<&Joined<'a>> {
        self.joined.get(field.checked_sub(FIRST_JOINED)?)
    }

    #[inline]
    pub fn spot(&self, record: usize, field: usize) -> Spot<'a> {
        match self.joined(field) {
            Some(joined) => {
                let key = self.spot(record, joined.key_field);
                joined.spot(key.cell).unwrap_or(Spot { cell: Cell::default(), ..key })
            }
            None if self.is_flipped() => self.part.at(field, record),
            None => self.part.at(record, field),
        }
    }

    pub fn cell(&self, record: usize, field: usize) -> Cell<'a> {
        self.spot(record, field).cell
    }

    pub fn heading(&self, field: usize) -> &Heading {
        self.headings.get(&field).unwrap_or(&self.no_heading)
    }

    /// The first field with a heading of this meaning.
    pub fn headed(&self, meaning: Meaning) -> Option<usize> {
        self.fields.iter().copied().find(|&field| self.heading(field).meaning == meaning)
    }

    pub fn problem(&self, record: usize, field: usize, cause: impl std::fmt::Display) -> Problem {
        self.spot(record, field).problem(cause)
    }

    pub fn field(&self, field: usize) -> Line<'_> {
        let (label, joined) = (&self.heading(field).text, self.joined(field));
        Line { is_row: self.is_flipped(), index: field, label, joined: joined.map(|joined| (joined.part, joined.role)) }
    }

    pub fn record(&self, record: usize) -> Line<'a> {
        let fields = self.label_field.iter().chain(&self.fields);
        let label = fields.map(|&field| self.cell(record, field)).find(|cell| !cell.is_empty());
        Line { is_row: !self.is_flipped(), index: record, label: label.unwrap_or_default().text, joined: None }
    }
}

fn no_numbers(part: &Part, row: Option<usize>) -> Problem {
    let cause = "no row has a number: a table needs at least one job with its times";
    part.problem(row.or(part.rows.first().copied()).unwrap_or(0), 0, cause)
}

/// A row or a column, to speak to the user about.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    is_row: bool,
    index: usize,
    pub label: &'a str,
    /// The other table that it stands in, and what it holds.
    joined: Option<(&'a Part<'a>, Role)>,
}

impl Line<'_> {
    pub fn stated(self, options: &ReadOptions) -> Option<Role> {
        match self.joined {
            Some((_, role)) => Some(role),
            None if self.is_row => options.row(self.index),
            None => options.column(self.index),
        }
    }

    /// Another table can only be left out.
    pub fn as_role(self, role: Role) -> Answer {
        match self.joined {
            Some((part, _)) => Answer::IgnoreSheet(part.sheet_index),
            None if self.is_row => Answer::Row(self.index, role),
            None => Answer::Column(self.index, role),
        }
    }
}

impl std::fmt::Display for Line<'_> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.joined {
            Some((part, _)) => write!(formatter, "{}", part.name())?,
            None => write!(formatter, "{} {}", if self.is_row { "row" } else { "column" }, self.index + 1)?,
        }
        let label = self.label.split_whitespace().collect::<Vec<_>>().join(" ");
        if label.is_empty() { Ok(()) } else { write!(formatter, " ({})", quoted(&label)) }
    }
}
