//! What a whole heading means, from its words.

use super::lexicon::*;
use super::scale::without_unit;
use crate::formats::Cell;
use crate::model::{JOB_FIELDS, JobField};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Meaning {
    Job,
    /// A running number or an id, which names the jobs if nothing else does.
    Id,
    Machine,
    Duration,
    Rate,
    Setup,
    Travel,
    Field(JobField),
    Priority,
    Quantity,
    /// Numbers that are no times, such as a cost.
    Measure,
    Family,
    Notes,
    Total,
    /// A figure about the other rows that cannot be checked as their sum.
    Summary,
    From,
    To,
    /// The row of setups for a job that runs first.
    First,
    /// Numbers that are seldom times, such as a week.
    Doubtful,
    #[default]
    Other,
}

pub const DUE_DATE: Meaning = Meaning::Field(JobField::Due);

/// The meaning by the keywords of the file format. Guards in exports depend on it, so it never changes.
pub fn keyword(cell: Cell) -> Meaning {
    // What follows is a machine's name, whatever it says.
    if cell.text.starts_with("Setup:") {
        return Meaning::Setup;
    }
    if is_opaque(cell) {
        return Meaning::Other;
    }
    with_corner(cell.text, |text| of_table(&Phrase::reserved(without_unit(text))))
}

/// The meaning in any language. `name` is the text without its unit.
pub(super) fn meaning(cell: Cell, name: &str) -> Meaning {
    let keyword = keyword(cell);
    if is_opaque(cell) || cell.text.starts_with("Setup:") {
        return keyword;
    }
    let phrase = Phrase::new(name);
    // "Total quantity" is no total, and "Setup cost" no setup.
    let of_jobs = of_jobs(name, &phrase);
    match keyword {
        Meaning::Total | Meaning::Setup if matches!(of_jobs, Meaning::Quantity | Meaning::Measure) => of_jobs,
        Meaning::Other | Meaning::Doubtful if of_jobs != Meaning::Other => of_jobs,
        Meaning::Other if matches!(name, "j" | "i") => Meaning::Id,
        Meaning::Other if phrase.any(TOOL) => keyword,
        Meaning::Other if phrase.only(DURATION, RUN | PIECE | ONE | SECOND | MINUTE | HOUR) => Meaning::Duration,
        Meaning::Other => match with_corner(name, |text| of_table(&Phrase::new(text))) {
            Meaning::Other if phrase.only(STEP, ID) => Meaning::Id,
            Meaning::Other if phrase.only(DATE, JOB | BEGIN) => Meaning::Doubtful,
            Meaning::From | Meaning::To => keyword,
            other => other,
        },
        _ => keyword,
    }
}

fn is_opaque(cell: Cell) -> bool {
    cell.text.starts_with('\'') || cell.text.len() > 200 || cell.is_number
}

/// A corner such as "Job \ Machine" names the rows first.
fn with_corner(text: &str, meaning: impl Fn(&str) -> Meaning) -> Meaning {
    match text.split_once(['\\', '/']).map(|(rows, _)| meaning(rows)) {
        Some(meaning @ (Meaning::Job | Meaning::Machine)) => meaning,
        _ if matches!(text, "#" | "№") => Meaning::Id,
        _ => meaning(text),
    }
}

fn first_true<const N: usize>(tests: [(bool, Meaning); N]) -> Meaning {
    tests.into_iter().find(|test| test.0).map_or(Meaning::Other, |test| test.1)
}

/// The words that give a table its shape.
fn of_table(phrase: &Phrase) -> Meaning {
    if !phrase.any(Concepts::MAX) {
        return Meaning::Other;
    }
    first_true([
        (phrase.any(TOTAL), Meaning::Total),
        (phrase.any(SETUP), Meaning::Setup),
        (phrase.any(DUE), DUE_DATE),
        (phrase.only_or(TRAVEL, DURATION, "robot matrix"), Meaning::Travel),
        (phrase.only(SUMMARY, DURATION), Meaning::Summary),
        (phrase.only(FROM, JOB | FAMILY), Meaning::From),
        (phrase.only(TO, JOB | FAMILY), Meaning::To),
        (phrase.only(FAMILY, JOB | ID), Meaning::Family),
        (phrase.only(NOTES, JOB | ID), Meaning::Notes),
        (phrase.only_or(MACHINE, ID, "name 名 명"), Meaning::Machine),
        (phrase.only(JOB, ID), Meaning::Job),
        (phrase.only_or(ID, 0, "0"), Meaning::Id),
        (phrase.only_or(DURATION, 0, "process run cycle operation"), Meaning::Duration),
        (phrase.only(FIRST, JOB), Meaning::First),
        (phrase.only_or(DOUBTFUL, JOB | DURATION, "kg"), Meaning::Doubtful),
    ])
}

/// What else may be said of a job.
fn of_jobs(text: &str, phrase: &Phrase) -> Meaning {
    let words = split(text);
    if let Some(field) = JOB_FIELDS.into_iter().find(|field| split(field.heading()) == words) {
        return Meaning::Field(field);
    }
    let when = DATE | DURATION | JOB | NOTES;
    let is_date = |kind| phrase.only_or(kind, when, "basic planned scheduled expected confirmed") && phrase.any(DATE);
    first_true([
        (
            phrase.only(MEASURE, JOB | TOTAL | SETUP | PIECE | ONE | RUN | WEIGHT | UNIT) && !phrase.any(RATE),
            Meaning::Measure,
        ),
        (phrase.only(RATE, RUN | PIECE | JOB | HOUR), Meaning::Rate),
        (phrase.only_or(QUANTITY, JOB | TOTAL | PIECE | RUN | LEAVING | DUE | UNIT, "open to make"), Meaning::Quantity),
        (phrase.only(PIECE, TOTAL), Meaning::Quantity),
        (phrase.only(RELEASE, when | BEGIN | ARRIVING) || is_date(ARRIVING), Meaning::Field(JobField::Release)),
        (is_date(LEAVING), DUE_DATE),
        (phrase.only_or(WEIGHT, JOB | PRIORITY, "tardiness penalty"), Meaning::Field(JobField::Weight)),
        (phrase.only_or(PRIORITY, JOB | NOTES | ID, "level class"), Meaning::Priority),
        (phrase.only(AFTER, JOB), Meaning::Field(JobField::After)),
    ])
}

/// The field that one of the literature's letters stands for, and whether a job's index makes that certain.
pub(super) fn symbol(text: &str) -> Option<(JobField, bool)> {
    let letters = text.replace(['_', '(', ')', '[', ']', '{', '}', '$', ' '], "").replace('ⱼ', "j").replace('ᵢ', "i");
    let (letter, index) = letters.split_at_checked(1)?;
    let field = match letter {
        "d" | "D" => JobField::Due,
        "r" | "R" => JobField::Release,
        "w" | "W" => JobField::Weight,
        _ => return None,
    };
    let is_indexed = matches!(index, "j" | "i") || matches!(letters.as_str(), "dd" | "DD");
    (is_indexed || index.is_empty()).then_some((field, is_indexed))
}
