//! Generated lines that are not uniform. Tune on these, and judge on the public sets.

use std::sync::Arc;

use blockflow::internals::model::{Decimal, Draft, Families, Matrix, Setups, TICKS_PER_UNIT, Ticks};
use fastrand::Rng;

use crate::runs::table;
use crate::{Result, Settings};

const JOBS: usize = 100;
const MACHINES: usize = 5;
const FAMILIES: usize = 15;

fn line(mut time: impl FnMut(usize, usize) -> Ticks) -> Draft {
    Draft::from_times(
        (0..JOBS).map(|job| (0..MACHINES).map(|machine| time(job, machine) * TICKS_PER_UNIT).collect()).collect(),
    )
}

/// A changeover is long or short on all machines alike.
fn changeovers(random: &mut Rng, side: usize) -> Vec<Arc<Matrix>> {
    let usual = Matrix::from_fn(side, |from, to| if from == to { 0 } else { random.i64(30..=300) });
    let mut own = |from, to| (usual[(from, to)] + if from == to { 0 } else { random.i64(0..=30) }) * TICKS_PER_UNIT;
    (0..MACHINES).map(|_| Arc::new(Matrix::from_fn(side, &mut own))).collect()
}

fn shapes(random: &mut Rng) -> [(&'static str, Draft); 6] {
    let sizes: Vec<Ticks> = (0..JOBS).map(|_| random.i64(10..=90)).collect();
    let products: Vec<Ticks> = (0..8 * MACHINES).map(|_| random.i64(1..=99)).collect();
    let families = Families {
        names: (0..FAMILIES).map(|family| family.to_string()).collect(),
        of_job: (0..JOBS).map(|_| random.u32(..FAMILIES as u32) as usize).collect(),
        between: changeovers(random, FAMILIES),
        first: vec![vec![0; FAMILIES]; MACHINES],
    };
    let pairs = Setups::PerPair(changeovers(random, JOBS));
    [
        ("One bottleneck", line(|_, machine| random.i64(1..=99) + if machine == 2 { 25 } else { 0 })),
        ("Times that go with the job's size", line(|job, _| sizes[job] + random.i64(-9..=9))),
        ("Long times that differ little", line(|_, _| random.i64(1001..=1099))),
        ("Eight products, many of each", line(|job, machine| products[job % 8 * MACHINES + machine])),
        ("Families", Draft { setups: Setups::PerFamily(families), ..line(|_, _| random.i64(1..=99)) }),
        ("Changeovers decide", Draft { setups: pairs, ..line(|_, _| random.i64(1..=20)) }),
    ]
}

pub fn run(settings: &Settings) -> Result<()> {
    table("Other shapes at 100x5, 2 s", &["Shape", "PF1-NEH-LS", "`auto`", "Lower bound"]);
    for (name, draft) in shapes(&mut Rng::with_seed(1)) {
        let instance = draft.validate()?;
        let heuristic = settings.ours(&instance, "pf1-neh-ls", 600.0)?.value.ok_or("no order")?;
        let run = settings.ours(&instance, "auto", 2.0)?;
        println!("| {name} | {} | {run} | {} |", Decimal(heuristic), Decimal(run.lower_bound));
    }
    Ok(())
}
