//! The sentences of the steps that score candidates.

use std::ops::Range;

use super::{Comparison, Replay, Scored};
use crate::bounds::takano_nagano::handovers;
use crate::explain::Explanation;
use crate::explain::words::counted;
use crate::heuristics::trace::{Candidate, Rule};
use crate::model::{Decimal, TICKS_PER_UNIT, Ticks};

/// The two terms and the score, to three decimals.
fn figures(rule: Rule, candidate: &Candidate) -> [Ticks; 3] {
    let scale = if matches!(rule, Rule::FitAndSlack { .. }) { TICKS_PER_UNIT as f64 } else { 1.0 };
    [candidate.terms[0], candidate.terms[1], candidate.score].map(|figure| (figure * scale).round() as Ticks)
}

fn weight(weight: f64) -> Decimal {
    Decimal((weight * TICKS_PER_UNIT as f64).round() as Ticks)
}

fn headings(rule: Rule) -> Vec<&'static str> {
    match rule {
        Rule::FirstMachine { .. } => vec!["On the first machine"],
        Rule::LastMachine { .. } | Rule::SetAside => vec!["On the last machine"],
        Rule::MinMax { .. } => vec!["Misfit", "Total time", "Score"],
        Rule::ShortestTotal { .. } | Rule::LongestTotal { .. } => vec!["Total time"],
        Rule::Waste { .. } => vec!["Taken", "Used", "Waste"],
        Rule::LookAhead { .. } => vec!["Own waste", "Next waste", "Score"],
        Rule::DueAndFirstMachine => vec!["Due", "On the first machine", "Score"],
        Rule::FitAndSlack { .. } => vec!["Misfit", "Slack", "Score"],
        Rule::BestPair => vec!["Least UBX after it"],
        Rule::IdleBound => vec!["UBX"],
    }
}

pub(super) fn comparison(rule: Rule, picked: &Candidate, count: usize, best: &[Candidate]) -> Comparison {
    let headings = headings(rule);
    let row = |candidate: &Candidate| Scored {
        job: candidate.job,
        figures: figures(rule, candidate)[3 - headings.len()..].to_vec(),
        picked: candidate.job == picked.job,
    };
    Comparison::Candidates { rows: best.iter().map(row).collect(), headings, count }
}

impl Replay {
    /// `order` is the one before the pick.
    pub(super) fn explain_pick(
        &self,
        rule: Rule,
        picked: &Candidate,
        rank: usize,
        count: usize,
        order: &[usize],
    ) -> Explanation {
        let (words, [first, second, score]) = (self.words(), figures(rule, picked).map(Decimal));
        let job = words.job(picked.job);
        let standing = match rank {
            _ if count == 1 => format!("{job} is the only job left"),
            0 => format!("Of {}, {job} is best", counted(count, "candidate")),
            _ => format!("This attempt takes {job}, number {} of {count}", rank + 1),
        };
        let text = match rule {
            Rule::SetAside => format!("{job} was set aside for the end, and now takes position {}.", order.len() + 1),
            _ => format!("{} {standing}, with {score}.", self.criterion(rule, order)),
        };
        let time = |with_setups| if with_setups { "(P + S)" } else { "P" };
        let (symbols, sum) = match rule {
            Rule::FirstMachine { with_setups } => {
                (format!("{}[j,1]", time(with_setups)), self.times(picked, order, with_setups, 0..1))
            }
            Rule::LastMachine { with_setups } => {
                let machines = self.line.machines();
                (format!("{}[j,m]", time(with_setups)), self.times(picked, &[], with_setups, machines - 1..machines))
            }
            Rule::ShortestTotal { with_setups } | Rule::LongestTotal { with_setups } => (
                format!("Σ {}[j,k]", time(with_setups)),
                self.times(picked, order, with_setups, 0..self.line.machines()),
            ),
            Rule::MinMax { alpha, with_setups } => (
                format!("α Σ |{0}[j,k] − {0}[i,k+1]| + (1 − α) Σ {0}[j,k]", time(with_setups)),
                format!("{} × {first} + {} × {second}", weight(alpha), weight(1.0 - alpha)),
            ),
            Rule::Waste { weighted, with_setups } => {
                let (weight, used) =
                    (if weighted { "w[k] " } else { "" }, time(!with_setups && self.line.has_setups()));
                (format!("Σ {weight}(D[j,k] − D[i,k]) − Σ {weight}{used}[j,k]"), format!("{first} − {second}"))
            }
            Rule::LookAhead { factor, .. } => {
                ("(jobs left − 2) × own waste + next waste".to_owned(), format!("{factor} × {first} + {second}"))
            }
            Rule::DueAndFirstMachine => ("due[j] + P[j,1]".to_owned(), format!("{first} + {second}")),
            Rule::FitAndSlack { rho } => (
                "ρ × misfit + (1 − ρ) × slack".to_owned(),
                format!("{} × {first} + {} × {second}", weight(rho), weight(1.0 - rho)),
            ),
            Rule::BestPair | Rule::IdleBound => (
                "UBX[m], where UBX[k] = max(0, UBX[k−1] + S[k−1] + P[j,k−1] − P[i,k] − S[k])".to_owned(),
                self.idle_chain(picked, order),
            ),
            Rule::SetAside => return Explanation { title: format!("Last: {job}"), text, ..Explanation::default() },
        };
        let rounded =
            matches!(rule, Rule::Waste { weighted: true, .. } | Rule::LookAhead { .. } | Rule::FitAndSlack { .. });
        let numbers = match sum == score.to_string() || sum.is_empty() {
            true => format!("score = {score}"),
            false => format!("score = {sum} {} {score}", if rounded { '≈' } else { '=' }),
        };
        let title = match rule {
            Rule::LastMachine { .. } => format!("Set aside for the end: {job}"),
            _ => format!("Position {}: {job}", order.len() + 1),
        };
        Explanation { title, text, symbols: format!("score = {symbols}"), numbers, ..Explanation::default() }
    }

    pub(super) fn criterion(&self, rule: Rule, order: &[usize]) -> String {
        let words = self.words();
        let [first, last] = [0, self.line.machines() - 1].map(|machine| words.machine(machine));
        let previous = order.last().map_or("the start", |&job| words.job(job));
        let time = |with_setups| if with_setups && self.line.has_setups() { "work and setup" } else { "work" };
        let waste = |with_setups| {
            if with_setups && self.line.has_setups() { "idle, blocked or in setup" } else { "idle or blocked" }
        };
        match rule {
            Rule::FirstMachine { with_setups } => {
                format!("The job with the least {} on {first} gets the line going soonest.", time(with_setups))
            }
            Rule::LastMachine { with_setups } => {
                format!("The job with the least {} on {last} is kept for the end.", time(with_setups))
            }
            Rule::SetAside => String::new(),
            Rule::MinMax { .. } => format!(
                "The next job should be short, and take about as long on each machine as {previous} takes on the one after."
            ),
            Rule::ShortestTotal { with_setups } => {
                format!("The order opens with the job that has the least {} in all.", time(with_setups))
            }
            Rule::LongestTotal { with_setups } => {
                format!("The order opens with the job that has the most {} in all.", time(with_setups))
            }
            Rule::Waste { weighted, with_setups } => format!(
                "Each job is tried after {previous}. Machine time that it takes but does not use is waste: time spent {}{}.",
                waste(with_setups),
                if weighted { ", with early machines weighing more" } else { "" },
            ),
            Rule::LookAhead { with_setups, .. } => format!(
                "Each job is tried after {previous}, with an average of the others behind it. Both are scored by the \
                 weighted time that they leave machines {}.",
                waste(with_setups),
            ),
            Rule::DueAndFirstMachine => format!("The order opens with a job that is due soon and quick on {first}."),
            Rule::FitAndSlack { .. } => format!(
                "The next job should fit the gaps that {previous} leaves between machines, and have little time to spare. \
                 Both are scaled from 0 to 1 over the jobs left."
            ),
            Rule::BestPair => {
                format!("The order opens with the pair between which {last} can be left idle least (UBX).")
            }
            Rule::IdleBound => {
                format!("UBX is the longest that {last} can be left idle between {previous} and the next job.")
            }
        }
    }

    /// The job's times on some machines, as a sum, unless that is too long to read.
    fn times(&self, picked: &Candidate, order: &[usize], with_setups: bool, machines: Range<usize>) -> String {
        let (work, setups) = (self.line.work(picked.job), self.line.setups(order.last().copied(), picked.job));
        let setups = if with_setups && self.line.has_setups() { &setups[machines.clone()] } else { &[] };
        let terms: Vec<String> = work[machines].iter().chain(setups).map(|&time| Decimal(time).to_string()).collect();
        if terms.len() <= 20 { terms.join(" + ") } else { String::new() }
    }

    /// The last link of UBX's recurrence.
    fn idle_chain(&self, picked: &Candidate, order: &[usize]) -> String {
        let (Some(&previous), Some(k)) = (order.last(), self.line.machines().checked_sub(2)) else {
            return String::new();
        };
        let before = handovers(&self.line, previous, picked.job).nth(k);
        let (line, setups) = (&self.line, self.line.setups(Some(previous), picked.job));
        let [idle, setup, work, ahead, ahead_setup] = [
            before.map_or(0, |before| before.most_idle),
            setups[k],
            line.work(picked.job)[k],
            line.work(previous)[k + 1],
            setups[k + 1],
        ]
        .map(Decimal);
        format!("max(0, {idle} + {setup} + {work} − {ahead} − {ahead_setup})")
    }
}
