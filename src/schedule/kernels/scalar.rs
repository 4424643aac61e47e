//! Insertion values on the plain recurrence: the benchmarks' baseline, and the way out when tables would be too large.

use std::sync::Arc;

use super::insertions::{InsertionKernel, Query};
use super::rows::before;
use crate::model::Ticks;
use crate::schedule::Line;

pub(super) struct ScalarKernel {
    line: Arc<Line>,
    /// Row `p` is the front after the first `p` jobs.
    heads: Vec<Ticks>,
    head_values: Vec<Ticks>,
    /// Row `p` is the tail of the last `p` jobs.
    tails: Vec<Ticks>,
    front: Vec<Ticks>,
}

impl ScalarKernel {
    pub fn new(line: &Arc<Line>) -> Self {
        let zeros = line.empty_front().repeat(line.jobs() + 1);
        let head_values = vec![0; line.jobs() + 1];
        Self { line: line.clone(), heads: zeros.clone(), head_values, tails: zeros, front: line.empty_front() }
    }
}

/// Copies row `index` of `table` to the row after it, and returns the copy.
fn next_row(table: &mut [Ticks], index: usize, stages: usize) -> &mut [Ticks] {
    let (row, rest) = table[index * stages..].split_at_mut(stages);
    rest[..stages].copy_from_slice(row);
    &mut rest[..stages]
}

impl InsertionKernel for ScalarKernel {
    fn evaluate(&mut self, query: &Query, values: &mut [Ticks]) {
        let (line, order, job, stages) = (&*self.line, query.order, query.job, self.front.len());
        let for_makespan = !line.objective().is_sum();
        for position in query.same_head..order.len() {
            let front = next_row(&mut self.heads, position, stages);
            self.head_values[position + 1] =
                line.extend(front, before(order, position), self.head_values[position], &order[position..=position]);
        }
        if for_makespan {
            for count in query.same_tail..order.len() {
                let position = order.len() - 1 - count;
                line.retreat(
                    next_row(&mut self.tails, count, stages),
                    order[position],
                    order.get(position + 1).copied(),
                );
            }
        }
        for (position, value) in query.positions.clone().zip(&mut values[query.positions.clone()]) {
            self.front.copy_from_slice(&self.heads[position * stages..][..stages]);
            let so_far = line.extend(&mut self.front, before(order, position), self.head_values[position], &[job]);
            *value = match order.get(position) {
                Some(&next) if for_makespan => {
                    line.join(&self.front, Some(job), next, &self.tails[(order.len() - position) * stages..][..stages])
                }
                _ => line.extend(&mut self.front, Some(job), so_far, &order[position..]),
            };
        }
    }
}
