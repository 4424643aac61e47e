//! `cargo bench --bench heuristics` times two heuristics against versions that evaluate every order from scratch.
//!
//! `cargo bench --bench heuristics -- tables FOLDER` sets our results beside Pan and Wang's tables. With
//! `as-published` after the folder, it uses the settings that those tables turn out to have.

#[path = "../tests/heuristics/reference.rs"]
mod reference;

use std::collections::HashMap;
use std::error::Error;
use std::path::Path;
use std::sync::Arc;
use std::time::Instant;

use blockflow::internals::heuristics::{self, Composition, Construction, Context, Parameters, Reinsertion};
use blockflow::internals::instances::generator::{Stream, generate};
use blockflow::internals::instances::{TAILLARD_COUNT, taillard};
use blockflow::internals::model::{Buffer, Decimal, Instance, Setups};
use blockflow::internals::schedule::Line;
use blockflow::internals::task;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Pan and Wang's 200x20 column follows from this value in place of 14912.
const MISPRINTED_TA101: f64 = 14192.0;

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).filter(|argument| argument != "--bench").collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        [] => ratios(),
        ["tables", folder] => tables(Path::new(folder), false),
        ["tables", folder, "as-published"] => tables(Path::new(folder), true),
        _ => Err("give no arguments, or: tables FOLDER [as-published]".into()),
    }
}

fn ratios() -> Result<()> {
    const SEED: u64 = 2_013_025_619;
    println!("| Heuristic | Instance | Seconds | Re-evaluating | Ratio |\n| --- | --- | --- | --- | --- |");
    let blocking = generate(200, 20, SEED, Some(99))?;
    ratio("pf1-neh-ls", "blocking, setups 1-99", &blocking, |line| {
        reference::profile_neh(line, &[], true, [5, 25], true)
    });
    let setups = Setups::PerJob(Stream::new(SEED / 2)?.processing(200, 20, 99));
    let buffered = blocking.edited(|draft| (draft.setups, draft.buffers) = (setups, vec![Buffer::Unlimited; 19]))?;
    ratio("mn", "unlimited buffers, setups 1-99 per job", &buffered, |line| reference::mn(line, &[]));
    Ok(())
}

fn ratio(id: &str, model: &str, instance: &Instance, baseline: impl Fn(&Line) -> Vec<usize>) {
    let (heuristic, line) = (&heuristics::find(id).expect("a known id"), &Arc::new(Line::new(instance)));
    let fast = || task::complete(|meter| async move { heuristic.run(Context::new(line, &[], &meter)).await });
    let timed = |run: &dyn Fn() -> Vec<usize>| {
        let started = Instant::now();
        (run(), started.elapsed().as_secs_f64())
    };
    let mut runs = [(); 3].map(|()| timed(&fast));
    runs.sort_by(|one, other| one.1.total_cmp(&other.1));
    let ([_, (order, seconds), _], (expected, slow)) = (runs, timed(&|| baseline(line)));
    assert_eq!(order, expected, "{id} and its baseline disagree");
    println!("| {} | 200x20, {model} | {seconds:.3} | {slow:.1} | {:.0}x |", heuristic.name, slow / seconds);
}

/// Each cell is our mean % above the reference values, and in brackets how far that is from the published figure.
fn tables(folder: &Path, as_published: bool) -> Result<()> {
    let mut by_size: HashMap<String, Vec<(Arc<Line>, f64)>> = HashMap::new();
    let (columns, rows) = read_csv(&folder.join("instances.csv"))?;
    let column = columns.iter().position(|name| name == "ribas_2011_blocking").ok_or("no ribas_2011_blocking")?;
    for (number, row) in (1..=TAILLARD_COUNT).zip(&rows) {
        let line = Arc::new(Line::new(&taillard(number).expect("the number is in range")));
        let reference = if as_published && number == 101 { MISPRINTED_TA101 } else { row[column].parse()? };
        by_size.entry(format!("{}x{}", line.jobs(), line.machines())).or_default().push((line, reference));
    }
    for table in [1, 3, 5] {
        let (columns, mut rows) = read_csv(&folder.join(format!("pan_wang_table{table}.csv")))?;
        rows.retain(|row| by_size.contains_key(&row[0]));
        let sizes: Vec<&str> = rows.iter().map(|row| &row[0]).collect();
        println!("\n| Table {table} | {} | Mean |\n|{}", sizes.join(" | "), " --- |".repeat(sizes.len() + 2));
        for (column, name) in columns.iter().enumerate().skip(1) {
            let (composition, mut parameters) = parse_column(name).ok_or(format!("unknown heuristic {name}"))?;
            if as_published && table > 1 {
                (parameters.alpha, parameters.lambda) = (0.75, Some(20));
            }
            let mut cells: Vec<[f64; 2]> = Vec::new();
            for row in &rows {
                cells.push([mean_above(composition, parameters, &by_size[&row[0]]), row[column].parse()?]);
            }
            cells.push([0, 1].map(|side| cells.iter().map(|cell| cell[side]).sum::<f64>() / cells.len() as f64));
            let text = |[ours, theirs]: &[f64; 2]| format!("{ours:.2} ({:+.2})", ours - theirs);
            println!("| {name} | {} |", cells.iter().map(text).collect::<Vec<_>>().join(" | "));
        }
    }
    Ok(())
}

fn read_csv(path: &Path) -> Result<(csv::StringRecord, Vec<csv::StringRecord>)> {
    let mut reader = csv::Reader::from_path(path).map_err(|error| format!("{}: {error}", path.display()))?;
    Ok((reader.headers()?.clone(), reader.records().collect::<csv::Result<_>>()?))
}

/// Reads a heading such as `MME_LS` or `wPF-NEH(5)`.
fn parse_column(name: &str) -> Option<(Composition, Parameters)> {
    let (name, x) = name.trim_end_matches(')').split_once('(').unwrap_or((name, "1"));
    let stem = name.trim_end_matches("_LS");
    let (construction, reinsertion) = match (stem.strip_suffix("-NEH"), stem.strip_suffix('E')) {
        (Some(construction), _) => (construction, Reinsertion::Last),
        (_, Some(construction)) => (construction, Reinsertion::All),
        _ => (stem, if stem == "NEH" { Reinsertion::All } else { Reinsertion::None }),
    };
    let construction = match construction {
        "NEH" => Construction::LongestFirst,
        "MM" => Construction::MinMax,
        "PF" => Construction::Profile,
        "wPF" => Construction::WeightedProfile,
        "PW" => Construction::LookAhead,
        _ => return None,
    };
    let composition = Composition { construction, with_setups: false, reinsertion, local_search: stem != name };
    Some((composition, Parameters { x: x.parse().ok()?, ..Parameters::default() }))
}

fn mean_above(composition: Composition, parameters: Parameters, instances: &[(Arc<Line>, f64)]) -> f64 {
    let percent = |(line, reference): &(Arc<Line>, f64)| {
        let order = task::complete(|meter| async move {
            composition.run(Context::new(line, &[], &meter).with_parameters(parameters)).await
        });
        100.0 * (Decimal(line.value(&order)).to_f64() / reference - 1.0)
    };
    instances.iter().map(percent).sum::<f64>() / instances.len() as f64
}
