//! Tables in long form: a row for each job and machine.

use super::jobs::Jobs;
use super::names::{self, Index};
use super::vocabulary::{self, Meaning};
use crate::formats::words::quoted;
use crate::formats::{Problem, Role, number};
use crate::model::{Draft, Machine, Setups, Ticks, limits};

impl Jobs<'_> {
    /// Returns the job of each record too.
    pub fn long(&self) -> Result<(Draft, Vec<usize>), Problem> {
        let frame = self.frame;
        self.at_most_one(Role::Time, "the durations")?;
        self.at_most_one(Role::Setup, "the setups")?;
        let (Some(job_field), Some(machine_field)) = (self.fields.first(Role::Job), self.fields.first(Role::Machine))
        else {
            return Err(Problem::new("a table in long form needs a job, a machine and a duration column"));
        };
        let (mut jobs, mut machines) = (Index::default(), Index::default());
        let mut places: Vec<(usize, usize)> = Vec::with_capacity(self.records.len());
        for &record in self.records {
            // A merged cell holds its name in the first of its rows only.
            let find = |index: &mut Index, field, above: Option<usize>| match frame.cell(record, field) {
                cell if cell.is_empty() => above.ok_or_else(|| frame.problem(record, field, "the name is missing")),
                cell => Ok(index.find_or_push(names::name(cell))),
            };
            let job = find(&mut jobs, job_field, places.last().map(|place| place.0))?;
            places.push((job, find(&mut machines, machine_field, places.last().map(|place| place.1))?));
            limits::check_size(jobs.len(), machines.len())?;
        }
        let route = self.route(&machines, &places, machine_field)?;
        let (time_field, setup_field) = (self.scaled(Role::Time)[0], self.scaled(Role::Setup).pop());
        let mut cells = vec![vec![None; machines.len()]; jobs.len()];
        for (&record, &(job, machine)) in self.records.iter().zip(&places) {
            let times = (self.time(record, time_field)?, setup_field.map_or(Ok(0), |field| self.setup(record, field))?);
            if cells[job][machine].replace(times).is_some() {
                let cause = format!(
                    "job {} is listed twice for {}",
                    quoted(&jobs.names[job]),
                    quoted(&machines.names[machine])
                );
                return Err(frame.problem(record, machine_field, cause));
            }
        }
        for (&record, &(job, _)) in self.records.iter().zip(&places) {
            if let Some(machine) = cells[job].iter().position(Option::is_none) {
                let (job, machine) = (quoted(&jobs.names[job]), quoted(&machines.names[machine]));
                return Err(frame.problem(
                    record,
                    job_field,
                    format!("the time of job {job} on {machine} is missing; list it as 0 if it has none"),
                ));
            }
        }
        let table = |pick: fn((Ticks, Ticks)) -> Ticks| -> Vec<Vec<Ticks>> {
            cells.iter().map(|row| route.iter().map(|&machine| row[machine].map_or(0, pick)).collect()).collect()
        };
        let mut draft = Draft::from_times(table(|times| times.0));
        draft.setups = setup_field.map_or(Setups::None, |_| Setups::PerJob(table(|times| times.1)));
        draft.machines = route.iter().map(|&machine| Machine::new(&machines.names[machine])).collect();
        draft.jobs.iter_mut().zip(jobs.names).for_each(|(job, name)| job.name = name);
        Ok((draft, places.into_iter().map(|place| place.0).collect()))
    }

    /// The machines in the order of the line: by a column of steps, by their numbers, or as every job lists them.
    fn route(&self, machines: &Index, places: &[(usize, usize)], field: usize) -> Result<Vec<usize>, Problem> {
        let frame = self.frame;
        let mut route: Vec<usize> = (0..machines.len()).collect();
        let steps_in = |field| {
            let mut steps = vec![None; machines.len()];
            for (&record, &(_, machine)) in self.records.iter().zip(places) {
                let step = number::whole(frame.cell(record, field).text)?;
                (*steps[machine].get_or_insert(step) == step).then_some(())?;
            }
            Some(steps)
        };
        let is_steps = |&field: &usize| {
            let heading = vocabulary::words(frame.heading(field).text).join(" ");
            let names_steps = ["step", "stage", "op", "seq", "pos"].iter().any(|word| heading.starts_with(word));
            names_steps && vocabulary::meaning(frame.heading(field)) != Meaning::Job
        };
        if let Some(steps) = self.fields.all(Role::Ignored).filter(is_steps).find_map(steps_in) {
            route.sort_by_key(|&machine| steps[machine]);
            return Ok(route);
        }
        let mut visited = vec![None; places.len()];
        let stray = places.iter().position(|&(job, machine)| visited[job].replace(machine) > Some(machine));
        let mut as_text = machines.names.clone();
        as_text.sort();
        let numbers: Option<Vec<_>> = machines.names.iter().map(|name| vocabulary::numbered(name)).collect();
        // Rows that were shuffled, or sorted so that M10 precedes M2, say nothing about the line.
        match (numbers.filter(|numbers| numbers.iter().all(|number| number.0 == numbers[0].0)), stray) {
            (Some(numbers), _) if stray.is_some() || as_text == machines.names => {
                route.sort_by_key(|&machine| numbers[machine].1);
            }
            (_, Some(index)) => {
                let cause = "the jobs list their machines in different orders; list them in the order of the line, or \
                             add a column \"Step\"";
                return Err(frame.problem(self.records[index], field, cause));
            }
            _ => {}
        }
        Ok(route)
    }
}
