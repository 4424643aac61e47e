//! Each pick of the constructions has the least score by the equations of the 2019 paper, written out here.

use blockflow::internals::heuristics::Parameters;
use blockflow::internals::instances::generator::generate;
use blockflow::internals::model::{Decimal, Instance};

use crate::run_with;

type Times = Vec<f64>;

struct Paper<'a> {
    instance: &'a Instance,
    /// The "1" variant.
    one: bool,
}

impl Paper<'_> {
    fn p(&self, job: usize) -> Times {
        self.instance.jobs[job].processing.iter().map(|&time| Decimal(time).to_f64()).collect()
    }

    fn s(&self, previous: Option<&usize>, job: usize) -> Times {
        let setup = |machine| Decimal(self.instance.setups.time(machine, previous.copied(), job)).to_f64();
        (0..self.instance.machine_count()).map(setup).collect()
    }

    /// Eq. 1 to 5.
    fn step(before: &[f64], p: &[f64], s: &[f64]) -> Times {
        let ready = |k: usize| before.get(k).map_or(0.0, |departure| departure + s[k]);
        let mut departure = ready(0);
        let next = |k: usize| {
            departure = (departure + p[k]).max(ready(k + 1));
            departure
        };
        (0..p.len()).map(next).collect()
    }

    fn departures(&self, order: &[usize]) -> Times {
        match order.split_last() {
            None => vec![0.0; self.instance.machine_count()],
            Some((&job, earlier)) => Self::step(&self.departures(earlier), &self.p(job), &self.s(earlier.last(), job)),
        }
    }

    /// Eq. 11, 13, 15 and 19, with Pan and Wang's weights.
    fn waste(&self, placed: usize, before: &[f64], p: &[f64], s: &[f64]) -> f64 {
        let (n, m, c) = (self.instance.job_count() as f64, p.len() as f64, placed as f64);
        let weight = |k: f64| m / (k + c * (m - k) / (n - 2.0));
        let after = Self::step(before, p, s);
        let waste = |k: usize| after[k] - before[k] - p[k] - if self.one { 0.0 } else { s[k] };
        (0..p.len()).map(|k| weight(k as f64 + 1.0) * waste(k)).sum()
    }

    fn times(&self, previous: Option<&usize>, job: usize) -> Times {
        self.p(job).iter().zip(self.s(previous, job)).map(|(p, s)| if self.one { p + s } else { *p }).collect()
    }

    fn delta(&self, order: &[usize], job: usize) -> f64 {
        self.waste(order.len(), &self.departures(order), &self.p(job), &self.s(order.last(), job))
    }

    fn wpf(&self, order: &[usize], job: usize) -> f64 {
        if order.is_empty() { self.times(None, job).iter().sum() } else { self.delta(order, job) }
    }

    /// Eq. 14 to 20.
    fn pw(&self, order: &[usize], job: usize) -> f64 {
        let longer = [order, &[job]].concat();
        let others: Vec<usize> = (0..self.instance.job_count()).filter(|other| !longer.contains(other)).collect();
        let mean = |times: &dyn Fn(usize) -> Times| -> Times {
            let of_machine = |k: usize| others.iter().map(|&other| times(other)[k]).sum::<f64>() / others.len() as f64;
            (0..self.instance.machine_count()).map(of_machine).collect()
        };
        let (p, s) = (mean(&|other| self.p(other)), mean(&|other| self.s(Some(&job), other)));
        (others.len() - 1) as f64 * self.delta(order, job) + self.waste(order.len(), &self.departures(&longer), &p, &s)
    }

    /// Eq. 6 to 8.
    fn mm(&self, alpha: f64, order: &[usize], job: usize) -> f64 {
        let own = self.times(order.last(), job);
        let Some((&previous, earlier)) = order.split_last() else { return own[0] };
        let ahead = self.times(earlier.last(), previous);
        let misfit: f64 = (1..own.len()).map(|next| (own[next - 1] - ahead[next]).abs()).sum();
        alpha * misfit + (1.0 - alpha) * own.iter().sum::<f64>()
    }
}

/// Calls `verify` with the orders of both variants on instances with setups.
fn check(stem: &str, parameters: Parameters, verify: impl Fn(&Paper, &[usize])) {
    for seed in 1..=20 {
        let instance = generate(10, 2 + seed as usize % 5, 7919 * seed, Some(60)).unwrap();
        for (mark, one) in [("", false), ("1", true)] {
            verify(
                &Paper { instance: &instance, one },
                &run_with(&format!("{stem}{mark}"), &instance, &[], parameters),
            );
        }
    }
}

fn assert_greedy(order: &[usize], score: impl Fn(&[usize], usize) -> f64) {
    for placed in 0..order.len() - 1 {
        let scores: Vec<f64> = order[placed..].iter().map(|&job| score(&order[..placed], job)).collect();
        assert!(scores.iter().all(|&other| scores[0] <= other + 1e-6), "position {placed} of {order:?}: {scores:?}");
    }
}

#[test]
fn wpf_appends_the_least_weighted_waste() {
    check("wpf", Parameters::default(), |paper, order| assert_greedy(order, |placed, job| paper.wpf(placed, job)));
}

#[test]
fn pw_looks_ahead_to_an_average_job() {
    check("pw", Parameters::default(), |paper, order| assert_greedy(order, |placed, job| paper.pw(placed, job)));
}

#[test]
fn mm_fixes_both_ends_and_fits_the_rest() {
    for alpha in [0.0, 0.6, 1.0] {
        check("mm", Parameters { alpha, ..Parameters::default() }, |paper, order| {
            let (&last, others) = order.split_last().unwrap();
            assert_greedy(others, |placed, job| paper.mm(alpha, placed, job));
            let on_last_machine = |job| paper.times(None, job).pop().unwrap();
            assert!(others[1..].iter().all(|&job| on_last_machine(last) <= on_last_machine(job)));
        });
    }
}
