//! From the finished table to a value that is made of one term for each job.

use super::Lesson;
use crate::explain::Explanation;
use crate::explain::words::counted;
use crate::model::{Decimal, Feature, Objective, Ticks};

impl Lesson {
    /// What the job at `position` counts towards the first objective.
    pub fn contribution(&self, position: usize) -> Ticks {
        self.timeline.term(&self.instance, self.instance.objective, position)
    }

    /// The heading of the table's column of contributions, if it has one.
    pub fn term_heading(&self) -> Option<&'static str> {
        match self.instance.objective {
            Objective::Makespan => None,
            Objective::Tardiness if self.is_weighted(Objective::Tardiness) => Some("Adds"),
            Objective::Tardiness | Objective::MaxTardiness => Some("Late by"),
            Objective::Flowtime | Objective::LateJobs => Some("Adds"),
            Objective::SetupTime => Some("Setups"),
        }
    }

    fn is_weighted(&self, objective: Objective) -> bool {
        objective.is_weighted() && self.instance.features().has(Feature::Weights)
    }

    /// One job's term, in words.
    fn term_symbols(&self, objective: Objective) -> String {
        let term = match objective {
            Objective::Makespan | Objective::Flowtime => "completion",
            Objective::Tardiness | Objective::MaxTardiness => "max(0, completion − due)",
            Objective::LateJobs => "(1 if late, else 0)",
            Objective::SetupTime => "setups on all machines",
        };
        format!("{}{term}", if self.is_weighted(objective) { "weight × " } else { "" })
    }

    pub(super) fn formula(&self, objective: Objective) -> String {
        let how = if objective.is_sum() { "sum" } else { "largest" };
        format!("the {how} over the jobs of {}", self.term_symbols(objective))
    }

    /// What is to be said of the job at `position`, and its term with the numbers put in, before any weight.
    fn verdict(&self, position: usize) -> (String, String) {
        let (words, objective) = (self.words(), self.instance.objective);
        let (complete, due) = (self.timeline.completions[position], self.job_at(position).due);
        let lead = format!("is complete at {}", Decimal(complete));
        let standing = |due: Ticks| match complete - due {
            ..=0 => format!("{lead} and due at {}, so it is on time and adds nothing", Decimal(due)),
            late => format!("{lead} and due at {}, so it is {} late", Decimal(due), words.span(late)),
        };
        match (objective, due) {
            (Objective::Makespan | Objective::Flowtime, _) => {
                (format!("{lead}, and all of that time counts"), Decimal(complete).to_string())
            }
            (Objective::SetupTime, _) => {
                let setups = self.contribution(position);
                (format!("{lead}, but only its setups count: {}", words.span(setups)), Decimal(setups).to_string())
            }
            (Objective::Tardiness | Objective::MaxTardiness | Objective::LateJobs, None) => {
                (format!("{lead} and has no due date, so it is never late"), "0".to_owned())
            }
            (Objective::LateJobs, Some(due)) => (standing(due), u8::from(complete > due).to_string()),
            (Objective::Tardiness | Objective::MaxTardiness, Some(due)) => {
                let sign = if due < 0 { '+' } else { '−' };
                (standing(due), format!("max(0, {} {sign} {})", Decimal(complete), Decimal(due.abs())))
            }
        }
    }

    pub(super) fn explain_job(&self, position: usize) -> Explanation {
        let (objective, job, (mut verdict, mut term)) =
            (self.instance.objective, self.job_at(position), self.verdict(position));
        if self.is_weighted(objective) {
            verdict += &format!(". Its weight is {}", job.weight);
            term = format!("{} × {term}", job.weight);
        }
        let before = (0..position).fold(0, |value, earlier| objective.add(value, self.contribution(earlier)));
        let (total, symbols) = (objective.add(before, self.contribution(position)), self.term_symbols(objective));
        let (before, after) = (Decimal(before), Decimal(total));
        let (title, symbols, numbers) = match objective.is_sum() {
            true => (
                "Adding up",
                format!("total = total so far + {symbols}"),
                format!("total = {before} + {term} = {after}"),
            ),
            false => (
                "Comparing",
                format!("largest = max(largest so far, {symbols})"),
                format!("largest = max({before}, {term}) = {after}"),
            ),
        };
        let text =
            format!("{} {verdict}. The {} so far is {}.", job.name, objective.label(), self.words().value(total));
        Explanation { title: format!("{title}: {}", job.name), text, symbols, numbers, choices: Vec::new() }
    }

    /// The value of either objective, from all of its terms.
    pub(super) fn explain_value(&self, objective: Objective) -> Explanation {
        const TERMS_SHOWN: usize = 12;
        let (amount, jobs) = (|value| self.words().value_of(objective, value), self.timeline.order.len());
        let terms: Vec<Ticks> =
            (0..jobs).map(|position| self.timeline.term(&self.instance, objective, position)).collect();
        let counting: Vec<usize> = (0..jobs).filter(|&position| terms[position] > 0).collect();
        let detail = match counting.iter().max_by_key(|&&position| terms[position]) {
            Some(&worst) if objective.is_sum() => {
                let (job, most) = (self.name_at(worst), amount(terms[worst]));
                format!("It comes from {} of {}, and {job} adds most: {most}.", counting.len(), counted(jobs, "job"))
            }
            Some(&worst) => format!("Only the worst job counts, and that is {}.", self.name_at(worst)),
            None => "No job adds anything, so no order is better.".to_owned(),
        };
        let mut texts: Vec<String> = terms.iter().map(|&term| Decimal(term).to_string()).collect();
        if jobs > TERMS_SHOWN {
            texts.splice(TERMS_SHOWN / 2..jobs - 2, ["…".to_owned()]);
        }
        let value = self.timeline.value_of(&self.instance, objective);
        let numbers = match objective.is_sum() {
            true => format!("total = {} = {}", texts.join(" + "), Decimal(value)),
            false => format!("largest = max({}) = {}", texts.join(", "), Decimal(value)),
        };
        let (label, symbols) = (objective.label(), self.formula(objective));
        let text = format!("The {label} is {}. {detail}", amount(value));
        Explanation { title: format!("The {label}"), text, symbols, numbers, choices: Vec::new() }
    }

    pub(super) fn explain_then(&self, then: Objective) -> Explanation {
        let (told, first) = (self.explain_value(then), self.instance.objective.label());
        let text = format!("A second objective decides only between orders with the same {first}. {}", told.text);
        Explanation { title: format!("To break ties: the {}", then.label()), text, ..told }
    }
}
