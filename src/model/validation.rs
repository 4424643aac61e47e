//! The checks that turn a draft into an instance.

use std::sync::Arc;

use super::limits::{MAX_BUFFER_PLACES, MAX_TIME, MAX_VALUE, check_setup_size, check_size};
use super::{Buffer, Decimal, Draft, Error, Families, Field, Matrix, Objective, Result, Setups, Ticks};

pub(super) fn check(draft: &Draft) -> Result<()> {
    check_size(draft.job_count(), draft.machine_count())?;
    let longest = check_jobs(draft)? + check_setups(draft)? + 3 * check_travel(draft)?;
    check_buffers(draft)?;
    check_sums(draft, longest)
}

fn job_place(draft: &Draft, job: usize) -> String {
    format!("job {} ({:?})", job + 1, draft.jobs[job].name)
}

fn machine_place(draft: &Draft, machine: usize) -> String {
    format!("machine {} ({:?})", machine + 1, draft.machines[machine])
}

fn check_count(found: usize, expected: usize, what: &str, per: &str) -> Result<()> {
    if found == expected {
        return Ok(());
    }
    Err(Error::new(format!("expected {expected} {what}, one per {per}, but found {found}")))
}

/// Returns the longest time. `locate` adds the place of the first bad one, given its index.
fn check_times(times: &[Ticks], locate: impl Fn(Error, usize) -> Error) -> Result<Ticks> {
    if let Some(index) = times.iter().position(|time| !(0..=MAX_TIME).contains(time)) {
        let cause = match times[index] {
            time if time < 0 => format!("{} is negative", Decimal(time)),
            time => format!("{} is beyond the largest time, {}", Decimal(time), Decimal(MAX_TIME)),
        };
        return Err(locate(Error::new(cause), index));
    }
    Ok(times.iter().copied().max().unwrap_or(0))
}

fn check_job_row(
    draft: &Draft,
    job: usize,
    times: &[Ticks],
    what: &str,
    field: impl Fn(usize) -> Field,
) -> Result<Ticks> {
    check_count(times.len(), draft.machine_count(), &format!("{what} times"), "machine")
        .map_err(|error| error.at(job_place(draft, job)))?;
    check_times(times, |error, machine| {
        let place = format!("{}, {what} time on {}", job_place(draft, job), machine_place(draft, machine));
        error.at(place).in_field(field(machine))
    })
}

fn check_jobs(draft: &Draft) -> Result<Ticks> {
    let mut longest = 0;
    for (job, entry) in draft.jobs.iter().enumerate() {
        let field = |machine| Field::Processing { job, machine };
        longest = longest.max(check_job_row(draft, job, &entry.processing, "processing", field)?);
        let cause = match entry.due {
            Some(due) if !(-MAX_TIME..=MAX_TIME).contains(&due) => {
                format!("the due date {} is beyond the largest time, {}", Decimal(due), Decimal(MAX_TIME))
            }
            None if draft.objective == Objective::Tardiness => "the tardiness objective needs a due date".to_owned(),
            _ => continue,
        };
        return Err(Error::new(cause).at(job_place(draft, job)).in_field(Field::Due { job }));
    }
    Ok(longest)
}

fn check_setups(draft: &Draft) -> Result<Ticks> {
    match &draft.setups {
        Setups::None => Ok(0),
        Setups::PerJob(rows) => {
            check_count(rows.len(), draft.job_count(), "rows of setups", "job")?;
            rows.iter().enumerate().try_fold(0, |longest, (job, row)| {
                Ok(check_job_row(draft, job, row, "setup", |machine| Field::JobSetup { job, machine })?.max(longest))
            })
        }
        Setups::PerPair(matrices) => {
            check_matrices(draft, matrices, draft.job_count(), "job", |job| job_place(draft, job))
        }
        Setups::PerFamily(families) => check_families(draft, families),
    }
}

fn check_matrices(
    draft: &Draft,
    matrices: &[Arc<Matrix>],
    side: usize,
    per: &str,
    name: impl Fn(usize) -> String,
) -> Result<Ticks> {
    check_count(matrices.len(), draft.machine_count(), "setup matrices", "machine")?;
    check_setup_size(side, matrices.len())?;
    matrices.iter().enumerate().try_fold(0, |longest, (machine, matrix)| {
        let place = format!("setups of {}", machine_place(draft, machine));
        check_count(matrix.side(), side, "rows and columns", per).map_err(|error| error.at(&place))?;
        let found = check_times(matrix.cells(), |error, index| {
            let (previous, next) = (index / side, index % side);
            let field = Field::Setup { machine, previous, next };
            error.at(format!("{place}, from {} to {}", name(previous), name(next))).in_field(field)
        })?;
        Ok(found.max(longest))
    })
}

fn check_families(draft: &Draft, families: &Families) -> Result<Ticks> {
    let names = &families.names;
    check_count(families.of_job.len(), draft.job_count(), "families", "job")?;
    if let Some(job) = families.of_job.iter().position(|&family| family >= names.len()) {
        return Err(Error::new("its family is not in the list of families").at(job_place(draft, job)));
    }
    let mut seen = std::collections::BTreeSet::new();
    if let Some(name) = names.iter().find(|name| !seen.insert(name.as_str())) {
        return Err(Error::new(format!("the family {name:?} is listed twice")));
    }
    let name = |family: usize| format!("family {:?}", names[family]);
    let between = check_matrices(draft, &families.between, names.len(), "family", name)?;
    check_count(families.first.len(), draft.machine_count(), "rows of first setups", "machine")?;
    families.first.iter().enumerate().try_fold(between, |longest, (machine, row)| {
        let place = format!("first setups of {}", machine_place(draft, machine));
        check_count(row.len(), names.len(), "times", "family").map_err(|error| error.at(&place))?;
        Ok(check_times(row, |error, family| error.at(format!("{place}, {}", name(family))))?.max(longest))
    })
}

fn check_travel(draft: &Draft) -> Result<Ticks> {
    let Some(travel) = &draft.travel else { return Ok(0) };
    let stations = draft.machine_count() + 2;
    check_count(travel.times.side(), stations, "rows and columns", "station (the input, each machine, the output)")
        .map_err(|error| error.at("travel"))?;
    check_times(travel.times.cells(), |error, index| {
        let (from, to) = (index / stations, index % stations);
        let place = format!("travel from {:?} to {:?}", draft.station_name(from), draft.station_name(to));
        error.at(place).in_field(Field::Travel { from, to })
    })
}

fn check_buffers(draft: &Draft) -> Result<()> {
    let gaps = draft.machine_count() - 1;
    check_count(draft.buffers.len(), gaps, "buffers", "gap between machines")?;
    if draft.travel.is_some() && draft.buffers.iter().any(|&buffer| buffer != Buffer::NONE) {
        return Err(Error::new(
            "travel times and buffers do not combine: the robot carries a job straight from one machine to the next, \
             and the travel matrix has no station for a buffer; set buffers to 0 or remove travel",
        ));
    }
    let places: usize = (0..gaps).filter_map(|machine| draft.places_after(machine)).sum();
    if places > MAX_BUFFER_PLACES {
        return Err(Error::new(format!(
            "the buffers have {places} places in all, more than the limit of {MAX_BUFFER_PLACES}; \
             make the large ones \"unlimited\""
        )));
    }
    Ok(())
}

/// `longest` bounds one operation with its setup and its robot moves.
fn check_sums(draft: &Draft, longest: Ticks) -> Result<()> {
    let (jobs, machines) = (draft.job_count() as i128, draft.machine_count() as i128);
    // A critical path passes each job once, and may step back a machine with each; one robot may serialise it all.
    let operations = if draft.has_single_robot() { jobs * (machines + 1) } else { 2 * jobs + machines };
    let horizon = operations * i128::from(longest);
    let earliest_due = draft.jobs.iter().filter_map(|job| job.due).min().unwrap_or(0).min(0);
    let worst = match draft.objective {
        Objective::Makespan => horizon,
        Objective::Tardiness | Objective::Flowtime => jobs * (horizon - i128::from(earliest_due)),
    };
    if worst > i128::from(MAX_VALUE) {
        return Err(Error::new(format!(
            "the {} of {jobs} jobs with times this long could exceed {:e}, the largest value that is computed \
             exactly; state the times in a larger unit",
            draft.objective.label(),
            Decimal(MAX_VALUE).to_f64().floor()
        )));
    }
    Ok(())
}
