//! Computes any bound of the catalogue, for one node or for the children of a node.

use std::sync::Arc;

use super::carlier::Carlier;
use super::catalogue::{Bound, Formula};
use super::kato::Kato;
use super::ledger::Ledger;
use super::takano_nagano::TakanoNagano;
use crate::model::{Instance, Ticks};
use crate::schedule::Line;
use crate::task::Meter;

/// A partial order, as far as a bound cares.
#[derive(Clone, Copy, Debug)]
pub struct Node<'a> {
    pub front: &'a [Ticks],
    pub last: Option<usize>,
    pub value: Ticks,
    /// The jobs that are left and the last placed one, in rising order. Siblings share this list.
    pub pool: &'a [usize],
}

impl Node<'_> {
    /// The jobs that are left: NPS in the papers.
    pub(super) fn left(&self) -> impl Iterator<Item = usize> + Clone {
        self.pool.iter().copied().filter(|&job| Some(job) != self.last)
    }

    pub(super) fn left_count(&self) -> usize {
        self.pool.len() - usize::from(self.last.is_some())
    }
}

/// Builds its tables once. After that only LB4's linear programme allocates.
pub struct Evaluator {
    line: Arc<Line>,
    engine: Engine,
}

enum Engine {
    TakanoNagano(TakanoNagano),
    Carlier(Box<Carlier>),
    Kato(Kato),
}

impl Evaluator {
    /// `bound` must fit the instance, and `line` be made from it.
    pub fn new(bound: &Bound, instance: &Instance, line: &Arc<Line>) -> Self {
        let engine = match bound.formula {
            Formula::TakanoNagano(variant) => Engine::TakanoNagano(TakanoNagano::new(variant, line)),
            Formula::Carlier(variant) => Engine::Carlier(Box::new(Carlier::new(variant, instance, line))),
            Formula::Kato(_) => Engine::Kato(Kato::new(instance, line)),
        };
        Self { line: line.clone(), engine }
    }

    /// Does the work that all nodes with this [`Node::pool`] have in common.
    pub async fn prepare(&mut self, pool: &[usize], meter: &Meter) {
        match &mut self.engine {
            Engine::TakanoNagano(engine) => engine.prepare(pool, meter).await,
            Engine::Carlier(engine) => engine.prepare(pool, meter).await,
            Engine::Kato(engine) => meter.spend(engine.prepare(pool)).await,
        }
    }

    /// The bound of a node whose pool was the last one prepared.
    #[inline]
    pub async fn of_node(&mut self, node: &Node<'_>, ledger: &mut Ledger, meter: &Meter) -> Ticks {
        if node.left_count() == 0 {
            return node.value;
        }
        match &mut self.engine {
            Engine::TakanoNagano(engine) => meter.spend(engine.evaluate(node, ledger)).await,
            Engine::Carlier(engine) => engine.evaluate(node, ledger, meter).await,
            Engine::Kato(engine) => meter.spend(engine.evaluate(node, ledger)).await,
        }
        ledger.largest()
    }

    pub async fn of_prefix(&mut self, prefix: &[usize], ledger: &mut Ledger, meter: &Meter) -> Ticks {
        let mut front = self.line.empty_front();
        let value = self.line.extend(&mut front, None, 0, prefix);
        let earlier = &prefix[..prefix.len().saturating_sub(1)];
        let pool: Vec<usize> = (0..self.line.jobs()).filter(|job| !earlier.contains(job)).collect();
        self.prepare(&pool, meter).await;
        self.of_node(&Node { front: &front, last: prefix.last().copied(), value, pool: &pool }, ledger, meter).await
    }
}
