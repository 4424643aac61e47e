//! `blockflow export`

use super::input::Input;
use super::output::Destination;
use crate::drawing;
use crate::formats::export;
use crate::model::Result;
use crate::schedule::Timeline;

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
enum Format {
    Csv,
    Xlsx,
    Svg,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let format = arguments.destination.format(arguments.to)?;
    let plan = arguments.input.plan()?;
    let (instance, timeline) = (&plan.instance, Timeline::of(&plan));
    arguments.destination.write(&match format {
        Format::Csv => export::schedule_csv(instance, &timeline).into(),
        Format::Svg => drawing::gantt_svg(instance, &timeline).into(),
        Format::Xlsx => export::schedule_xlsx(instance, &timeline)?,
    })
}
