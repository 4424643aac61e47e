//! Doubts about a machine that nothing but its numbers made one. One sign gives a warning, and two a question.

use super::fields::{Fields, Roles};
use super::vocabulary::lexicon::*;
use super::vocabulary::{self, Heading, Meaning};
use crate::formats::cell::{Mark, value};
use crate::formats::{Cell, Note, Problem, Role};
use crate::model::JobField;

/// A column whose least number is this many times the others' greatest is on another scale.
const SCALE_GAP: f64 = 5.0;
/// How many jobs tell what the numbers of a column are like.
const SAMPLE: usize = 200;

pub fn number(cell: Cell) -> Option<f64> {
    value(cell, Some(Mark::Point)).ok()?.units()
}

impl Fields<'_> {
    pub fn is_machine_name(&self, field: usize) -> bool {
        let heading = self.heading(field);
        let is_alike = |other: usize| vocabulary::are_alike(&heading.text, &self.heading(other).text);
        heading.phrase.any(TOOL | MACHINE)
            || vocabulary::is_numbered_machine(&heading.text)
            || is_alike(field + 1)
            || field.checked_sub(1).is_some_and(is_alike)
    }

    pub fn doubt_machines(&self, roles: &Roles, notes: &mut Vec<Note>) -> Result<(), Problem> {
        let machines: Vec<usize> = roles.all(Role::Time).collect();
        let is_open = |&field: &usize| {
            let heading = self.heading(field);
            self.stated(field).is_none()
                && !heading.is_empty()
                && !heading.text.starts_with('\'')
                && heading.meaning != Meaning::Duration
                && !self.is_machine_name(field)
        };
        for field in machines.iter().copied().filter(is_open).filter(|_| !self.is_long() && machines.len() > 1) {
            let others: Vec<usize> = machines.iter().copied().filter(|&other| other != field).collect();
            let (strong, weak) = self.signs(field, &others);
            let free = [JobField::Due, JobField::Release]
                .map(Role::Field)
                .into_iter()
                .filter(|&role| roles.first(role).is_none());
            let offers: Vec<Role> = [Role::Detail].into_iter().chain(free).collect();
            match strong.len() {
                2.. if !self.is_ours() => {
                    return Err(self.ask(
                        field,
                        &format!("it may be no machine, as {}", strong.join(" and ")),
                        &offers,
                    ));
                }
                0 if weak.is_empty() => {}
                _ => {
                    let signs = [strong, weak].concat().join(" and ");
                    notes.push(self.offering(
                        Note::warning(format!("Took {} as a machine, though {signs}.", self.frame.field(field))),
                        field,
                        &offers,
                    ));
                }
            }
        }
        Ok(())
    }

    /// What speaks against a machine: the signs of which two raise a question, and the slighter ones.
    fn signs(&self, field: usize, others: &[usize]) -> (Vec<&'static str>, Vec<&'static str>) {
        let heading = &Heading::of(&self.heading(field).text);
        let telling = QUANTITY | MEASURE | WEIGHT | PRIORITY | RELEASE | DATE | PIECE | ID | RATE | SETUP | DUE;
        let is_named = heading.phrase.any(telling)
            || matches!(heading.meaning, Meaning::Job | Meaning::Id)
            || heading.letter().is_some()
            || heading.scale.is_no_time();
        let has_unit = self.heading(field).scale.unit.is_some() || !self.frame.unit_fields.is_empty();
        if self.is_ours() || has_unit {
            return (
                Vec::new(),
                Vec::from_iter((is_named && !has_unit).then_some("its heading speaks of something else")),
            );
        }
        let all =
            |test: &dyn Fn(&Heading) -> bool| others.len() > 1 && others.iter().all(|&other| test(self.heading(other)));
        let rows = self.records.iter().take(SAMPLE).filter_map(|&record| {
            let times: Option<Vec<f64>> = others.iter().map(|&other| number(self.frame.cell(record, other))).collect();
            number(self.frame.cell(record, field)).zip(times)
        });
        let rows: Vec<(f64, Vec<f64>)> = rows.collect();
        let greatest = rows.iter().flat_map(|row| &row.1).copied().fold(0.0, f64::max);
        let is_sampled = rows.len() > 1 && greatest > 0.0;
        let towers = is_sampled && rows.iter().all(|row| row.0 > SCALE_GAP * greatest);
        let outlasts =
            is_sampled && rows.len() > 2 && others.len() > 1 && rows.iter().all(|row| row.0 >= row.1.iter().sum());
        let strong = [
            (is_named, "its heading speaks of something else"),
            (all(&|other| other.scale.unit.is_some()), "it alone has no unit"),
            (towers, "its numbers are on quite another scale"),
        ];
        let weak = [
            (outlasts && !towers, "its numbers exceed all of their job's other times together"),
            (all(&|other| vocabulary::numbered(&other.text).is_some()), "the other machines are numbered"),
        ];
        let holding = |signs: &[(bool, &'static str)]| signs.iter().filter(|sign| sign.0).map(|sign| sign.1).collect();
        (holding(&strong), holding(&weak))
    }
}
