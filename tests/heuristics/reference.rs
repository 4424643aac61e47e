//! The heuristics as the papers describe them, evaluating every order from scratch.
//! The tests take expected orders from here, and the benchmark its baselines.

use blockflow::internals::model::{Ticks, moved};
use blockflow::internals::schedule::Line;

pub fn left(line: &Line, order: &[usize]) -> Vec<usize> {
    (0..line.jobs()).filter(|job| !order.contains(job)).collect()
}

/// The first of the best.
pub fn best_of(line: &Line, orders: impl IntoIterator<Item = Vec<usize>>) -> Vec<usize> {
    orders.into_iter().min_by_key(|order| line.value(order)).unwrap()
}

pub fn reinsert_last(line: &Line, mut order: Vec<usize>, count: usize, frozen: usize) -> Vec<usize> {
    for job in order.split_off(order.len() - count) {
        order = best_of(line, (frozen..=order.len()).map(|at| [&order[..at], &[job], &order[at..]].concat()));
    }
    order
}

pub fn insertion_pass(line: &Line, mut order: Vec<usize>, jobs: &[usize], frozen: usize) -> Vec<usize> {
    for job in jobs {
        let from = order.iter().position(|other| other == job).unwrap();
        order = best_of(line, [from].into_iter().chain(frozen..order.len()).map(|to| moved(&order, from, to)));
    }
    order
}

pub fn local_search(line: &Line, start: Vec<usize>, frozen: usize) -> Vec<usize> {
    let mut order = start.clone();
    loop {
        let next = insertion_pass(line, order.clone(), &start[frozen..], frozen);
        if next == order {
            return order;
        }
        order = next;
    }
}

/// The candidates for the next position under PF or PF1, best first.
fn profile_ranking(line: &Line, order: &[usize], with_setups: bool) -> Vec<usize> {
    let mut front = line.empty_front();
    line.extend(&mut front, None, 0, order);
    let last = order.last().copied();
    let mut jobs = left(line, order);
    jobs.sort_by_cached_key(|&job| {
        let (work, setups): (Ticks, Ticks) = (line.work(job).iter().sum(), line.setups(last, job).iter().sum());
        let mut next = front.clone();
        line.advance(&mut next, last, job);
        let moved: Ticks = (0..line.machines()).map(|k| next[line.stage_of(k)] - front[line.stage_of(k)]).sum();
        match (last, with_setups) {
            (None, false) => work,
            (None, true) => work + setups,
            (_, false) => moved - work - setups,
            (_, true) => moved - work,
        }
    });
    jobs
}

pub fn profile(line: &Line, start: &[usize], with_setups: bool) -> Vec<usize> {
    let mut order = start.to_vec();
    while order.len() < line.jobs() {
        order.push(profile_ranking(line, &order, with_setups)[0]);
    }
    order
}

/// PF-NEH(x) or PF1-NEH(x), with or without RLS. A job must be free.
pub fn profile_neh(line: &Line, prefix: &[usize], with_setups: bool, [x, lambda]: [usize; 2], rls: bool) -> Vec<usize> {
    let attempt = |first: usize| {
        let order = profile(line, &[prefix, &[first]].concat(), with_setups);
        let order = reinsert_last(line, order, lambda.min(line.jobs() - prefix.len() - 1), prefix.len());
        if rls { local_search(line, order, prefix.len()) } else { order }
    };
    best_of(line, profile_ranking(line, prefix, with_setups).into_iter().take(x).map(attempt))
}

pub fn swapped(order: &[usize], one: usize, other: usize) -> Vec<usize> {
    let mut order = order.to_vec();
    order.swap(one, other);
    order
}

pub fn mn(line: &Line, prefix: &[usize]) -> Vec<usize> {
    let ubx = |u: usize, v: usize| {
        let (mut idle, setups) = (0, line.setups(Some(u), v));
        for k in 0..line.machines() - 1 {
            idle = (idle + (line.work(v)[k] + setups[k]) - (line.work(u)[k + 1] + setups[k + 1])).max(0);
        }
        idle
    };
    let pairs = |from: usize, to: usize| (from..to).flat_map(move |one| (from..to).map(move |other| (one, other)));
    let mut order = prefix.to_vec();
    if order.is_empty() {
        let first_pair = pairs(0, line.jobs()).filter(|(u, v)| u != v).min_by_key(|&(u, v)| ubx(u, v));
        order = first_pair.map_or(vec![0], |(u, v)| vec![u, v]);
    }
    while let Some(job) = left(line, &order).into_iter().min_by_key(|&job| ubx(order[order.len() - 1], job)) {
        order.push(job);
        if order.len() >= 3 {
            let swaps = pairs(prefix.len(), order.len()).filter(|(one, other)| one < other);
            order = best_of(line, [(0, 0)].into_iter().chain(swaps).map(|(one, other)| swapped(&order, one, other)));
            let shifts = pairs(prefix.len(), order.len()).filter(|(from, to)| from != to && *from != to + 1);
            order = best_of(line, [(0, 0)].into_iter().chain(shifts).map(|(from, to)| moved(&order, from, to)));
        }
    }
    order
}
