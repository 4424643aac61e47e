//! Builds the jobs and machines from a table whose records and fields have their roles.

use super::fields::{Roles, is_date};
use super::frame::{Frame, Line};
use super::names;
use super::times::Times;
use super::vocabulary::{self, Scale};
use crate::formats::cell::is_numeric;
use crate::formats::clock::{self, Clock};
use crate::formats::words::quoted;
use crate::formats::{Layout, Problem, Role, cell};
use crate::model::{Draft, Machine, Setups, Ticks, limits};

pub struct Jobs<'a> {
    pub frame: &'a Frame<'a>,
    pub fields: &'a Roles,
    pub records: &'a [usize],
    pub times: Times,
    pub clock: Option<Clock>,
}

impl<'a> Jobs<'a> {
    /// The draft, and each job's family if the table has a field for that.
    pub fn build(&self, notes: &mut Vec<String>) -> Result<(Draft, Option<Vec<&'a str>>), Problem> {
        if self.fields.first(Role::Time).is_none() {
            return Err(self.frame.problem(
                self.frame.records[0],
                self.frame.fields[0],
                "the table has no processing times",
            ));
        }
        for (role, what) in [(Role::Due, "due dates"), (Role::Family, "families"), (Role::Job, "the jobs' names")] {
            self.at_most_one(role, what)?;
        }
        let (mut draft, of_job) = if self.frame.layout == Layout::Long { self.long()? } else { self.wide()? };
        let numbers: Option<Vec<_>> = draft.machine_names().map(|name| vocabulary::numbered(name)).collect();
        if numbers.is_some_and(|all| !all.is_sorted() && all.iter().all(|number| number.0 == all[0].0)) {
            notes.push("Took the machines in the table's order, which is not that of their numbers.".to_owned());
        }
        if let Some(field) = self.fields.first(Role::Due) {
            self.dues(&mut draft, &of_job, field, notes)?;
        }
        let families = self.fields.first(Role::Family).map(|field| {
            let mut families = vec![""; draft.job_count()];
            for (&record, &job) in self.records.iter().zip(&of_job) {
                let cell = self.frame.cell(record, field);
                if !cell.is_empty() {
                    families[job] = names::name(cell);
                }
            }
            families
        });
        Ok((draft, families))
    }

    pub fn at_most_one(&self, role: Role, what: &str) -> Result<(), Problem> {
        let mut lines = self.fields.all(role).map(|field| self.frame.field(field));
        let (Some(one), Some(other)) = (lines.next(), lines.next()) else { return Ok(()) };
        let leave_out =
            |problem: Problem, line: Line| problem.or(format!("Leave out {line}"), line.as_role(Role::Ignored));
        Err([one, other]
            .into_iter()
            .fold(Problem::new(format!("the table is ambiguous: both {one} and {other} may hold {what}")), leave_out))
    }

    pub fn scaled(&self, role: Role) -> Vec<(usize, Scale)> {
        self.fields.all(role).map(|field| (field, self.frame.scale(field))).collect()
    }

    pub fn time(&self, record: usize, (field, scale): (usize, Scale)) -> Result<Ticks, Problem> {
        let frame = self.frame;
        let (row, column) = frame.place(record, field);
        self.times.read(frame.part, row, column, scale).map_err(|mut problem| {
            let heading = frame.heading(field);
            if !heading.is_empty() {
                problem.message += &format!(" (under {})", quoted(heading.text));
            }
            let has_times = self.fields.all(Role::Time).any(|field| is_numeric(frame.cell(record, field)));
            let line = frame.record(record);
            if has_times { problem } else { problem.or(format!("Leave out {line}"), line.as_role(Role::Ignored)) }
        })
    }

    /// An empty cell is no setup.
    pub fn setup(&self, record: usize, field: (usize, Scale)) -> Result<Ticks, Problem> {
        if self.frame.cell(record, field.0).is_empty() { Ok(0) } else { self.time(record, field) }
    }

    /// Returns the job of each record too.
    fn wide(&self) -> Result<(Draft, Vec<usize>), Problem> {
        let (frame, fields) = (self.frame, self.scaled(Role::Time));
        limits::check_size(self.records.len(), fields.len())?;
        let row = |&record: &usize| fields.iter().map(|&field| self.time(record, field)).collect();
        let mut draft = Draft::from_times(self.records.iter().map(row).collect::<Result<_, _>>()?);
        for (Machine { name, .. }, &(field, _)) in draft.machines.iter_mut().zip(&fields) {
            if !frame.heading(field).is_empty() {
                *name = names::machine_name(frame.heading(field)).to_owned();
            }
        }
        for (job, &record) in draft.jobs.iter_mut().zip(self.records) {
            let cell = self.fields.first(Role::Job).map(|field| frame.cell(record, field));
            if let Some(cell) = cell.filter(|cell| !cell.is_empty()) {
                job.name = names::name(cell).to_owned();
            }
        }
        if self.fields.first(Role::Setup).is_some() {
            let sources = self.setup_fields(&draft.machines)?;
            let row = |&record: &usize| {
                sources.iter().map(|field| field.map_or(Ok(0), |field| self.setup(record, field))).collect()
            };
            draft.setups = Setups::PerJob(self.records.iter().map(row).collect::<Result<_, _>>()?);
        }
        Ok((draft, (0..self.records.len()).collect()))
    }

    /// The field with the setups of each machine: by name or, with one for each and no names, in order.
    fn setup_fields(&self, machines: &[Machine]) -> Result<Vec<Option<(usize, Scale)>>, Problem> {
        let fields = self.scaled(Role::Setup);
        let mut sources = vec![None; machines.len()];
        for (index, &field) in fields.iter().enumerate() {
            let line = self.frame.field(field.0);
            let is_anonymous =
                vocabulary::subject_of_setups(line.label).is_empty() || line.stated(self.frame.options).is_some();
            let in_order = (is_anonymous && fields.len() == machines.len()).then_some(index);
            let machine =
                names::machine_of_title(line.label, machines, |machine| sources[machine].is_some()).or(in_order);
            let Some(machine) = machine.filter(|&machine| sources[machine].is_none()) else {
                let problem = Problem::new(format!(
                    "{line} is ambiguous: it may be a machine, or setups that name no machine of their own; for \
                     setups, head it as in \"Setup {}\"",
                    machines[0].name
                ));
                return Err(problem
                    .or("It is a machine", line.as_role(Role::Time))
                    .or("Leave it out", line.as_role(Role::Ignored)));
            };
            sources[machine] = Some(field);
        }
        Ok(sources)
    }

    fn dues(&self, draft: &mut Draft, of_job: &[usize], field: usize, notes: &mut Vec<String>) -> Result<(), Problem> {
        let (frame, scale) = (self.frame, self.frame.scale(field));
        let cells = || self.records.iter().map(|&record| frame.cell(record, field)).filter(|cell| !cell.is_empty());
        if self.clock.is_none() && cells().any(|cell| is_date(cell.text)) {
            notes.push(format!(
                "Left out {}: calendar dates need a start and a unit to count from.",
                frame.field(field)
            ));
            return Ok(());
        }
        for (&record, &job) in self.records.iter().zip(of_job) {
            let (cell, (row, column)) = (frame.cell(record, field), frame.place(record, field));
            let due = match self.clock {
                _ if cell.is_empty() || cell.text == "-" => continue,
                Some(clock) if is_date(cell.text) => {
                    let moment = clock::parse(cell.text).map_err(|error| frame.problem(record, field, error))?;
                    let ticks = clock.ticks_at(moment);
                    cell::in_unit(ticks * clock.unit.seconds(), clock.unit, cell.text)
                        .map_err(|error| frame.problem(record, field, error))?
                }
                _ => self.times.signed(frame.part, row, column, scale).map_err(|problem| {
                    if problem.choices.is_empty() {
                        problem.or("Leave out the due dates", frame.field(field).as_role(Role::Ignored))
                    } else {
                        problem
                    }
                })?,
            };
            if draft.jobs[job].due.replace(due).is_some_and(|earlier| earlier != due) {
                return Err(frame.problem(record, field, "the job has another due date in an earlier row"));
            }
        }
        Ok(())
    }
}
