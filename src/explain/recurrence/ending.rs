//! From the finished table to the value: back along the critical path, or job by job.

use super::Lesson;
use crate::explain::Explanation;
use crate::explain::critical_path::{Activity, Link};
use crate::explain::words::counted;
use crate::model::{Decimal, Objective, Ticks};

impl Lesson {
    /// What the job at `position` adds to a sum.
    pub fn contribution(&self, position: usize) -> Ticks {
        self.timeline.term(&self.instance, self.instance.objective, position)
    }

    pub(super) fn explain_link(&self, index: usize) -> Explanation {
        let (words, link) = (self.words(), &self.path.links[index]);
        let (start, end, length) = (Decimal(link.start), Decimal(link.end), link.end - link.start);
        let opening = match self.path.links.get(index + 1) {
            None => format!("Why is the makespan {}? Trace it back. The schedule ends with", words.span(link.end)),
            Some(later) => format!("Why not sooner than {end}? Because {} had to wait for", self.activity(later)),
        };
        let blocked = self.path.links.get(index + 1).and_then(|later| self.blocking_before(later)).unwrap_or_default();
        let closing = if index == 0 { " That began at 0, so the chain is complete." } else { "" };
        Explanation {
            title: "The critical path".to_owned(),
            text: format!(
                "{opening} {}: {}, from {start} to {end}.{blocked}{closing}",
                self.activity(link),
                words.span(length)
            ),
            numbers: format!("{end} − {} = {start}", Decimal(length)),
            symbols: "time to explain − this link = time left to explain".to_owned(),
            ..Explanation::default()
        }
    }

    /// Says so if a link could not start because the job before was stuck on its machine.
    fn blocking_before(&self, link: &Link) -> Option<String> {
        let position = link.position.checked_sub(1)?;
        let operation = self.timeline.operations[position].get(link.place)?;
        let (job, machine) = (self.name_at(position), self.words().machine(link.place));
        (operation.end < link.start && operation.departure == link.start)
            .then(|| format!(" Until then {job} was blocked on {machine}."))
    }

    fn activity(&self, link: &Link) -> String {
        let (words, job) = (self.words(), self.name_at(link.position));
        let (from, to) = (words.station(link.place), words.station(link.place + 1));
        match link.activity {
            Activity::Work => format!("the work on {job} at {to}"),
            Activity::Setup => format!("the setup of {to} for {job}"),
            Activity::Carry => format!("the carry of {job} to {to}"),
            Activity::Fetch if self.has_robot() => format!("the robot's empty trip to {job} at {from}"),
            Activity::Fetch => format!("the robot's round trip to clear {to} and fetch {job}"),
        }
    }

    pub(super) fn explain_job(&self, position: usize) -> Explanation {
        let (words, job, added) = (self.words(), self.name_at(position), self.contribution(position));
        let before: Ticks = (0..position).map(|earlier| self.contribution(earlier)).sum();
        let (complete, total) = (Decimal(self.timeline.completions[position]), Decimal(before + added));
        let due = self.instance.jobs[self.timeline.order[position]].due;
        let (verdict, symbols, term) = match due.filter(|_| self.instance.objective == Objective::Tardiness) {
            Some(due) => {
                let verdict = match added {
                    0 => "it is on time and adds nothing".to_owned(),
                    late => format!("it is {} late", words.span(late)),
                };
                let term = format!("max(0, {complete} {} {})", if due < 0 { '+' } else { '−' }, Decimal(due.abs()));
                (format!(" and due at {}, so {verdict}", Decimal(due)), "max(0, completion − due)", term)
            }
            None => (", and all of that time counts".to_owned(), "completion", complete.to_string()),
        };
        let objective = self.instance.objective.label();
        Explanation {
            title: format!("Adding up: {job}"),
            text: format!(
                "{job} is complete at {complete}{verdict}. The {objective} so far is {}.",
                words.span(total.0)
            ),
            symbols: format!("total = total so far + {symbols}"),
            numbers: format!("total = {} + {term} = {total}", Decimal(before)),
            ..Explanation::default()
        }
    }

    pub(super) fn conclusion(&self) -> Explanation {
        let mut explanation = match self.instance.objective {
            Objective::Makespan => self.makespan_conclusion(),
            _ => self.sum_conclusion(),
        };
        if !self.timeline.best_for_order {
            explanation.text += " These moves are feasible, but the cell is too large to know that they are the best.";
        }
        explanation
    }

    fn makespan_conclusion(&self) -> Explanation {
        let whole = self.path.whole;
        let mut parts = vec![("work", whole.work), ("setup", whole.setup)];
        parts.extend(self.instance.travel.as_ref().map(|_| ("travel", whole.travel)));
        let (names, times): (Vec<_>, Vec<_>) =
            parts.iter().map(|&(name, time)| (name, Decimal(time).to_string())).unzip();
        Explanation {
            title: "Why is the makespan this long?".to_owned(),
            text: self.path.summary(&self.instance, &self.timeline),
            symbols: format!("makespan = {}, along the critical path", names.join(" + ")),
            numbers: format!("makespan = {} = {}", times.join(" + "), Decimal(whole.total())),
            ..Explanation::default()
        }
    }

    fn sum_conclusion(&self) -> Explanation {
        const TERMS_SHOWN: usize = 12;
        let (words, objective, jobs) = (self.words(), self.instance.objective.label(), self.timeline.order.len());
        let counting: Vec<usize> = (0..jobs).filter(|&position| self.contribution(position) > 0).collect();
        let detail = match counting.iter().max_by_key(|&&position| self.contribution(position)) {
            Some(&worst) => {
                let (job, most) = (self.name_at(worst), words.span(self.contribution(worst)));
                format!("It comes from {} of {}, and {job} adds most: {most}.", counting.len(), counted(jobs, "job"))
            }
            None => "No job adds anything, so no order is better.".to_owned(),
        };
        let mut terms: Vec<String> =
            (0..jobs).map(|position| Decimal(self.contribution(position)).to_string()).collect();
        if jobs > TERMS_SHOWN {
            terms.splice(TERMS_SHOWN / 2..jobs - 2, ["…".to_owned()]);
        }
        Explanation {
            title: format!("The {objective}"),
            text: format!("The {objective} is {}. {detail}", words.span(self.timeline.value)),
            numbers: format!("total = {} = {}", terms.join(" + "), Decimal(self.timeline.value)),
            ..Explanation::default()
        }
    }
}
