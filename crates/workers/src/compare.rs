//! What the Compare view needs beside searches: the bounds, the MILP, and the studies' quick size.

use std::rc::Rc;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::channel::Service;
use super::port::Port;
use super::{PackedPlan, highs};
use crate::bounds;
use crate::experiments::{self, Record, Scale, Status, Study, Table};
use crate::model::{Result, Ticks};
use crate::search::Progress;
use crate::search::runner::Limits;

pub struct Compare;

impl Service for Compare {
    const KIND: &'static str = "compare";
    type Request = Request;
    type Reply = Reply;
}

/// A worker answers one.
#[derive(Serialize, Deserialize)]
pub enum Request {
    Bounds(PackedPlan),
    Milp { plan: PackedPlan, seconds: f64 },
    Study(String),
}

#[derive(Serialize, Deserialize)]
pub enum Reply {
    /// Ids and values.
    Bounds(Vec<(String, Ticks)>),
    /// The report's lower bound is its value once HiGHS has a proof, and 0 before.
    Milp {
        report: Progress,
        seconds: f64,
        ended: bool,
    },
    Ran {
        done: u32,
        total: u32,
    },
    Tables(Vec<Table>),
    Refused(String),
}

pub async fn run(port: Port<Compare>) {
    let port = Rc::new(port);
    let reply = answer(port.receive().await, &port).await;
    port.send(&reply.unwrap_or_else(|error| Reply::Refused(error.to_string())));
}

async fn answer(request: Request, port: &Rc<Port<Compare>>) -> Result<Reply> {
    match request {
        Request::Bounds(plan) => {
            let plan = plan.unpack()?;
            let values = bounds::evaluate_all(&plan).into_iter();
            Ok(Reply::Bounds(values.map(|(id, value)| (id.to_owned(), value)).collect()))
        }
        Request::Milp { plan, seconds } => {
            let port = port.clone();
            let on_news = move |record| port.send(&milp_reply(record, None, false));
            let record = highs::solve(&plan.unpack()?, seconds, on_news).await?;
            // HiGHS stops before its limit only with a claim of optimality, whether that is believed or not.
            let done = (record.seconds < seconds).then_some(1.0);
            Ok(milp_reply(record, done, true))
        }
        Request::Study(id) => quick_study(&id, port).await.map(Reply::Tables),
    }
}

fn milp_reply(record: Record, done: Option<f64>, ended: bool) -> Reply {
    let lower_bound = record.value().filter(|_| record.status == Status::Optimal).unwrap_or(0);
    let progress = Progress { best: record.best, lower_bound, nodes: record.nodes, done, ..Progress::default() };
    Reply::Milp { report: progress, seconds: record.seconds, ended }
}

async fn quick_study(id: &str, port: &Port<Compare>) -> Result<Vec<Table>> {
    let scale = Scale { quick: true, ..Scale::default() };
    let (study, limit) = (Study::new(id, scale)?, Duration::from_secs(scale.usual_seconds()));
    let cases = study.cases();
    let mut runs = Vec::new();
    for case in &cases {
        port.send(&Reply::Ran { done: runs.len() as u32, total: cases.len() as u32 });
        let (plan, mut records) = (case.plan()?, Vec::new());
        for entrant in &study.entrants {
            records.push(match entrant.is_milp() {
                true => highs::solve(&plan, limit.as_secs_f64(), drop).await?,
                false => Record::of_run(entrant, &plan, Limits { time: Some(limit), ..Limits::default() })?,
            });
        }
        runs.push(records);
    }
    Ok(experiments::tables(&study, &runs))
}
