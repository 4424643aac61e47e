//! The sentences about one node: its bound, and what became of it.

use super::detail::Inspector;
use super::narrator::{Narrator, number_of};
use super::outline::Entry;
use super::scene::Status;
use crate::model::{Decimal, Ticks};
use crate::search::branch_and_bound::swap_reach;

impl Narrator<'_> {
    /// Why a node was pruned or kept.
    pub fn verdict(&self, prefix: &[usize], entry: &Entry) -> String {
        let (objective, bound, rival) = (self.objective(), self.amount(entry.bound), self.amount(entry.rival));
        let is_whole = prefix.len() == self.plan.order.len();
        let claim = match prefix {
            [] => format!("Every order has a {objective} of at least {bound}."),
            _ if is_whole => format!("{} is a whole order, with a {objective} of {bound}.", self.jobs(prefix)),
            _ => format!("Any order that starts with {} has a {objective} of at least {bound}.", self.jobs(prefix)),
        };
        let kept = match entry.rival {
            Ticks::MAX => "There was no order to beat yet".to_owned(),
            _ => format!("That was below the best so far, {rival}"),
        };
        let fate = match (entry.status, entry.visit, self.best) {
            (Status::Pruned, ..) if entry.overtaken => {
                format!("It was kept at first, and pruned once an order of {rival} had been found.")
            }
            (Status::Pruned, ..) => format!("That cannot beat the best so far, {rival}, so it is pruned."),
            (Status::Dominated, ..) => {
                let (mut swapped, at) = (prefix.to_vec(), prefix.len() - swap_reach(&self.plan.instance));
                swapped.swap(at, at + 1);
                format!(
                    "But {} costs no more and frees no machine later, so it is pruned as dominated.",
                    self.jobs(&swapped)
                )
            }
            (Status::Open, _, None) => "There is no order to beat yet, so it is kept.".to_owned(),
            (Status::Open, _, Some(best)) if entry.bound < best => {
                format!("That is below the best so far, {}, so it is kept.", self.amount(best))
            }
            (Status::Open, _, Some(best)) => format!("The best is now {}, so it will be pruned.", self.amount(best)),
            (Status::Best, ..) => "It is the best so far.".to_owned(),
            (Status::Beaten, ..) => "It was the best for a while.".to_owned(),
            (_, Some(visit), _) => format!(
                "{kept}, so it was searched: {}.",
                self.outcome(visit.nodes, visit.best_before, visit.best_after)
            ),
            _ if entry.job.is_none() => "The search starts here.".to_owned(),
            _ => format!("{kept}, so it is being searched."),
        };
        let lower = entry.above.filter(|&above| above > entry.bound).map(|above| {
            format!(
                " Its bound is below its parent's {}: the formula starts afresh at each node, and can overlook a wait \
                 that it counted before. Both are true.",
                Decimal(above)
            )
        });
        format!("{claim} {fate}{}", lower.unwrap_or_default())
    }

    /// The terms of the machine that sets the bound, and how the bound compares with the best.
    pub fn sum(&self, prefix: &[usize], entry: &Entry, inspector: &mut Inspector) -> String {
        let sum = inspector.deciding_sum(self.settings.bound, prefix);
        let sum = sum.map_or(self.objective().to_owned(), |sum| sum.to_string());
        let sign = if entry.bound < entry.rival { '<' } else { '≥' };
        format!("{sum} = {} {sign} best {}", Decimal(entry.bound), number_of(entry.rival))
    }
}
