//! Or-opt for lines with sequence-dependent setups: a stretch of the order, such as a campaign of one family, moves as
//! one to where it adds the least setup time.

use fastrand::Rng;

use crate::model::Ticks;
use crate::schedule::Line;
use crate::schedule::kernels::rows::before;
use crate::search::moves::Exchange;
use crate::search::random::{pick, pick_scale};

/// Draws a stretch of the jobs after the `frozen` ones, and moves it. Returns the work done.
pub fn shift(line: &Line, random: &mut Rng, order: &mut [usize], frozen: usize) -> u64 {
    let class = |position: usize| order.get(position).map(|&job| line.setup_column(job));
    let cuts: Vec<usize> = (frozen..=order.len()).filter(|&at| at == frozen || class(at - 1) != class(at)).collect();
    if cuts.len() < 3 {
        return order.len() as u64;
    }
    let length = pick_scale(random, cuts.len() - 2);
    let first = pick(random, 0..cuts.len() - length);
    let (start, end) = (cuts[first], cuts[first + length]);
    let setups =
        |from: Option<usize>, to: Option<&usize>| to.map_or(0, |&to| line.setups(from, to).iter().sum::<Ticks>());
    let added = |&&cut: &&usize| {
        let (previous, next) = (before(order, cut), order.get(cut));
        setups(previous, Some(&order[start])) + setups(Some(order[end - 1]), next) - setups(previous, next)
    };
    match cuts.iter().filter(|&&cut| cut < start || cut > end).min_by_key(added) {
        Some(&cut) if cut < start => Exchange::of_neighbours(cut, start, end).apply(order),
        Some(&cut) => Exchange::of_neighbours(start, end, cut).apply(order),
        None => {}
    }
    (2 * order.len() + cuts.len() * (8 + 2 * line.machines())) as u64
}
