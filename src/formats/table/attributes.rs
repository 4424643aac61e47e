//! What a table says of its jobs beside their times: the fields of `JOB_FIELDS`, priorities and details.

use super::jobs::Jobs;
use super::moments::Column;
use super::names::{self, DETAIL, Index};
use super::vocabulary::lexicon::{HIGH, LOW, NORMAL, Phrase, URGENT};
use super::vocabulary::{self, Meaning};
use crate::formats::cell::UNCALCULATED;
use crate::formats::dates::Edge;
use crate::formats::words::quoted;
use crate::formats::{Answer, Cell, Note, Problem, Role, number};
use crate::model::limits::{MAX_DETAIL_CHARACTERS, MAX_DETAILS, MAX_WEIGHT};
use crate::model::{Draft, FieldKind, FieldValue, JobField};

/// A value for each record, or `None` if the whole column is left out.
type Values = Result<Option<Vec<Option<FieldValue>>>, Problem>;

/// A priority as a number, a word such as "high", or a letter. The lowest is the most urgent.
pub fn rank(cell: Cell) -> Option<u32> {
    let by_word = || (0..).zip([URGENT, HIGH, NORMAL, LOW]).find(|(_, level)| Phrase::new(cell.text).only(*level, 0));
    let number = number::ticks(cell.text.trim_start_matches('P')).ok().filter(|ticks| ticks % 1000 == 0);
    number
        .map_or_else(|| by_word().map(|found| found.0), |ticks| (ticks / 1000).try_into().ok())
        .filter(|&rank| rank < MAX_WEIGHT)
}

impl Jobs<'_, '_> {
    pub fn add_fields(&self, draft: &mut Draft, of_job: &[usize], notes: &mut Vec<Note>) -> Result<(), Problem> {
        for &(field, role) in &self.fields.0 {
            let (own, values) = match role {
                Role::Priority => (JobField::Weight, self.priorities(field)),
                Role::Field(own) => match own.kind() {
                    FieldKind::Moment => (own, self.points_in_time(field, own, notes)),
                    FieldKind::Count => (own, self.counts(field)),
                    FieldKind::Jobs => (own, self.predecessors(field, draft)),
                },
                _ => continue,
            };
            let line = self.frame.field(field);
            let or_detail = |problem: Problem| match problem.choices.is_empty() {
                true => problem.or(format!("Do without the {}", role.noun()), line.as_role(Role::Detail)),
                false => problem,
            };
            let Some(values) = values.map_err(or_detail)? else { continue };
            match self.per_job(values, of_job, draft.job_count()) {
                Ok(values) => draft.jobs.iter_mut().zip(values).for_each(|(job, value)| own.set(job, value)),
                Err(_)
                    if self.frame.heading(field).keyword == Meaning::Other
                        && line.stated(self.frame.options).is_none() =>
                {
                    notes.push(Note::warning(format!("Left out {line} after all, since it differs within a job.")));
                }
                Err(record) => {
                    let cause = format!("the job has another {} in an earlier row", role.noun());
                    return Err(or_detail(self.frame.problem(record, field, cause)));
                }
            }
        }
        Ok(())
    }

    /// The error is the record that differs from an earlier one of its job.
    fn per_job<T: PartialEq>(
        &self,
        values: Vec<Option<T>>,
        of_job: &[usize],
        jobs: usize,
    ) -> Result<Vec<Option<T>>, usize> {
        let mut result: Vec<Option<T>> = (0..jobs).map(|_| None).collect();
        for ((value, &job), &record) in
            values.into_iter().zip(of_job).zip(self.records).filter(|entry| entry.0.0.is_some())
        {
            if result[job].is_some() && result[job] != value {
                return Err(record);
            }
            result[job] = value;
        }
        Ok(result)
    }

    fn each(&self, field: usize, read: impl Fn(usize) -> Result<FieldValue, Problem>) -> Values {
        let value = |&record: &usize| {
            (!vocabulary::is_blank(self.frame.cell(record, field).text)).then(|| read(record)).transpose()
        };
        self.records.iter().map(value).collect::<Result<_, _>>().map(Some)
    }

    fn points_in_time(&self, field: usize, own: JobField, notes: &mut Vec<Note>) -> Values {
        let (frame, is_due) = (self.frame, own == JobField::Due);
        let column = Column {
            name: frame.field(field).to_string(),
            spots: self.records.iter().map(|&record| frame.spot(record, field)).collect(),
            scale: frame.heading(field).scale,
            alone: if is_due { frame.options.due_at.unwrap_or(Edge::End) } else { Edge::Start },
            may_be_negative: own.may_be_negative(),
        };
        let Some(moments) = self.moments.read(&column, notes)? else {
            notes.push(super::lacking_clock(&format!("the {}s in {}", own.noun(), column.name)));
            return Ok(None);
        };
        if is_due && frame.options.due_at.is_none() && self.moments.clock.is_some() && column.has_date_alone() {
            let note = Note::new(format!("Took a date alone in {} as the end of that day.", column.name));
            notes.push(note.or("It means the start of the day", Answer::DueAt(Edge::Start)));
        }
        Ok(Some(moments.into_iter().map(|moment| moment.map(FieldValue::Moment)).collect()))
    }

    fn counts(&self, field: usize) -> Values {
        self.each(field, |record| {
            let spot = self.frame.spot(record, field);
            match self.times.amount(spot)? {
                count if count.fract() == 0.0 && count <= MAX_WEIGHT.into() => Ok(FieldValue::Count(count as u32)),
                _ => {
                    Err(spot
                        .problem(format!("{} is not a whole number from 0 to {MAX_WEIGHT}", quoted(spot.cell.text))))
                }
            }
        })
    }

    /// The weight is the largest priority plus 1, less the job's.
    fn priorities(&self, field: usize) -> Values {
        if let Some(other) = self.fields.first(Role::Field(JobField::Weight)) {
            let (one, other) = (self.frame.field(field), self.frame.field(other));
            return Err(Problem::new(format!("both {one} and {other} would give the weights")));
        }
        let largest = self.records.iter().filter_map(|&record| rank(self.frame.cell(record, field))).max().unwrap_or(0);
        self.each(field, |record| {
            let spot = self.frame.spot(record, field);
            let refusal = || {
                spot.problem(format!(
                    "{} is no priority: use whole numbers, with 1 as the most urgent",
                    quoted(spot.cell.text)
                ))
            };
            Ok(FieldValue::Count(largest + 1 - rank(spot.cell).ok_or_else(refusal)?))
        })
    }

    /// Jobs by their names or their numbers. An export has numbers, since its names need not differ.
    fn predecessors(&self, field: usize, draft: &Draft) -> Values {
        let names = Index::new(draft.jobs.iter().map(|job| &job.name));
        let is_ours = self.columns.is_ours();
        let find = |text: &str| {
            let named = names.find(text).first().copied();
            let numbered = number::whole(text).filter(|&number| (1..=names.len() as i64).contains(&number));
            let numbered = numbered.map(|number| number as usize - 1);
            if is_ours { numbered.or(named) } else { named.or(numbered) }
        };
        self.each(field, |record| {
            let spot = self.frame.spot(record, field);
            let text = names::name(spot.cell);
            let split = |marks: &[char]| {
                text.split(marks)
                    .map(str::trim)
                    .filter(|item| !item.is_empty())
                    .map(|item| find(item).ok_or(item))
                    .collect::<Result<Vec<_>, _>>()
            };
            let (whole, listed) = (|| split(&[]), || split(&[',', ';', '\n']));
            let jobs = if is_ours {
                listed()
            } else {
                whole().or_else(|_| split(&[',', ';', '\n', ' ', '+', '&'])).or_else(|_| listed())
            };
            jobs.map(FieldValue::Jobs).map_err(|item| spot.problem(format!("there is no job {}", quoted(item))))
        })
    }

    /// Keeps the text of every field that has one of these roles.
    pub fn add_details(&self, roles: &[Role], draft: &mut Draft, of_job: &[usize], notes: &mut Vec<Note>) {
        let (mut kept, mut left_out) = (Vec::new(), Vec::new());
        for &(field, role) in self.fields.0.iter().filter(|entry| roles.contains(&entry.1)) {
            let (line, is_own) = (self.frame.field(field), self.columns.has_own_fields);
            let text = |&record: &usize| {
                Some(self.frame.cell(record, field))
                    .filter(|cell| !["", UNCALCULATED].contains(&cell.text))
                    .map(names::name)
            };
            let texts = self.per_job(self.records.iter().map(text).collect(), of_job, draft.job_count());
            let Some(texts) =
                texts.ok().filter(|_| draft.jobs.iter().all(|job| is_own || job.details.len() < MAX_DETAILS))
            else {
                left_out.extend((role == Role::Detail).then(|| line.to_string()));
                continue;
            };
            let heading = match line.label.strip_prefix(DETAIL).filter(|_| is_own) {
                Some(heading) => names::name(Cell::text(heading)).into_owned(),
                None if line.label.is_empty() => line.to_string(),
                None => shortened(&line.label.split_whitespace().collect::<Vec<_>>().join(" ")),
            };
            match role {
                _ if is_own || texts.iter().all(Option::is_none) => {}
                Role::Detail => kept.push(line.to_string()),
                Role::Family => {
                    notes.push(Note::new(format!("The file has no setups between the families in {line}.")))
                }
                _ => {}
            }
            for (job, text) in draft.jobs.iter_mut().zip(texts).filter_map(|(job, text)| Some((job, text?))) {
                let is_taken = job.details.iter().any(|detail| detail.0 == heading);
                job.details.push((if is_taken { line.to_string() } else { heading.clone() }, shortened(&text)));
            }
        }
        notes.extend(
            (!kept.is_empty())
                .then(|| Note::new(format!("Kept as details, with no effect on times: {}.", kept.join(", ")))),
        );
        notes.extend((!left_out.is_empty()).then(|| {
            Note::new(format!(
                "Left out {}: a job has up to {MAX_DETAILS} details, each with one text.",
                left_out.join(", ")
            ))
        }));
    }
}

fn shortened(text: &str) -> String {
    match text.chars().nth(MAX_DETAIL_CHARACTERS) {
        Some(_) => text.chars().take(MAX_DETAIL_CHARACTERS - 1).chain(['…']).collect(),
        None => text.to_owned(),
    }
}
