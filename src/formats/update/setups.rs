//! The setups after an update: the plan's own stay, and the file gives those of what is new.

use std::sync::Arc;

use super::Origin;
use super::source::Source;
use crate::formats::table::names::Index;
use crate::formats::table::vocabulary::{Heading, Meaning};
use crate::formats::words::quoted;
use crate::model::{Draft, Error, Families, Matrix, Result, Setups, limits};

/// A list of orders with no changeovers has its families as a detail.
pub fn family_heading<'a>(plan: &Draft, file: &'a Draft) -> Option<&'a str> {
    let headings = file.jobs.iter().flat_map(|job| &job.details).map(|detail| detail.0.as_str());
    let headings: std::collections::BTreeSet<&str> = headings.collect();
    let found = headings.into_iter().find(|heading| Heading::of(heading).meaning == Meaning::Family);
    found.filter(|_| matches!(plan.setups, Setups::PerFamily(_)))
}

pub fn merge(plan: &Draft, source: &Source, origins: &[Origin], warnings: &mut Vec<String>) -> Result<Setups> {
    let (theirs, machines) = (&source.file.setups, 0..plan.machine_count());
    let from_file = |machine: usize, previous, job| source.time(theirs.time(source.machines[machine], previous, job));
    let lacks_some = *theirs == Setups::None && origins.iter().any(|origin| origin.old.is_none());
    if lacks_some && matches!(plan.setups, Setups::PerJob(_) | Setups::PerPair(_)) {
        warnings.push("The file has no setups, so the new jobs have none.".to_owned());
    }
    match (&plan.setups, theirs) {
        (Setups::PerFamily(families), _) => {
            between_families(plan, families, source, origins, warnings).map(Setups::PerFamily)
        }
        (Setups::PerPair(_), _) => {
            limits::check_setup_size(origins.len(), plan.machine_count())?;
            let time = |machine, previous: usize, job: usize| {
                let pair = |side: fn(&Origin) -> Option<usize>| side(&origins[previous]).zip(side(&origins[job]));
                let after = |earlier| (previous != job).then_some(earlier);
                let own =
                    pair(|origin| origin.old).map(|(earlier, later)| plan.setups.time(machine, after(earlier), later));
                own.or_else(|| {
                    pair(|origin| origin.new).map(|(earlier, later)| from_file(machine, after(earlier), later))
                })
                .unwrap_or(0)
            };
            let matrix =
                |machine| Arc::new(Matrix::from_fn(origins.len(), |previous, job| time(machine, previous, job)));
            Ok(Setups::PerPair(machines.map(matrix).collect()))
        }
        (own, _) => {
            if theirs.depend_on_sequence() {
                warnings.push(
                    "Left out the file's changeovers, as the plan has none. Open the file to take them.".to_owned(),
                );
            }
            let is_given = matches!(theirs, Setups::PerJob(_));
            let time =
                |origin: &Origin, machine| match (origin.new.filter(|_| is_given && !origin.is_frozen), origin.old) {
                    (Some(job), _) => from_file(machine, None, job),
                    (None, job) => job.map_or(0, |job| own.time(machine, None, job)),
                };
            let rows = origins.iter().map(|origin| machines.clone().map(|machine| time(origin, machine)).collect());
            Ok(if is_given || *own != Setups::None { Setups::PerJob(rows.collect()) } else { Setups::None })
        }
    }
}

fn between_families(
    plan: &Draft,
    own: &Families,
    source: &Source,
    origins: &[Origin],
    warnings: &mut Vec<String>,
) -> Result<Families> {
    let (file, heading) = (source.file, family_heading(plan, source.file));
    let theirs = if let Setups::PerFamily(families) = &file.setups { Some(families) } else { None };
    let family_of = |job: usize| {
        let detail =
            || file.jobs[job].details.iter().find(|detail| Some(detail.0.as_str()) == heading).map(|detail| &detail.1);
        theirs.map(|families| &families.names[families.of_job[job]]).or_else(detail)
    };
    let mut names = Index::new(&own.names);
    let mut family = |origin: &Origin| match (origin.new.filter(|_| !origin.is_frozen).and_then(family_of), origin.old)
    {
        (Some(name), _) => Ok(names.find_or_push(name)),
        (None, Some(job)) => Ok(own.of_job[job]),
        (None, None) => {
            let name = quoted(origin.new.map_or("", |job| &file.jobs[job].name));
            Err(Error::new(format!(
                "the new job {name} has no family, which its setups depend on; add a column \"Family\""
            )))
        }
    };
    let of_job = origins.iter().map(&mut family).collect::<Result<_>>()?;
    limits::check_setup_size(names.len(), plan.machine_count())?;

    let their_names = Index::new(theirs.iter().flat_map(|families| &families.names));
    let in_file: Vec<Option<usize>> = names.names.iter().map(|name| their_names.find(name).first().copied()).collect();
    let known = own.names.len();
    for (name, _) in names.names.iter().zip(&in_file).skip(known).filter(|entry| entry.1.is_none()) {
        warnings.push(format!("The family {} is new, and its changeovers are 0 until you enter them.", quoted(name)));
    }
    // `None` stands for the start of the line.
    let given = |machine: usize, from: Option<usize>, to: usize| {
        let (families, machine, to) = (theirs?, source.machines[machine], in_file[to]?);
        let time = from
            .map_or(Some(families.first[machine][to]), |from| Some(families.between[machine][(in_file[from]?, to)]));
        time.map(|time| source.time(time))
    };
    let mut differs = false;
    let mut time = |machine: usize, from: Option<usize>, to: usize| {
        let kept = || from.map_or_else(|| own.first[machine][to], |from| own.between[machine][(from, to)]);
        let (kept, given) = ((from.unwrap_or(0).max(to) < known).then(kept), given(machine, from, to));
        differs |= kept.zip(given).is_some_and(|(kept, given)| kept != given);
        kept.or(given).unwrap_or(0)
    };
    let (machines, side) = (0..plan.machine_count(), names.len());
    let between = machines
        .clone()
        .map(|machine| Arc::new(Matrix::from_fn(side, |from, to| time(machine, Some(from), to))))
        .collect();
    let first = machines.map(|machine| (0..side).map(|to| time(machine, None, to)).collect()).collect();
    warnings.extend(differs.then(|| "The file's changeovers differ from the plan's, which stay.".to_owned()));
    Ok(Families { names: names.names, of_job, between, first })
}
