//! NEH and the 28 heuristics of Takano and Nagano 2019: a construction, then insertion, then local search.

use std::cmp::Reverse;

use super::insertion::Inserter;
use super::profile::ProfileFitter;
use super::trace::Phase;
use super::{Context, min_max};
use crate::model::Ticks;
use crate::sorting::Arrange;

/// Phase I: how the first order is built.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Construction {
    /// LPT
    LongestFirst,
    /// MM
    MinMax,
    /// PF
    Profile,
    /// wPF
    WeightedProfile,
    /// PW
    LookAhead,
}

/// Phase II: which jobs of the first order are taken out and inserted again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reinsertion {
    None,
    All,
    /// The last lambda, in each of x orders with different first jobs.
    Last,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Composition {
    pub construction: Construction,
    /// The "1" variants, whose scores count setups.
    pub with_setups: bool,
    pub reinsertion: Reinsertion,
    /// Phase III: RLS.
    pub local_search: bool,
}

impl Composition {
    pub const NEH: Self = Self {
        construction: Construction::LongestFirst,
        with_setups: false,
        reinsertion: Reinsertion::All,
        local_search: false,
    };

    /// At least one job must be free.
    pub async fn run(self, context: Context<'_>) -> Vec<usize> {
        let free = context.line.jobs() - context.prefix.len();
        let (attempts, reinserted) = match self.reinsertion {
            Reinsertion::None => (1, 0),
            Reinsertion::All => (1, free),
            Reinsertion::Last => {
                let usual = if self.construction == Construction::Profile { 25 } else { 20 };
                (context.parameters.x.clamp(1, free), context.parameters.lambda.unwrap_or(usual).min(free - 1))
            }
        };
        let (constructed, inserted) = self.shares_of_work();
        let (mut fitter, mut inserter) = (None, None);
        let mut best = (Ticks::MAX, Vec::new());
        for attempt in 0..attempts {
            let context = context.part(attempt as f64 / attempts as f64, (attempt + 1) as f64 / attempts as f64);
            if attempts > 1 {
                context.begin(Phase::Attempt { number: attempt + 1, of: attempts }, context.prefix);
            }
            let construction = context.part(0.0, constructed);
            let mut order = match self.construction {
                Construction::LongestFirst => longest_first(construction),
                Construction::MinMax => min_max::run(construction, self.with_setups).await,
                _ => fitter.get_or_insert_with(|| ProfileFitter::new(context, self)).run(construction, attempt).await,
            };
            if reinserted > 0 {
                let longest_first = self.construction == Construction::LongestFirst;
                context.begin(Phase::Insertion { jobs: reinserted, longest_first }, &order[..order.len() - reinserted]);
            }
            if reinserted > 0 || self.local_search {
                let inserter = inserter.get_or_insert_with(|| Inserter::new(context));
                inserter.reinsert_last(context.part(constructed, inserted), &mut order, reinserted).await;
                if self.local_search {
                    inserter.descend(context.part(inserted, 1.0), &mut order).await;
                }
            }
            let value = context.line.value(&order);
            context.found(&order, value);
            if value < best.0 {
                best = (value, order);
            }
        }
        best.1
    }

    pub(super) fn idea(self) -> String {
        let construction = match self.construction {
            Construction::LongestFirst => "sorts the jobs by their work",
            Construction::MinMax => "fixes the first and the last job, and matches each other job to the one ahead",
            Construction::Profile => "appends the job that wastes least machine time",
            Construction::WeightedProfile => {
                "appends the job that wastes least machine time, above all on early machines"
            }
            Construction::LookAhead => "appends the job that wastes least machine time, now and just after",
        };
        let reinsertion = match self.reinsertion {
            Reinsertion::None => "",
            Reinsertion::All => ", then inserts them one by one where they do best",
            Reinsertion::Last => ", then inserts the last jobs again where they do best",
        };
        let local_search = if self.local_search { ", and goes on moving jobs while that helps" } else { "" };
        let setups = if self.with_setups { ", setups included" } else { "" };
        [construction, setups, reinsertion, local_search].concat()
    }

    pub(super) fn group(self) -> &'static str {
        match self.reinsertion {
            _ if self.construction == Construction::LongestFirst => "Insert job by job",
            Reinsertion::None => "Append job by job",
            Reinsertion::All => "Append, then insert every job again",
            Reinsertion::Last if self.local_search => "Several starts, then local search",
            Reinsertion::Last => "Several starts, then insert the last jobs again",
        }
    }

    /// Roughly where the construction and the insertion end.
    fn shares_of_work(self) -> (f64, f64) {
        let constructed = match (self.construction, self.reinsertion) {
            (Construction::LongestFirst, _) => 0.0,
            (_, Reinsertion::None) => 1.0,
            (_, Reinsertion::All) => 0.4,
            (_, Reinsertion::Last) => 0.9,
        };
        let inserted = if self.local_search { 0.15 } else { 1.0 };
        (constructed * inserted, inserted)
    }
}

fn longest_first(context: Context<'_>) -> Vec<usize> {
    let mut jobs = context.free_jobs();
    jobs.arrange_by_key(|&job| Reverse(context.line.work(job).iter().sum::<Ticks>()));
    [context.prefix, &jobs].concat()
}
