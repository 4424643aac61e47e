//! The card for setups: how they are stated, and their heat map.

use std::sync::Arc;

use yew::prelude::*;

use super::grid::Grid;
use super::table::Table;
use super::{editing, families, options};
use crate::model::limits::check_setup_size;
use crate::model::{Draft, Families, Matrix, Result, Setups};
use crate::ui::state::StoreProps;
use crate::ui::widgets::Select;

const KINDS: [(&str, &str); 4] =
    [("none", "No setups"), ("job", "Per job"), ("family", "Between families"), ("pair", "Between jobs")];
const ALL: &str = "all";

#[component]
pub fn SetupsCard(StoreProps { store }: &StoreProps) -> Html {
    let (draft, chosen) = (&store.plan.instance, use_state(|| None::<String>));
    let (kind, hint, are_alike) = match &draft.setups {
        Setups::None => {
            ("none", "Cleaning or a change of tools before a job. It may be done before the job arrives.", true)
        }
        Setups::PerJob(_) => ("job", "A job's setup on each machine, whatever ran before.", true),
        Setups::PerPair(matrices) => (
            "pair",
            "From the job in the row to the job in the column. The diagonal is the setup of a job that runs first.",
            matrices.iter().all(|matrix| *matrix == matrices[0]),
        ),
        Setups::PerFamily(Families { between, first, .. }) => (
            "family",
            "From the family in the row to the family in the column; First is for a job that runs first. \
             Type each job's family in the jobs' column Family: a new name adds a family.",
            between.iter().all(|matrix| *matrix == between[0]) && first.iter().all(|row| *row == first[0]),
        ),
    };
    let machine = match chosen.as_deref() {
        Some(chosen) => chosen.parse().ok().map(|machine: usize| machine.min(draft.machine_count() - 1)),
        None => (!are_alike).then_some(0),
    };
    let mut machines = options(&[(ALL, "All machines")]);
    machines.extend(draft.machine_names().enumerate().map(|(index, name)| (index.to_string(), name.to_owned())));
    let shown = machine.map_or_else(|| ALL.to_owned(), |machine| machine.to_string());
    let spread = editing(store, spread).reform(move |_| machine.unwrap_or(0).to_string());
    let tidy = editing(store, |draft, _| {
        if let Setups::PerFamily(families) = &mut draft.setups {
            families::remove_unused(families);
        }
        Ok(())
    });
    html! {
        <section class="card">
            <h2>{ "Setups" }</h2>
            <div class="fields">
                <Select label="Setup times" options={options(&KINDS)} value={kind} on_change={editing(store, restate)} />
                if draft.setups.depend_on_sequence() {
                    <Select label="On" options={machines} value={shown} on_change={move |value| chosen.set(Some(value))} />
                }
                if machine.is_some() && !are_alike {
                    <button onclick={spread}>{ "Use on all machines" }</button>
                }
                if matches!(&draft.setups, Setups::PerFamily(families) if families::has_unused(families)) {
                    <button onclick={tidy.reform(|_| String::new())}>{ "Remove unused families" }</button>
                }
            </div>
            if draft.setups != Setups::None {
                <Grid store={store.clone()} table={Table::Setups(machine)} />
            }
            <p class="hint">{ hint }</p>
        </section>
    }
}

/// Gives every machine the setups of one.
fn spread(draft: &mut Draft, machine: &str) -> Result<()> {
    let count = draft.machine_count();
    let machine = machine.parse().unwrap_or(0).min(count - 1);
    match &mut draft.setups {
        Setups::PerPair(matrices) => *matrices = vec![matrices[machine].clone(); count],
        Setups::PerFamily(Families { between, first, .. }) => {
            (*between, *first) = (vec![between[machine].clone(); count], vec![first[machine].clone(); count]);
        }
        Setups::None | Setups::PerJob(_) => {}
    }
    Ok(())
}

/// States the setups in another way, and keeps all of them that it can hold.
fn restate(draft: &mut Draft, kind: &str) -> Result<()> {
    let (old, jobs, machines) = (&draft.setups, draft.job_count(), draft.machine_count());
    let matrices = |side: usize, has_first: bool| -> Result<Vec<_>> {
        check_setup_size(side, machines)?;
        let time = |machine, from, to| match old {
            Setups::PerPair(_) if from == to && !has_first => 0,
            _ => old.time(machine, (from != to).then_some(from), to),
        };
        Ok((0..machines).map(|machine| Arc::new(Matrix::from_fn(side, |from, to| time(machine, from, to)))).collect())
    };
    draft.setups = match kind {
        "job" => {
            Setups::PerJob((0..jobs).map(|job| (0..machines).map(|at| old.time(at, None, job)).collect()).collect())
        }
        "pair" => Setups::PerPair(matrices(jobs, true)?),
        "family" => {
            // Jobs with setups of their own each begin as a family of one.
            let names = if *old == Setups::None { vec!["Standard".to_owned()] } else { family_names(draft) };
            let count = names.len();
            let first =
                (0..machines).map(|machine| (0..count).map(|job| old.time(machine, None, job)).collect()).collect();
            let of_job = (0..jobs).map(|job| job.min(count - 1)).collect();
            Setups::PerFamily(Families { names, of_job, between: matrices(count, false)?, first })
        }
        _ => Setups::None,
    };
    Ok(())
}

/// The jobs' names, numbered where they repeat.
fn family_names(draft: &Draft) -> Vec<String> {
    let mut names = Vec::new();
    for job in &draft.jobs {
        names.push(if names.contains(&job.name) {
            format!("{} ({})", job.name, names.len() + 1)
        } else {
            job.name.clone()
        });
    }
    names
}
