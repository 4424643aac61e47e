//! One face for the line and the shop, for code that steps through orders of any model.

use std::sync::Arc;

use super::Line;
use super::kernels::Insertions;
use super::shop::{Place, Shop, place};
use crate::model::{Plan, Score, Ticks};
use crate::task::{self, Meter};

/// A state is a [`Line`]'s front, or a [`Shop`]'s whole state.
#[derive(Clone)]
pub enum Recurrence {
    Line(Arc<Line>),
    Shop(Arc<Shop>),
}

impl Recurrence {
    pub fn new(plan: &Plan) -> Self {
        task::complete(|meter| async move { Self::build(&meter, plan).await })
    }

    /// The line wherever that supports the instance. A single robot counts as the relaxed one.
    pub async fn build(meter: &Meter, plan: &Plan) -> Self {
        match plan.instance.features().are_within(Line::SUPPORTED) {
            true => Self::Line(Arc::new(Line::build(meter, &plan.instance).await)),
            false => Self::Shop(Arc::new(Shop::build(meter, plan).await)),
        }
    }

    pub fn line(&self) -> Option<&Arc<Line>> {
        match self {
            Self::Line(line) => Some(line),
            Self::Shop(_) => None,
        }
    }

    pub fn jobs(&self) -> usize {
        match self {
            Self::Line(line) => line.jobs(),
            Self::Shop(shop) => shop.instance.job_count(),
        }
    }

    pub fn state_length(&self) -> usize {
        match self {
            Self::Line(line) => line.stages().len(),
            Self::Shop(shop) => shop.state_length(),
        }
    }

    /// Writes the state after one more job, and returns `value` with that job's share added.
    #[inline]
    pub fn extend(&self, (from, value): (&[Ticks], Ticks), place: Place, to: &mut [Ticks]) -> Ticks {
        match self {
            Self::Line(line) => {
                to.copy_from_slice(from);
                line.extend(to, place.1, value, &[place.2])
            }
            Self::Shop(shop) => {
                shop.extend(from, place, to);
                Shop::score(to).value
            }
        }
    }

    /// The state and the value after a whole or a partial order.
    pub fn state_after(&self, order: &[usize]) -> (Vec<Ticks>, Ticks) {
        let (mut state, mut next, mut value) = (vec![0; self.state_length()], vec![0; self.state_length()], 0);
        for position in 0..order.len() {
            value = self.extend((&state, value), place(order, position), &mut next);
            std::mem::swap(&mut state, &mut next);
        }
        (state, value)
    }

    /// The score with `job` put before each position of `order`, and at its end, whether precedences allow it or not.
    pub fn insertion_scores(&self, order: &[usize], job: usize) -> Vec<Score> {
        let shop = match self {
            Self::Line(line) => {
                return Insertions::scalar(line).values(order, job).iter().map(|&value| value.into()).collect();
            }
            Self::Shop(shop) => shop,
        };
        let (mut trial, mut head) = ([&[job], order].concat(), vec![0; shop.state_length()]);
        let (mut state, mut next) = (head.clone(), head.clone());
        let mut score_at = |at: usize| {
            if let Some(before) = at.checked_sub(1) {
                trial.swap(before, at);
                shop.extend(&head, place(&trial, before), &mut next);
                std::mem::swap(&mut head, &mut next);
            }
            state.copy_from_slice(&head);
            for position in at..trial.len() {
                shop.extend(&state, place(&trial, position), &mut next);
                std::mem::swap(&mut state, &mut next);
            }
            Shop::score(&state)
        };
        (0..=order.len()).map(&mut score_at).collect()
    }

    pub fn score(&self, order: &[usize]) -> Score {
        match self {
            Self::Line(line) => line.value(order).into(),
            Self::Shop(shop) => Shop::score(&shop.state_after(order)),
        }
    }
}
