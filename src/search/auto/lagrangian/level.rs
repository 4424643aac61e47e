//! One direction's relaxation at a memory of 1, 2, 3 and more jobs, each tuned from the prices of the one before.

use std::sync::Arc;

use super::ascent::Ascent;
use super::oriented::Oriented;
use super::relaxation::Relaxation;
use super::scaled::Scaled;
use super::tails::Tails;
use super::usage::usage;
use crate::model::Ticks;
use crate::search::auto::beam::Direction;
use crate::search::auto::context::Context;
use crate::search::auto::tuning::prices as tuning;
use crate::task::Meter;

pub struct Level<'a> {
    pub context: &'a Context,
    scaled: Arc<Scaled>,
    memory: usize,
    ascent: Ascent,
    /// The mean of the first prices. Steps are shares of it.
    price_unit: f64,
}

impl<'a> Level<'a> {
    /// Tuned at a memory of 1. `None` if even that is too large.
    pub async fn first(meter: &Meter, context: &'a Context, direction: Direction) -> Option<Self> {
        let mut level = Self::untuned(meter, context, direction).await?;
        level.deepen(meter).await.then_some(level)
    }

    async fn untuned(meter: &Meter, context: &'a Context, direction: Direction) -> Option<Self> {
        let (line, jobs) = (&context.line, context.free_jobs());
        if !(1..=tuning::MOST_JOBS).contains(&jobs) || 3 * Oriented::bytes(line, jobs) > context.memory.prices {
            return None;
        }
        let scaled = Arc::new(Scaled::new(Oriented::new(meter, line, &context.free_section(), direction).await));
        meter.spend(Oriented::bytes(line, jobs) / 4).await;
        // In a flow time, two jobs delay each other by the shorter of them.
        let sizes: Vec<f64> = (0..jobs).map(|job| scaled.mean_work(job)).collect();
        let with_others = |&size: &f64| sizes.iter().map(|other| other.min(size)).sum();
        let prices: Vec<f64> = if context.is_flow_time() { sizes.iter().map(with_others).collect() } else { sizes };
        let price_unit = (prices.iter().sum::<f64>() / jobs as f64).max(1.0);
        Some(Self { context, scaled, memory: 0, ascent: Ascent::new(prices), price_unit })
    }

    pub fn memory(&self) -> usize {
        self.memory
    }

    pub fn direction(&self) -> Direction {
        self.scaled.line.direction
    }

    /// The best at this memory, less what is the same in both directions.
    pub fn bound(&self) -> Ticks {
        self.scaled.bound_in_ticks(self.ascent.best.0)
    }

    pub fn can_deepen(&self) -> bool {
        self.memory < self.scaled.line.jobs.min(tuning::MOST_MEMORY)
            && Relaxation::bytes(&self.scaled, self.memory + 1) <= self.context.memory.prices
    }

    /// About what [`Self::deepen`] takes.
    pub fn next_work(&self) -> u64 {
        Relaxation::work(&self.scaled, self.memory + 1, self.context.is_flow_time()).saturating_mul(tuning::USUAL_STEPS)
    }

    /// Remembers one more job and tunes the prices again, if that fits in memory.
    pub async fn deepen(&mut self, meter: &Meter) -> bool {
        if !self.can_deepen() {
            return false;
        }
        self.memory += 1;
        self.tune(meter, tuning::STEPS[self.memory.min(tuning::STEPS.len()) - 1]).await;
        true
    }

    /// Tunes again with shorter steps.
    pub async fn polish(&mut self, meter: &Meter) {
        self.tune(meter, tuning::POLISHING_STEPS).await;
    }

    async fn tune(&mut self, meter: &Meter, (first, last): (f64, f64)) {
        let mut relaxation = self.relaxation();
        self.ascent.restart((first * self.price_unit, last * self.price_unit));
        while !self.ascent.is_settled() {
            let prices = self.ascent.prices();
            let (bound, end) = relaxation.solve(meter, &prices).await;
            if bound > self.ascent.best.0 {
                self.context.reporter.raise_bound(self.value_bound(meter, &relaxation, bound, &prices).await);
            }
            self.ascent.learn(bound, &usage(meter, &relaxation, end).await);
        }
    }

    fn relaxation(&self) -> Relaxation {
        Relaxation::new(&self.scaled, self.memory, self.context.is_flow_time())
    }

    /// The bound on the objective, from a relaxation that these prices have given `bound`.
    async fn value_bound(&self, meter: &Meter, relaxation: &Relaxation, bound: i64, prices: &[i64]) -> Ticks {
        let (line, plan, delay) = (&self.context.line, &self.context.plan, self.scaled.line.delay);
        if !line.objective().is_sum() {
            return self.scaled.bound_in_ticks(bound) + delay;
        }
        let mut value = line.value(plan.prefix());
        if self.context.is_flow_time() {
            return value + self.scaled.bound_in_ticks(bound) + prices.len() as Ticks * delay;
        }
        // Layer t bounds the t-th completion, if the t cheapest prices are added. These meet the due dates in their order.
        let (mut prices, mut paid) = (prices.to_vec(), 0);
        let mut due_dates: Vec<Ticks> = plan.free_jobs().iter().map(|&job| line.due(job)).collect();
        prices.sort_unstable();
        due_dates.sort_unstable();
        for (placed, (price, due)) in (1..).zip(prices.into_iter().zip(due_dates)) {
            paid += price;
            let completion = relaxation.least_end(meter, placed, |_| None).await.0 + paid;
            value += (self.scaled.bound_in_ticks(completion) + delay - due).max(0);
        }
        value
    }

    /// The tables at the best prices.
    pub async fn tails(&self, meter: &Meter) -> Tails {
        let (mut relaxation, prices) = (self.relaxation(), self.ascent.best.1.clone());
        relaxation.solve(meter, &prices).await;
        Tails::new(meter, relaxation, prices).await
    }
}

/// The bound at any prices, which are shares of a usual one. For tests.
pub async fn bound_at(
    meter: &Meter,
    context: &Context,
    (backwards, memory): (bool, usize),
    shares: &[f64],
) -> Option<Ticks> {
    let direction = Direction::in_turn(usize::from(backwards && !context.line.objective().is_sum()));
    let level = Level { memory: memory.min(context.free_jobs()), ..Level::untuned(meter, context, direction).await? };
    let prices: Vec<i64> =
        shares[..context.free_jobs()].iter().map(|share| (share * level.price_unit) as i64).collect();
    let mut relaxation = level.relaxation();
    let bound = relaxation.solve(meter, &prices).await.0;
    Some(level.value_bound(meter, &relaxation, bound, &prices).await)
}
