//! FILE, and the flags that change what it holds.

use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::output;
use super::table_flags::{self, TableFlags};
use crate::formats::{self, Content, Grid, ReadOptions, clock, link, words, workbook};
use crate::instances::{self, examples};
use crate::model::{Error, Plan, Result, Setups, check_order, check_prefix};

#[derive(clap::Args)]
pub struct Input {
    /// A JSON, CSV, TSV, XLSX, XLS, ODS or benchmark file; - for standard input; a share link; or a built-in name
    /// such as ta001 or paint
    #[arg(value_hint = clap::ValueHint::FilePath)]
    file: PathBuf,
    /// Which of a file's several instances: its number from 1, or its name [default: 1]
    #[arg(long, value_name = "N")]
    instance: Option<String>,
    /// Places between machines: a count, "unlimited", or a list with one for each gap
    #[arg(long, value_name = "PLACES")]
    buffers: Option<String>,
    /// makespan, tardiness, flowtime, late-jobs, max-tardiness or setup-time
    #[arg(long)]
    objective: Option<String>,
    /// A second objective, which decides between orders that tie on the first, or none
    #[arg(long, value_name = "OBJECTIVE")]
    then: Option<String>,
    /// Let no job wait between two machines
    #[arg(long)]
    no_wait: bool,
    /// With travel times: relaxed or single
    #[arg(long)]
    robot: Option<String>,
    /// The job order, such as 3,1,2 [default: the file's]
    #[arg(long, value_name = "JOBS")]
    order: Option<String>,
    /// Jobs that run first, in this order, and stay there [default: the file's frozen jobs]
    #[arg(long, value_name = "JOBS")]
    prefix: Option<String>,
    /// The date and time of time 0, such as "2026-03-02 06:00"
    #[arg(long, value_name = "DATE")]
    start: Option<String>,
    #[command(flatten)]
    table: TableFlags,
}

impl Input {
    pub fn plan(&self) -> Result<Plan> {
        let start = self.start.as_deref().map(clock::parse).transpose().map_err(|error| error.at("--start"))?;
        let Plan { mut instance, mut order, mut frozen } = self.pick(self.plans()?)?;
        let changes = [&self.buffers, &self.objective, &self.then, &self.robot, &self.start];
        if changes.iter().any(|change| change.is_some()) || self.table.unit.is_some() || self.no_wait {
            let mut draft = (**instance).clone();
            if let Some(text) = &self.buffers {
                draft.buffers =
                    words::buffers(text, ',', draft.machine_count()).map_err(|error| error.at("--buffers"))?;
            }
            if let Some(text) = &self.objective {
                draft.objective = words::objective(text)?;
            }
            if let Some(text) = &self.then {
                draft.then = words::second_objective(text).map_err(|error| error.at("--then"))?;
            }
            if self.no_wait {
                draft.forbid_waits();
            }
            if let Some(text) = &self.robot {
                let travel =
                    draft.travel.as_mut().ok_or_else(|| Error::new("--robot needs an instance with travel times"))?;
                travel.robot = words::robot(text)?;
            }
            draft.unit = self.table.unit.map(|unit| unit.symbol().to_owned()).or(draft.unit);
            draft.start = start.or(draft.start);
            if start.is_some() && clock::Clock::of(&draft).is_none() {
                return Err(Error::new("--start needs a unit of time: add --unit s, min, h or d"));
            }
            instance = Arc::new(draft.validate()?);
        }
        let jobs = |text: &str, check: fn(&[usize], usize) -> Result<()>| {
            job_list(text).and_then(|jobs| check(&jobs, instance.job_count()).map(|()| jobs))
        };
        if let Some(text) = &self.order {
            order = jobs(text, check_order).map_err(|error| error.at("--order"))?;
        }
        if let Some(text) = &self.prefix {
            let prefix = jobs(text, check_prefix).map_err(|error| error.at("--prefix"))?;
            order.retain(|job| !prefix.contains(job));
            frozen = prefix.len();
            order.splice(..0, prefix);
        }
        Plan::new(instance, order, frozen)
    }

    /// A file that exists goes before a built-in of the same name.
    fn plans(&self) -> Result<Vec<Plan>> {
        let name = self.file.to_string_lossy();
        if name != "-" && (!self.file.exists() || self.file.is_dir()) {
            if link::is_link(&name) {
                return self.without_table(link::decode(&name)?.plan);
            }
            let missing = || {
                let examples = examples::ALL.map(|example| example.id).join(", ");
                let cause = if self.file.is_dir() { "this is a folder" } else { "there is no such file" };
                Error::new(format!("{cause}, and there is no such built-in (ta001 to ta120, {examples})")).at(&name)
            };
            return self.without_table(instances::built_in(&name).ok_or_else(missing)?);
        }
        self.read().map_err(|error| error.at(if name == "-" { "standard input" } else { &name }))
    }

    fn read(&self) -> Result<Vec<Plan>> {
        let mut options = ReadOptions { start: self.start.clone(), ..self.table.options() };
        let mut grid = match open(&self.file, &options)? {
            Content::Plan(plan) => return self.without_table(plan),
            Content::Grid(grid) => grid,
        };
        if let Some(path) = &self.table.setups {
            add_setups(&mut grid, path, &options).map_err(|error| error.at(path.display()))?;
        }
        self.table.pick_sheets(&grid, &mut options)?;
        let interpretation = formats::interpret(&grid, &options);
        let plans = interpretation.outcome.map_err(|problem| table_flags::with_flags(&problem))?;
        table_flags::check_lines(&grid, &interpretation.reading, &options)?;
        let lacks_setups = |plan: &Plan| plan.instance.setups == Setups::None;
        if let Some(path) = self.table.setups.as_ref().filter(|_| plans.iter().any(lacks_setups)) {
            return Err(Error::new("found no setups in it").at(path.display()));
        }
        for note in interpretation.reading.notes {
            output::tell(&format!("note: {note}"));
        }
        Ok(plans)
    }

    /// A flag that is passed over would leave the user with another instance than was meant.
    fn without_table(&self, plan: Plan) -> Result<Vec<Plan>> {
        match self.table.first_for_tables_only() {
            Some(flag) => Err(Error::new(format!("{flag} goes with a table only; `convert --to csv` writes one"))),
            None => Ok(vec![plan]),
        }
    }

    fn pick(&self, mut plans: Vec<Plan>) -> Result<Plan> {
        let count = plans.len();
        let Some(wanted) = &self.instance else {
            if count > 1 {
                output::tell(&format!(
                    "note: This is the first of {count} instances in the file; --instance picks another."
                ));
            }
            return Ok(plans.swap_remove(0));
        };
        let is_named =
            |plan: &Plan| plan.instance.name.as_deref().is_some_and(|name| name.eq_ignore_ascii_case(wanted));
        let numbered =
            wanted.parse::<usize>().ok().and_then(|number| number.checked_sub(1)).filter(|&index| index < count);
        let index = numbered.or_else(|| plans.iter().position(is_named)).ok_or_else(|| {
            Error::new(format!("there is no instance {}: the file holds {count}, from 1", words::quoted(wanted)))
        });
        Ok(plans.swap_remove(index.map_err(|error| error.at("--instance"))?))
    }
}

/// Also takes an order as runs.csv and the JSON output have it: `3 1 2` and `[3,1,2]`.
fn job_list(text: &str) -> Result<Vec<usize>> {
    let text = text.trim();
    let list = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).unwrap_or(text);
    if list.contains(',') { words::jobs(list, ',') } else { list.split_whitespace().map(words::job).collect() }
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
