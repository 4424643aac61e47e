//! `auto` beside other solvers, on the same threads.

use std::time::Instant;

use blockflow::internals::instances::generator::Design;
use blockflow::internals::model::{Decimal, Robot};
use blockflow::internals::schedule::{Timeline, robot};

use crate::runs::{Run, instance_of, table, with_setups, with_travel};
use crate::{Result, Settings};

/// How many times longer `rival` took to prove the optimum. A time-out counts as its limit.
fn times_longer(rival: &Run, ours: &Run) -> Result<String> {
    if ours.optimal
        && (rival.value.is_some_and(|value| value < ours.lower_bound) || rival.optimal && rival.value != ours.value)
    {
        return Err("two solvers disagree on an optimum".into());
    }
    Ok(format!("{rival} ({}{:.0}x)", if rival.optimal { "" } else { "over " }, rival.seconds / ours.seconds))
}

pub fn proofs(settings: &Settings) -> Result<()> {
    table("Proofs with setups of 1-99", &["Size", "`auto`", "PyJobShop", "didppy", "`bnb` with LBTN2"]);
    for machines in [10, 5, 3].into_iter().take(settings.each) {
        let instance = &instance_of(with_setups(15, machines, 99))?;
        let ours = settings.ours(instance, "auto", 60.0)?;
        let rivals = [
            settings.peer(instance, "pyjobshop")?,
            settings.peer(instance, "didppy")?,
            settings.ours(instance, "bnb", settings.peer_seconds)?,
        ];
        let cells = rivals.iter().map(|rival| times_longer(rival, &ours)).collect::<Result<Vec<_>>>()?;
        println!("| 15x{machines} | {ours} | {} |", cells.join(" | "));
    }
    Ok(())
}

pub fn schedules(settings: &Settings) -> Result<()> {
    table("Schedules", &["Size", "Setups", "`auto`", "PyJobShop", "didppy"]);
    let designs = [
        Design::new(50, 5),
        with_setups(50, 10, 99),
        Design::new(100, 20),
        with_setups(100, 10, 49),
        Design::new(500, 20),
    ];
    for design in designs.into_iter().take(settings.each) {
        let instance = &instance_of(design)?;
        let ours = settings.ours(instance, "auto", 1.0)?;
        let cell = |name| {
            settings.peer(instance, name).map(|run| match run.value {
                Some(_) => format!("{run} ({:+.1}%)", run.percent_above(ours.value.unwrap_or(0))),
                None => run.to_string(),
            })
        };
        let setups = design.setups.map_or("none".into(), |setups| format!("1-{}", setups.most));
        println!(
            "| {}x{} | {setups} | {ours} | {} | {} |",
            design.jobs,
            design.machines,
            cell("pyjobshop")?,
            cell("didppy")?
        );
    }
    Ok(())
}

pub fn robot(settings: &Settings) -> Result<()> {
    table(
        "A single robot, stations in a line",
        &["Size", "Step", "`auto`", "CP-SAT", "Relaxed cell's bound", "% above it"],
    );
    for (jobs, machines, seconds) in [(12, 4, 60.0), (50, 5, settings.peer_seconds / 10.0)] {
        for step in [2, 10] {
            let instance = &instance_of(with_travel(jobs, machines, step, Robot::Single))?;
            let (ours, peer) = (settings.ours(instance, "auto", seconds)?, settings.peer(instance, "cp-sat-robot")?);
            let peer = if ours.optimal { times_longer(&peer, &ours)? } else { peer.to_string() };
            let relaxed = settings
                .ours(&instance_of(with_travel(jobs, machines, step, Robot::Relaxed))?, "auto", 1.0)?
                .lower_bound;
            let bound = Decimal(relaxed);
            println!("| {jobs}x{machines} | {step} | {ours} | {peer} | {bound} | {:.1} |", ours.percent_above(relaxed));
        }
    }
    table("A drag with a single robot at 20x4", &["Step", "One order, ms", "All drop positions, ms", "Exact"]);
    for step in [2, 10] {
        let instance = &instance_of(with_travel(20, 4, step, Robot::Single))?;
        let (order, started) = (instance.listed_order(), Instant::now());
        let exact = Timeline::new(instance, &order, 0).best_for_order;
        let one = started.elapsed();
        std::hint::black_box(robot::insertion_values(instance, &order[1..], 0));
        println!(
            "| {step} | {:.2} | {:.1} | {exact} |",
            one.as_secs_f64() * 1e3,
            (started.elapsed() - one).as_secs_f64() * 1e3
        );
    }
    Ok(())
}
