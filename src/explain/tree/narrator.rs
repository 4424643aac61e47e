//! The sentences of the Search tree view.

use super::detail::Inspector;
use super::outline::Entry;
use super::record::{Family, Moment, Record};
use super::scene::{Status, Step, StepKind};
use crate::bounds::Term;
use crate::model::{Decimal, Instance, Plan, Ticks};
use crate::search::branch_and_bound::{Settings, swap_reach};
use crate::task;

/// "1 node", "12,345 nodes".
pub fn count(number: u64, noun: &str) -> String {
    let digits = number.to_string();
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    format!("{} {noun}{}", groups.join(","), if number == 1 { "" } else { "s" })
}

/// "White → Red → Blue". A long list keeps its two ends.
pub fn job_list(instance: &Instance, jobs: &[usize]) -> String {
    let names = |jobs: &[usize]| jobs.iter().map(|&job| &instance.jobs[job].name[..]).collect::<Vec<_>>().join(" → ");
    match jobs.len() {
        ..=8 => names(jobs),
        length => format!("{} → ({} more) → {}", names(&jobs[..2]), length - 5, names(&jobs[length - 3..])),
    }
}

/// At most ten characters. A name keeps its last number, which often is all that sets it apart.
pub(super) fn short_name(instance: &Instance, job: usize) -> String {
    let name: Vec<char> = instance.jobs[job].name.chars().collect();
    if name.len() <= 10 {
        return name.into_iter().collect();
    }
    let end = name.iter().rposition(char::is_ascii_digit).map_or(0, |last| last + 1);
    let digits = name[..end].iter().rev().take(5).take_while(|character| character.is_ascii_digit()).count();
    let number = if end > 9 { &name[end - digits..end] } else { &[] };
    name[..9 - number.len()].iter().chain(&['…']).chain(number).collect()
}

pub(super) struct Narrator<'a> {
    pub plan: &'a Plan,
    pub settings: &'a Settings,
    /// At the current step.
    pub best: Option<Ticks>,
}

impl Narrator<'_> {
    /// `entry` is the step's node.
    pub fn step(
        &self,
        record: &Record,
        number: u64,
        entry: &Entry,
        best_order: &[usize],
        inspector: &mut Inspector,
    ) -> Step {
        let (walk, objective) = (&record.walk, self.plan.instance.objective.label());
        let family = || record.family(walk.depth() - 1, number);
        let mut prefix = walk.order().to_vec();
        let (kind, sentence, formula) = match record.moment(number) {
            Moment::Start => (StepKind::Start, self.start(entry, best_order), self.sum(&prefix, entry, inspector)),
            Moment::Branch => self.branch(record, entry),
            Moment::Child(_) => {
                prefix.extend(entry.job);
                let kind = if entry.status == Status::Open { StepKind::Bound } else { StepKind::Prune };
                (kind, self.verdict(&prefix, entry), self.sum(&prefix, entry, inspector))
            }
            Moment::NewBest(_) => {
                let gain = match entry.rival {
                    Ticks::MAX => "It is the first whole order".to_owned(),
                    rival => format!("That is {} less than before", self.amount(rival - entry.bound)),
                };
                let (order, value) = (self.jobs(best_order), self.amount(entry.bound));
                let sentence = format!(
                    "New best order: {order}, with a {objective} of {value}. {gain}, and from now on a node needs a \
                     bound below {value} to be kept."
                );
                (
                    StepKind::NewBest,
                    sentence,
                    format!("best = min({}, {1}) = {1}", number_of(entry.rival), Decimal(entry.bound)),
                )
            }
            Moment::Backtrack(index) => self.backtrack(&prefix, &family(), index),
            Moment::Overtaken => self.overtaken(&prefix, &family()),
            Moment::Proof => {
                let (order, value) = (self.jobs(best_order), self.amount(walk.best_value));
                let sentence = format!(
                    "Proved: no order has a {objective} below {value}, so {order} is optimal. Every other order lies \
                     under a pruned node or was no better. That took {}, for {}.",
                    count(walk.nodes, "node"),
                    orders(self.plan.order.len() - self.plan.frozen)
                );
                (StepKind::Proof, sentence, format!("lower bound = best = {}", Decimal(walk.best_value)))
            }
        };
        Step { number, kind, sentence, formula }
    }

    /// Why a node was pruned or kept.
    pub fn verdict(&self, prefix: &[usize], entry: &Entry) -> String {
        let (objective, bound, rival) =
            (self.plan.instance.objective.label(), self.amount(entry.bound), self.amount(entry.rival));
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
        format!("{claim} {fate}")
    }

    fn start(&self, root: &Entry, best_order: &[usize]) -> String {
        let objective = self.plan.instance.objective.label();
        let to_beat = match (&self.settings.initial, self.best.map(|best| self.amount(best))) {
            (_, None) => "There is no order to beat yet.".to_owned(),
            (Some(heuristic), Some(best)) if self.plan.frozen < best_order.len() => {
                format!(
                    "{} gives the order to beat: {}, with a {objective} of {best}.",
                    heuristic.name,
                    self.jobs(best_order)
                )
            }
            (_, Some(best)) => format!("Every job is frozen, and the order has a {objective} of {best}."),
        };
        format!(
            "{to_beat} The bound {} shows that no order can go below {}. The search builds orders job by job until the \
             two meet.",
            self.settings.bound.name,
            self.amount(root.bound)
        )
    }

    fn branch(&self, record: &Record, entry: &Entry) -> (StepKind, String, String) {
        let (walk, bound) = (&record.walk, Decimal(entry.bound));
        let left = self.plan.order.len() - walk.order().len();
        let place = if walk.order().is_empty() { "first" } else { "next" };
        let tries = match left {
            1 => "One job is left, which completes the order.".to_owned(),
            _ => format!("Each of the {left} jobs left is tried as the {place} one."),
        };
        let Some(above) = walk.depth().checked_sub(2) else {
            let formula = format!("bound {bound} < best {}", number_of(walk.best_value));
            return (StepKind::Branch, format!("Branch at the start. {tries}"), formula);
        };
        let siblings = record.family(above, record.first_step);
        let mut others: Vec<Ticks> = siblings.waiting().map(|child| child.bound).collect();
        others.sort_unstable();
        let (reason, choice) = match others.is_empty() {
            true => ("it is the only one of the deepest nodes still open", bound.to_string()),
            false => (
                "of the deepest open nodes it has the lowest bound",
                format!("min({bound}, {}) = {bound}", numbers(&others)),
            ),
        };
        let sentence =
            format!("Branch on {}: {reason}, {}. {tries}", self.jobs(walk.order()), self.amount(entry.bound));
        (StepKind::Branch, sentence, format!("{choice} < best {}", number_of(walk.best_value)))
    }

    fn backtrack(&self, prefix: &[usize], family: &Family, index: usize) -> (StepKind, String, String) {
        let (child, visit) = family.children[index];
        let (nodes, before, after) =
            visit.map_or((0, 0, 0), |visit| (visit.nodes, visit.best_before, visit.best_after));
        let sentence = format!(
            "Nothing is left to try under {}: {}. Back to {}, which has {}.",
            self.jobs(&[prefix, &[child.job]].concat()),
            self.outcome(nodes, before, after),
            self.place(prefix),
            count(family.waiting().count() as u64, "open node")
        );
        (
            StepKind::Backtrack,
            sentence,
            format!("best before = {}, best after = {}", number_of(before), number_of(after)),
        )
    }

    fn overtaken(&self, prefix: &[usize], family: &Family) -> (StepKind, String, String) {
        let (bounds, best): (Vec<Ticks>, _) =
            (family.waiting().map(|child| child.bound).collect(), self.best.unwrap_or(0));
        let (which, verb) = match family.waiting().collect::<Vec<_>>()[..] {
            [only] => (self.plan.instance.jobs[only.job].name.clone(), "is"),
            _ => (format!("the {} nodes", bounds.len()), "are"),
        };
        let sentence = format!(
            "The best is now {}, which {which} still open under {} can no longer beat, and so {verb} pruned.",
            self.amount(best),
            self.place(prefix)
        );
        (StepKind::Prune, sentence, format!("{} ≥ best {}", numbers(&bounds), Decimal(best)))
    }

    /// The terms of the machine that sets the bound, and how the bound compares with the best.
    fn sum(&self, prefix: &[usize], entry: &Entry, inspector: &mut Inspector) -> String {
        let (bound, instance) = (self.settings.bound, &self.plan.instance);
        let (value, rows) = task::complete(|meter| async move { inspector.itemise(bound, prefix, &meter).await });
        let sum = match rows.iter().find(|row| row.total() == value) {
            Some(row) => {
                let term = |(term, &time): (&Term, _)| format!("{} {}", term.name.to_lowercase(), Decimal(time));
                let terms: Vec<String> = bound.terms.iter().zip(&row.terms).map(term).collect();
                format!("{} on {} = {}", bound.name, instance.machines[row.machine].name, terms.join(" + "))
            }
            None => instance.objective.label().to_owned(),
        };
        format!(
            "{sum} = {} {} best {}",
            Decimal(value),
            if value < entry.rival { '<' } else { '≥' },
            number_of(entry.rival)
        )
    }

    fn outcome(&self, nodes: u64, before: Ticks, after: Ticks) -> String {
        match after < before {
            true => format!("its {} brought the best down to {}", count(nodes, "node"), self.amount(after)),
            false => format!("its {} held no better order", count(nodes, "node")),
        }
    }

    fn place(&self, prefix: &[usize]) -> String {
        if prefix.len() == self.plan.frozen { "the start".to_owned() } else { self.jobs(prefix) }
    }

    fn jobs(&self, jobs: &[usize]) -> String {
        job_list(&self.plan.instance, jobs)
    }

    fn amount(&self, time: Ticks) -> String {
        self.plan.instance.unit.as_ref().map_or(Decimal(time).to_string(), |unit| format!("{} {unit}", Decimal(time)))
    }
}

fn number_of(best: Ticks) -> String {
    if best == Ticks::MAX { "∞".to_owned() } else { Decimal(best).to_string() }
}

fn numbers(times: &[Ticks]) -> String {
    let first: Vec<String> = times.iter().take(6).map(|&time| Decimal(time).to_string()).collect();
    first.join(", ") + if times.len() > first.len() { ", …" } else { "" }
}

fn orders(jobs: usize) -> String {
    match (1..=jobs as u64).try_fold(1, u64::checked_mul) {
        Some(number) => count(number, "possible order"),
        None => format!("{jobs}! possible orders"),
    }
}
