//! Which field names the jobs, if any does. Numbers there are the usual cause of a misread table.

use std::collections::BTreeSet;

use super::fields::Fields;
use super::vocabulary::lexicon::{DURATION, ID, ORDER, STEP};
use super::vocabulary::{self, Meaning};
use crate::formats::cell::{Fault, Mark, Value, is_numeric, value};
use crate::formats::{Note, Problem, Role, number};
use crate::model::TICKS_PER_UNIT;

impl Fields<'_> {
    pub fn job_field(&self, machine: Option<usize>, notes: &mut Vec<Note>) -> Result<Option<usize>, Problem> {
        let frame = self.frame;
        let open = || self.open_fields().filter(move |&field| Some(field) != machine);
        // A rarer word, such as "Material", names the jobs only where nothing stands before it but a running number.
        let leads = |field| frame.fields.iter().take_while(|&&other| other < field).all(|&other| self.counts_up(other));
        let is_sure = move |field| {
            self.heading(field).keyword != Meaning::Other
                || self.heading(field).phrase.any(ORDER)
                || (leads(field) && (field == frame.fields[0] || self.is_text(field)))
        };
        let headed = |meaning| open().filter(move |&field| self.meaning(field) == meaning && is_sure(field));
        let header = frame.header_row.filter(|&row| frame.is_flipped() && self.stated(row).is_none());
        let known = (self.stated_as(Role::Job).or(header))
            .or_else(|| headed(Meaning::Job).find(|&field| self.has_order_numbers(field)))
            .or_else(|| headed(Meaning::Job).find(|&field| self.is_long() || self.is_text(field)))
            .or_else(|| {
                headed(Meaning::Job)
                    .chain(headed(Meaning::Id).filter(|&field| !(self.is_long() && self.is_step(field))))
                    .next()
            });
        let Some(first) = open().next().filter(|_| known.is_none()) else { return Ok(known) };
        let is_free = |field| self.meaning(field) == Meaning::Other && !self.is_machine(field);
        let first_is_free = first == frame.fields[0] && is_free(first);
        if self.is_long() || (first == frame.fields[0] && self.has_names(first)) {
            return Ok(Some(first));
        }
        if let Some(field) =
            open().find(|&field| is_free(field) && self.has_names(field) && !self.has_only_dates(field))
        {
            // Text after the times may be notes, and the jobs' numbers may still come first.
            if !(first_is_free && self.looks_like_ids(first)) {
                return Ok(Some(field));
            }
        }
        if !first_is_free || self.is_ours() || frame.fields.len() == 1 {
            return Ok(None);
        }
        self.numbers_as_ids(first, notes).map(|are_ids| are_ids.then_some(first))
    }

    /// An order's number names the job, and not its product. "Order" over 1, 2, 3 may be a sequence, though.
    fn has_order_numbers(&self, field: usize) -> bool {
        let (phrase, count) = (&self.heading(field).phrase, self.records.len());
        let distinct = || self.cells(field).map(|cell| cell.text).collect::<BTreeSet<_>>().len();
        let is_rank = || self.whole_numbers(field).is_some_and(|ids| ids.iter().all(|&id| id <= count as i64));
        let is_complete = self.is_long() || distinct() == count;
        phrase.any(ORDER) && is_complete && (phrase.any(ID) || !is_rank())
    }

    pub fn is_step(&self, field: usize) -> bool {
        let heading = self.heading(field);
        heading.phrase.any(STEP) && heading.meaning != Meaning::Job && !heading.phrase.any(DURATION)
    }

    pub fn is_machine(&self, field: usize) -> bool {
        let heading = self.heading(field);
        let is_in_series = || vocabulary::are_alike(&heading.text, &self.heading(field + 1).text);
        vocabulary::is_like_machine(&heading.text) || heading.scale.unit.is_some() || is_in_series()
    }

    fn has_names(&self, field: usize) -> bool {
        let numbers = self.cells(field).filter(|&cell| is_numeric(cell)).count();
        let names = self.cells(field).filter(|&cell| !is_numeric(cell) && !vocabulary::is_placeholder(cell.text));
        let is_due = matches!(self.meaning(field), Meaning::Field(_) | Meaning::Priority | Meaning::Family);
        names.count() > numbers && !is_due && (numbers == 0 || !self.is_machine(field))
    }

    fn whole_numbers(&self, field: usize) -> Option<Vec<i64>> {
        let whole = |&record: &usize| match value(self.frame.cell(record, field), Some(Mark::Point)) {
            Ok(Value::Plain(ticks)) if ticks % TICKS_PER_UNIT == 0 => Some(ticks / TICKS_PER_UNIT),
            _ => None,
        };
        self.records.iter().map(whole).collect()
    }

    pub fn counts_up(&self, field: usize) -> bool {
        self.whole_numbers(field).is_some_and(|ids| ids.len() > 1 && ids.windows(2).all(|pair| pair[1] == pair[0] + 1))
    }

    /// Whether all its numbers have three digits or more, and dwarf those of the next field.
    pub fn towers(&self, field: usize) -> bool {
        let next = self.frame.fields.iter().find(|&&other| other > field);
        let times = next.into_iter().flat_map(|&next| self.cells(next)).filter_map(|cell| number::whole(cell.text));
        let least = (5 * times.max().unwrap_or(0)).max(100);
        self.whole_numbers(field).is_some_and(|ids| ids.iter().all(|&id| id >= least))
    }

    pub fn looks_like_ids(&self, field: usize) -> bool {
        let is_code = |text: &str| {
            text.bytes().all(|byte| byte.is_ascii_digit())
                && (text.len() > 9 || (text.len() > 1 && text.starts_with('0')))
        };
        if self.cells(field).any(|cell| is_code(cell.text)) {
            return true;
        }
        let Some(ids) = self.whole_numbers(field) else { return false };
        let distinct: BTreeSet<i64> = ids.iter().copied().collect();
        let steps: BTreeSet<i64> = ids.windows(2).map(|pair| pair[1] - pair[0]).collect();
        let is_shuffled = distinct.iter().copied().eq(1..=ids.len() as i64);
        let is_regular = ids.len() >= 3 && (is_shuffled || (ids.is_sorted() && (steps.len() == 1 || ids.len() >= 5)));
        distinct.len() == ids.len() && (is_regular || self.counts_up(field) || self.towers(field))
    }

    /// Whether a first field of numbers names the jobs.
    fn numbers_as_ids(&self, field: usize, notes: &mut Vec<Note>) -> Result<bool, Problem> {
        let frame = self.frame;
        let has_heading = !frame.heading(field).is_empty();
        if frame.heading_line.is_some() && !has_heading {
            return Ok(true);
        }
        let stands_apart = frame.fields.len() > 2
            && frame.fields[1..].iter().all(|&other| vocabulary::is_numbered_machine(&frame.heading(other).text));
        if has_heading && self.counts_up(field) && (self.towers(field) || self.records.len() >= 5 || stands_apart) {
            let note = Note::new(format!("Took {} as the jobs' numbers, not as times.", frame.field(field)));
            notes.push(self.offering(note, field, &[Role::Time]));
            return Ok(true);
        }
        let odd = self.cells(field).find(|&cell| !is_numeric(cell));
        if let Some(odd) = odd.filter(|cell| !vocabulary::is_placeholder(cell.text)) {
            let record = self.records.iter().copied().find(|&record| frame.cell(record, field) == odd).unwrap_or(0);
            let cause = Fault::NotANumber.explain(odd.text);
            let problem = frame.problem(record, field, cause);
            return Err(problem.or("These are the jobs' names", frame.field(field).as_role(Role::Job)));
        }
        if stands_apart || self.looks_like_ids(field) {
            return Err(self.ask(field, "its numbers may be job ids or times", &[Role::Job]));
        }
        Ok(false)
    }
}
