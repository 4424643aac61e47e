//! The table of jobs seen one way round: a *record* is a job (or in long form an operation), and a *field* is one
//! thing that is said of each. Records are rows, unless the machines go down.

use super::header;
use super::parts::Part;
use super::vocabulary::{self, Meaning, Scale};
use crate::formats::cell::is_numeric;
use crate::formats::words::quoted;
use crate::formats::{Answer, Cell, Layout, Problem, ReadOptions, Role};
use crate::model::limits::{MAX_JOBS, MAX_MACHINES, check_size};

/// Room for totals, notes and the like beside the most jobs and machines.
const SPARE: usize = 100;

pub struct Frame<'a> {
    pub part: &'a Part<'a>,
    pub options: &'a ReadOptions,
    pub layout: Layout,
    pub header_row: Option<usize>,
    /// The line of headings: the header row or, if the machines go down, the column of their names.
    pub headings: Option<usize>,
    units_row: Option<usize>,
    /// The column headed "Job", while the records are rows.
    label_field: Option<usize>,
    pub records: Vec<usize>,
    pub fields: Vec<usize>,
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
        let fields = (0..is_used.len()).filter(|&column| is_used[column]).collect();
        let (layout, label_field) = (Layout::JobsDown, header_row.and_then(|row| part.column_of(row, Meaning::Job)));
        let frame =
            Self { part, options, layout, header_row, headings: header_row, units_row, label_field, records, fields };
        if frame.fields.is_empty() || !frame.records.iter().any(|&row| part.has_numbers(row)) {
            let row = frame.records.first().copied().or(header_row).unwrap_or(part.rows[0]);
            return Err(part.problem(row, 0, "no row has a number: a table needs at least one job with its times"));
        }
        Ok(frame)
    }

    /// Turns the frame the way that the table lies.
    pub fn oriented(mut self, is_ours: bool) -> Result<Self, Problem> {
        self.layout = match self.options.layout {
            Some(layout) => layout,
            None => self.find_layout(is_ours)?,
        };
        if self.layout == Layout::MachinesDown {
            let first = self.fields[0];
            let stated = self.fields.iter().copied().find(|&column| self.options.column(column) == Some(Role::Machine));
            self.headings = match stated.or_else(|| self.machine_column()) {
                None if self.options.column(first).is_none() && self.first_column_has_labels()? => Some(first),
                found => found,
            };
            let rows = self.header_row.into_iter().chain(self.records).collect();
            self.records = self.fields.iter().copied().filter(|&column| Some(column) != self.headings).collect();
            if self.records.is_empty() {
                return Err(self.part.problem(self.part.rows[0], first, "the table has machines but no jobs"));
            }
            (self.fields, self.units_row, self.label_field) = (rows, None, None);
        }
        let most_records = if self.layout == Layout::Long { MAX_JOBS * MAX_MACHINES } else { MAX_JOBS };
        if self.records.len() > most_records + SPARE || self.fields.len() > 2 * MAX_MACHINES + SPARE {
            check_size(self.records.len(), self.fields.len())?;
        }
        Ok(self)
    }

    fn first_column_has_labels(&self) -> Result<bool, Problem> {
        let (first, corner) = (self.fields[0], self.heading(self.fields[0]));
        let cells = || self.records.iter().map(|&row| self.cell(row, first));
        let is_named =
            self.header_row.is_some() && (corner.is_empty() || vocabulary::meaning(corner) != Meaning::Other);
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

    /// Row and column.
    pub fn place(&self, record: usize, field: usize) -> (usize, usize) {
        if self.is_flipped() { (field, record) } else { (record, field) }
    }

    pub fn cell(&self, record: usize, field: usize) -> Cell<'a> {
        let (row, column) = self.place(record, field);
        self.part.cell(row, column)
    }

    pub fn heading(&self, field: usize) -> Cell<'a> {
        self.headings.map(|line| self.cell(line, field)).unwrap_or_default()
    }

    pub fn scale(&self, field: usize) -> Scale {
        let in_own_row = self.units_row.and_then(|row| Scale::named(self.cell(row, field).text));
        in_own_row.unwrap_or_else(|| Scale::of_heading(self.heading(field).text))
    }

    pub fn problem(&self, record: usize, field: usize, cause: impl std::fmt::Display) -> Problem {
        let (row, column) = self.place(record, field);
        self.part.problem(row, column, cause)
    }

    pub fn field(&self, field: usize) -> Line<'a> {
        Line { is_row: self.is_flipped(), index: field, label: self.heading(field).text }
    }

    pub fn record(&self, record: usize) -> Line<'a> {
        let fields = self.label_field.iter().chain(&self.fields);
        let label = fields.map(|&field| self.cell(record, field)).find(|cell| !cell.is_empty());
        Line { is_row: !self.is_flipped(), index: record, label: label.unwrap_or_default().text }
    }
}

/// A row or a column, to speak to the user about.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    is_row: bool,
    index: usize,
    pub label: &'a str,
}

impl Line<'_> {
    pub fn stated(self, options: &ReadOptions) -> Option<Role> {
        if self.is_row { options.row(self.index) } else { options.column(self.index) }
    }

    pub fn as_role(self, role: Role) -> Answer {
        if self.is_row { Answer::Row(self.index, role) } else { Answer::Column(self.index, role) }
    }
}

impl std::fmt::Display for Line<'_> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "{} {}", if self.is_row { "row" } else { "column" }, self.index + 1)?;
        if self.label.is_empty() { Ok(()) } else { write!(formatter, " ({})", quoted(self.label)) }
    }
}
