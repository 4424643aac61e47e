//! Fields whose heading or unit says that they hold no machine's times: dates, weights, quantities, costs and so on.

use super::attributes::rank;
use super::evidence::number;
use super::fields::Fields;
use super::names::{self, Index};
use super::vocabulary::lexicon::{AFTER, ARRIVING, JOB, LEAVING};
use super::vocabulary::{self, Basis, DUE_DATE, Meaning};
use crate::formats::cell::is_numeric;
use crate::formats::dates::Written;
use crate::formats::{Note, Problem, Role};
use crate::model::JobField;

/// A greater weight is more likely one in grams or kilograms.
const USUAL_WEIGHT: f64 = 100.0;

impl Fields<'_> {
    /// `None` if the field is none of these.
    pub fn role_of_job_data(&self, field: usize, notes: &mut Vec<Note>) -> Result<Option<Role>, Problem> {
        let (heading, line) = (self.heading(field), self.frame.field(field));
        let (has_numbers, scale) = (self.has_numbers(field), heading.scale);
        let filled = || self.cells(field).filter(|cell| !vocabulary::is_blank(cell.text));
        let mut take = |role: Role, how: &str| {
            let note = Note::new(format!("Took {line} as each job's {}{how}.", role.noun()));
            notes.push(self.offering(note, field, &[Role::Detail, Role::Time][..1 + usize::from(has_numbers)]));
            Ok(Some(role))
        };
        let meaning = match heading.letter().filter(|_| self.has_symbols()) {
            Some(own) => Meaning::Field(own),
            None if heading.phrase.only(LEAVING, JOB) && self.has_only_dates(field) => DUE_DATE,
            None if heading.phrase.only(ARRIVING, JOB) && self.has_only_dates(field) => {
                Meaning::Field(JobField::Release)
            }
            None => heading.meaning,
        };
        let is_time = scale.unit.is_some() && scale.basis != Basis::Rate;
        match meaning {
            DUE_DATE if heading.keyword == DUE_DATE && self.stated_as(Role::Field(JobField::Due)).is_none() => {
                Ok(Some(Role::Field(JobField::Due)))
            }
            Meaning::Field(_) | Meaning::Priority | Meaning::Quantity | Meaning::Measure
                if filled().next().is_none() =>
            {
                Ok(Some(Role::Detail))
            }
            Meaning::Field(JobField::Weight) | Meaning::Priority | Meaning::Quantity | Meaning::Measure if is_time => {
                Ok(None)
            }
            Meaning::Field(_) | Meaning::Priority | Meaning::Quantity if self.has_rival(field, meaning) => {
                Ok(Some(Role::Detail))
            }
            Meaning::Quantity if has_numbers || scale.is_no_time() => self.role_of_quantity(field, notes).map(Some),
            _ if scale.is_no_time() && has_numbers && !matches!(heading.keyword, Meaning::Total | Meaning::Family) => {
                notes.push(self.offering(
                    Note::new(format!("Took {line} as no machine, since its unit is no time.")),
                    field,
                    &[Role::Time],
                ));
                Ok(Some(Role::Detail))
            }
            Meaning::Field(JobField::Weight) if has_numbers => {
                match filled().all(|cell| {
                    number(cell).is_some_and(|weight| {
                        weight.fract() == 0.0
                            && (weight <= USUAL_WEIGHT || self.is_ours() || heading.letter().is_some())
                    })
                }) {
                    true => take(Role::Field(JobField::Weight), " in the objective"),
                    false => Err(self.ask(
                        field,
                        "it may say how much each job counts, or how heavy it is",
                        &[Role::Detail, Role::Field(JobField::Weight)],
                    )),
                }
            }
            Meaning::Priority if filled().all(|cell| rank(cell).is_some()) => {
                take(Role::Priority, if has_numbers { ", with 1 as the most urgent" } else { "" })
            }
            // Some job must be free to go first.
            Meaning::Field(JobField::After) | Meaning::From
                if heading.phrase.any(AFTER) && filled().count() < self.records.len() && self.may_name_jobs(field) =>
            {
                take(Role::Field(JobField::After), "")
            }
            Meaning::Field(JobField::After) => Ok(None),
            Meaning::Field(own)
                if own != JobField::Weight
                    && filled().all(|cell| is_numeric(cell) || Written::parse(cell.text).is_some()) =>
            {
                take(Role::Field(own), "")
            }
            Meaning::Field(_) | Meaning::Priority => {
                let role = if let Meaning::Field(own) = meaning { Role::Field(own) } else { Role::Priority };
                let note =
                    Note::warning(format!("Kept {line} as a detail only: not every cell gives a {}.", role.noun()));
                notes.push(self.offering(note, field, &[role]));
                Ok(Some(Role::Detail))
            }
            Meaning::Other | Meaning::Rate if scale.basis == Basis::Rate && has_numbers => {
                Ok(Some(self.role_of_rate(field, notes)))
            }
            Meaning::Measure | Meaning::Rate if has_numbers && !is_time => {
                notes.push(self.offering(
                    Note::new(format!("Took {line} as no machine, by its heading.")),
                    field,
                    &[Role::Time],
                ));
                Ok(Some(Role::Detail))
            }
            _ => Ok(None),
        }
    }

    /// Whether the user's word or a surer heading gives this meaning to another field.
    fn has_rival(&self, field: usize, meaning: Meaning) -> bool {
        let is_weighed = || self.frame.headed(Meaning::Priority).or(self.stated_as(Role::Priority)).is_some();
        match meaning {
            _ if meaning != self.meaning(field) => self.frame.headed(meaning).is_some(),
            Meaning::Field(JobField::Weight) if is_weighed() => true,
            Meaning::Priority if self.stated_as(Role::Field(JobField::Weight)).is_some() => true,
            _ => !self.stands_alone(field),
        }
    }

    /// A product has a predecessor too, but that is no job of the table.
    fn may_name_jobs(&self, field: usize) -> bool {
        let others = self.frame.fields.iter().filter(|&&other| {
            matches!(self.meaning(other), Meaning::Job | Meaning::Id) || other == self.frame.fields[0]
        });
        let jobs = Index::new(others.flat_map(|&other| self.cells(other)).map(names::name));
        let is_job = |text: &str| text.starts_with(char::is_numeric) || !jobs.find(text).is_empty();
        !self.is_long()
            && self.cells(field).any(|cell| cell.text.split([',', ';']).chain(cell.text.split(' ')).any(is_job))
    }

    /// Whether the times are headed as in the literature, so that `d`, `r` and `w` are its letters too.
    fn has_symbols(&self) -> bool {
        let is_symbol = |text: &str| {
            text.strip_prefix(['p', 'P'])
                .is_some_and(|index| index.chars().all(|mark| mark.is_ascii_digit() || "_,ijkm{}()".contains(mark)))
        };
        let is_other = |&&field: &&usize| {
            self.meaning(field) == Meaning::Other && self.heading(field).letter().is_none() && self.has_numbers(field)
        };
        let mut names = self.frame.fields.iter().map(|&field| self.heading(field).name.as_str());
        let mut others = self.frame.fields[1..].iter().filter(is_other);
        !self.is_ours() && names.any(is_symbol) && others.all(|&field| is_symbol(&self.heading(field).name))
    }

    fn role_of_quantity(&self, field: usize, notes: &mut Vec<Note>) -> Result<Role, Problem> {
        let is_per_piece = |&other: &usize| {
            let heading = self.heading(other);
            heading.scale.needs_quantity()
                && (matches!(heading.meaning, Meaning::Other | Meaning::Duration)
                    || self.is_long()
                    || self.stated(other) == Some(Role::Time))
        };
        if self.frame.fields.iter().any(is_per_piece) {
            return Ok(Role::Quantity);
        }
        if self.is_long() && self.heading(field).keyword == Meaning::Other {
            let note = Note::warning(format!(
                "Took the times as those of whole jobs, whatever {} says.",
                self.frame.field(field)
            ));
            notes.push(self.offering(note, field, &[Role::Quantity]));
            return Ok(Role::Detail);
        }
        let mut problem = self.ask(
            field,
            "beside a quantity, the times may be those of whole jobs or of one piece",
            &[Role::Detail, Role::Quantity, Role::Ignored],
        );
        "The times are of whole jobs".clone_into(&mut problem.choices[0].label);
        "It is a machine".clone_into(&mut problem.choices[3].label);
        Err(problem)
    }

    /// A rate gives times if there is a quantity, and if it is a machine's or there are no others.
    fn role_of_rate(&self, field: usize, notes: &mut Vec<Note>) -> Role {
        let has_quantity = self.frame.headed(Meaning::Quantity).or(self.stated_as(Role::Quantity)).is_some();
        let is_other_time = |other: usize| {
            other != field
                && matches!(self.meaning(other), Meaning::Other | Meaning::Duration)
                && self.heading(other).scale.unit.is_some()
                && self.heading(other).scale.basis != Basis::Rate
        };
        let has_others = self.open_fields().any(is_other_time);
        if !has_others || (has_quantity && self.meaning(field) == Meaning::Other) || self.is_machine_name(field) {
            return Role::Time;
        }
        notes.push(self.offering(
            Note::new(format!("Took {} as no machine, since it holds rates.", self.frame.field(field))),
            field,
            &[Role::Time],
        ));
        Role::Detail
    }
}
