//! The MILP model TNZBS1 (Takano and Nagano 2017, eq. 27 to 39) as a file in the CPLEX LP format.
//!
//! The file holds numbers only, never a user's names. Jobs, positions and stages count from 1 in it.

use std::fmt::{self, Display};

use crate::model::{Decimal, Error, Features, Instance, Plan, Result, TICKS_PER_UNIT, Ticks, check_order};
use crate::schedule::Line;

/// About 70 MB of text, and far beyond what any solver can prove.
pub const MAX_TERMS: u64 = 4_000_000;

const ONE: Ticks = TICKS_PER_UNIT;
/// Some readers refuse lines of more than 255 characters.
const LINE_WIDTH: usize = 100;
const LEGEND: &str = "\
\\ TNZBS1 (Takano and Nagano 2017), written by blockflow. Solve it with a relative gap of 0.
\\ x_j_p    job j is at position p
\\ y_i_j_p  job j is at position p, straight after job i
\\ R_p_k    stage k is set up for position p; the stages are the machines and the places of finite buffers
\\ C_p_k    position p leaves stage k
\\ V_p      what position p adds to the objective
";

/// Whether the model has a meaning for the instance, and if not, why.
pub fn fits(instance: &Instance) -> Result<()> {
    if instance.has_single_robot() {
        return Err(Error::new("the MILP model has no single robot; set the robot to \"relaxed\" to export it"));
    }
    let misfit = instance.features().beyond(Features::PAPERS);
    misfit.map_or(Ok(()), |feature| Err(Error::new(format!("the MILP model does not fit {feature}"))))
}

/// Its optimal objective is the least value of any order that keeps the plan's frozen jobs, in the file's unit.
pub fn write(plan: &Plan) -> Result<String> {
    let instance = &plan.instance;
    fits(instance)?;
    let line = Line::new(instance);
    let has_pairs = instance.setups.depend_on_sequence();
    let [jobs, machines, stages] = [line.jobs(), line.machines(), line.stages().len()].map(|count| count as u64);
    let pair_terms = if has_pairs { jobs.pow(3) * (machines + 5) } else { 0 };
    let terms = pair_terms + jobs.pow(2) * (2 * machines + 4) + 6 * jobs * stages;
    if terms > MAX_TERMS {
        return Err(Error::new(format!(
            "the MILP model of {jobs} jobs on {machines} machines would have about {terms} terms, more than the limit \
             of {MAX_TERMS}"
        )));
    }
    let mut model = Model { line: &line, has_pairs, file: File { text: LEGEND.to_owned(), line_start: 0 } };
    model.write(plan.prefix());
    Ok(model.file.text)
}

/// The order in a solver's answer, given as names and values of variables. Those at 0 may be left out.
/// A solver's numbers are inexact, so evaluate the order to get its value.
pub fn order_from_solution<'a>(jobs: usize, values: impl IntoIterator<Item = (&'a str, f64)>) -> Result<Vec<usize>> {
    let refuse = |cause: String| Error::new(cause).at("the solver's answer");
    let mut order = vec![None; jobs];
    for (name, _) in values.into_iter().filter(|&(_, value)| value > 0.5) {
        let Some(numbers) = name.strip_prefix("x_") else { continue };
        let index = |number: &str| number.parse::<usize>().ok()?.checked_sub(1).filter(|&index| index < jobs);
        let indices = numbers.split_once('_').and_then(|(job, position)| index(job).zip(index(position)));
        let (job, position) = indices.ok_or_else(|| refuse(format!("{name} is no variable of a {jobs}-job model")))?;
        if order[position].replace(job).is_some() {
            return Err(refuse(format!("position {} has two jobs", position + 1)));
        }
    }
    let filled = |(position, job): (usize, Option<usize>)| {
        job.ok_or_else(|| refuse(format!("position {} has no job", position + 1)))
    };
    let order = order.into_iter().enumerate().map(filled).collect::<Result<Vec<_>>>()?;
    check_order(&order, jobs).map_err(|error| refuse(error.to_string()))?;
    Ok(order)
}

/// A variable or a constraint: a stem and indices from 0.
#[derive(Clone, Copy)]
struct Name(&'static str, [Option<usize>; 3]);

fn name<const N: usize>(stem: &'static str, indices: [usize; N]) -> Name {
    Name(stem, std::array::from_fn(|at| indices.get(at).copied()))
}

impl Display for Name {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.0)?;
        self.1.iter().flatten().try_for_each(|index| write!(formatter, "_{}", index + 1))
    }
}

struct Model<'a> {
    line: &'a Line,
    /// Without setups that depend on the sequence, the y variables have nothing to do.
    has_pairs: bool,
    file: File,
}

impl Model<'_> {
    fn write(&mut self, prefix: &[usize]) {
        let jobs = self.line.jobs();
        let counted = if self.line.objective().is_sum() { 0..jobs } else { jobs - 1..jobs };
        self.file.start_line("Minimize\n");
        self.file.sum(name(self.line.objective().id(), []), counted.clone().map(|at| (ONE, name("V", [at]))));
        self.file.start_line("\nSubject To");
        self.assign(prefix);
        for position in 0..jobs {
            (0..self.line.stages().len()).for_each(|stage| self.time(position, stage));
        }
        let (line, last_stage) = (self.line, self.line.stages().len() - 1);
        for at in counted {
            let due = (0..jobs).map(|job| (line.due(job), name("x", [job, at])));
            let terms = [(ONE, name("V", [at])), (-ONE, name("C", [at, last_stage]))].into_iter().chain(due);
            self.file.constraint(name("value", [at]), terms, ">=", line.delivery());
        }
        self.file.start_line("\nBinary\n");
        for at in 0..jobs {
            (0..jobs).for_each(|job| self.file.word(name("x", [job, at])));
            self.pairs(at).for_each(|(previous, job)| self.file.word(name("y", [previous, job, at])));
        }
        self.file.start_line("\nEnd\n");
    }

    /// The predecessors and jobs that have a y variable at this position.
    fn pairs(&self, position: usize) -> impl Iterator<Item = (usize, usize)> + use<> {
        let jobs = if self.has_pairs && position > 0 { self.line.jobs() } else { 0 };
        (0..jobs)
            .flat_map(move |previous| (0..jobs).map(move |job| (previous, job)))
            .filter(|(one, other)| one != other)
    }

    /// Eq. 28 to 32.
    fn assign(&mut self, prefix: &[usize]) {
        let all = 0..self.line.jobs();
        for at in all.clone() {
            self.file.constraint(name("position", [at]), all.clone().map(|job| (ONE, name("x", [job, at]))), "=", ONE);
            for (previous, job) in self.pairs(at) {
                let indices = [previous, job, at];
                let terms =
                    [(ONE, name("y", indices)), (-ONE, name("x", [job, at])), (-ONE, name("x", [previous, at - 1]))];
                self.file.constraint(name("pair", indices), terms, ">=", -ONE);
            }
            if self.pairs(at).next().is_some() {
                let terms = self.pairs(at).map(|(previous, job)| (ONE, name("y", [previous, job, at])));
                self.file.constraint(name("one_pair", [at]), terms, "=", ONE);
            }
        }
        for job in all.clone() {
            self.file.constraint(name("job", [job]), all.clone().map(|at| (ONE, name("x", [job, at]))), "=", ONE);
        }
        for (at, &job) in prefix.iter().enumerate() {
            self.file.constraint(name("frozen", [at]), [(ONE, name("x", [job, at]))], "=", ONE);
        }
    }

    /// Eq. 33 to 37.
    fn time(&mut self, at: usize, stage: usize) {
        let (line, stages) = (self.line, self.line.stages());
        let (ready, departure) = (name("R", [at, stage]), name("C", [at, stage]));
        let mut setup = vec![(ONE, ready)];
        setup.extend(at.checked_sub(1).map(|before| (-ONE, name("C", [before, stage]))));
        let mut work = vec![(ONE, departure)];
        if let Some(machine) = stages[stage].machine {
            let pair = |(previous, job)| (-line.setups(Some(previous), job)[machine], name("y", [previous, job, at]));
            setup.extend(self.pairs(at).map(pair));
            for job in 0..line.jobs() {
                if at == 0 || !self.has_pairs {
                    setup.push((-line.setups((at > 0).then_some(job), job)[machine], name("x", [job, at])));
                }
                work.push((-line.work(job)[machine], name("x", [job, at])));
            }
        }
        self.file.constraint(name("setup", [at, stage]), setup, "=", 0);
        let after = |start: Name| work.iter().copied().chain([(-ONE, start)]);
        if stage > 0 {
            self.file.constraint(name("flow", [at, stage]), after(name("C", [at, stage - 1])), ">=", 0);
        }
        // Behind a stage that blocks, the job arrives no sooner than the setup ends.
        if stage == 0 || !stages[stage - 1].blocks {
            self.file.constraint(name("start", [at, stage]), after(ready), ">=", 0);
        }
        if stages[stage].blocks {
            let terms = [(ONE, departure), (-ONE, name("R", [at, stage + 1]))];
            self.file.constraint(name("block", [at, stage]), terms, ">=", 0);
        }
    }
}

struct File {
    text: String,
    line_start: usize,
}

impl File {
    fn start_line(&mut self, text: &str) {
        self.text.push_str(text);
        self.line_start = self.text.len();
    }

    fn word(&mut self, word: impl Display) {
        if self.text.len() - self.line_start > LINE_WIDTH {
            self.start_line("\n  ");
        }
        self.text.push_str(&format!(" {word}"));
    }

    fn sum(&mut self, label: Name, terms: impl IntoIterator<Item = (Ticks, Name)>) {
        self.word(format_args!("{label}:"));
        for (coefficient, variable) in terms {
            let sign = if coefficient < 0 { '-' } else { '+' };
            match coefficient.abs() {
                0 => {}
                ONE => self.word(format_args!("{sign} {variable}")),
                size => self.word(format_args!("{sign} {} {variable}", Decimal(size))),
            }
        }
    }

    fn constraint(&mut self, label: Name, terms: impl IntoIterator<Item = (Ticks, Name)>, relation: &str, side: Ticks) {
        self.start_line("\n");
        self.sum(label, terms);
        self.word(format_args!("{relation} {}", Decimal(side)));
    }
}
