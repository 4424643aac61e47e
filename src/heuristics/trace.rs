//! The decisions of a heuristic, written down as it makes them.
//!
//! A step holds a change, not an order, so that a long run stays small. [`Trace::order_after`] replays the changes.

use std::cmp::Ordering;

use crate::model::Ticks;

/// How the candidates for a position are scored. `with_setups` marks the "1" variants.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rule {
    /// MM's first job: the time on the first machine.
    FirstMachine {
        with_setups: bool,
    },
    /// MM's last job, which is set aside and not yet placed: the time on the last machine.
    LastMachine {
        with_setups: bool,
    },
    /// MM places the job that it set aside.
    SetAside,
    /// `alpha * terms[0] + (1 - alpha) * terms[1]`: the misfit and the total time.
    MinMax {
        alpha: f64,
        with_setups: bool,
    },
    ShortestTotal {
        with_setups: bool,
    },
    /// The only rule under which the highest score wins.
    LongestTotal {
        with_setups: bool,
    },
    /// `terms[0] - terms[1]`: how far the front moves, and how much of that is of use.
    Waste {
        weighted: bool,
        with_setups: bool,
    },
    /// `factor * terms[0] + terms[1]`: the job's waste, and that of an average job after it.
    LookAhead {
        factor: usize,
        with_setups: bool,
    },
    /// `terms[0] + terms[1]`: the due date, and the time on the first machine.
    DueAndFirstMachine,
    /// `rho * terms[0] + (1 - rho) * terms[1]`: the misfit and the slack, each scaled to 0..1. Not a time.
    FitAndSlack {
        rho: f64,
    },
    /// MN's first job: the least UBX of any job after it.
    BestPair,
    /// UBX on the last machine.
    IdleBound,
}

impl Rule {
    /// The better candidate is the lesser.
    pub(super) fn compare(self, one: &Candidate, other: &Candidate) -> Ordering {
        let by_score = one.score.total_cmp(&other.score);
        match self {
            Self::LongestTotal { .. } => by_score.reverse(),
            Self::LookAhead { .. } => by_score.then(one.terms[1].total_cmp(&other.terms[1])),
            _ => by_score,
        }
        .then(one.job.cmp(&other.job))
    }
}

/// Scores are in ticks. They use only the operations of `f64` that give the same bits on every platform.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Candidate {
    pub job: usize,
    pub score: f64,
    /// What the score is made of: see [`Rule`].
    pub terms: [f64; 2],
}

impl Candidate {
    pub(super) fn plain(job: usize, score: Ticks) -> Self {
        Self { job, score: score as f64, terms: [0.0; 2] }
    }
}

/// Why a heuristic takes up an order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    /// Only the frozen jobs are placed.
    Start,
    /// The same, for one of several first jobs. `number` is from 1.
    Attempt {
        number: usize,
        of: usize,
    },
    /// So many jobs are out of the order, and will be inserted one by one.
    Insertion {
        jobs: usize,
        longest_first: bool,
    },
    LocalSearch,
    /// The best order of so many two-machine problems.
    TwoMachines {
        problems: usize,
    },
    /// The better of RZ1's and RZ2's orders.
    BetterOfTwo,
    Result,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Step {
    Begin {
        phase: Phase,
        order: Vec<usize>,
    },
    /// `picked` is appended. It is at `rank` among `count` candidates, of which `best` has the first few.
    Pick {
        rule: Rule,
        picked: Candidate,
        rank: usize,
        count: usize,
        best: Vec<Candidate>,
    },
    /// Every position was tried for `job`. `from` is where it stood, if it was in the order.
    Insert {
        job: usize,
        from: Option<usize>,
        to: usize,
        value: Ticks,
    },
    /// The best of all moves of one job; `None` if none improves the order.
    Shift {
        positions: Option<(usize, usize)>,
        value: Ticks,
    },
    /// Two jobs change places; `None` if no such pair improves the order.
    Interchange {
        positions: Option<(usize, usize)>,
        value: Ticks,
    },
}

impl Step {
    const CANDIDATES_KEPT: usize = 50;

    pub(super) fn pick(rule: Rule, rank: usize, ranking: &[Candidate]) -> Self {
        let best = ranking[..ranking.len().min(Self::CANDIDATES_KEPT)].to_vec();
        Self::Pick { rule, picked: ranking[rank], rank, count: ranking.len(), best }
    }

    fn apply(&self, order: &mut Vec<usize>) {
        match *self {
            Self::Begin { order: ref start, .. } => order.clone_from(start),
            Self::Pick { rule: Rule::LastMachine { .. }, .. } => {}
            Self::Pick { picked, .. } => order.push(picked.job),
            Self::Insert { job, from: None, to, .. } => order.insert(to, job),
            Self::Insert { from: Some(from), to, .. } | Self::Shift { positions: Some((from, to)), .. } => {
                let job = order.remove(from);
                order.insert(to, job);
            }
            Self::Interchange { positions: Some((one, other)), .. } => order.swap(one, other),
            Self::Shift { positions: None, .. } | Self::Interchange { positions: None, .. } => {}
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Trace {
    steps: Vec<Step>,
}

impl Trace {
    pub(super) fn push(&mut self, step: Step) {
        self.steps.push(step);
    }

    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The whole or partial order once step `index` is made.
    pub fn order_after(&self, index: usize) -> Vec<usize> {
        let made = &self.steps[..=index];
        let begin = made.iter().rposition(|step| matches!(step, Step::Begin { .. })).unwrap_or(0);
        let mut order = Vec::new();
        made[begin..].iter().for_each(|step| step.apply(&mut order));
        order
    }
}
