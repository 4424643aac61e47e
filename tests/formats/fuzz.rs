//! Damaged files give a plan or a message, never a panic or a great deal of memory.
//! `BLOCKFLOW_FUZZ_CASES` raises the number of cases, and `BLOCKFLOW_FUZZ_SEED` picks other ones.

use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};
use blockflow::internals::formats::{Answer, Content, Layout, ReadOptions, Role, export, interpret, json, link, open};
use fastrand::Rng;

use crate::exports::random_plan;
use crate::{fixture, links, read, read_all};

const TABLES: [&str; 9] = [
    "Plan;;\n;;\nOrder;Saw (min);Drill;Due\n101;1,5;0:04;9\n102;3;2;\nSum;4,5;6",
    "Machine,A,B,Total\nM1,7,3,10\nM2,4,2,6\nDue,5,5",
    "job,step,machine,time,setup\nA,1,Saw,7,1\nA,2,Drill,4,1\nB,1,Saw,3,0\nB,2,Drill,2,2",
    "Job,Family,Saw\nA,x,1\nB,y,2\n\nFrom,To,Machine,Time\nx,y,Saw,3\n,y,,1",
    "Job,Saw,Drill\nA,1,2\nB,2,5\nSetups\n1,2\n3,4\n5,6\n7,8\nTravel\n0,1,1,1\n1,0,1,1\n1,1,0,1\n1,1,1,0",
    "2\n2\n9 9\n7 4\n8 2\n0 1\n2 0\n0 3\n4 0",
    "number of jobs, number of machines\n3 2 873654221 1 1\ntimes :\n7 8 5\n4 2 9",
    "+++\ninstance a\n2 2\n0 1 1 2\n0 3 1 4\n+++",
    "7,4\n3,2\n5,9",
];
const PIECES: [&str; 28] = [
    "\n",
    "\r",
    ",",
    ";",
    "\t",
    " ",
    "\"",
    "'",
    "0",
    "1",
    "-",
    ".",
    ":",
    "e99",
    "99999999999999999999",
    "999999999 d",
    "é",
    "Total",
    "Job",
    "Machine",
    "Setup",
    "Due",
    "From,To",
    "[Travel]",
    "[Settings]",
    "(h)",
    "First",
    "2026-03-02",
];

fn seeds() -> std::ops::Range<u64> {
    let setting = |name, usual| std::env::var(name).map_or(usual, |text| text.parse().unwrap());
    let first = setting("BLOCKFLOW_FUZZ_SEED", 0);
    first..first + setting("BLOCKFLOW_FUZZ_CASES", 2_500)
}

fn mutated(mut bytes: Vec<u8>, random: &mut Rng) -> Vec<u8> {
    for _ in 0..random.usize(1..5) {
        let start = random.usize(..=bytes.len());
        let end = (start + random.usize(..12) * random.usize(..2)).min(bytes.len());
        let piece = match random.u8(..5) {
            0 => Vec::new(),
            1 => vec![random.u8(..); (end - start).max(1)],
            2 => bytes[start..end].repeat(2),
            _ => random.choice(PIECES).unwrap().into(),
        };
        bytes.splice(start..end, piece);
    }
    bytes
}

fn check(case: impl Fn(u64, &mut Rng) + std::panic::RefUnwindSafe) {
    for seed in seeds() {
        let outcome =
            std::panic::catch_unwind(|| allocation_counter::measure(|| case(seed, &mut Rng::with_seed(seed))));
        assert!(outcome.is_ok_and(|memory| memory.bytes_max < 300_000_000), "seed {seed}");
    }
}

#[test]
fn damaged_text_is_safe_whatever_the_answers() {
    check(|seed, random| {
        let original = match random.u8(..6) {
            0 => json::write(&random_plan(seed)),
            1 | 2 => export::instance_csv(&random_plan(seed)),
            _ => random.choice(TABLES).unwrap().to_owned(),
        };
        let mut options = ReadOptions::default();
        let Ok(Content::Grid(grid)) = open(&mutated(original.into(), random), &options) else { return };
        for _ in 0..4 {
            let role =
                random.choice([Role::Job, Role::Machine, Role::Time, Role::Setup, Role::Due, Role::Ignored]).unwrap();
            let layout = random.choice([Layout::JobsDown, Layout::MachinesDown, Layout::Long]).unwrap();
            let line = random.usize(..6);
            let mut answers = vec![Answer::Row(line, role), Answer::Column(line, role), Answer::Layout(layout)];
            answers.extend([Answer::HeaderRow(line.checked_sub(1)), Answer::Counts(random.bool())]);
            match interpret(&grid, &options).outcome {
                Ok(plans) => assert_eq!(read(export::instance_csv(&plans[0])).instance.jobs, plans[0].instance.jobs),
                Err(problem) => answers.extend(problem.choices.iter().map(|choice| choice.answer)),
            }
            options.apply(random.choice(answers).unwrap());
        }
    });
}

#[test]
fn a_damaged_link_is_safe_even_with_a_true_checksum() {
    check(|seed, random| {
        let fragment = link::encode(&random_plan(seed).into()).unwrap();
        let data = BASE64_URL_SAFE_NO_PAD.decode(fragment.split(['=', '&']).nth(2).unwrap()).unwrap();
        let packed = miniz_oxide::inflate::decompress_to_vec(&data).unwrap();
        let body = mutated(fragment[1..fragment.rfind('&').unwrap()].into(), random);
        for damaged in [links::with_data(&mutated(packed, random)), links::signed(&String::from_utf8_lossy(&body))] {
            if let Ok(link) = link::decode(&damaged) {
                assert_eq!(read(json::write(&link.plan)), link.plan);
            }
        }
    });
}

#[test]
fn a_damaged_workbook_is_safe() {
    let books = ["xlsx", "xls", "ods"].map(|extension| fixture(&format!("workbooks/plan.{extension}")));
    check(|seed, random| {
        let mut bytes = books[seed as usize % 3].clone();
        for _ in 0..3 {
            let at = random.usize(4..bytes.len());
            bytes[at] = random.u8(..);
        }
        assert!(read_all(&bytes).map_or(true, |plans| plans.len() == 1));
    });
}
