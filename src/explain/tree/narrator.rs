//! The sentences of the Search tree view.

use super::course::{Event, Position};
use super::detail::Inspector;
use super::outline::Entry;
use super::scene::{Status, Step, StepKind};
use super::strategy::Strategy;
use crate::explain::words::{Words, listed};
use crate::model::{Decimal, Instance, Plan, Ticks};
use crate::search::branch_and_bound::Settings;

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
    pub strategy: Strategy,
    /// At the current step.
    pub best: Option<Ticks>,
}

/// A step's kind, its sentence and its formula.
type Told = (StepKind, String, String);

impl Narrator<'_> {
    /// `entry` is the step's node, and `par` has the nodes that other strategies need.
    pub fn step(
        &self,
        position: &Position,
        entry: &Entry,
        best_order: &[usize],
        par: &[(String, u64)],
        inspector: &mut Inspector,
    ) -> Step {
        let (prefix, nodes) = (&position.prefix, position.now.nodes);
        let gap = || format!("lower bound {} < best {}", Decimal(position.now.lower_bound), self.best_number());
        let (kind, sentence, formula) = match &position.event {
            Event::Start => (StepKind::Start, self.start(entry, best_order), self.sum(prefix, entry, inspector)),
            Event::Branch { children, others } => self.branch(prefix, entry, *children, others),
            Event::Child => {
                let kind = if entry.status == Status::Open { StepKind::Bound } else { StepKind::Prune };
                (kind, self.verdict(prefix, entry), self.sum(prefix, entry, inspector))
            }
            Event::NewBest => self.new_best(entry, best_order),
            Event::Backtrack { child, open } => self.backtrack(prefix, child, *open),
            Event::Overtaken(nodes) => self.overtaken(prefix, nodes),
            Event::Choose(open) => {
                let (made, open) = (count(nodes, "node"), count(*open as u64, "open node"));
                let sentence = format!(
                    "Your tree has {made}, with {open}. Click the one to branch on next. The proof is complete when \
                     none is open."
                );
                (StepKind::Choose, sentence, gap())
            }
            Event::Full(open) => {
                let (name, made, open) = (self.strategy.name(), count(nodes, "node"), count(*open as u64, "open node"));
                let sentence = format!(
                    "{name} must keep every open node in memory, and this view stops at {made}, with {open}. \
                     Depth-first keeps only one path, and can go on to the proof."
                );
                (StepKind::Full, sentence, gap())
            }
            Event::Proof => self.proof(nodes, best_order, par),
        };
        Step { number: position.now.step, kind, sentence, formula }
    }

    fn start(&self, root: &Entry, best_order: &[usize]) -> String {
        let objective = self.objective();
        let to_beat = match (&self.settings.initial, self.best.map(|best| self.amount(best))) {
            (_, None) => "There is no order to beat yet.".to_owned(),
            (_, Some(best)) if self.plan.frozen == best_order.len() => {
                format!("Every job is frozen, and the order has a {objective} of {best}.")
            }
            (heuristic, Some(best)) => {
                let source = heuristic.as_ref().map_or("Your order is the one".to_owned(), |heuristic| {
                    format!("{} gives the order", heuristic.name)
                });
                format!("{source} to beat: {}, with a {objective} of {best}.", self.jobs(best_order))
            }
        };
        format!(
            "{to_beat} The bound {} shows that no order can go below {}. The search builds orders job by job until the \
             two meet.",
            self.settings.bound.name,
            self.amount(root.bound)
        )
    }

    fn branch(&self, prefix: &[usize], entry: &Entry, children: usize, others: &[Ticks]) -> Told {
        let (bound, best, left) = (Decimal(entry.bound), self.best_number(), self.plan.order.len() - prefix.len());
        let place = if prefix.is_empty() { "first" } else { "next" };
        let tries = match left {
            1 => "One job is left, which completes the order.".to_owned(),
            _ if children < left => {
                format!("Of the {left} jobs left, {children} may be the {place} one; the others must wait for a job.")
            }
            _ => format!("Each of the {left} jobs left is tried as the {place} one."),
        };
        let alone = format!("bound {bound} < best {best}");
        if prefix.len() == self.plan.frozen {
            return (StepKind::Branch, format!("Branch at the start. {tries}"), alone);
        }
        let least = format!("min({bound}, {}) = {bound} < best {best}", numbers(others));
        let (reason, formula) = match (self.strategy, others.is_empty()) {
            (Strategy::DepthFirst, true) => ("it is the only one of the deepest nodes still open, with", alone),
            (_, true) => ("it is the only open node, with", alone),
            (Strategy::DepthFirst, _) => ("of the deepest open nodes it has the lowest bound,", least),
            (Strategy::BestFirst, _) => ("of all open nodes it has the lowest bound,", least),
            (Strategy::BreadthFirst, _) => ("it is the first open node of the highest level, with", alone),
            (Strategy::ByHand, _) => ("you picked it, with", alone),
        };
        let sentence = format!("Branch on {}: {reason} {}. {tries}", self.jobs(prefix), self.amount(entry.bound));
        (StepKind::Branch, sentence, formula)
    }

    fn new_best(&self, entry: &Entry, best_order: &[usize]) -> Told {
        let gain = match entry.rival {
            Ticks::MAX => "It is the first whole order".to_owned(),
            rival => format!("That is {} less than before", self.amount(rival - entry.bound)),
        };
        let (order, objective, value) = (self.jobs(best_order), self.objective(), self.amount(entry.bound));
        let sentence = format!(
            "New best order: {order}, with a {objective} of {value}. {gain}, and from now on a node needs a bound \
             below {value} to be kept."
        );
        (
            StepKind::NewBest,
            sentence,
            format!("best = min({}, {1}) = {1}", number_of(entry.rival), Decimal(entry.bound)),
        )
    }

    fn backtrack(&self, prefix: &[usize], child: &Entry, open: usize) -> Told {
        let (nodes, before, after) = child.visit.map_or((0, 0, 0), |it| (it.nodes, it.best_before, it.best_after));
        let sentence = format!(
            "Nothing is left to try under {}: {}. Back to {}, which has {}.",
            self.jobs(&[prefix, child.job.as_slice()].concat()),
            self.outcome(nodes, before, after),
            self.place(prefix),
            count(open as u64, "open node")
        );
        let formula = format!("best before = {}, best after = {}", number_of(before), number_of(after));
        (StepKind::Backtrack, sentence, formula)
    }

    fn overtaken(&self, prefix: &[usize], nodes: &[(usize, Ticks)]) -> Told {
        let (bounds, best): (Vec<Ticks>, _) = (nodes.iter().map(|node| node.1).collect(), self.best.unwrap_or(0));
        let (which, verb) = match (nodes, self.strategy) {
            (&[(job, _)], Strategy::DepthFirst) => {
                (format!("{} still open under {}", self.jobs(&[job]), self.place(prefix)), "is")
            }
            (_, Strategy::DepthFirst) => {
                (format!("the {} nodes still open under {}", nodes.len(), self.place(prefix)), "are")
            }
            _ => (count(nodes.len() as u64, "open node"), if nodes.len() == 1 { "is" } else { "are" }),
        };
        let sentence =
            format!("The best is now {}, which {which} can no longer beat, and so {verb} pruned.", self.amount(best));
        (StepKind::Prune, sentence, format!("{} ≥ best {}", numbers(&bounds), Decimal(best)))
    }

    fn proof(&self, nodes: u64, best_order: &[usize], par: &[(String, u64)]) -> Told {
        let (order, objective, value) = (self.jobs(best_order), self.objective(), self.amount(self.best.unwrap_or(0)));
        let is_free = self.plan.instance.jobs.iter().all(|job| job.after.is_empty());
        let others: Vec<String> = par.iter().map(|(name, nodes)| format!("{} {nodes}", name.to_lowercase())).collect();
        let against = match others.is_empty() {
            true if is_free => format!(", for {}", orders(self.plan.order.len() - self.plan.frozen)),
            true => String::new(),
            false => format!(", against {}", listed(&others)),
        };
        let sentence = format!(
            "Proved: no order has a {objective} below {value}, so {order} is optimal. Every other order lies under a \
             pruned node or was no better. That took {}{against}.",
            count(nodes, "node")
        );
        (StepKind::Proof, sentence, format!("lower bound = best = {}", self.best_number()))
    }

    fn best_number(&self) -> String {
        number_of(self.best.unwrap_or(Ticks::MAX))
    }

    pub fn objective(&self) -> &'static str {
        self.plan.instance.objective.label()
    }

    pub fn outcome(&self, nodes: u64, before: Ticks, after: Ticks) -> String {
        match after < before {
            true => format!("its {} brought the best down to {}", count(nodes, "node"), self.amount(after)),
            false => format!("its {} held no better order", count(nodes, "node")),
        }
    }

    fn place(&self, prefix: &[usize]) -> String {
        if prefix.len() == self.plan.frozen { "the start".to_owned() } else { self.jobs(prefix) }
    }

    pub fn jobs(&self, jobs: &[usize]) -> String {
        job_list(&self.plan.instance, jobs)
    }

    pub fn amount(&self, time: Ticks) -> String {
        Words(&self.plan.instance).value(time)
    }
}

pub(super) fn number_of(best: Ticks) -> String {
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
