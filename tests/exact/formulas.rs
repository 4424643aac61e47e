//! The bounds against the papers' equations, written out as plainly as they are printed.

use blockflow::internals::instances::generator::generate;
use blockflow::internals::model::{Draft, Instance, Objective, Robot, Ticks, Travel};
use blockflow::internals::schedule::Timeline;
use fastrand::Rng;

use crate::bounds::values;
use crate::support::{Times, for_each_order, shuffled};

fn least(times: impl Iterator<Item = Ticks>) -> Ticks {
    times.min().unwrap_or(0)
}

fn front(instance: &Instance, prefix: &[usize]) -> Vec<Ticks> {
    Timeline::new(instance, prefix, 0).operations[prefix.len() - 1].iter().map(|it| it.departure).collect()
}

/// Takano and Nagano 2017, eq. 6 to 26.
fn lbtn(instance: &Instance, prefix: &[usize]) -> [Ticks; 4] {
    let (m, last, front) = (instance.machine_count(), prefix[prefix.len() - 1], front(instance, prefix));
    let left: Vec<usize> = (0..instance.job_count()).filter(|job| !prefix.contains(job)).collect();
    let p = |j: usize, k: usize| instance.jobs[j].processing[k];
    let s = |i: usize, j: usize, k: usize| instance.setups.time(k, Some(i), j);
    let ubo =
        |i, j, k| (1..=k).fold(0, |ubo: Ticks, q| (ubo + s(i, j, q - 1) + p(j, q - 1) - p(i, q) - s(i, j, q)).max(0));
    let lbb = |i, j, k: usize| match k + 1 < m {
        true => (p(i, k + 1) + s(i, j, k + 1) - (ubo(i, j, k) + s(i, j, k) + p(j, k))).max(0),
        false => 0,
    };
    let others = |job: usize| left.iter().copied().filter(move |&other| other != job);
    let before = |job: usize| others(job).chain((left.len() == 1).then_some(last));
    let arcs = |k: usize, without: Option<usize>| -> Ticks {
        let of = |cost: &dyn Fn(usize, usize, usize) -> Ticks| {
            let cheapest = |i: usize| least(others(i).map(|j| cost(i, j, k)));
            let rows: Vec<Ticks> = left.iter().filter(|&&i| Some(i) != without).map(|&i| cheapest(i)).collect();
            cheapest(last) + rows.iter().sum::<Ticks>() - rows.iter().max().unwrap_or(&0)
        };
        of(&s) + of(&lbb)
    };
    let of_machine = |k: usize| {
        let (later, jobs) = (k + 1..m, left.iter().copied());
        let base = front[k] + jobs.clone().map(|j| p(j, k)).sum::<Ticks>();
        let least_lbb = |g, q| least(before(g).map(|i| lbb(i, g, q)));
        let tail_1 = least(jobs.clone().map(|g| later.clone().map(|q| p(g, q) + least_lbb(g, q)).sum()));
        let tail_of = |g| least(before(g).map(|i| later.clone().map(|q| p(g, q) + lbb(i, g, q)).sum()));
        let (tail_2, lw) = jobs.clone().map(|g| (tail_of(g), g)).min().unwrap();
        let shortest = |q| least(jobs.clone().map(|g| p(g, q))) + least(jobs.clone().map(|g| least_lbb(g, q)));
        let (all, but_lw) = (arcs(k, None), arcs(k, (k + 1 < m).then_some(lw)));
        [all + tail_1, all + tail_2, but_lw + tail_2, all + later.clone().map(shortest).sum::<Ticks>()]
            .map(|it| base + it)
    };
    (0..m).map(of_machine).fold([0; 4], |best, row| std::array::from_fn(|at| best[at].max(row[at])))
}

#[test]
fn lbtn_follows_the_paper_with_and_without_a_table() {
    let small = (1..200).map(|seed| (generate(2 + seed as usize % 7, 1 + seed as usize % 6, seed, Some(99)), seed));
    for (instance, seed) in small.chain([(generate(220, 5, 5, Some(99)), 200)]) {
        let instance = instance.unwrap();
        let order = shuffled(seed, instance.job_count());
        let prefix = &order[..1 + seed as usize % (order.len() - 1)];
        let found = values(&instance, prefix);
        assert_eq!(["lbtn1", "lbtn2", "lbtn3", "lbtn4"].map(|id| found[id]), lbtn(&instance, prefix), "seed {seed}");
    }
}

/// Carlier et al., eq. 1 to 6 and 11: LB1, LB2, LB3, LB4 with the true shortest path, and LB5. Machines count from 1.
fn carlier(instance: &Instance) -> [Ticks; 5] {
    let (n, m) = (instance.job_count(), instance.machine_count());
    let (p, t) = (|i: usize, j: usize| instance.jobs[j].processing[i - 1], |a, b| instance.travel_time(a, b));
    let r = |i, j| (1..i).map(|k| p(k, j)).sum::<Ticks>() + (0..i).map(|k| t(k, k + 1)).sum::<Ticks>();
    let q = |i, j| (i + 1..=m).map(|k| p(k, j)).sum::<Ticks>() + (i..=m).map(|k| t(k, k + 1)).sum::<Ticks>();
    let (head, tail) = (|i| least((0..n).map(|j| r(i, j))), |i| least((0..n).map(|j| q(i, j))));
    let fixed = |i| head(i) + (0..n).map(|j| p(i, j)).sum::<Ticks>() + tail(i);
    let s = |i: usize, j, h| {
        (p(i, j) + t(i, i + 1) + t(i + 1, i - 1)).max(p(i - 1, h) + t(i, i - 2) + t(i - 2, i - 1)) - p(i, j)
            + t(i - 1, i)
    };
    let delta = |i, j| least((0..n).filter(|&h| h != j).map(|h| s(i, j, h)));
    let best_order = |cost: &dyn Fn(&[usize]) -> Ticks| {
        let mut best = Ticks::MAX;
        for_each_order(n, &[], &mut |order| best = best.min(cost(order)));
        best
    };
    let lb1 = |i: usize| fixed(i) + (n as Ticks - 1) * (t(i, i + 1) + t(i + 1, i - 1) + t(i - 1, i));
    let lb2 = |i| fixed(i) + (0..n).map(|j| delta(i, j)).sum::<Ticks>() - (0..n).map(|j| delta(i, j)).max().unwrap();
    // The preemptive optimum is the worst head, work and tail of any set of jobs.
    let of_set = |i, set: u32| {
        let jobs = (0..n).filter(|j| set >> j & 1 == 1);
        let work: Ticks = jobs.clone().map(|j| p(i, j) + delta(i, j)).sum();
        least(jobs.clone().map(|j| r(i, j))) + work + least(jobs.map(|j| q(i, j) - delta(i, j)))
    };
    let lb3 = |i| (1..1 << n).map(|set| of_set(i, set)).max().unwrap();
    let lb4 = |i| fixed(i) + best_order(&|order| order.windows(2).map(|pair| s(i, pair[0], pair[1])).sum());
    let lb5 = |second: usize| {
        let steps = |order: &[usize]| -> Ticks {
            let between: Ticks = order.windows(2).map(|pair| p(second, pair[0]) + s(second, pair[0], pair[1])).sum();
            p(second - 1, order[0]) + t(second - 1, second) + between + p(second, order[n - 1])
        };
        head(second - 1) + best_order(&steps) + tail(second)
    };
    let most = |bound: &dyn Fn(usize) -> Ticks| (2..=m).map(bound).max().unwrap();
    [most(&lb1).max(lb1(1)), most(&lb2), most(&lb3), most(&lb4), most(&lb5)]
}

#[test]
fn carlier_s_bounds_follow_the_paper() {
    let mut tight_programmes = 0;
    for seed in 0..200 {
        let mut random = Rng::with_seed(seed);
        let (mut times, machines) = (Times::new(&mut random), random.usize(2..=4));
        let mut draft = Draft::from_times(times.table(random.usize(2..=6), machines));
        draft.travel = (seed % 4 > 0).then(|| Travel { times: times.matrix(machines + 2), robot: Robot::Relaxed });
        let instance = draft.validate().unwrap();
        let (found, [lb1, lb2, lb3, path, lb5]) = (values(&instance, &[]), carlier(&instance));
        assert_eq!(["lb1", "lb2", "lb3", "lb5"].map(|id| found[id]), [lb1, lb2, lb3, lb5], "seed {seed}");
        assert!((lb2..=path).contains(&found["lb4"]), "seed {seed}");
        tight_programmes += usize::from(lb2 < path && found["lb4"] == path);
    }
    assert!(tight_programmes > 30, "{tight_programmes}");
}

#[test]
fn the_tardiness_bound_pairs_the_shortest_jobs_with_the_earliest_due_dates() {
    for seed in 1..100 {
        let mut random = Rng::with_seed(seed);
        let with_due_dates = |draft: &mut Draft| {
            draft.objective = Objective::Tardiness;
            draft.jobs.iter_mut().for_each(|job| job.due = Some(random.i64(0..500_000)));
        };
        let instance = generate(7, 3, seed, None).unwrap().edited(with_due_dates).unwrap();
        let order = shuffled(seed, 7);
        let (prefix, left) = order.split_at(1 + seed as usize % 5);
        let of_machine = |(k, mut departure): (usize, Ticks)| -> Ticks {
            let jobs = left.iter().map(|&job| &instance.jobs[job]);
            let (mut times, mut dates): (Vec<_>, Vec<_>) = jobs
                .map(|job| (job.processing[k], job.due.unwrap() - job.processing[k + 1..].iter().sum::<Ticks>()))
                .unzip();
            times.sort();
            dates.sort();
            let late = |(time, date): (&Ticks, Ticks)| {
                departure += time;
                (departure - date).max(0)
            };
            times.iter().zip(dates).map(late).sum()
        };
        let to_come = front(&instance, prefix).into_iter().enumerate().map(of_machine).max().unwrap();
        assert_eq!(values(&instance, prefix)["tardiness"], Timeline::new(&instance, prefix, 0).value + to_come);
    }
}
