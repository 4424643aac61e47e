//! Searches the robot's moves layer by layer, and the order of the jobs with them where it is free.

use super::Cell;
use super::state::Rules;
use crate::model::Ticks;
use crate::schedule::layer::{Layer, Link, Rating};
use crate::task::Meter;

const MOVES_PER_PAUSE: usize = 32;

/// A whole schedule.
#[derive(Clone, Debug)]
pub struct Route {
    pub order: Vec<usize>,
    /// The station that each move lifts from.
    pub stations: Vec<u8>,
    pub value: Ticks,
}

pub struct Outcome {
    /// `None` if nothing beat the given value.
    pub route: Option<Route>,
    /// It reaches the best value known if no state that could beat that value was dropped.
    pub lower_bound: Ticks,
    pub states: u64,
}

pub struct MoveSearch<'a> {
    pub cell: &'a Cell,
    pub jobs: &'a [usize],
    /// So many of `jobs` enter first, in that order; the others enter in any order.
    pub fixed: usize,
    /// The most states kept per layer.
    pub width: usize,
    pub to_beat: Ticks,
}

impl MoveSearch<'_> {
    /// An upper estimate of the memory per unit of width.
    pub fn bytes_per_state(cell: &Cell, jobs: usize) -> u64 {
        let (jobs, stations) = (jobs as u64, cell.machines() as u64 + 2);
        8 * (64 + 18 * stations + jobs / 8) + 8 * jobs * stations
    }

    pub async fn run(&self, meter: &Meter) -> Outcome {
        let rules = Rules::new(self.cell, self.jobs, self.fixed);
        let (mut key, mut times) = rules.start();
        meter.spend(rules.setup_work()).await;
        let new_layer = || Layer::new(key.len(), times.len(), self.width);
        let (mut layer, mut next) = (new_layer(), new_layer());
        let dominates = |one: &[Ticks], other: &[Ticks]| rules.dominates(one, other);
        layer.offer(&key, &times, Link::default(), Rating::default(), dominates);
        let (mut history, mut states, mut lower_bound) = (Vec::new(), 0, 0);
        let (move_work, mut moves) = (rules.move_work(), Vec::new());
        for _ in 0..self.jobs.len() * (rules.last + 1) {
            next.clear();
            for (parent, (from_key, from_times)) in layer.states().enumerate() {
                moves.clear();
                rules.for_each_move(from_key, |station, job, free_index| moves.push((station, job, free_index)));
                for batch in moves.chunks(MOVES_PER_PAUSE) {
                    let rivals = next.comparisons();
                    for &(station, job, free_index) in batch {
                        key.copy_from_slice(from_key);
                        times.copy_from_slice(from_times);
                        rules.make_move(&mut key, &mut times, station, job, free_index);
                        let rating = rules.rate(&key, &times);
                        if rating.bound < self.to_beat {
                            let link = Link { parent: parent as u32, job: job as u16, station: station as u8 };
                            next.offer(&key, &times, link, rating, dominates);
                        }
                    }
                    meter.spend((batch.len() as u64 + 1) * move_work + 4 * (next.comparisons() - rivals)).await;
                }
                states += 1;
            }
            meter.spend(next.narrow()).await;
            std::mem::swap(&mut layer, &mut next);
            history.push(layer.links());
            let open = layer.least_bound().min(layer.least_dropped).min(next.least_dropped);
            lower_bound = lower_bound.max(open.min(self.to_beat));
        }
        let best = layer.states().enumerate().map(|(index, (key, times))| (rules.rate(key, times).bound, index)).min();
        Outcome { route: best.map(|(value, index)| trace_back(&history, index, value)), lower_bound, states }
    }
}

fn trace_back(history: &[Vec<Link>], mut index: usize, value: Ticks) -> Route {
    let mut route = Route { order: Vec::new(), stations: Vec::new(), value };
    for links in history.iter().rev() {
        let link = links[index];
        route.stations.push(link.station);
        route.order.extend((link.station == 0).then_some(usize::from(link.job)));
        index = link.parent as usize;
    }
    route.order.reverse();
    route.stations.reverse();
    route
}
