//! How quickly `auto` proves, and how it keeps its limits.

use blockflow::internals::instances::generator::Design;
use blockflow::internals::instances::taillard;
use blockflow::internals::model::{Buffer, Decimal, Objective, Plan, Robot};
use blockflow::internals::schedule::Timeline;
use blockflow::internals::search::Request;

use crate::runs::{instance_of, mean, table, with_due_dates, with_setups, with_travel};
use crate::{Result, Settings};

pub fn twenty_jobs(settings: &Settings) -> Result<()> {
    table("Taillard's 20-job instances", &["Instances", "Proved", "Mean seconds", "Longest"]);
    for first in [1, 11, 21] {
        let numbers = first..first + settings.each.min(10);
        let prove = |number| settings.ours(&taillard(number).ok_or("no such instance")?, "auto", 60.0);
        let runs = numbers.clone().map(prove).collect::<Result<Vec<_>>>()?;
        let seconds: Vec<f64> = runs.iter().map(|run| run.seconds).collect();
        let (proved, longest) =
            (runs.iter().filter(|run| run.optimal).count(), seconds.iter().copied().fold(0.0, f64::max));
        println!("| ta{first:03}-ta{:03} | {proved} | {:.2} | {longest:.2} |", numbers.end - 1, mean(&seconds));
    }
    let designs = [
        ("setups 1-99", with_setups(15, 10, 99)),
        ("setups 1-124", with_setups(18, 7, 124)),
        ("setups 1-99", with_setups(20, 5, 99)),
        ("setups 1-49", with_setups(20, 10, 49)),
        ("travel 2 per step", with_travel(20, 4, 2, Robot::Relaxed)),
        ("travel 10 per step", with_travel(20, 4, 10, Robot::Relaxed)),
        ("tardiness, T 0.2, R 0.6", with_due_dates(20, 5, 0.2, 0.6)),
        ("tardiness, T 0.2, R 1.2", with_due_dates(20, 5, 0.2, 1.2)),
        ("tardiness, T 0.4, R 0.6", with_due_dates(20, 5, 0.4, 0.6)),
        ("tardiness, T 0.4, R 1.2", with_due_dates(20, 5, 0.4, 1.2)),
        ("flow time", Design { objective: Objective::Flowtime, ..Design::new(20, 5) }),
        ("one place per buffer", Design { buffer: Buffer::Places(1), ..Design::new(20, 5) }),
        ("unlimited buffers", Design { buffer: Buffer::Unlimited, ..Design::new(20, 5) }),
    ];
    prove_each(settings, "Other models", &designs, 60.0)
}

pub fn large(settings: &Settings) -> Result<()> {
    let designs = [
        ("blocking", Design::new(25, 5)),
        ("blocking", Design::new(25, 10)),
        ("setups 1-99", with_setups(23, 5, 99)),
        ("setups 1-99", with_setups(22, 10, 99)),
    ];
    prove_each(settings, "Large proofs", &designs[..settings.each.min(designs.len())], 600.0)?;
    table("30x5 with blocking", &["Seed", "Result", "Lower bound"]);
    for seed in 1..=settings.each.min(10) as u64 {
        let run = settings.ours(&Design::new(30, 5).instance(seed)?, "auto", 600.0)?;
        println!("| {seed} | {run} | {} |", Decimal(run.lower_bound));
    }
    Ok(())
}

fn prove_each(settings: &Settings, title: &str, designs: &[(&str, Design)], seconds: f64) -> Result<()> {
    table(title, &["Size", "Model", "Result", "Lower bound"]);
    for &(model, design) in designs {
        let run = settings.ours(&instance_of(design)?, "auto", seconds)?;
        println!("| {}x{} | {model} | {run} | {} |", design.jobs, design.machines, Decimal(run.lower_bound));
    }
    Ok(())
}

pub fn limits(settings: &Settings) -> Result<()> {
    table("Memory", &["Size", "Cap, MB", "Result", "Peak of this process, MB"]);
    for (design, megabytes) in [(Design::new(100, 5), 50), (Design::new(22, 15), 400), (with_setups(22, 5, 99), 1000)] {
        let request =
            Request { memory: megabytes * 1_000_000, ..Request::new(Plan::as_listed(instance_of(design)?), "auto") };
        let run = settings.run(&request, 6.0)?;
        println!(
            "| {}x{} | {megabytes} | {run} | {} |",
            design.jobs,
            design.machines,
            peak_megabytes().unwrap_or("unknown".into())
        );
    }
    table("Time", &["Size", "Setups", "Limit, s", "Taken, s", "First better order, ms", "% above PF1-NEH(5)"]);
    let designs = [
        (Design::new(500, 20), 0.1),
        (with_setups(500, 20, 99), 0.5),
        (with_setups(22, 5, 99), 1.0),
        (Design::new(5000, 20), 5.0),
    ];
    for (design, seconds) in designs {
        let instance = instance_of(design)?;
        let (run, heuristic) =
            (settings.ours(&instance, "auto", seconds)?, settings.ours(&instance, "pf1-neh", 600.0)?);
        let listed = Timeline::new(&instance, &instance.listed_order(), 0).value;
        let first =
            run.history.iter().find(|&&(_, value)| value < listed).map_or(f64::NAN, |&(seconds, _)| seconds * 1e3);
        let (setups, above) =
            (if design.setups.is_some() { "1-99" } else { "none" }, run.percent_above(heuristic.value.unwrap_or(0)));
        println!(
            "| {}x{} | {setups} | {seconds} | {:.3} | {first:.0} | {above:.2} |",
            design.jobs, design.machines, run.seconds
        );
    }
    Ok(())
}

/// Linux only. It never falls, so the caps above rise and this suite should run on its own.
fn peak_megabytes() -> Option<String> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kibibytes: u64 =
        status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?.split_whitespace().next()?.parse().ok()?;
    Some((kibibytes * 1024 / 1_000_000).to_string())
}
