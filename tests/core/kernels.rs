use std::sync::Arc;

use blockflow::internals::model::{Draft, Instance};
use blockflow::internals::schedule::kernels::{Children, Insertions};
use blockflow::internals::schedule::{Line, Timeline};
use blockflow::internals::task;
use fastrand::Rng;

use crate::support::{random_draft, shuffled};

/// Sizes on both sides of each vector width, and times on both sides of each integer width.
fn instances() -> impl Iterator<Item = (u64, Instance)> {
    let random = (0..400).map(|seed| {
        let mut random = Rng::with_seed(seed);
        let (jobs, machines) = (random.usize(1..=36), random.usize(1..=19));
        random_draft(&mut random, jobs, machines)
    });
    let brim_full = [2730, 2731, 2979, 178_956_970, 178_956_971, 195_225_787].map(|time| {
        let mut times = vec![vec![time; 3]; 9];
        times[4][1] -= 1;
        Draft::from_times(times)
    });
    (0..).zip(random.chain(brim_full).map(|draft| draft.validate().unwrap()))
}

#[test]
fn every_child_has_the_front_of_its_timeline() {
    for (seed, instance) in instances() {
        let line = Arc::new(Line::new(&instance));
        let order = shuffled(seed, line.jobs());
        let (prefix, rest) = order.split_at(seed as usize % line.jobs());
        let mut front = line.empty_front();
        line.extend(&mut front, None, 0, prefix);
        for mut children in [Children::new(&line), Children::scalar(&line)] {
            children.expand(&front, prefix.last().copied());
            for &job in rest {
                let timeline = Timeline::new(&instance, &[prefix, &[job]].concat(), 0);
                for (machine, operation) in timeline.operations[prefix.len()].iter().enumerate() {
                    assert_eq!(children.departure(job, line.stage_of(machine)), operation.departure, "seed {seed}");
                }
            }
        }
    }
}

#[test]
fn every_insertion_has_the_value_of_its_order_as_the_order_changes() {
    for (seed, instance) in instances() {
        let line = Arc::new(Line::new(&instance));
        for mut insertions in [Insertions::new(&line), Insertions::scalar(&line)] {
            let mut random = Rng::with_seed(seed);
            let mut order = shuffled(seed, line.jobs());
            for _ in 0..4 {
                let job = order.remove(random.usize(0..order.len()));
                let with_job_at = |at| line.value(&[&order[..at], &[job], &order[at..]].concat());
                let expected: Vec<i64> = (0..=order.len()).map(with_job_at).collect();
                let from = random.usize(0..=order.len());
                let best = (from..=order.len()).min_by_key(|&at| expected[at]).unwrap();
                assert_eq!(
                    task::complete(|meter| {
                        let (insertions, order) = (&mut insertions, &order);
                        async move { insertions.best(&meter, order, job, from).await }
                    }),
                    (best, expected[best]),
                    "seed {seed}"
                );
                assert_eq!(insertions.values(&order, job), expected, "seed {seed}");
                if order.is_empty() || random.bool() {
                    order.insert(from, job);
                }
            }
        }
    }
}
