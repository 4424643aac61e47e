//! Reads a file as the flags for tables say, and prints the notes.

use std::io::{self, Read};
use std::path::Path;

use super::output;
use super::table_flags::{self, TableFlags};
use crate::formats::{self, Content, Grid, ReadOptions, workbook};
use crate::model::{Error, JobField, Plan, Result, Setups};

/// The instances, and the job fields that a table has columns for.
pub fn read(path: &Path, flags: &TableFlags, options: ReadOptions) -> Result<(Vec<Plan>, Vec<JobField>)> {
    let place = if path == "-" { "standard input".into() } else { path.to_string_lossy() };
    interpret(path, flags, options).map_err(|error| error.at(place))
}

fn interpret(path: &Path, flags: &TableFlags, mut options: ReadOptions) -> Result<(Vec<Plan>, Vec<JobField>)> {
    let mut grid = match open(path, &options)? {
        Content::Plan(plan) => return Ok((flags.without_table(plan)?, Vec::new())),
        Content::Grid(grid) => grid,
    };
    if let Some(path) = &flags.setups {
        add_setups(&mut grid, path, &options).map_err(|error| error.at(path.display()))?;
    }
    flags.pick_sheets(&grid, &mut options)?;
    let formats::Interpretation { reading, outcome } = formats::interpret(&grid, &options);
    let plans = outcome.map_err(|problem| table_flags::with_flags(&problem))?;
    table_flags::check_lines(&grid, &reading, &options)?;
    let lacks_setups = |plan: &Plan| plan.instance.setups == Setups::None;
    if let Some(path) = flags.setups.as_ref().filter(|_| plans.iter().any(lacks_setups)) {
        return Err(Error::new("found no setups in it").at(path.display()));
    }
    reading.notes.iter().for_each(|note| output::tell(&table_flags::note_with_flags(note)));
    if reading.lacks_clock {
        output::tell("note: The flags are as in --start \"2027-03-01 06:00\" --unit min.");
    }
    Ok((plans, reading.fields))
}

fn open(path: &Path, options: &ReadOptions) -> Result<Content> {
    let unreadable = |error: io::Error| Error::new(format!("cannot read it: {error}"));
    let source: Box<dyn Read> = if path == "-" {
        Box::new(io::stdin())
    } else {
        let file = std::fs::File::open(path).map_err(unreadable)?;
        formats::check_file_size(file.metadata().map_err(unreadable)?.len())?;
        Box::new(file)
    };
    let mut bytes = Vec::new();
    source.take(formats::MAX_FILE_BYTES + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    if formats::is_workbook(&bytes) {
        workbook::grid(&bytes).map(Content::Grid)
    } else {
        formats::open(&bytes, options)
    }
}

fn add_setups(grid: &mut Grid, path: &Path, options: &ReadOptions) -> Result<()> {
    let Content::Grid(more) = open(path, options)? else { return Err(Error::new("setups must be a table")) };
    let is_alone = more.sheets.len() == 1;
    for mut sheet in more.sheets {
        sheet.name =
            Some(format!("Setups {}", sheet.name.filter(|_| !is_alone).unwrap_or_default()).trim_end().to_owned());
        grid.add(sheet)?;
    }
    Ok(())
}
