//! Reads and writes files, so that the page itself carries no code for tables, code pages or workbooks.

use serde::{Deserialize, Serialize};

use super::PackedPlan;
pub use super::bytes::Bytes;
use super::channel::Service;
use super::port::Port;
use crate::drawing::gantt_svg;
use crate::formats::{self, ReadOptions, export, json, workbook};
use crate::model::{Plan, Result};
use crate::schedule::Timeline;

pub struct Files;

impl Service for Files {
    const KIND: &'static str = "files";
    const PROGRAM: &'static str = "files";
    type Request = Request;
    type Reply = Reply;
}

#[derive(Serialize, Deserialize)]
pub enum Request {
    Read(Bytes),
    Write(PackedPlan, Format),
}

#[derive(Serialize, Deserialize)]
pub enum Reply {
    Plans(Vec<PackedPlan>),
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
    ChartSvg,
}

pub async fn run(port: Port<Files>) {
    loop {
        let reply = match port.receive().await {
            Request::Read(Bytes(bytes)) => {
                let read = if formats::is_workbook(&bytes) { workbook::read } else { formats::read };
                read(&bytes, &ReadOptions::default())
                    .map(|plans| Reply::Plans(plans.iter().map(PackedPlan::new).collect()))
            }
            Request::Write(plan, format) => {
                plan.unpack().and_then(|plan| write(&plan, format)).map(Bytes).map(Reply::Written)
            }
        };
        port.send(&reply.unwrap_or_else(|error| Reply::Refused(error.to_string())));
    }
}

fn write(plan: &Plan, format: Format) -> Result<Vec<u8>> {
    let timeline = || Timeline::new(&plan.instance, &plan.order);
    Ok(match format {
        Format::InstanceJson => json::write(plan).into(),
        Format::InstanceCsv => export::instance_csv(plan).into(),
        Format::InstanceXlsx => export::instance_xlsx(plan)?,
        Format::ScheduleCsv => export::schedule_csv(&plan.instance, &timeline()).into(),
        Format::ScheduleXlsx => export::schedule_xlsx(&plan.instance, &timeline())?,
        Format::ChartSvg => gantt_svg(&plan.instance, &timeline()).into(),
    })
}
