//! Reads and writes files, so that the page itself carries no code for tables, code pages or workbooks.

mod controls;
mod import;
mod preview;

use serde::{Deserialize, Serialize};

use self::import::Import;
pub use self::preview::{Control, Preview, Row};
use super::PackedPlan;
use super::channel::Service;
use super::port::Port;
use crate::drawing::gantt::{Look, gantt_svg};
use crate::formats::{export, json};
use crate::model::{Plan, Result};
use crate::schedule::Timeline;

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
    Read(String, Bytes),
    /// The value of one of a preview's options or choices.
    Correct(String),
    /// The date and time from which calendar due dates count, or nothing.
    Start(String),
    Write(PackedPlan, Format),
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
    InstanceCsv,
    InstanceXlsx,
    ScheduleCsv,
    ScheduleXlsx,
    ChartSvg(Look),
}

pub async fn run(port: Port<Files>) {
    let mut import = Import::default();
    loop {
        let reply = match port.receive().await {
            Request::Read(name, Bytes(bytes)) => import.open(&name, bytes),
            Request::Correct(correction) => import.correct(&correction),
            Request::Start(start) => import.start_at(start),
            Request::Write(plan, format) => {
                plan.unpack().and_then(|plan| write(&plan, format)).map(Bytes).map(Reply::Written)
            }
        };
        port.send(&reply.unwrap_or_else(|error| Reply::Refused(error.to_string())));
    }
}

fn write(plan: &Plan, format: Format) -> Result<Vec<u8>> {
    let timeline = || Timeline::of(&plan);
    Ok(match format {
        Format::InstanceJson => json::write(plan).into(),
        Format::InstanceCsv => export::instance_csv(plan).into(),
        Format::InstanceXlsx => export::instance_xlsx(plan)?,
        Format::ScheduleCsv => export::schedule_csv(&plan.instance, &timeline()).into(),
        Format::ScheduleXlsx => export::schedule_xlsx(&plan.instance, &timeline())?,
        Format::ChartSvg(look) => gantt_svg(&plan.instance, &timeline(), look).into(),
    })
}
