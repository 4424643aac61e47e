//! Everything about one node: its bound term by term, the other bounds, and its fate.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::narrator::Narrator;
use super::outline::Entry;
use crate::bounds::takano_nagano::handovers;
use crate::bounds::{BOUNDS, Bound, Evaluator, Ledger, Row, Term};
use crate::explain::words::Words;
use crate::model::{Decimal, Plan, Ticks};
use crate::schedule::Recurrence;
use crate::task::{self, Meter};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Detail {
    /// The node's jobs, frozen ones included.
    pub prefix: Vec<usize>,
    /// The step at which it got its bound.
    pub step: u64,
    /// Why it was pruned or kept.
    pub verdict: String,
    /// The best value that it was compared with.
    pub rival: Option<Ticks>,
    /// Every bound that applies.
    pub bounds: Vec<BoundDetail>,
    /// Per machine, for the node's last job behind the one before it. Empty if it has fewer than two.
    pub handovers: Vec<HandoverRow>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct BoundDetail {
    pub id: String,
    pub value: Ticks,
    /// A machine and its terms. Empty for a whole order.
    pub rows: Vec<(usize, Vec<Ticks>)>,
}

/// UBO and LBB, each with its formula filled in.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct HandoverRow {
    pub most_idle: (Ticks, String),
    pub least_blocked: (Ticks, String),
}

/// The largest of a bound's sums, which is the bound.
pub(super) struct DecidingSum {
    pub bound: &'static Bound,
    pub machine: String,
    pub terms: Vec<Ticks>,
}

impl DecidingSum {
    /// Such as `work 12`.
    pub fn named_terms(&self) -> Vec<String> {
        let named = |(term, &time): (&Term, _)| format!("{} {}", term.name.to_lowercase(), Decimal(time));
        self.bound.terms.iter().zip(&self.terms).map(named).collect()
    }
}

impl fmt::Display for DecidingSum {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} on {} = {}", self.bound.name, self.machine, self.named_terms().join(" + "))
    }
}

/// Evaluates any bound at any node, and keeps the tables for the next time.
pub(super) struct Inspector {
    plan: Plan,
    recurrence: Recurrence,
    evaluators: Vec<(&'static Bound, Option<Evaluator>)>,
}

impl Inspector {
    pub fn new(plan: &Plan, recurrence: &Recurrence) -> Self {
        let fitting = BOUNDS.iter().filter(|bound| bound.fits(&plan.instance).is_ok());
        Self {
            plan: plan.clone(),
            recurrence: recurrence.clone(),
            evaluators: fitting.map(|bound| (bound, None)).collect(),
        }
    }

    /// `bound` must fit the instance.
    pub async fn itemise(&mut self, bound: &Bound, prefix: &[usize], meter: &Meter) -> (Ticks, Vec<Row>) {
        let Some((_, slot)) = self.evaluators.iter_mut().find(|(other, _)| other.id == bound.id) else {
            return (0, Vec::new());
        };
        let evaluator = slot.get_or_insert_with(|| Evaluator::on(bound, &self.plan.instance, &self.recurrence));
        let mut ledger = Ledger::itemised();
        (evaluator.of_prefix(prefix, &mut ledger, meter).await, ledger.into_rows())
    }

    /// `None` for a whole order, whose bound is its value.
    pub fn deciding_sum(&mut self, bound: &'static Bound, prefix: &[usize]) -> Option<DecidingSum> {
        let inspector = &mut *self;
        let (value, rows) = task::complete(|meter| async move { inspector.itemise(bound, prefix, &meter).await });
        let Row { machine, terms } = rows.into_iter().find(|row| row.total() == value)?;
        Some(DecidingSum { bound, machine: Words(&self.plan.instance).machine(machine).to_owned(), terms })
    }

    pub async fn detail(&mut self, narrator: &Narrator<'_>, path: &[usize], entry: &Entry, meter: &Meter) -> Detail {
        let prefix = [self.plan.prefix(), path].concat();
        let mut bounds = Vec::new();
        for bound in self.evaluators.iter().map(|&(bound, _)| bound).collect::<Vec<_>>() {
            let (value, rows) = self.itemise(bound, &prefix, meter).await;
            let rows = rows.into_iter().map(|row| (row.machine, row.terms)).collect();
            bounds.push(BoundDetail { id: bound.id.to_owned(), value, rows });
        }
        Detail {
            bounds,
            step: entry.step,
            verdict: narrator.verdict(&prefix, entry),
            rival: Some(entry.rival).filter(|&rival| rival < Ticks::MAX),
            handovers: prefix.last_chunk().map(|&[previous, job]| self.handovers(previous, job)).unwrap_or_default(),
            prefix,
        }
    }

    fn handovers(&self, previous: usize, job: usize) -> Vec<HandoverRow> {
        let Some(line) = self.recurrence.line() else { return Vec::new() };
        let all: Vec<_> = handovers(line, previous, job).collect();
        let finished = |machine: usize| {
            let [idle, setup, work] =
                [all[machine].most_idle, all[machine].setup, line.work(job)[machine]].map(Decimal);
            format!("({idle} + {setup} + {work})")
        };
        let ready =
            |machine: usize| format!("({} + {})", Decimal(line.work(previous)[machine]), Decimal(all[machine].setup));
        let row = |machine: usize| {
            let idle = match machine {
                0 => "first machine".to_owned(),
                _ => format!("max(0, {} − {})", finished(machine - 1), ready(machine)),
            };
            let blocked = match line.has_no_buffer_after(machine) {
                true => format!("max(0, {} − {})", ready(machine + 1), finished(machine)),
                false if machine + 1 == all.len() => "last machine".to_owned(),
                false => "a buffer follows".to_owned(),
            };
            HandoverRow {
                most_idle: (all[machine].most_idle, idle),
                least_blocked: (all[machine].least_blocked, blocked),
            }
        };
        (0..all.len()).map(row).collect()
    }
}
