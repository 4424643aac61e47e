//! `blockflow convert`

use super::input::Input;
use super::output::Destination;
use crate::formats::export::{self, CsvStyle};
use crate::formats::{json, lp};
use crate::model::{Error, Plan, Result};

#[derive(clap::Args)]
pub struct Arguments {
    /// The format [default: from the extension of --output]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    to: Option<Format>,
    #[command(flatten)]
    csv: CsvFlag,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    input: Input,
}

#[derive(clap::Args)]
pub struct CsvFlag {
    /// Write CSV with semicolons and decimal commas
    #[arg(long)]
    semicolons: bool,
}

impl CsvFlag {
    pub fn style(&self, is_csv: bool) -> Result<CsvStyle> {
        match self.semicolons {
            true if !is_csv => Err(Error::new("--semicolons goes with CSV only")),
            true => Ok(CsvStyle::Semicolons),
            false => Ok(CsvStyle::Commas),
        }
    }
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
    let (style, plan) = (arguments.csv.style(matches!(format, Format::Csv))?, arguments.input.plan()?);
    arguments.destination.write(&match format {
        Format::Csv => export::instance_csv_in(&plan, style).into(),
        _ => bytes(&plan, format)?,
    })
}

pub fn bytes(plan: &Plan, format: Format) -> Result<Vec<u8>> {
    match format {
        Format::Json => Ok(json::write(plan).into()),
        Format::Csv => Ok(export::instance_csv(plan).into()),
        Format::Xlsx => export::instance_xlsx(plan),
        Format::Lp => lp::write(plan).map(Vec::from),
    }
}
