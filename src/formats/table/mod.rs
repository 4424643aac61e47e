//! Finds the instance in a grid, as people really lay one out. What cannot be told for sure is asked, and what is
//! left out is noted.

mod benchmark;
mod fields;
mod frame;
mod header;
mod job_field;
mod jobs;
mod layout;
mod long;
mod matrices;
pub(super) mod names;
mod parts;
mod records;
pub(super) mod settings;
mod setup_list;
mod setups;
mod sheets;
mod times;
mod vocabulary;

use self::fields::{Fields, Roles};
use self::frame::Frame;
use self::jobs::Jobs;
use self::parts::{Kind, Part};
use self::records::Totals;
use self::settings::Settings;
use self::times::Times;
use super::clock::{self, Clock, Unit};
use super::{Grid, Interpretation, Layout, Problem, ReadOptions, Reading, Role};
use crate::model::Plan;

/// No more notes than anyone would read.
const MAX_NOTES: usize = 20;

pub fn interpret(grid: &Grid, options: &ReadOptions) -> Interpretation {
    let mut reading = Reading::default();
    if let Some(encoding) = &grid.guessed_encoding {
        reading.notes.push(format!(
            "The text is not UTF-8, so it was read as {encoding}; if names look wrong, name its encoding."
        ));
    }
    let outcome = read(grid, options, &mut reading);
    if reading.notes.len() > MAX_NOTES {
        let more = reading.notes.split_off(MAX_NOTES - 1).len();
        reading.notes.push(format!("There are {more} more notes like these."));
    }
    Interpretation { reading, outcome }
}

fn read(grid: &Grid, options: &ReadOptions, reading: &mut Reading) -> Result<Vec<Plan>, Problem> {
    let mut others = parts::split(grid, options);
    let main = others.remove(sheets::main_part(&others, options)?);
    reading.sheet = main.sheet_index;
    reading.extent = main.rows.first().zip(main.rows.last()).map_or(0..0, |(&first, &last)| first..last + 1);
    let mut settings = Settings::default();
    others.iter().filter(|part| part.kind == Kind::Settings).try_for_each(|part| settings.read(part))?;
    if let Some(start) = &options.start {
        settings.start = Some(clock::parse(start)?);
    }
    if !settings.is_ours
        && let Some(plans) = benchmark::read(grid, &main, options, reading)?
    {
        return match others.first() {
            Some(other) if other.kind != Kind::Unknown => {
                Err(other.problem(other.rows[0], 0, "a benchmark layout takes no further tables; convert it first"))
            }
            _ => Ok(plans),
        };
    }
    reading.header_row = options.header_row.map_or_else(|| header::find(&main), Ok)?;
    let frame = Frame::new(&main, options, reading.header_row)?.oriented(settings.is_ours)?;
    reading.layout = Some(frame.layout);

    let (mut record_roles, mut fields) = (records::by_label(&frame), Roles::default());
    let times = assign_roles(grid, &frame, &others, &settings, (&mut record_roles, &mut fields), reading);
    describe(&frame, &record_roles, &fields, reading);
    let times = times?;
    if options.unit.is_some() || settings.unit.is_none() {
        settings.unit = times.unit.map(|unit| unit.symbol().to_owned());
    }
    let clock = settings.start.zip(times.unit).map(|(start, unit)| Clock { start, unit });
    let records = records::with_role(&frame, &record_roles, Role::Time);
    let (mut draft, families) =
        Jobs { frame: &frame, fields: &fields, records: &records, times, clock }.build(&mut reading.notes)?;
    sheets::add_others(&mut draft, &others, families.as_deref(), &times, &mut reading.notes)?;
    Ok(vec![settings.plan(draft)?])
}

/// Settles what each record and field is, and how the times are written.
fn assign_roles(
    grid: &Grid,
    frame: &Frame,
    others: &[Part],
    settings: &Settings,
    (record_roles, fields): (&mut [Role], &mut Roles),
    reading: &mut Reading,
) -> Result<Times, Problem> {
    let records = &records::with_role(frame, record_roles, Role::Time);
    Fields { frame, records, is_ours: settings.is_ours }.assign(fields, &mut reading.notes)?;
    let timed = fields.0.iter().filter(|(_, role)| matches!(role, Role::Time | Role::Setup | Role::Due));
    let cells = timed.flat_map(|&(field, _)| {
        let scale = frame.scale(field);
        records.iter().map(move |&record| (frame.cell(record, field), scale))
    });
    // Totals show the decimal mark too. Labels do not: a job may be called 1.1.
    let totals = records::with_role(frame, record_roles, Role::Total);
    let total_cells =
        fields.all(Role::Time).flat_map(|field| totals.iter().map(move |&record| frame.cell(record, field)));
    let other_cells = others.iter().filter(|_| !settings.is_ours).flat_map(sheets::time_cells);
    let unit = frame.options.unit.or_else(|| Unit::parse(settings.unit.as_deref()?));
    let times =
        Times::new(grid, frame.options, cells.clone().map(|(cell, _)| cell).chain(total_cells).chain(other_cells))
            .with_unit(unit, cells);
    (reading.decimal, reading.unit) = (times.mark, times.unit);

    let totals = Totals { frame, fields, times };
    totals.check_labelled(record_roles)?;
    if !settings.is_ours {
        totals.check_last_record(record_roles)?;
        totals.check_last_field(&records::with_role(frame, record_roles, Role::Time))?;
    }
    Ok(times)
}

/// Writes the roles down by row and column, and notes the records that are left out.
fn describe(frame: &Frame, record_roles: &[Role], fields: &Roles, reading: &mut Reading) {
    let heading_role = if frame.layout == Layout::Long { Role::Ignored } else { Role::Machine };
    let records = frame.records.iter().copied().zip(record_roles.iter().copied());
    let spread = |roles: Vec<(usize, Role)>| {
        let mut all = vec![Role::Ignored; roles.iter().map(|entry| entry.0 + 1).max().unwrap_or(0)];
        roles.into_iter().for_each(|(index, role)| all[index] = role);
        all
    };
    let by_record =
        spread(frame.headings.map(|line| (line, heading_role)).into_iter().chain(records.clone()).collect());
    let by_field = spread(fields.0.clone());
    (reading.rows, reading.columns) = if frame.is_flipped() { (by_field, by_record) } else { (by_record, by_field) };
    reading.rows.resize(frame.part.sheet.row_count(), Role::Ignored);
    for (record, role) in records.filter(|&(_, role)| role != Role::Time) {
        let line = frame.record(record);
        if line.stated(frame.options).is_none() {
            reading.notes.push(format!("Left out {line} as {}.", if role == Role::Total { "totals" } else { "notes" }));
        }
    }
    let above = frame.part.rows.iter().take_while(|&&row| Some(row) < frame.header_row);
    for &row in above.filter(|&&row| frame.part.has_numbers(row)) {
        reading.notes.push(format!("Left out {}, which is above the header.", frame.part.row_name(row)));
    }
}
