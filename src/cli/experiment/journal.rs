//! The runs on disk. Each shard appends to a journal of its own, a line per run, so a kill loses only unfinished runs.

use std::collections::HashMap;
use std::fmt::Display;
use std::fs::{self, File, TryLockError};
use std::io::{Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use serde::{Deserialize, Serialize};

use crate::experiments::{Case, Entrant, Record, Status};
use crate::formats::{number, words};
use crate::model::{Decimal, Error, Result};
use crate::search::Solution;
use crate::search::runner::Limits;

pub const HEADER: &str =
    "study,scenario,jobs,machines,replicate,method,limit,status,value,root_bound,nodes,seconds,order,instance,solve\n";
const STATUSES: [(Status, &str); 3] =
    [(Status::Optimal, "optimal"), (Status::Done, "done"), (Status::Unsolved, "unsolved")];

/// A row of a journal and of runs.csv, in the order of [`HEADER`]. Later releases may only add columns.
#[derive(Serialize, Deserialize)]
pub struct Line {
    study: String,
    scenario: String,
    jobs: usize,
    machines: usize,
    replicate: usize,
    method: String,
    limit: String,
    status: String,
    value: Option<String>,
    root_bound: Option<String>,
    nodes: u64,
    seconds: String,
    order: String,
    instance: String,
    solve: String,
}

/// Where one study, with one limit, keeps its results.
pub struct Folder {
    pub path: PathBuf,
    pub study: String,
    pub limit: String,
}

/// Finished runs, by their instance's command and their entrant's name.
#[derive(Default)]
pub struct Known(HashMap<(String, String), Record>);

pub struct Journal {
    path: PathBuf,
    file: Mutex<File>,
}

pub fn at<E: Display>(path: &Path) -> impl Fn(E) -> Error {
    move |error| Error::new(error.to_string()).at(path.display())
}

impl Folder {
    pub fn new(path: PathBuf, study: &str, limits: Limits) -> Self {
        let time = limits.time.map_or("none".to_owned(), |time| time.as_secs_f64().to_string());
        let work = limits.work.map(|work| format!(" --work {work}")).unwrap_or_default();
        Self { path, study: study.to_owned(), limit: format!("--time-limit {time}{work}") }
    }

    pub fn open_journal(&self, shard: usize, shards: usize) -> Result<Journal> {
        fs::create_dir_all(&self.path).map_err(at(&self.path))?;
        let path = self.path.join(format!("journal-{shard}-of-{shards}.csv"));
        let options = File::options().read(true).write(true).create(true).truncate(false).clone();
        let mut file = options.open(&path).map_err(at(&path))?;
        // Some network file systems have no locks, and a study must run there too.
        if let Err(TryLockError::WouldBlock) = file.try_lock() {
            return Err(at(&path)("another blockflow is running this shard"));
        }
        let mut bytes = Vec::new();
        file.read_to_end(&mut bytes).map_err(at(&path))?;
        let kept = whole_lines(&bytes).len() as u64;
        file.set_len(kept).and_then(|()| file.seek(SeekFrom::End(0))).map_err(at(&path))?;
        if kept == 0 {
            file.write_all(HEADER.as_bytes()).map_err(at(&path))?;
        }
        Ok(Journal { path, file: Mutex::new(file) })
    }

    /// The runs of every journal in the folder, however the study was sharded.
    pub fn read(&self) -> Result<Known> {
        let entries = fs::read_dir(&self.path).map_err(at(&self.path))?;
        let mut paths: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
        let is_journal = |name: &str| name.starts_with("journal-") && name.ends_with(".csv");
        paths.retain(|path| path.file_name().and_then(|name| name.to_str()).is_some_and(is_journal));
        paths.sort();
        let mut known = Known::default();
        for path in paths {
            let bytes = fs::read(&path).map_err(at(&path))?;
            for (line, number) in csv::Reader::from_reader(whole_lines(&bytes)).deserialize::<Line>().zip(2..) {
                let line = line.map_err(at(&path))?;
                let record = self.record(&line).map_err(|error| at(&path)(error.at(format!("line {number}"))))?;
                known.0.insert((line.instance, line.method), record);
            }
        }
        Ok(known)
    }

    pub fn line(&self, case: &Case, entrant: &Entrant, record: &Record) -> Line {
        let decimal = |ticks| Decimal(ticks).to_string();
        Line {
            study: self.study.clone(),
            scenario: case.class.group.clone(),
            jobs: case.class.design.jobs,
            machines: case.class.design.machines,
            replicate: case.replicate,
            method: entrant.name.clone(),
            limit: self.limit.clone(),
            status: STATUSES.iter().filter(|status| status.0 == record.status).map(|status| status.1).collect(),
            value: record.value().map(decimal),
            root_bound: record.root_bound.map(decimal),
            nodes: record.nodes,
            seconds: format!("{:.6}", record.seconds),
            order: record.best.as_ref().map(|best| words::jobs_text(&best.order, " ")).unwrap_or_default(),
            instance: case.command(),
            solve: entrant.command(&self.limit),
        }
    }

    fn record(&self, line: &Line) -> Result<Record> {
        if (&line.study, &line.limit) != (&self.study, &self.limit) {
            return Err(Error::new(format!(
                "this run is of \"{} {}\", not \"{} {}\"; give the same flags, or another folder with --output",
                line.study, line.limit, self.study, self.limit
            )));
        }
        let status = STATUSES.iter().find(|status| status.1 == line.status);
        let status = status.ok_or_else(|| Error::new(format!("there is no status {:?}", line.status)))?.0;
        let job = |text: &str| text.parse::<usize>().ok()?.checked_sub(1);
        let order = line.order.split_whitespace().map(job).collect::<Option<Vec<_>>>();
        let order = order.ok_or_else(|| Error::new("the order is not a list of job numbers"))?;
        let ticks = |text: &Option<String>| text.as_deref().map(number::ticks).transpose();
        let best = ticks(&line.value)?.map(|value| Solution::new(order, value));
        let seconds = number::float(&line.seconds)?;
        Ok(Record { status, best, root_bound: ticks(&line.root_bound)?, nodes: line.nodes, seconds })
    }
}

impl Known {
    pub fn get(&self, case: &Case, entrant: &Entrant) -> Option<&Record> {
        self.0.get(&(case.command(), entrant.name.clone()))
    }
}

impl Journal {
    pub fn append(&self, line: &Line) -> Result<()> {
        let bytes = csv_bytes([line])?;
        self.file.lock().unwrap_or_else(PoisonError::into_inner).write_all(&bytes).map_err(at(&self.path))
    }
}

pub fn csv_bytes(rows: impl IntoIterator<Item = impl Serialize>) -> Result<Vec<u8>> {
    let mut writer = csv::WriterBuilder::new().has_headers(false).from_writer(Vec::new());
    rows.into_iter().try_for_each(|row| writer.serialize(row)).map_err(|error| Error::new(error.to_string()))?;
    writer.into_inner().map_err(|error| Error::new(error.to_string()))
}

/// A last line with no end was cut by a kill, or is still being written.
fn whole_lines(bytes: &[u8]) -> &[u8] {
    &bytes[..bytes.iter().rposition(|&byte| byte == b'\n').map_or(0, |end| end + 1)]
}
