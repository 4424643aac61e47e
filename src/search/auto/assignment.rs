//! A makespan bound at any size: on one machine, give each job a different successor at the least total gap.
//!
//! A section here has at least one job, and reaches the end of the order.

use super::section::Section;
use crate::model::Ticks;
use crate::schedule::Line;
use crate::task::Meter;

/// Beyond this the cubic time buys too little.
pub const MAX_JOBS: usize = 1_000;

/// The bound from `machine`.
pub async fn bound(meter: &Meter, line: &Line, section: &Section, machine: usize) -> Ticks {
    let jobs = &section.jobs;
    let blocks = line.has_no_buffer_after(machine);
    let gap = |from: usize, to: usize| {
        let setups = line.setups(Some(from), to);
        let own = setups[machine] + line.work(to)[machine];
        if blocks { own.max(line.work(from)[machine + 1] + setups[machine + 1]) } else { own }
    };
    let first_departure = |&job: &usize| {
        let mut front = section.head.clone();
        line.advance(&mut front, section.previous, job);
        front[line.stage_of(machine)]
    };
    // The last node stands for the start and the end. No node may follow itself.
    let barred = 2 * line.horizon() + 1;
    let mut costs: Vec<Vec<Ticks>> = Vec::with_capacity(jobs.len() + 1);
    for &from in jobs {
        let way_out = line.work(from)[machine + 1..].iter().sum::<Ticks>() + line.delivery();
        costs.push(jobs.iter().map(|&to| if from == to { barred } else { gap(from, to) }).chain([way_out]).collect());
        meter.spend(5 * jobs.len() as u64).await;
    }
    costs.push(jobs.iter().map(first_departure).chain([barred]).collect());
    cheapest(meter, &costs).await.cost
}

/// No cost is less than the potentials of its row and its column together, and all potentials add up to `cost`.
pub struct Assignment {
    pub cost: Ticks,
    pub row_potentials: Vec<Ticks>,
    pub column_potentials: Vec<Ticks>,
}

/// Potentials in quadratic time, whose sum is only a lower bound on the cheapest assignment: each row's least cost, and
/// then each column's.
pub async fn reduced(meter: &Meter, costs: &[Vec<Ticks>]) -> Assignment {
    let (mut row_potentials, mut column_potentials) = (Vec::new(), vec![Ticks::MAX; costs.len()]);
    for row in costs {
        let least = row.iter().copied().min().unwrap_or(0);
        column_potentials.iter_mut().zip(row).for_each(|(potential, cost)| *potential = (cost - least).min(*potential));
        row_potentials.push(least);
        meter.spend(2 * row.len() as u64).await;
    }
    Assignment { cost: row_potentials.iter().chain(&column_potentials).sum(), row_potentials, column_potentials }
}

/// The Hungarian method with shortest augmenting paths. The libraries' versions cannot pause.
pub async fn cheapest(meter: &Meter, costs: &[Vec<Ticks>]) -> Assignment {
    let size = costs.len();
    let mut row_of: Vec<Option<usize>> = vec![None; size];
    let mut potentials = vec![0; size];
    for new_row in 0..size {
        let mut distances: Vec<Ticks> =
            costs[new_row].iter().zip(&potentials).map(|(cost, potential)| cost - potential).collect();
        let mut reached_from: Vec<Option<usize>> = vec![None; size];
        let (mut open, mut settled): (Vec<usize>, Vec<usize>) = ((0..size).collect(), Vec::new());
        let mut column = loop {
            // Among equals a free column ends the path at once.
            let nearest =
                (0..open.len()).min_by_key(|&at| (distances[open[at]], row_of[open[at]].is_some())).unwrap_or(0);
            let column = open.swap_remove(nearest);
            let Some(row) = row_of[column] else { break column };
            settled.push(column);
            let base = distances[column] - (costs[row][column] - potentials[column]);
            for &other in &open {
                let distance = base + costs[row][other] - potentials[other];
                if distance < distances[other] {
                    (distances[other], reached_from[other]) = (distance, Some(column));
                }
            }
            meter.spend(3 * open.len() as u64).await;
        };
        settled.iter().for_each(|&passed| potentials[passed] += distances[passed] - distances[column]);
        while let Some(earlier) = reached_from[column] {
            row_of[column] = row_of[earlier];
            column = earlier;
        }
        row_of[column] = Some(new_row);
        meter.spend(3 * size as u64).await;
    }
    let mut row_potentials = vec![0; size];
    for (column, row) in row_of.into_iter().flatten().enumerate() {
        row_potentials[row] = costs[row][column] - potentials[column];
    }
    Assignment { cost: row_potentials.iter().chain(&potentials).sum(), row_potentials, column_potentials: potentials }
}
