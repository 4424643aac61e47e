//! FPD (Kato, Takano and Nagano 2023, eq. 7 to 9), reconstructed: append the job that is urgent and fits the line.

use super::Context;
use super::trace::{Candidate, Rule};
use crate::model::Ticks;

/// The weight of the fit against the slack.
const RHO: f64 = 0.3;

pub(super) async fn run(context: Context<'_>) -> Vec<usize> {
    let line = context.line;
    let (mut order, mut left) = (context.prefix.to_vec(), context.free_jobs());
    if order.is_empty() {
        order.push(context.pick(Rule::DueAndFirstMachine, &mut left, |job| {
            let (due, work) = (line.due(job) as f64, line.work(job)[0] as f64);
            Candidate { job, score: due + work, terms: [due, work] }
        }));
    }
    let mut front = line.empty_front();
    line.extend(&mut front, None, 0, &order);
    let (mut misfits, mut slacks) = (vec![0; line.jobs()], vec![0; line.jobs()]);
    while !left.is_empty() {
        let departure = |machine| front[line.stage_of(machine)];
        let windows: Vec<Ticks> = (1..line.machines()).map(|next| departure(next) - departure(next - 1)).collect();
        for &job in &left {
            misfits[job] = windows.iter().zip(line.work(job)).map(|(window, work)| (window - work).abs()).sum();
            slacks[job] = line.due(job) - line.work(job).iter().sum::<Ticks>() - departure(0);
        }
        let (misfit, slack) = (scaled(&misfits, &left), scaled(&slacks, &left));
        let job = context.pick(Rule::FitAndSlack { rho: RHO }, &mut left, |job| {
            let terms = [misfit(job), slack(job)];
            Candidate { job, score: RHO * terms[0] + (1.0 - RHO) * terms[1], terms }
        });
        line.advance(&mut front, order.last().copied(), job);
        order.push(job);
        context.placed(left.len(), 2).await;
    }
    order
}

/// Maps the values of `jobs` onto 0..1, or to 0 if they are all equal.
fn scaled<'a>(values: &'a [Ticks], jobs: &[usize]) -> impl Fn(usize) -> f64 + use<'a> {
    let of_jobs = || jobs.iter().map(|&job| values[job]);
    let (least, most) = (of_jobs().min().unwrap_or(0), of_jobs().max().unwrap_or(0));
    move |job| (values[job] - least) as f64 / (most - least).max(1) as f64
}
