//! `blockflow export`

use super::convert::CsvFlag;
use super::input::Input;
use super::output::Destination;
use crate::drawing::{self, gantt::Look};
use crate::formats::export;
use crate::model::Result;
use crate::schedule::Timeline;

#[derive(clap::Args)]
pub struct Arguments {
    /// The format: tables, the chart as svg, or the dispatch lists as html [default: from the extension of --output]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    to: Option<Format>,
    /// In the chart, give each job a colour of its own, not its family's
    #[arg(long)]
    colour_by_job: bool,
    /// In the chart, give each job a row, not each machine
    #[arg(long)]
    row_per_job: bool,
    /// In the chart, draw nights and weekends at their full length
    #[arg(long)]
    no_fold: bool,
    #[command(flatten)]
    csv: CsvFlag,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    input: Input,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Csv,
    Xlsx,
    Svg,
    Html,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let format = arguments.destination.format(arguments.to)?;
    let style = arguments.csv.style(matches!(format, Format::Csv))?;
    let plan = arguments.input.plan()?;
    let (instance, timeline) = (&plan.instance, Timeline::of(&plan));
    let look =
        Look { by_family: !arguments.colour_by_job, row_per_job: arguments.row_per_job, folded: !arguments.no_fold };
    arguments.destination.write(&match format {
        Format::Svg => drawing::gantt_svg(instance, &timeline, look).into(),
        Format::Html => drawing::dispatch_document(instance, &timeline).into(),
        Format::Csv => export::schedule_csv_in(instance, &timeline, style).into(),
        Format::Xlsx => export::schedule_xlsx(instance, &timeline)?,
    })
}
