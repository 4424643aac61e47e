//! The sentences of the steps that begin a phase or move jobs.

use super::Replay;
use crate::explain::Explanation;
use crate::explain::words::counted;
use crate::heuristics::trace::Phase;
use crate::model::{Decimal, Ticks};

impl Replay {
    pub(super) fn explain_phase(&self, phase: Phase, order: &[usize]) -> Explanation {
        let (name, value) = (&self.heuristic.name, self.line.value(order));
        let (objective, span) = (self.line.objective().label(), self.words().span(value));
        let (title, text) = match phase {
            Phase::Start => {
                let free = counted(self.line.jobs() - order.len(), "job");
                let frozen = match order.len() {
                    0 => String::new(),
                    frozen => format!(", behind {}", counted(frozen, "frozen job")),
                };
                let idea = self.heuristic.idea();
                (
                    format!("How {name} works"),
                    format!("{name} has {free} to put in order{frozen}. It {idea}. Step forward to see each decision."),
                )
            }
            Phase::Attempt { number, of } => (
                format!("Attempt {number} of {of}"),
                format!(
                    "The first job matters a lot, so {name} builds {of} orders with different first jobs. This is number {number}."
                ),
            ),
            Phase::Insertion { jobs, longest_first } => {
                let which = match longest_first {
                    true => format!("The {} wait in a queue, with the most work first.", counted(jobs, "job")),
                    false => format!(
                        "The order so far gives up its last {}, which queue as they stood.",
                        counted(jobs, "job")
                    ),
                };
                (
                    "Insertion".to_owned(),
                    format!(
                        "{which} Each in turn will be tried at every position, and put where the {objective} is least."
                    ),
                )
            }
            Phase::LocalSearch => (
                "Local search".to_owned(),
                format!(
                    "The {objective} is {span}. Each job in turn is now taken out and tried at every position, until no job can improve it."
                ),
            ),
            Phase::TwoMachines { problems: 0 } => (
                "The first order".to_owned(),
                format!("With one machine, the jobs start as listed. The {objective} is {span}."),
            ),
            Phase::TwoMachines { problems } => (
                "The first order".to_owned(),
                format!(
                    "The line is folded into two machines in {}, and Johnson's rule orders the jobs for each. On the real \
                     line, the best of those orders has a {objective} of {span}.",
                    counted(problems, "way"),
                ),
            ),
            Phase::BetterOfTwo => (
                "The better of two".to_owned(),
                format!(
                    "The better of RZ1's and RZ2's orders has a {objective} of {span}. It gets one more pass of insertions."
                ),
            ),
            Phase::Result => {
                let own = self.line.value(&self.plan.order);
                let against = match value - own {
                    0 => "the same as your order".to_owned(),
                    ..0 => format!("{} less than your order", self.words().span(own - value)),
                    more => format!("{} more than your order", self.words().span(more)),
                };
                ("The result".to_owned(), format!("{name} ends with a {objective} of {span}, {against}."))
            }
        };
        Explanation { title, text, ..Explanation::default() }
    }

    /// `order` has the job at `to`, and `values` are those of the positions tried.
    pub(super) fn explain_insertion(
        &self,
        order: &[usize],
        from: Option<usize>,
        to: usize,
        value: Ticks,
        values: &[Ticks],
    ) -> Explanation {
        const VALUES_SHOWN: usize = 10;
        let (words, objective) = (self.words(), self.line.objective().label());
        let (job, span, tried) = (words.job(order[to]), words.span(value), counted(values.len(), "position"));
        let place = match to.checked_sub(1) {
            None => "position 1, at the head".to_owned(),
            Some(before) => format!("position {}, after {}", to + 1, words.job(order[before])),
        };
        let (verb, text) = match from {
            None if values.len() == 1 => {
                ("Insert", format!("{job} has only one place to go: {place}. The {objective} so far is {span}."))
            }
            None => (
                "Insert",
                format!("{job} is tried at {tried}. The best is {place}, where the {objective} so far is {span}."),
            ),
            Some(from) if from == to => (
                "Try",
                format!(
                    "{job} is taken out and tried at {tried}. None beats the {objective} of {span}, so it goes back to {place}."
                ),
            ),
            Some(from) => {
                let before = words.span(values[from - self.plan.frozen]);
                (
                    "Move",
                    format!(
                        "{job} is taken from position {} and tried at {tried}. At {place}, the {objective} falls from {before} to {span}.",
                        from + 1
                    ),
                )
            }
        };
        // A long list is cut to the positions around the chosen one.
        let start =
            (to - self.plan.frozen).saturating_sub(VALUES_SHOWN / 2).min(values.len().saturating_sub(VALUES_SHOWN));
        let end = values.len().min(start + VALUES_SHOWN);
        let gap = |cut: bool| cut.then(|| "…".to_owned());
        let shown = values[start..end].iter().map(|&value| Decimal(value).to_string());
        let shown: Vec<String> = gap(start > 0).into_iter().chain(shown).chain(gap(end < values.len())).collect();
        Explanation {
            title: format!("{verb} {job}"),
            text,
            symbols: format!("best = min({objective} at each position)"),
            numbers: format!("best = min({}) = {}", shown.join(", "), Decimal(value)),
            ..Explanation::default()
        }
    }

    /// `order` is the one before the step, here and below.
    pub(super) fn explain_shift(
        &self,
        order: &[usize],
        positions: Option<(usize, usize)>,
        value: Ticks,
    ) -> Explanation {
        let change = positions.map(|(from, to)| {
            format!("Moving {} from position {} to {}", self.words().job(order[from]), from + 1, to + 1)
        });
        self.explain_neighbour("Move a job", "Each job is tried at every other position.", change, order, value)
    }

    pub(super) fn explain_interchange(
        &self,
        order: &[usize],
        positions: Option<(usize, usize)>,
        value: Ticks,
    ) -> Explanation {
        let name = |position: usize| self.words().job(order[position]);
        let change = positions.map(|(one, other)| format!("Swapping {} and {}", name(one), name(other)));
        self.explain_neighbour("Swap two jobs", "Jobs are tried in each other's positions.", change, order, value)
    }

    fn explain_neighbour(
        &self,
        title: &str,
        tried: &str,
        change: Option<String>,
        order: &[usize],
        value: Ticks,
    ) -> Explanation {
        let (before, jobs) = (self.line.value(order), counted(order.len(), "job"));
        let (old, new) = (self.words().span(before), self.words().span(value));
        let text = match change {
            Some(change) => format!("{tried} {change} lowers the makespan of the {jobs} from {old} to {new}."),
            None => format!("{tried} Nothing beats the makespan of {old}, so the {jobs} stay as they are."),
        };
        Explanation {
            title: title.to_owned(),
            text,
            symbols: "gain = makespan before − makespan after".to_owned(),
            numbers: format!("gain = {} − {} = {}", Decimal(before), Decimal(value), Decimal(before - value)),
            ..Explanation::default()
        }
    }
}
