//! `blockflow convert`

use super::input::Input;
use super::output::Destination;
use crate::formats::{export, json, lp};
use crate::model::{Plan, Result};

#[derive(clap::Args)]
pub struct Arguments {
    /// The format [default: from the extension of --output]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    to: Option<Format>,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    input: Input,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Format {
    Json,
    Csv,
    Xlsx,
    Lp,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let format = arguments.destination.format(arguments.to)?;
    arguments.destination.write(&bytes(&arguments.input.plan()?, format)?)
}

pub fn bytes(plan: &Plan, format: Format) -> Result<Vec<u8>> {
    match format {
        Format::Json => Ok(json::write(plan).into()),
        Format::Csv => Ok(export::instance_csv(plan).into()),
        Format::Xlsx => export::instance_xlsx(plan),
        Format::Lp => lp::write(plan).map(Vec::from),
    }
}
