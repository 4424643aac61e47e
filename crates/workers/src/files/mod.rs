//! Reads and writes files, so that the page itself carries no code for tables, code pages or workbooks.

mod controls;
mod import;
mod preview;

use serde::{Deserialize, Serialize};

use self::import::Import;
pub use self::preview::{Changes, Control, Preview, Remark, Row};
use super::PackedPlan;
use super::channel::Service;
use super::port::Port;
use crate::drawing::gantt::{Look, gantt_svg};
use crate::formats::export::{self, CsvStyle};
use crate::formats::json;
use crate::model::{Plan, Result};
use crate::search::{Solution, timeline_of};

/// Travels as one `Uint8Array`, where serde would send an array of numbers.
#[derive(Serialize, Deserialize)]
pub struct Bytes(#[serde(with = "serde_bytes")] pub Vec<u8>);

pub struct Files;

impl Service for Files {
    const KIND: &'static str = "files";
    const PROGRAM: &'static str = "files";
    type Request = Request;
    type Reply = Reply;
}

#[derive(Serialize, Deserialize)]
pub enum Request {
    /// A file's name and content. The worker keeps them for the corrections that may follow.
    Read(String, Bytes, Context),
    /// The plan that the file is to update from now on, or none if it is to replace the plan.
    Update(Option<PackedPlan>),
    /// The value of one of a preview's options or choices.
    Correct(String),
    /// The date and time from which calendar due dates count, or nothing.
    Start(String),
    /// The solution is of the plan's order, and brings a single robot's moves.
    Write(PackedPlan, Solution, Format),
}

/// What a file meets in the page.
#[derive(Serialize, Deserialize)]
pub struct Context {
    /// The answers that were given for earlier tables, as the last preview had them.
    pub memory: String,
    pub update: Option<PackedPlan>,
}

#[derive(Serialize, Deserialize)]
pub enum Reply {
    /// The instances, if any could be read. A file that can be read in one way only has no preview.
    Read(Vec<PackedPlan>, Option<Box<Preview>>),
    Written(Bytes),
    Refused(String),
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub enum Format {
    InstanceJson,
    InstanceCsv(CsvStyle),
    InstanceXlsx,
    ScheduleCsv(CsvStyle),
    ScheduleXlsx,
    ChartSvg(Look),
}

impl Format {
    pub fn in_style(self, style: CsvStyle) -> Self {
        match self {
            Self::InstanceCsv(_) => Self::InstanceCsv(style),
            Self::ScheduleCsv(_) => Self::ScheduleCsv(style),
            other => other,
        }
    }
}

pub async fn run(port: Port<Files>) {
    let mut import = Import::default();
    loop {
        let reply = match port.receive().await {
            Request::Read(name, Bytes(bytes), context) => import.open(&name, bytes, context),
            Request::Update(plan) => import.update(plan),
            Request::Correct(correction) => import.correct(&correction),
            Request::Start(start) => import.start_at(start),
            Request::Write(plan, solution, format) => {
                plan.unpack().and_then(|plan| write(&plan, &solution, format)).map(Bytes).map(Reply::Written)
            }
        };
        port.send(&reply.unwrap_or_else(|error| Reply::Refused(error.to_string())));
    }
}

fn write(plan: &Plan, solution: &Solution, format: Format) -> Result<Vec<u8>> {
    let timeline = || timeline_of(plan, solution, false);
    Ok(match format {
        Format::InstanceJson => json::write(plan).into(),
        Format::InstanceCsv(style) => export::instance_csv_in(plan, style).into(),
        Format::InstanceXlsx => export::instance_xlsx(plan)?,
        Format::ScheduleCsv(style) => export::schedule_csv_in(&plan.instance, &timeline()?, style).into(),
        Format::ScheduleXlsx => export::schedule_xlsx(&plan.instance, &timeline()?)?,
        Format::ChartSvg(look) => gantt_svg(&plan.instance, &timeline()?, look).into(),
    })
}
