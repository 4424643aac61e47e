//! Hands LP files to HiGHS: the `highs` program, or else the npm package `highs` through Node.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use super::journal::at;
use crate::cli::output;
use crate::experiments::{MilpAnswer, Record};
use crate::formats::lp;
use crate::model::{Error, Plan, Result};

pub enum Highs {
    Program,
    Node,
}

impl Highs {
    pub fn find() -> Result<Self> {
        let works = |program, arguments: &[&str]| {
            Command::new(program).args(arguments).output().is_ok_and(|output| output.status.success())
        };
        if works("highs", &["--version"]) {
            Ok(Self::Program)
        } else if works("node", &["-e", "require.resolve('highs')"]) {
            Ok(Self::Node)
        } else {
            Err(Error::new("this study needs HiGHS: put the program `highs` on PATH, or run `npm install highs` here"))
        }
    }

    /// Leaves the model, the options, the solution and the log in files named after `stem`.
    pub fn solve(&self, plan: &Plan, stem: &Path, limit: Option<Duration>) -> Result<Record> {
        let stem = std::path::absolute(stem).map_err(at(stem))?;
        let [model, options, solution, log] = ["lp", "options", "sol", "log"].map(|end| stem.with_extension(end));
        let folder = stem.parent().unwrap_or(&stem);
        fs::create_dir_all(folder).map_err(at(folder))?;
        let limit = limit.map(|limit| format!("time_limit = {}\n", limit.as_secs_f64())).unwrap_or_default();
        output::save(&model, lp::write(plan)?.as_bytes())?;
        output::save(&options, format!("mip_rel_gap = 0\nthreads = 1\n{limit}").as_bytes())?;
        // An earlier attempt's answer must not pass for this one's.
        output::save(&solution, b"")?;
        let ended = match self {
            Self::Program => (Command::new("highs").current_dir(folder).arg("--model_file").arg(&model))
                .args([
                    "--options_file".as_ref(),
                    options.as_os_str(),
                    "--solution_file".as_ref(),
                    solution.as_os_str(),
                ])
                .output(),
            Self::Node => Command::new("node")
                .args(["-e", include_str!("highs.cjs")])
                .args([&model, &options, &solution])
                .output(),
        };
        let ended = ended.map_err(|error| Error::new(format!("HiGHS could not be started: {error}")))?;
        let said = [ended.stdout, ended.stderr].concat();
        output::save(&log, &said)?;
        let answer = read(&fs::read_to_string(&solution).map_err(at(&solution))?, &String::from_utf8_lossy(&said));
        let answer = answer.ok_or_else(|| at(&log)("HiGHS gave no answer; this file has what it said"))?;
        Record::of_milp(&answer, plan).map_err(at(&solution))
    }
}

/// From HiGHS's raw solution file and its log. Any end but a proof or the time limit is no answer.
fn read(solution: &str, log: &str) -> Option<MilpAnswer> {
    let optimal = match solution.lines().nth(1)?.trim() {
        "Optimal" => true,
        "Time limit reached" => false,
        _ => return None,
    };
    let primal = solution.split("# Rows").next()?;
    let figure = |text: &str, name: &str| {
        text.lines()
            .rev()
            .find_map(|line| line.trim().strip_prefix(name)?.split_whitespace().next()?.parse::<f64>().ok())
    };
    let variable = |line: &str| line.split_once(' ').and_then(|(name, value)| Some((name.into(), value.parse().ok()?)));
    let is_feasible = primal.lines().any(|line| line == "Feasible");
    Some(MilpAnswer {
        optimal,
        objective: figure(primal, "Objective").unwrap_or(f64::INFINITY),
        values: primal.lines().filter(|line| is_feasible && line.starts_with("x_")).filter_map(variable).collect(),
        nodes: figure(log, "Nodes")? as u64,
        seconds: figure(log, "Timing")?,
    })
}
