//! A week at a soup plant. Like every example's, its figures are made up and may never change.

use std::sync::Arc;

use super::examples::ticks;
use crate::model::{
    Buffer, Draft, Families, Job, Machine, Matrix, Objective, Period, Setups, Shift, Shifts, TICKS_PER_UNIT, Ticks,
};

const MACHINES: [&str; 5] = ["Prep", "Kettle", "Filler", "Retort", "Packer"];
/// Each soup with its minutes per pallet on each machine.
const SOUPS: [(&str, [i64; 5]); 5] = [
    ("Tomato", [8, 15, 10, 13, 7]),
    ("Lentil", [13, 20, 9, 15, 7]),
    ("Mushroom", [16, 11, 12, 14, 8]),
    ("Chicken", [15, 14, 14, 18, 9]),
    ("Chowder", [10, 9, 17, 16, 10]),
];
/// Minutes to wash a wet machine, from the soup in the row to that in the column. Cream and fish take longest.
const WASHES: [[i64; 5]; 5] =
    [[10, 20, 35, 25, 35], [25, 10, 25, 20, 25], [55, 55, 10, 45, 15], [45, 45, 35, 10, 25], [75, 75, 55, 65, 10]];
const CUSTOMERS: [&str; 4] = ["Supermarkets", "Schools", "Wholesale", "Export"];
/// The soup, the pallets, the customer, and the day at whose end of work it is due, from Monday as 0.
#[rustfmt::skip]
const ORDERS: [(usize, i64, usize, i64); 32] = [
    (0, 6, 0, 0), (4, 4, 2, 0), (1, 7, 1, 0), (3, 5, 0, 0), (0, 4, 2, 0),
    (2, 6, 0, 1), (1, 5, 2, 1), (4, 7, 3, 1), (0, 9, 1, 1), (3, 4, 2, 1), (2, 5, 2, 1), (0, 5, 0, 1),
    (4, 5, 0, 2), (1, 8, 3, 2), (3, 7, 1, 2), (0, 7, 2, 2), (2, 4, 3, 2), (1, 4, 0, 2),
    (3, 9, 0, 3), (4, 6, 2, 3), (0, 8, 3, 3), (2, 7, 1, 3), (1, 6, 2, 3), (4, 4, 0, 3), (3, 5, 3, 3),
    (0, 5, 1, 4), (2, 8, 0, 4), (1, 9, 1, 4), (4, 8, 3, 4), (3, 6, 2, 4), (0, 10, 0, 4), (2, 5, 2, 4),
];

/// The time of an hour of a day. The week starts on Monday at 06:00.
fn at(day: i64, hour: i64) -> Ticks {
    (day * 24 + hour - 6) * 60 * TICKS_PER_UNIT
}

pub fn draft() -> Draft {
    let job = |(index, &(soup, pallets, customer, day)): (usize, &(usize, i64, usize, i64))| Job {
        due: Some(at(day, 22)),
        weight: if customer == 0 { 2 } else { 1 },
        details: vec![("Customer".into(), CUSTOMERS[customer].into()), ("Pallets".into(), pallets.to_string())],
        ..Job::new((401 + index).to_string(), ticks(&SOUPS[soup].1.map(|minutes| minutes * pallets)))
    };
    let mut jobs: Vec<Job> = ORDERS.iter().enumerate().map(job).collect();
    // The chicken for 419 arrives on Wednesday, and 431 uses the stock that is left from 421.
    (jobs[18].release, jobs[30].after) = (at(2, 9), vec![20]);

    let mut machines = MACHINES.map(Machine::new).to_vec();
    machines[2].closed = vec![Period { from: at(3, 10), to: at(3, 13) }];
    // A retort cannot stop halfway.
    machines[3].pauses = false;

    let wet = Arc::new(Matrix::from_fn(SOUPS.len(), |from, to| WASHES[from][to] * TICKS_PER_UNIT));
    let dry = Arc::new(Matrix::from_fn(SOUPS.len(), |from, to| Ticks::from(from != to) * 10 * TICKS_PER_UNIT));
    let shift = |from: u16, to: u16| Shift { days: std::array::from_fn(|day| day < 5), from: from * 60, to: to * 60 };
    Draft {
        unit: Some("min".to_owned()),
        start: Some(jiff::civil::datetime(2027, 3, 1, 6, 0, 0, 0)),
        shifts: Shifts::Weekly(vec![shift(6, 14), shift(14, 22)]),
        setups: Setups::PerFamily(Families {
            names: SOUPS.map(|(name, _)| name.to_owned()).to_vec(),
            of_job: ORDERS.map(|(soup, ..)| soup).to_vec(),
            between: vec![wet.clone(), wet.clone(), wet, dry.clone(), dry],
            first: vec![vec![0; SOUPS.len()]; MACHINES.len()],
        }),
        buffers: vec![Buffer::NONE; MACHINES.len() - 1],
        objective: Objective::Tardiness,
        then: Some(Objective::SetupTime),
        machines,
        jobs,
        ..Draft::default()
    }
}
