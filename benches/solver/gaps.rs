//! How far the lower bound is from the best order after ten seconds, beyond plain makespan.

use blockflow::internals::instances::generator::Design;
use blockflow::internals::model::{Decimal, Objective};

use crate::runs::{instance_of, table, with_due_dates, with_setups};
use crate::{Result, Settings};

pub fn run(settings: &Settings) -> Result<()> {
    table("Bounds after 10 s", &["Size", "Model", "`auto`", "Lower bound", "% above it"]);
    for (model, design) in [
        ("setups 1-99", with_setups(50, 10, 99)),
        ("flow time", Design { objective: Objective::Flowtime, ..Design::new(50, 10) }),
        ("tardiness, T 0.4, R 0.6", with_due_dates(40, 5, 0.4, 0.6)),
        ("tardiness, T 0.2, R 0.6", with_due_dates(40, 5, 0.2, 0.6)),
    ] {
        let run = settings.ours(&instance_of(design)?, "auto", 10.0)?;
        let (bound, above) = (Decimal(run.lower_bound), run.percent_above(run.lower_bound));
        println!("| {}x{} | {model} | {run} | {bound} | {above:.1} |", design.jobs, design.machines);
    }
    Ok(())
}
