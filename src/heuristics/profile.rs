//! PF, wPF, PW and their "1" variants (Takano and Nagano 2019, eq. 9 to 20): append the job that wastes least.

use super::trace::{Candidate, Rule};
use super::{Composition, Construction, Context, Reinsertion};
use crate::model::Ticks;
use crate::schedule::Line;
use crate::schedule::kernels::Children;

pub(super) struct ProfileFitter {
    children: Children,
    construction: Construction,
    with_setups: bool,
    longest_first: bool,
}

impl ProfileFitter {
    pub fn new(context: Context<'_>, composition: Composition) -> Self {
        let Composition { construction, with_setups, reinsertion, .. } = composition;
        let longest_first = context.parameters.longest_first && reinsertion == Reinsertion::Last;
        Self { children: Children::new(context.line), construction, with_setups, longest_first }
    }

    /// Builds an order whose first free job is the one at `rank` among the candidates.
    pub async fn run(&mut self, context: Context<'_>, mut rank: usize) -> Vec<usize> {
        let (line, with_setups) = (context.line, self.with_setups);
        let (mut order, mut left) = (context.prefix.to_vec(), context.free_jobs());
        let (mut front, mut child) = (line.empty_front(), line.empty_front());
        line.extend(&mut front, None, 0, &order);
        let mut rest = match self.construction {
            Construction::LookAhead => Some(Rest::new(context, &left).await),
            _ => None,
        };
        let weighted = self.construction != Construction::Profile;
        while !left.is_empty() {
            let last = order.last().copied();
            let weights = if weighted { weights(line, order.len()) } else { vec![1.0; line.machines()] };
            let scale = Scale { line, weights, with_setups };
            self.children.expand(&front, last);
            let own_waste = |job: usize, child: &mut [Ticks]| {
                self.children.copy_front(job, child);
                let (work, setups) = (line.work(job), line.setups(last, job));
                scale.waste(job, |machine, stage| {
                    [child[stage] - front[stage], work[machine], setups[machine]].map(|time| time as f64)
                })
            };
            let total = |job: usize| {
                let setups: Ticks = if with_setups { line.setups(last, job).iter().sum() } else { 0 };
                Candidate::plain(job, line.work(job).iter().sum::<Ticks>() + setups)
            };
            let job = if self.longest_first && order.len() == context.prefix.len() {
                context.pick_ranked(Rule::LongestTotal { with_setups }, rank, &mut left, total)
            } else if let Some(rest) = &rest {
                let factor = left.len().saturating_sub(2);
                let mut average = AverageJob::new(line);
                context.pick_ranked(Rule::LookAhead { factor, with_setups }, rank, &mut left, |job| {
                    let own = own_waste(job, &mut child).score;
                    let next = average.waste_after(job, &child, rest, &scale);
                    Candidate { job, score: factor as f64 * own + next, terms: [own, next] }
                })
            } else if order.is_empty() {
                context.pick_ranked(Rule::ShortestTotal { with_setups }, rank, &mut left, total)
            } else {
                let rule = Rule::Waste { weighted, with_setups };
                context.pick_ranked(rule, rank, &mut left, |job| own_waste(job, &mut child))
            };
            rank = 0;
            order.push(job);
            self.children.copy_front(job, &mut front);
            if let Some(rest) = &mut rest {
                rest.count(line, job, &left, -1);
            }
            context.placed(left.len(), if rest.is_some() { 10 } else { 3 }).await;
        }
        order
    }
}

/// Pan and Wang's w[k] once `placed` jobs are placed. Early waste on early machines holds up the most work.
fn weights(line: &Line, placed: usize) -> Vec<f64> {
    let machines = line.machines() as f64;
    let span = line.jobs().saturating_sub(2).max(1) as f64;
    (1..=line.machines()).map(|k| k as f64).map(|k| machines / (k + placed as f64 * (machines - k) / span)).collect()
}

/// What counts as waste at one position.
struct Scale<'a> {
    line: &'a Line,
    weights: Vec<f64>,
    with_setups: bool,
}

impl Scale<'_> {
    /// `times(machine, stage)` gives how far the front moves there, the work and the setup.
    fn waste(&self, job: usize, times: impl Fn(usize, usize) -> [f64; 3]) -> Candidate {
        let (mut score, mut useful) = (0.0, 0.0);
        for (machine, weight) in self.weights.iter().enumerate() {
            let [moved, work, setup] = times(machine, self.line.stage_of(machine));
            let used = if self.with_setups { work } else { work + setup };
            score += weight * (moved - used);
            useful += weight * used;
        }
        Candidate { job, score, terms: [score + useful, useful] }
    }
}

/// Sums over the jobs that are left, from which PW takes its averages (eq. 14 and 20).
struct Rest {
    jobs: Ticks,
    /// `[machine]`
    work: Vec<Ticks>,
    /// `[previous job][machine]`, over the other jobs.
    setups: Vec<Vec<Ticks>>,
}

impl Rest {
    async fn new(context: Context<'_>, left: &[usize]) -> Self {
        let zeros = vec![0; context.line.machines()];
        let mut rest = Self { jobs: 0, setups: vec![zeros.clone(); context.line.jobs()], work: zeros };
        for &job in left {
            rest.count(context.line, job, left, 1);
            context.meter.spend(context.work_of(left.len())).await;
        }
        rest
    }

    /// Adds `job` to the sums, or takes it out if `sign` is -1.
    fn count(&mut self, line: &Line, job: usize, left: &[usize], sign: Ticks) {
        let add = |sums: &mut [Ticks], times: &[Ticks]| {
            sums.iter_mut().zip(times).for_each(|(sum, time)| *sum += sign * time);
        };
        self.jobs += sign;
        add(&mut self.work, line.work(job));
        for &previous in left.iter().filter(|&&previous| previous != job) {
            add(&mut self.setups[previous], line.setups(Some(previous), job));
        }
    }
}

/// PW's artificial job v. Its times are fractions, so it has a recurrence of its own.
struct AverageJob {
    front: Vec<f64>,
    /// Work and setup, by machine.
    times: Vec<(f64, f64)>,
}

impl AverageJob {
    fn new(line: &Line) -> Self {
        Self { front: vec![0.0; line.stages().len()], times: vec![(0.0, 0.0); line.machines()] }
    }

    /// Eq. 15 and 19: the waste of the average of the other jobs, after `job` has left this front.
    fn waste_after(&mut self, job: usize, front: &[Ticks], rest: &Rest, scale: &Scale<'_>) -> f64 {
        if rest.jobs == 1 {
            return 0.0;
        }
        let (line, others) = (scale.line, (rest.jobs - 1) as f64);
        for (machine, times) in self.times.iter_mut().enumerate() {
            let work = rest.work[machine] - line.work(job)[machine];
            *times = (work as f64 / others, rest.setups[job][machine] as f64 / others);
        }
        let (mut departure, mut held) = (0.0_f64, false);
        for (index, stage) in line.stages().iter().enumerate() {
            let (work, setup) = stage.machine.map_or((0.0, 0.0), |machine| self.times[machine]);
            let start = departure.max(front[index] as f64 + setup);
            if held {
                self.front[index - 1] = start;
            }
            departure = start + work;
            (self.front[index], held) = (departure, stage.blocks);
        }
        let times = |machine: usize, stage: usize| {
            let (work, setup) = self.times[machine];
            [self.front[stage] - front[stage] as f64, work, setup]
        };
        scale.waste(job, times).score
    }
}
