//! Dynamic programming over the sets of jobs that the priced tails let through, for makespan.
//!
//! It looks for an order below a limit. If there is none, the limit is a lower bound; if there is, it finds the best.

use std::sync::Arc;
use std::sync::atomic::AtomicI64;

use super::oriented::Oriented;
use super::step::{Nodes, Step};
use super::tails::Tails;
use crate::model::Ticks;
use crate::schedule::kernels::lanes::{Lane, with_lane};
use crate::search::auto::beam::Direction;
use crate::search::auto::context::Context;
use crate::search::auto::proof::TooLarge;
use crate::task::Meter;

/// A set is a `u64`.
pub const MAX_JOBS: usize = 64;
const NODES_PER_PART: u64 = 1_000;
const MOST_PART_BITS: u32 = 16;
/// Each half of a layer repeats some of the other's work, so more would take too long to be of use.
const MOST_HALVINGS: usize = 6;

pub struct Proof<'a> {
    pub context: &'a Context,
    /// Runs against the direction of the tails' own relaxation.
    pub line: Arc<Oriented>,
    pub tails: Arc<Tails>,
    /// The most nodes that a layer is expected to hold.
    pub expected_width: u64,
}

pub struct Attempt {
    pub lower_bound: Ticks,
    pub nodes: u64,
    pub width: u64,
}

impl Proof<'_> {
    /// Reports the best order below `limit`, if there is one.
    pub async fn attempt(&self, meter: &Meter, limit: Ticks) -> Result<Attempt, TooLarge> {
        let line = &self.context.line;
        with_lane!(line.horizon() / line.grain(), T => Box::pin(self.attempt_in::<T>(meter, limit)).await)
    }

    async fn attempt_in<T: Lane>(&self, meter: &Meter, limit: Ticks) -> Result<Attempt, TooLarge> {
        let (context, line) = (self.context, &self.line);
        let bits = (self.expected_width / NODES_PER_PART + 1).ilog2().min(MOST_PART_BITS).min(line.jobs as u32 - 1);
        let mut root = vec![Nodes::<T>::default(); 1 << bits];
        let (promising, fronts) =
            (vec![u64::MAX >> (64 - line.jobs)], line.start.iter().map(|&time| T::narrow(time)).collect());
        root[0] = Nodes { sets: vec![0], promising, fronts, orders: Vec::new() };
        let mut attempt = Attempt { lower_bound: limit, nodes: 0, width: 0 };
        // Layers that are still to be followed to the end: their orders' length, and how often they were halved.
        let mut waiting = vec![(root, 0, 0)];
        while let Some((layer, length, halvings)) = waiting.pop() {
            if length == line.jobs {
                attempt.lower_bound = self.finish(&layer, attempt.lower_bound);
                continue;
            }
            let in_use = waiting.iter().flat_map(|(layer, ..)| layer).chain(&layer).map(Nodes::bytes).sum::<u64>();
            let bytes_left = context.memory.proof.checked_sub(in_use + self.tails.bytes()).ok_or(TooLarge)?;
            // Another member may have found a better order since.
            attempt.lower_bound = attempt.lower_bound.min(context.reporter.upper_bound());
            let parents = Arc::new(layer);
            let step = Step {
                line: line.clone(),
                tails: self.tails.clone(),
                parents: parents.clone(),
                length,
                most: (attempt.lower_bound - line.delay) / line.grain - 1,
                bytes_left: AtomicI64::new(bytes_left.min(i64::MAX as u64) as i64),
            };
            match context.crew.run(meter, step, parents.len()).await.into_iter().collect::<Option<Vec<_>>>() {
                Some(next) => {
                    let width: u64 = next.iter().map(|part| part.sets.len() as u64).sum();
                    (attempt.nodes, attempt.width) = (attempt.nodes + width, attempt.width.max(width));
                    context.reporter.update(|progress| progress.nodes += width);
                    waiting.extend((width > 0).then_some((next, length + 1, halvings)));
                }
                None if halvings == MOST_HALVINGS => return Err(TooLarge),
                None => {
                    // A member that has helped lets go of the step a moment later.
                    while Arc::strong_count(&parents) > 1 {
                        meter.spend(2_000).await;
                    }
                    waiting.extend(halves(Arc::unwrap_or_clone(parents)).map(|half| (half, length, halvings + 1)));
                }
            }
        }
        Ok(attempt)
    }

    /// Returns the least of `limit` and the makespans of a layer of whole orders.
    fn finish<T: Lane>(&self, layer: &[Nodes<T>], limit: Ticks) -> Ticks {
        let (line, plan) = (&self.line, &self.context.plan);
        let makespan = |order: &[u8]| {
            let (mut front, mut previous) = (line.start.clone(), None);
            for job in order.iter().map(|&job| usize::from(job)) {
                line.advance(&mut front, previous.replace(job), job);
            }
            let ends = front.iter().zip(line.end(previous.unwrap_or(0))).map(|(time, to_come)| time + to_come);
            ends.max().unwrap_or(0) * line.grain + line.delay
        };
        let orders = layer.iter().flat_map(|part| part.orders.chunks_exact(line.jobs));
        let Some((value, order)) = orders.map(|order| (makespan(order), order)).min() else { return limit };
        let mut order: Vec<usize> = order.iter().map(|&job| plan.free_jobs()[usize::from(job)]).collect();
        if line.direction == Direction::Backward {
            order.reverse();
        }
        self.context.confirm(&[plan.prefix(), &order].concat(), value);
        value.min(limit)
    }
}

/// Two layers of about equal size, each with some of the parts.
fn halves<T: Lane>(mut layer: Vec<Nodes<T>>) -> [Vec<Nodes<T>>; 2] {
    let mut to_move = layer.iter().map(|part| part.sets.len()).sum::<usize>() / 2;
    let take = |part: &mut Nodes<T>| {
        let is_moved = to_move > 0;
        to_move = to_move.saturating_sub(part.sets.len());
        if is_moved { std::mem::take(part) } else { Nodes::default() }
    };
    [layer.iter_mut().map(take).collect(), layer]
}
