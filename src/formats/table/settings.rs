//! The section of names and values that holds whatever is no table: unit, buffers, order and so on.

use std::sync::Arc;

use jiff::civil::DateTime;

use super::names;
use super::parts::Part;
use crate::formats::words::{self, quoted};
use crate::formats::{Answer, Problem, clock};
use crate::model::{Buffer, Draft, Error, Objective, Plan, Result, Robot};

pub const VERSION: usize = 1;

#[derive(Default)]
pub struct Settings {
    /// The file states its version, so it began as an export of ours.
    pub is_ours: bool,
    pub unit: Option<String>,
    pub start: Option<DateTime>,
    name: Option<String>,
    objective: Objective,
    buffers: Vec<Buffer>,
    robot: Option<Robot>,
    order: Vec<usize>,
    frozen: usize,
}

impl Settings {
    pub fn read(&mut self, part: &Part) -> std::result::Result<(), Problem> {
        let is_version = |row| part.first(row).1.text.eq_ignore_ascii_case("version");
        let mut rows = part.rows.clone();
        rows.sort_by_key(|&row| !is_version(row));
        for row in rows {
            let (column, key) = part.first(row);
            let values: Vec<&str> = part.sheet.filled(row).skip(1).map(|(_, cell)| names::name(cell)).collect();
            self.set(&key.text.to_lowercase(), &values).map_err(|error| {
                let problem = part.problem(row, column, error);
                let is_foreign = part.sheet.name.is_some() && !self.is_ours && !is_version(row);
                if is_foreign {
                    problem.or("Leave out this sheet", Answer::IgnoreSheet(part.sheet_index))
                } else {
                    problem
                }
            })?;
        }
        Ok(())
    }

    fn set(&mut self, key: &str, values: &[&str]) -> Result<()> {
        let list = || values.iter().flat_map(|value| value.split([',', ' '])).filter(|item| !item.is_empty());
        let count =
            |text: &str| text.parse().map_err(|_| Error::new(format!("{} is not a whole number", quoted(text))));
        match (key, values) {
            (_, []) | ("setting", _) => {}
            ("buffers", _) => self.buffers = list().map(words::buffer).collect::<Result<_>>()?,
            ("order", _) => self.order = list().map(words::job).collect::<Result<_>>()?,
            ("version", [text, ..]) if count(text)? > VERSION => {
                return Err(Error::new(format!(
                    "the file has format version {text}, which is newer than this release reads ({VERSION}); \
                     update blockflow"
                )));
            }
            ("version", _) => self.is_ours = true,
            ("name", [text, ..]) => self.name = Some((*text).to_owned()),
            ("unit", [text, ..]) => self.unit = Some((*text).to_owned()),
            ("start", [text, ..]) => self.start = Some(clock::parse(text)?),
            ("objective", [text, ..]) => self.objective = words::objective(text)?,
            ("robot", [text, ..]) => self.robot = Some(words::robot(text)?),
            ("frozen", [text, ..]) => self.frozen = count(text)?,
            _ => return Err(Error::new(format!("there is no setting {}", quoted(key)))),
        }
        Ok(())
    }

    pub fn plan(self, draft: Draft) -> Result<Plan> {
        let Self { name, unit, start, objective, .. } = self;
        let mut draft = Draft { name, unit, start, objective, ..draft };
        match self.buffers[..] {
            [] => {}
            [same] => draft.buffers.fill(same),
            _ => draft.buffers = self.buffers,
        }
        match (&mut draft.travel, self.robot) {
            (Some(travel), robot) => travel.robot = robot.unwrap_or_default(),
            (None, Some(_)) => return Err(Error::new("the setting Robot needs a table of travel times")),
            (None, None) => {}
        }
        let instance = draft.validate()?;
        let order = if self.order.is_empty() { instance.listed_order() } else { self.order };
        Plan::new(Arc::new(instance), order, self.frozen).map_err(|error| error.at("the setting Order"))
    }
}
