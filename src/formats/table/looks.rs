//! Notes on what is hidden or merged in a table, since its user may see something else than is read.

use super::fields::Roles;
use super::frame::Frame;
use super::parts::Part;
use crate::formats::cell::{UNCALCULATED, UNCALCULATED_CAUSE};
use crate::formats::{Answer, Layout, Note, Problem, ReadOptions, Role};

const MOST_NAMED: usize = 4;

/// Leaves out hidden rows if the user says so.
pub fn hide_rows(part: &mut Part, options: &ReadOptions) {
    let shown: Vec<usize> = part.rows.iter().copied().filter(|&row| !part.sheet.hidden.has_row(row)).collect();
    if options.keep_hidden == Some(false) && !shown.is_empty() {
        part.rows = shown;
    }
}

fn hidden(lines: Vec<String>, options: &ReadOptions) -> Option<Note> {
    let more = Some(lines.len().saturating_sub(MOST_NAMED)).filter(|&more| more > 0);
    let (named, more) = (lines[..lines.len().min(MOST_NAMED)].join(", "), more.map(|more| format!(" and {more} more")));
    let note = Note::warning(format!("Read what is hidden in the sheet too: {named}{}.", more.unwrap_or_default()));
    (!lines.is_empty() && options.keep_hidden.is_none())
        .then(|| note.or("Leave out what is hidden", Answer::KeepHidden(false)))
}

/// For another table than that of the jobs, once it is used.
pub fn of_part(part: &Part, has_own_rows: bool, options: &ReadOptions) -> impl Iterator<Item = Note> + use<> {
    let rows = part.rows.iter().filter(|&&row| has_own_rows && part.sheet.hidden.has_row(row));
    let sheet = part.sheet.hidden.sheet.then(|| Note::new(format!("Read {}, though it is hidden.", part.name())));
    sheet.into_iter().chain(hidden(rows.map(|&row| part.row_name(row)).collect(), options))
}

pub fn of_jobs(frame: &Frame, records: &[usize], fields: &Roles, notes: &mut Vec<Note>) -> Result<(), Problem> {
    let (sheet, is_flipped) = (frame.part.sheet, frame.is_flipped());
    let is_hidden = |index, is_row| if is_row { sheet.hidden.has_row(index) } else { sheet.hidden.has_column(index) };
    let used = || {
        fields
            .0
            .iter()
            .filter(|(field, role)| {
                !matches!(role, Role::Ignored | Role::Total | Role::Detail) && frame.joined(*field).is_none()
            })
            .map(|entry| entry.0)
    };
    let hidden_fields = used().filter(|&field| is_hidden(field, is_flipped)).map(|field| frame.field(field));
    let hidden_records =
        records.iter().filter(|&&record| is_hidden(record, !is_flipped)).map(|&record| frame.record(record));
    notes.extend(hidden(hidden_fields.chain(hidden_records).map(|line| line.to_string()).collect(), frame.options));
    notes.extend(of_part(frame.part, false, frame.options));

    let is_in = |lines: &std::ops::Range<usize>, all: &[usize]| {
        all.partition_point(|&line| line < lines.end) - all.partition_point(|&line| line < lines.start)
    };
    let timed: Vec<usize> =
        used().filter(|&field| fields.all(Role::Time).chain(fields.all(Role::Job)).any(|own| own == field)).collect();
    let spreads = |area: &&crate::formats::Area| {
        let (along, across) = if is_flipped { (&area.columns, &area.rows) } else { (&area.rows, &area.columns) };
        is_in(along, records) * is_in(across, &timed) > 1
    };
    if let Some(area) = sheet.merged.iter().find(spreads).filter(|_| frame.layout != Layout::Long) {
        let spot = frame.part.at(area.rows.start, area.columns.start);
        notes.push(Note::new(format!("Took a merged cell, such as {spot}, for each job and machine that it covers.")));
    }
    let names = fields.all(Role::Job).chain(fields.all(Role::Machine)).chain(fields.all(Role::Family));
    let mut spots = names.flat_map(|field| records.iter().map(move |&record| frame.spot(record, field)));
    spots.find(|spot| spot.cell.text == UNCALCULATED).map_or(Ok(()), |spot| Err(spot.problem(UNCALCULATED_CAUSE)))
}
