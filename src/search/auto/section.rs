//! A stretch of an order that is to be sequenced anew, with what stays before and after it.

use std::ops::Range;

use crate::model::Ticks;
use crate::schedule::Line;
use crate::schedule::kernels::rows::before;

#[derive(Clone, Debug)]
pub struct Section {
    pub jobs: Vec<usize>,
    pub previous: Option<usize>,
    /// The front and the value after the jobs before the section.
    pub head: Vec<Ticks>,
    pub head_value: Ticks,
    pub next: Option<usize>,
    /// The tail of the jobs after the section.
    pub tail: Vec<Ticks>,
}

impl Section {
    pub fn new(line: &Line, order: &[usize], positions: Range<usize>) -> Self {
        let (mut head, mut tail) = (line.empty_front(), line.empty_front());
        let head_value = line.extend(&mut head, None, 0, &order[..positions.start]);
        for position in (positions.end..order.len()).rev() {
            line.retreat(&mut tail, order[position], order.get(position + 1).copied());
        }
        let (previous, next) = (before(order, positions.start), order.get(positions.end).copied());
        Self { jobs: order[positions].to_vec(), previous, head, head_value, next, tail }
    }
}
