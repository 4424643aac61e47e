//! The makespan after two jobs change places, from heads and tails.
//!
//! A swap changes neither the heads before it nor the tails after it, which leaves the jobs between. Most swaps are
//! ruled out before those are scheduled. The makespan is a longest path, so the longest of the paths that pass one
//! *crossing* is a lower bound; the crossing is where the present critical path enters the later of the two positions.

use super::Context;
use super::trace::Step;
use crate::model::Ticks;
use crate::schedule::Line;

/// Longer than any path. Added at the crossing, it makes every longest path pass there.
const DETOUR: Ticks = Ticks::MAX / 2;

/// A makespan and the two positions, so that the least is the best, and ties go to the first pair.
type Swap = (Ticks, usize, usize);

pub(super) struct Interchanges<'a> {
    line: &'a Line,
    /// `heads[p]` is the front before position p, and `tails[p]` the tail of the job there.
    heads: Vec<Vec<Ticks>>,
    tails: Vec<Vec<Ticks>>,
    front: Vec<Ticks>,
    tail: Vec<Ticks>,
    /// Steps of the recurrence that the meter has not been told of.
    steps: usize,
}

impl<'a> Interchanges<'a> {
    pub fn new(line: &'a Line) -> Self {
        let table = vec![line.empty_front(); line.jobs() + 1];
        Self { line, heads: table.clone(), tails: table, front: line.empty_front(), tail: line.empty_front(), steps: 0 }
    }

    /// Makes the best swap of all, if it lowers the makespan.
    pub async fn make_best(&mut self, context: Context<'_>, order: &mut [usize]) {
        let unchanged = (self.load(order), 0, 0);
        let mut best = unchanged;
        for second in context.prefix.len()..order.len() {
            best = self.best_with(context, order, context.prefix.len(), second, best).await;
        }
        let (value, first, second) = best;
        order.swap(first, second);
        context.record(|| Step::Interchange { positions: (best < unchanged).then_some((first, second)), value });
    }

    /// Swaps each job in turn with the best of the `reach` jobs before it, if that lowers the makespan.
    /// Says whether any swap did.
    pub async fn pass(&mut self, context: Context<'_>, order: &mut [usize], reach: usize) -> bool {
        let start = self.load(order);
        let mut value = start;
        for second in context.prefix.len()..order.len() {
            let earliest = second.saturating_sub(reach).max(context.prefix.len());
            let (swapped, first, _) = self.best_with(context, order, earliest, second, (value, 0, 0)).await;
            if swapped < value {
                order.swap(first, second);
                value = self.load(order);
                context.found(order, value);
                context.record(|| Step::Interchange { positions: Some((first, second)), value });
            }
            context.advance((second + 1) as f64 / order.len() as f64, 0).await;
        }
        value < start
    }

    /// Computes the heads and tails, and returns the makespan.
    fn load(&mut self, order: &[usize]) -> Ticks {
        self.front.fill(0);
        for position in 0..order.len() {
            self.line.advance(&mut self.front, before(order, position), order[position]);
            self.heads[position + 1].copy_from_slice(&self.front);
        }
        self.tail.fill(0);
        self.tails[order.len()].fill(0);
        for position in (0..order.len()).rev() {
            self.line.retreat(&mut self.tail, order[position], order.get(position + 1).copied());
            self.tails[position].copy_from_slice(&self.tail);
        }
        self.steps += 2 * order.len();
        self.front[self.front.len() - 1] + self.line.delivery()
    }

    /// The least of `best` and the swaps of `second` with a position from `earliest` on.
    async fn best_with(
        &mut self,
        context: Context<'_>,
        order: &[usize],
        earliest: usize,
        second: usize,
        mut best: Swap,
    ) -> Swap {
        let (line, late, before_late) = (self.line, order[second], before(order, second));
        let setup = |stage: usize, job| line.stages()[stage].machine.map_or(0, |k| line.setups(before_late, job)[k]);
        let through = |&stage: &usize| self.heads[second][stage] + setup(stage, late) + self.tails[second][stage];
        let crossing = (0..self.front.len()).max_by_key(through).unwrap_or(0);
        let mut to_crossing = line.empty_front();
        to_crossing[crossing] = DETOUR;
        for first in (earliest..second).rev() {
            context.meter.spend(context.work_of(std::mem::take(&mut self.steps) + 6)).await;
            let (early, between) = (order[first], &order[first + 1..second]);
            self.front.copy_from_slice(&self.heads[first]);
            line.advance(&mut self.front, before(order, first), late);
            self.tail.copy_from_slice(&self.tails[second + 1]);
            line.retreat(&mut self.tail, early, order.get(second + 1).copied());
            if let Some(&next) = between.first() {
                line.retreat(&mut to_crossing, next, between.get(1).copied());
                let at_crossing = line.join(&self.front, Some(late), next, &to_crossing) - DETOUR;
                if (at_crossing + setup(crossing, early) + self.tail[crossing], first, second) >= best {
                    continue;
                }
                line.extend(&mut self.front, Some(late), 0, between);
                self.steps += between.len();
            }
            let previous = between.last().copied().unwrap_or(late);
            best = best.min((line.join(&self.front, Some(previous), early, &self.tail), first, second));
        }
        best
    }
}

fn before(order: &[usize], position: usize) -> Option<usize> {
    position.checked_sub(1).map(|previous| order[previous])
}
