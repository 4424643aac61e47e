//! Headers of two rows: a group above its machines, or a machine above its setup and its work.

use std::collections::BTreeMap;

use super::header::{DEPTH, is_units};
use super::parts::Part;
use super::vocabulary::lexicon::{DATE, DURATION, RUN};
use super::vocabulary::{self, Dialect, Heading, Meaning, Scale};
use crate::formats::dates::is_date;

/// Whether the lower row fills the gaps of the upper, or only says what kind of number is under each heading.
pub fn continues(part: &Part, upper: usize, lower: usize) -> bool {
    let is_text = part.rows.binary_search(&lower).is_ok() && !part.has_numbers(lower) && !is_units(part, lower);
    let left = part.first(upper).0;
    let own = || part.sheet.filled(lower).filter(|&(column, cell)| cell != part.cell(upper, column));
    let fills_gap = || own().any(|(column, _)| part.cell(upper, column).is_empty()) && own().count() > 1;
    let is_general = || own().all(|(_, cell)| Heading::of(cell.text).phrase.only(DURATION | RUN | DATE, 0));
    let has_gaps = own().any(|(_, cell)| vocabulary::is_placeholder(cell.text) || is_date(cell.text));
    let is_under = own().next().is_some_and(|(column, _)| column > left || (left > 0 && part.filled(upper) > 1));
    part.dialect != Dialect::Ours && is_text && is_under && !has_gaps && (fills_gap() || is_general())
}

/// The heading of each column, with what a row above adds to it.
pub fn of(part: &Part, row: usize) -> BTreeMap<usize, Heading> {
    let read = |row| part.sheet.filled(row).map(|(column, cell)| (column, Heading::new(cell, part.dialect))).collect();
    let mut lower: BTreeMap<usize, Heading> = read(row);
    let is_text = |above: &usize| part.rows.binary_search(above).is_ok() && !part.has_numbers(*above);
    let Some(above) = row.checked_sub(1).filter(is_text).filter(|_| part.dialect != Dialect::Ours) else {
        return lower;
    };
    let upper: BTreeMap<usize, Heading> = read(above);
    if upper.len() == 1 && part.first(above).0 <= part.first(row).0 {
        return lower;
    }
    let mut counts = BTreeMap::new();
    lower.values().for_each(|heading| *counts.entry(heading.name.clone()).or_insert(0) += 1);
    // A heading reaches as far as it is merged or, in a text file, up to the next.
    let merged = part.sheet.merged.iter().filter(|area| area.rows.contains(&above));
    let ends: BTreeMap<usize, usize> = merged.map(|area| (area.columns.start, area.columns.end)).collect();
    for (&column, heading) in &mut lower {
        let over =
            upper.range(..=column).next_back().filter(|(start, _)| ends.get(start).is_none_or(|&end| column < end));
        if let Some((&start, over)) = over.filter(|(_, over)| over.text != heading.text) {
            *heading = joined(over, heading, start == column, counts[&heading.name] > 1);
        }
    }
    let is_used = |column| {
        part.rows
            .iter()
            .skip_while(|&&other| other <= row)
            .take(DEPTH)
            .any(|&other| !part.cell(other, column).is_empty())
    };
    // Two cells may be a caption and its value.
    let is_one_header = continues(part, above, row)
        && (upper.len() > 2 || upper.values().any(|heading| heading.meaning != Meaning::Other));
    for (column, heading) in upper.into_iter().filter(|entry| is_one_header && is_used(entry.0)) {
        lower.entry(column).or_insert(heading);
    }
    lower
}

fn joined(upper: &Heading, lower: &Heading, is_right_above: bool, is_repeated: bool) -> Heading {
    let scale = if lower.scale == Scale::default() { upper.scale } else { lower.scale };
    let named = |text: &str| Heading { scale, ..Heading::of(text) };
    let both = named(&format!("{} {}", upper.name, lower.name));
    match (upper.meaning, lower.meaning, Scale::named(&lower.text, Dialect::Any)) {
        (.., Some(scale))
            if is_right_above && (scale.unit.is_some() || !lower.text.starts_with(char::is_uppercase)) =>
        {
            Heading { scale, ..upper.clone() }
        }
        (Meaning::Other, ..) if is_repeated && lower.phrase.only(DURATION | RUN, 0) => named(&upper.name),
        (Meaning::Duration | Meaning::Rate, Meaning::Other, _) => Heading { scale, ..lower.clone() },
        _ if is_repeated => both,
        (Meaning::Other | Meaning::Doubtful | Meaning::Job | Meaning::Field(_), Meaning::Doubtful | Meaning::Id, _)
            if is_right_above && both.meaning != Meaning::Other =>
        {
            both
        }
        _ => lower.clone(),
    }
}
