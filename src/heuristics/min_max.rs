//! MM and MM1 (Ronconi 2004; Takano and Nagano 2019, eq. 6 to 8): each job should take as long on a machine as the
//! job before it takes on the next.

use super::Context;
use super::trace::{Candidate, Rule};
use crate::model::Ticks;

/// Whole-number weights keep equal scores equal, which 0.6 and 0.4 would not.
const ALPHA_SCALE: f64 = 1e6;

pub(super) async fn run(context: Context<'_>, with_setups: bool) -> Vec<usize> {
    let line = context.line;
    let times = |previous: Option<usize>, job: usize| {
        let pairs = line.work(job).iter().zip(line.setups(previous, job));
        pairs.map(move |(work, setup)| if with_setups { work + setup } else { *work })
    };
    let on_machine = |machine: usize| move |job| Candidate::plain(job, times(None, job).nth(machine).unwrap_or(0));
    let (mut order, mut left) = (context.prefix.to_vec(), context.free_jobs());
    if order.is_empty() {
        order.push(context.pick(Rule::FirstMachine { with_setups }, &mut left, on_machine(0)));
    }
    if left.is_empty() {
        return order;
    }
    let last = context.pick(Rule::LastMachine { with_setups }, &mut left, on_machine(line.machines() - 1));

    let alpha = context.parameters.alpha;
    let weight = (alpha * ALPHA_SCALE).round();
    while !left.is_empty() {
        let previous = order[order.len() - 1];
        let ahead: Vec<Ticks> = times(order.iter().rev().nth(1).copied(), previous).skip(1).collect();
        order.push(context.pick(Rule::MinMax { alpha, with_setups }, &mut left, |job| {
            let own = || times(Some(previous), job);
            let misfit = own().zip(&ahead).map(|(own, ahead)| (own - ahead).abs()).sum::<Ticks>() as f64;
            let total = own().sum::<Ticks>() as f64;
            let score = (weight * misfit + (ALPHA_SCALE - weight) * total) / ALPHA_SCALE;
            Candidate { job, score, terms: [misfit, total] }
        }));
        context.placed(left.len(), 2).await;
    }
    order.push(context.pick(Rule::SetAside, &mut vec![last], on_machine(line.machines() - 1)));
    order
}
