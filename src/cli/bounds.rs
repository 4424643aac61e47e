//! `blockflow bounds`

use std::collections::BTreeMap;

use super::input::Input;
use super::output;
use super::report::{self, Exact};
use crate::bounds;
use crate::model::Result;

#[derive(clap::Args)]
pub struct Arguments {
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: Input,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let plan = arguments.input.plan()?;
    let values = bounds::evaluate_all(&plan).into_iter();
    if values.len() == 0 {
        output::tell("note: No bound applies to this instance.");
    }
    if arguments.json {
        return output::print_json(&values.map(|(id, value)| (id, Exact(value))).collect::<BTreeMap<_, _>>());
    }
    let rows: Vec<_> = values
        .map(|(id, value)| vec![id.to_owned(), report::amount(&plan.instance, plan.instance.objective, value)])
        .collect();
    output::print(report::title(&plan.instance) + &output::columns(&rows, 1))
}
