//! What a user can say about a table, to settle or to correct how it is read.

use serde::{Deserialize, Serialize};

use super::cell::Mark;
use super::clock::Unit;
use super::text::Separator;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Layout {
    /// A row for each job.
    JobsDown,
    /// A row for each machine.
    MachinesDown,
    /// A row for each job and machine.
    Long,
}

/// What a row or a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Role {
    /// The names of the jobs.
    Job,
    /// The names of the machines.
    Machine,
    /// Processing times: those of one job, those of one machine, or in long form those of all.
    Time,
    /// Sequence-independent setups.
    Setup,
    Due,
    Family,
    /// Sums, which are left out.
    Total,
    Ignored,
}

/// Whatever is left at its default is worked out from the table. Sheets, rows and columns count from 0.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct ReadOptions {
    /// A label such as `windows-1251`. It and `separator` act when text becomes a grid.
    pub encoding: Option<String>,
    pub separator: Option<Separator>,
    /// The sheet with the processing times.
    pub sheet: Option<usize>,
    pub ignored_sheets: Vec<usize>,
    /// Whether the file begins with its numbers of jobs and machines, as benchmark files do.
    pub counts: Option<bool>,
    pub layout: Option<Layout>,
    /// `Some(None)` says that there is no header.
    pub header_row: Option<Option<usize>>,
    /// The last entry for a row or a column holds.
    pub rows: Vec<(usize, Role)>,
    pub columns: Vec<(usize, Role)>,
    /// Decides `1,500` and `1.500`.
    pub decimal: Option<Mark>,
    /// The unit of plain numbers, and of the instance.
    pub unit: Option<Unit>,
    /// The wall-clock time of time 0, from which calendar due dates count, as `clock::parse` reads it.
    pub start: Option<String>,
}

/// One piece of [`ReadOptions`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Answer {
    Sheet(usize),
    IgnoreSheet(usize),
    Counts(bool),
    Layout(Layout),
    HeaderRow(Option<usize>),
    Row(usize, Role),
    Column(usize, Role),
    Decimal(Mark),
    Unit(Unit),
}

impl ReadOptions {
    pub fn apply(&mut self, answer: Answer) {
        match answer {
            Answer::Sheet(sheet) => self.sheet = Some(sheet),
            Answer::IgnoreSheet(sheet) => self.ignored_sheets.push(sheet),
            Answer::Counts(counts) => self.counts = Some(counts),
            Answer::Layout(layout) => self.layout = Some(layout),
            Answer::HeaderRow(row) => self.header_row = Some(row),
            Answer::Row(row, role) => self.rows.push((row, role)),
            Answer::Column(column, role) => self.columns.push((column, role)),
            Answer::Decimal(mark) => self.decimal = Some(mark),
            Answer::Unit(unit) => self.unit = Some(unit),
        }
    }

    pub fn row(&self, row: usize) -> Option<Role> {
        stated(&self.rows, row)
    }

    pub fn column(&self, column: usize) -> Option<Role> {
        stated(&self.columns, column)
    }
}

fn stated(roles: &[(usize, Role)], index: usize) -> Option<Role> {
    roles.iter().rfind(|entry| entry.0 == index).map(|entry| entry.1)
}
