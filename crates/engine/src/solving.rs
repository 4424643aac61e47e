//! What `js/index.js` calls. Instances come as text, results go as JSON, and jobs count from 1 as in files.

use std::time::Duration;

use serde_json::{Value, json};

use crate::formats::{self, ReadOptions};
use crate::model::{Decimal, Error, Plan, Result, Ticks};
use crate::schedule::Timeline;
use crate::search::{Request, Search, catalogue};

/// Well within the 4 GB that wasm can address.
const MEMORY: u64 = 1_000_000_000;

fn read(instance: &str) -> Result<Plan> {
    if let Some(plan) = crate::instances::built_in(instance) {
        return Ok(plan);
    }
    match <[Plan; 1]>::try_from(formats::read(instance.as_bytes(), &ReadOptions::default())?) {
        Ok([plan]) => Ok(plan),
        Err(plans) => Err(Error::new(format!("the text holds {} instances; give one at a time", plans.len()))),
    }
}

fn number(time: Ticks) -> f64 {
    Decimal(time).to_f64()
}

fn job_numbers(order: &[usize]) -> Vec<usize> {
    order.iter().map(|job| job + 1).collect()
}

pub fn evaluate(instance: &str, order: Option<Vec<f64>>) -> Result<String> {
    let mut plan = read(instance)?;
    if let Some(order) = order {
        let count = plan.order.len();
        let index = |job: f64| match job.fract() == 0.0 && (1.0..=count as f64).contains(&job) {
            true => Ok(job as usize - 1),
            false => Err(Error::new(format!("the order names job {job}, but the jobs are 1 to {count}"))),
        };
        plan = Plan::new(plan.instance, order.into_iter().map(index).collect::<Result<_>>()?, 0)?;
    }
    let timeline = Timeline::of(&plan);
    let completions: Vec<f64> = timeline.completions.iter().copied().map(number).collect();
    let order = job_numbers(&plan.order);
    Ok(json!({ "value": number(timeline.value), "order": order, "completions": completions }).to_string())
}

/// A search that its caller advances, so that the event loop keeps running.
pub struct Stepped {
    search: Search,
    /// The instance's own order, which stands in until the search has one.
    given: (Vec<usize>, Ticks),
    usual_limit: Option<Duration>,
}

impl Stepped {
    pub fn new(instance: &str, method: &str, seed: Option<u64>) -> Result<Self> {
        let plan = read(instance)?;
        let given = (plan.order.clone(), Timeline::of(&plan).value);
        let seed = seed.unwrap_or(Request::DEFAULT_SEED);
        let search = catalogue::start(&Request { seed, memory: MEMORY, ..Request::new(plan, method) })?;
        Ok(Self { search, given, usual_limit: catalogue::usual_time_limit(method) })
    }

    pub fn default_seconds(&self) -> f64 {
        self.usual_limit.map_or(f64::INFINITY, |limit| limit.as_secs_f64())
    }

    /// Works for about a millisecond, and says whether the search is over.
    pub fn advance(&mut self) -> bool {
        self.search.advance(Search::SLICE)
    }

    pub fn best(&self) -> String {
        let progress = self.search.progress();
        let (order, value) =
            progress.best.as_ref().map_or((&self.given.0, self.given.1), |best| (&best.order, best.value));
        let best: Value = json!({
            "value": number(value),
            "order": job_numbers(order),
            "lowerBound": number(progress.lower_bound),
            "optimal": value == progress.lower_bound,
            "nodes": progress.nodes,
        });
        best.to_string()
    }
}
