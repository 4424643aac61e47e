//! What the parts of one member's search have in common.

use std::sync::Arc;

use super::section::Section;
use crate::model::{Plan, Ticks};
use crate::schedule::{Line, kernels};
use crate::search::crew::Crew;
use crate::search::{Reporter, Request, Solution};
use crate::task::Meter;

/// Bytes.
pub struct Memory {
    pub proof: u64,
    /// The part of that for the relaxation of the bounds from prices.
    pub prices: u64,
    /// Per member.
    pub beam: u64,
    /// Per member, for a table that it can do without.
    pub tables: u64,
}

pub struct Context {
    pub plan: Plan,
    pub line: Arc<Line>,
    pub reporter: Reporter,
    pub crew: Crew,
    pub memory: Memory,
    pub member: usize,
    pub seed: u64,
}

impl Context {
    pub async fn new(meter: &Meter, request: &Request, reporter: Reporter) -> Self {
        let line = Arc::new(Line::build(meter, &request.plan.instance).await);
        let (members, (rows, columns)) = (request.members.max(1) as u64, line.setup_shape());
        // Each member has the instance, the line, and the kernel's and the beam's copies of the setups.
        let tables = (rows as u64 * columns as u64 + 4 * line.jobs() as u64) * line.machines() as u64 * 28
            + kernels::buffer_bytes(&request.plan.instance);
        // The rest is for the allocator and the program itself.
        let spare = (request.memory / 10 * 9).saturating_sub(members * tables);
        let beams = match line.jobs() - request.plan.frozen {
            jobs if jobs <= super::proof::MAX_JOBS || request.plan.instance.has_single_robot() => spare / 16,
            jobs if jobs <= super::lagrangian::MOST_JOBS_PROVED && !line.objective().is_sum() => spare / 4,
            _ => spare / 3 * 2,
        };
        Self {
            memory: Memory {
                proof: spare - beams,
                prices: (spare - beams).min(spare / 3),
                beam: beams / members,
                tables: request.memory_for_tables(),
            },
            seed: request.own_seed(),
            member: request.member,
            crew: request.crew.clone(),
            plan: request.plan.clone(),
            line,
            reporter,
        }
    }

    pub fn free_jobs(&self) -> usize {
        self.plan.order.len() - self.plan.frozen
    }

    /// A sum whose every term grows with every delay.
    pub fn is_flow_time(&self) -> bool {
        self.line.objective().is_sum() && !self.line.objective().needs_due_dates()
    }

    pub fn free_section(&self) -> Section {
        Section::new(&self.line, &self.plan.order, self.plan.frozen..self.plan.order.len())
    }

    /// Evaluates an order by the plain recurrence, reports it if it is the best so far, and returns its value.
    pub fn offer(&self, order: &[usize]) -> Ticks {
        let value = self.line.value(order);
        self.reporter.improve(order, value);
        value
    }

    /// Offers the order with which an exact method has ended. It must have the value that the method computed.
    pub fn confirm(&self, order: &[usize], computed: Ticks) {
        if self.offer(order) != computed {
            self.reporter.report_fault("a proof has ended with an order of another value than it computed");
        }
    }

    /// The best order of the team so far. One must have been offered.
    pub fn best(&self) -> Solution {
        self.reporter.best().expect("the plan's own order is offered first")
    }

    pub fn say(&self, activity: impl Into<String>) {
        self.reporter.update(|progress| progress.activity = activity.into());
    }
}
