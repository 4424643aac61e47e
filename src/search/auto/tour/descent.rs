//! An order as a closed tour: its local search, and the kick that leaves a local optimum.

use std::ops::Range;

use fastrand::Rng;

use super::arcs::Arcs;
use crate::model::{Plan, Ticks};
use crate::search::auto::tuning::tour::{KICKS, LONGEST_KICKED_SEGMENT};
use crate::search::moves::{Exchange, Precedences};
use crate::search::random::{pick, pick_scale};
use crate::task::Meter;

pub struct Tour<'a> {
    arcs: &'a Arcs,
    precedences: Precedences,
    frozen: usize,
    /// The jobs, then the depot.
    nodes: Vec<usize>,
    /// By node.
    positions: Vec<usize>,
    cost: Ticks,
    /// The tour that [`Self::undo`] goes back to, and the positions that have changed since.
    kept: (Vec<usize>, Ticks),
    changed: Range<usize>,
    /// The nodes whose arc out may be worth replacing: the "don't look bits" of Bentley.
    awake: Vec<usize>,
    is_awake: Vec<bool>,
    work: u64,
}

impl<'a> Tour<'a> {
    pub fn new(arcs: &'a Arcs, plan: &Plan) -> Self {
        Self {
            arcs,
            precedences: Precedences::new(&plan.instance.jobs),
            frozen: plan.frozen,
            nodes: Vec::new(),
            positions: vec![0; arcs.depot + 1],
            cost: 0,
            kept: (Vec::new(), 0),
            changed: 0..0,
            awake: Vec::new(),
            is_awake: vec![false; arcs.depot + 1],
            work: 0,
        }
    }

    pub fn start_from(&mut self, order: &[usize]) {
        self.nodes = [order, &[self.arcs.depot]].concat();
        self.nodes.iter().enumerate().for_each(|(position, &node)| self.positions[node] = position);
        let arcs = self.frozen..self.nodes.len();
        self.cost = arcs.clone().map(|position| self.arcs.cost(self.before(position), self.nodes[position])).sum();
        arcs.for_each(|position| self.wake(self.nodes[position]));
        self.kept = (self.nodes.clone(), self.cost);
    }

    pub fn order(&self) -> &[usize] {
        &self.nodes[..self.arcs.depot]
    }

    pub fn value(&self) -> Ticks {
        self.arcs.lower_bound + self.cost
    }

    pub fn keep(&mut self) {
        let changed = std::mem::take(&mut self.changed);
        self.kept.0[changed.clone()].copy_from_slice(&self.nodes[changed]);
        self.kept.1 = self.cost;
    }

    pub fn undo(&mut self) {
        for position in std::mem::take(&mut self.changed) {
            self.nodes[position] = self.kept.0[position];
            self.positions[self.nodes[position]] = position;
        }
        self.cost = self.kept.1;
    }

    /// The node from which the arc into `position` comes.
    #[inline(always)]
    fn before(&self, position: usize) -> usize {
        if position == self.frozen { self.arcs.depot } else { self.nodes[position - 1] }
    }

    /// The position to which the arc out of `node` leads.
    #[inline(always)]
    fn after(&self, node: usize) -> usize {
        if node == self.arcs.depot { self.frozen } else { self.positions[node] + 1 }
    }

    fn wake(&mut self, node: usize) {
        if !std::mem::replace(&mut self.is_awake[node], true) {
            self.awake.push(node);
        }
    }

    /// Makes an exchange if the precedences allow it.
    fn exchange(&mut self, exchange: Exchange) -> bool {
        if !self.precedences.allow(exchange, &self.nodes, &self.positions, &mut self.work) {
            return false;
        }
        let Exchange { first, gap, second, end } = exchange;
        let cost = |tour: &Self, cuts: [usize; 4]| {
            let distinct = (0..4).filter(|&at| at == 0 || cuts[at] != cuts[at - 1]);
            distinct.map(|at| tour.arcs.cost(tour.before(cuts[at]), tour.nodes[cuts[at]])).sum::<Ticks>()
        };
        self.cost -= cost(self, [first, gap, second, end]);
        exchange.apply(&mut self.nodes);
        exchange.changed().for_each(|position| self.positions[self.nodes[position]] = position);
        let cuts = [first, first + end - second, first + end - gap, end];
        self.cost += cost(self, cuts);
        cuts.into_iter().for_each(|cut| self.wake(self.before(cut)));
        self.changed =
            if self.changed.is_empty() { first..end } else { self.changed.start.min(first)..self.changed.end.max(end) };
        self.work += 40 + 2 * (end - first) as u64;
        true
    }

    /// Until no exchange of neighbouring segments along the lists of near neighbours gains.
    pub async fn descend(&mut self, meter: &Meter) {
        while let Some(node) = self.awake.pop() {
            self.is_awake[node] = false;
            self.improve_at(node);
            meter.spend(10 + std::mem::take(&mut self.work)).await;
        }
        meter.spend(20 + std::mem::take(&mut self.work)).await;
    }

    /// Replaces three arcs, each new one from the start of an old one, while the gain so far is positive.
    fn improve_at(&mut self, node: usize) {
        let (arcs, one) = (self.arcs, self.after(node));
        for &(head, cost) in &arcs.nearest[node] {
            let gain = arcs.cost(node, self.nodes[one]) - cost;
            if gain <= 0 {
                return;
            }
            let two = self.positions[head];
            let gain = gain + arcs.cost(self.before(two), head);
            for &(head, cost) in arcs.nearest[self.before(two)].iter().take_while(|&&(_, cost)| cost < gain) {
                self.work += 5;
                let three = self.positions[head];
                // The three cuts must follow each other round the tour.
                let cuts = match () {
                    () if one < two && two < three => [one, two, three],
                    () if two < three && three < one => [two, three, one],
                    () if three < one && one < two => [three, one, two],
                    () => continue,
                };
                let last = self.before(three);
                if gain - cost + arcs.cost(last, head) > arcs.cost(last, self.nodes[one])
                    && self.exchange(Exchange::of_neighbours(cuts[0], cuts[1], cuts[2]))
                {
                    return;
                }
            }
        }
    }

    /// A few random exchanges near each other. Those with a gap are double bridges, which no one step of the descent undoes.
    pub fn kick(&mut self, random: &mut Rng) {
        let free = self.frozen..self.arcs.depot;
        let longest = LONGEST_KICKED_SEGMENT.min(free.len() / 2);
        let mut centre = pick(random, free.clone());
        for _ in 0..pick(random, KICKS) {
            for _ in 0..10 {
                let [one, other] = [(); 2].map(|()| pick_scale(random, longest));
                let between = if random.u8(..4) == 0 { 0 } else { pick_scale(random, longest) };
                let first = centre.saturating_sub(pick(random, 0..one + between + other)).max(free.start);
                let exchange = Exchange {
                    first,
                    gap: first + one,
                    second: first + one + between,
                    end: first + one + between + other,
                };
                self.work += 30;
                if exchange.end <= free.end && self.exchange(exchange) {
                    break;
                }
            }
            // The next kick is at a near neighbour, wherever in the order that stands.
            let nearest = &self.arcs.nearest[self.nodes[centre]];
            centre = nearest
                .get(pick(random, 0..nearest.len().max(1)))
                .map_or(centre, |&(node, _)| self.positions[node].min(free.end - 1));
        }
    }
}
