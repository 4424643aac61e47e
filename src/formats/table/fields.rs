//! The role of each field: by the user's word, by its heading, or by what is in it.

use super::frame::Frame;
use super::vocabulary::{self, Meaning};
use crate::formats::cell::is_numeric;
use crate::formats::{Cell, Layout, Problem, Role, number};

pub struct Fields<'a> {
    pub frame: &'a Frame<'a>,
    /// The records that are surely no totals or notes.
    pub records: &'a [usize],
    /// The file is an export of ours, in which every unknown heading is a machine.
    pub is_ours: bool,
}

/// Fields with their roles, in the table's order.
#[derive(Default)]
pub struct Roles(pub Vec<(usize, Role)>);

impl Roles {
    pub fn all(&self, role: Role) -> impl Iterator<Item = usize> + Clone + '_ {
        self.0.iter().filter(move |entry| entry.1 == role).map(|entry| entry.0)
    }

    pub fn first(&self, role: Role) -> Option<usize> {
        self.all(role).next()
    }
}

impl<'a> Fields<'a> {
    /// Fills `roles` as far as it comes.
    pub fn assign(&self, roles: &mut Roles, notes: &mut Vec<String>) -> Result<(), Problem> {
        let frame = self.frame;
        let machine = (frame.layout == Layout::Long).then(|| self.machine_field()).flatten();
        let job = self.job_field(machine, notes)?;
        for &field in &frame.fields {
            let role = match self.stated(field) {
                Some(role) => role,
                None if Some(field) == job => Role::Job,
                None if Some(field) == machine => Role::Machine,
                None => {
                    let role = self.role(field)?;
                    if matches!(role, Role::Ignored | Role::Total) && self.cells(field).next().is_some() {
                        let what = if role == Role::Total { "totals" } else { "notes" };
                        notes.push(format!("Left out {} as {what}.", frame.field(field)));
                    }
                    role
                }
            };
            roles.0.push((field, role));
        }
        Ok(())
    }

    pub fn stated(&self, field: usize) -> Option<Role> {
        self.frame.field(field).stated(self.frame.options)
    }

    pub fn meaning(&self, field: usize) -> Meaning {
        vocabulary::meaning(self.frame.heading(field))
    }

    /// Those that are not empty.
    pub fn cells(&self, field: usize) -> impl Iterator<Item = Cell<'a>> + Clone + '_ {
        self.records.iter().map(move |&record| self.frame.cell(record, field)).filter(|cell| !cell.is_empty())
    }

    pub fn is_text(&self, field: usize) -> bool {
        self.cells(field).next().is_some() && !self.cells(field).any(is_numeric)
    }

    pub fn open_fields(&self) -> impl Iterator<Item = usize> + Clone + '_ {
        self.frame.fields.iter().copied().filter(|&field| self.stated(field).is_none())
    }

    pub fn stated_as(&self, role: Role) -> Option<usize> {
        self.frame.fields.iter().copied().find(|&field| self.stated(field) == Some(role))
    }

    pub fn ask(&self, field: usize, doubt: &str, other: (&str, Role)) -> Problem {
        let (frame, line) = (self.frame, self.frame.field(field));
        let record = frame.headings.or(frame.records.first().copied()).unwrap_or(0);
        let (row, column) = frame.place(record, field);
        let problem =
            Problem { message: format!("{line} is ambiguous: {doubt}"), ..frame.part.problem(row, column, "") };
        problem.or(other.0, line.as_role(other.1)).or("It holds times", line.as_role(Role::Time))
    }

    fn machine_field(&self) -> Option<usize> {
        let named = || self.open_fields().find(|&field| self.meaning(field) == Meaning::Machine && self.is_text(field));
        let numbered = || self.open_fields().find(|&field| self.meaning(field) == Meaning::Machine);
        let by_place = || {
            let is_first = self.cells(*self.frame.fields.first()?).all(|cell| vocabulary::is_like_machine(cell.text));
            self.frame.fields.get(usize::from(!is_first)).copied()
        };
        self.stated_as(Role::Machine).or_else(named).or_else(numbered).or_else(by_place)
    }

    fn role(&self, field: usize) -> Result<Role, Problem> {
        let frame = self.frame;
        let doubt = |doubt: &str| Err(self.ask(field, doubt, ("Leave it out", Role::Ignored)));
        let has_numbers = self.cells(field).any(is_numeric);
        let has_heading = !frame.heading(field).is_empty();
        let has_duration = || frame.fields.iter().any(|&other| self.meaning(other) == Meaning::Duration);
        match self.meaning(field) {
            Meaning::Due => Ok(Role::Due),
            Meaning::Family => Ok(Role::Family),
            Meaning::Total if has_numbers && !vocabulary::is_plain_total(frame.heading(field).text) => {
                doubt("it may be a total or a machine")
            }
            Meaning::Total | Meaning::Summary => Ok(Role::Total),
            Meaning::Notes => Ok(Role::Ignored),
            Meaning::Setup if has_numbers => Ok(Role::Setup),
            Meaning::Duration => Ok(Role::Time),
            Meaning::Other if self.is_ours && has_heading => Ok(Role::Time),
            Meaning::Other if !has_numbers => self.role_without_numbers(field),
            _ if !has_numbers => Ok(Role::Ignored),
            Meaning::Id if field == frame.fields[0] || self.looks_like_ids(field) => Ok(Role::Ignored),
            Meaning::Job | Meaning::Machine if self.counts_up(field) || self.towers(field) => Ok(Role::Ignored),
            Meaning::Machine | Meaning::Id if frame.layout == Layout::Long => Ok(Role::Ignored),
            Meaning::Job | Meaning::Id | Meaning::Doubtful => {
                doubt("its heading is not that of a machine, but it holds numbers")
            }
            _ if frame.layout == Layout::Long && has_duration() => Ok(Role::Ignored),
            _ if frame.headings.is_some() && !has_heading && field == frame.fields[0] => Ok(Role::Ignored),
            _ if frame.headings.is_some() && !has_heading => {
                let record = self.records.iter().copied().find(|&record| is_numeric(frame.cell(record, field)));
                let cause = "this number has no heading: the rows are of uneven length, or a heading is missing";
                Err(Problem {
                    choices: self.ask(field, "", ("Leave it out", Role::Ignored)).choices,
                    ..frame.problem(record.unwrap_or(0), field, cause)
                })
            }
            _ if field == frame.fields[0]
                && !self.is_machine(field)
                && self.counts_up(field)
                && self.records.len() > 2 =>
            {
                doubt("its numbers may count the rows or be times")
            }
            _ => Ok(Role::Time),
        }
    }

    /// Text is notes, unless it is meant as times that cannot be read.
    fn role_without_numbers(&self, field: usize) -> Result<Role, Problem> {
        let is_attempt = |cell: Cell| {
            vocabulary::is_placeholder(cell.text) || (cell.text.starts_with(char::is_numeric) && !is_date(cell.text))
        };
        let is_inside = self.frame.fields.iter().any(|&other| other > field && self.cells(other).any(is_numeric));
        let has_heading = !self.frame.heading(field).is_empty();
        if has_heading && self.is_machine(field) && self.frame.layout != Layout::Long {
            return Ok(Role::Time);
        }
        let is_lone = self.records.len() == 1 && (has_heading || is_inside);
        if self.frame.layout != Layout::Long
            && (self.cells(field).all(is_attempt) || is_lone)
            && (has_heading || self.is_text(field))
        {
            let doubt = "it may be notes, or a machine whose times are missing or not numbers";
            return Err(self.ask(field, doubt, ("Leave it out", Role::Ignored)));
        }
        Ok(Role::Ignored)
    }
}

/// Three groups of digits with one separator, such as `2026-03-02` or `2.3.26`, and perhaps a time.
pub fn is_date(text: &str) -> bool {
    let day = text.split([' ', 'T']).next().unwrap_or_default();
    let has_three = |mark| day.split(mark).count() == 3 && day.split(mark).all(|group| number::whole(group).is_some());
    ['-', '/', '.'].into_iter().any(has_three)
}
