//! The papers' branch and bound.
//!
//! A [`Walk`] is the search's position and a [`Brancher`] moves it on. [`start`] runs the two at full speed, and the
//! Search tree view runs the same two move by move.

mod brancher;
mod dominance;
mod open_nodes;
mod settings;
mod walk;

pub use brancher::{Brancher, Move};
pub use dominance::swap_reach;
pub use settings::{NO_INITIAL, NodeOrder, Settings, default_initial};
pub use walk::{Child, Fate, Walk};

use self::open_nodes::OpenNodes;
use super::{Reporter, Request, Search, Solution};
use crate::model::{Plan, Result, Score};
use crate::task::Meter;

/// Units of work between two reports of progress.
const REPORT_INTERVAL: u64 = Search::SLICE / 2;

pub fn start(request: &Request) -> Result<Search> {
    let settings = Settings::new(&request.plan.instance, &request.options)?;
    let (plan, memory) = (request.plan.clone(), request.memory);
    Ok(Search::new(move |meter, reporter| async move { run(&plan, &settings, memory, &meter, &reporter).await }))
}

async fn run(plan: &Plan, settings: &Settings, memory: u64, meter: &Meter, reporter: &Reporter) {
    let mut brancher = Brancher::new(plan, settings.bound, settings.dominance);
    reporter.update(|progress| progress.activity = "Building a starting order".to_owned());
    if let Some(initial) = settings.initial_order(plan, brancher.recurrence(), meter).await {
        reporter.offer(initial);
    }
    reporter.update(|progress| progress.activity = format!("Searching the tree with {}", settings.bound.name));
    let mut walk = brancher.start(plan.prefix(), reporter.upper_bound(), meter).await;
    let mut open = OpenNodes::new(plan.order.len(), memory);
    let (mut share, mut next_report) = (1.0, 0);
    // Once a walk finds no room for its open nodes, it searches them itself.
    let mut may_leave = true;
    loop {
        if meter.spent() >= next_report {
            next_report = meter.spent() + REPORT_INTERVAL;
            reporter.raise_bound(walk.lower_bound().min(open.lower_bound()));
            let done = (1.0 - open.share() - share * walk.share_left()).clamp(0.0, 1.0);
            reporter.update(|progress| (progress.nodes, progress.done) = (walk.nodes, Some(done)));
        }
        let mut step = walk.next_move();
        if may_leave && settings.node_order.leaves_before(step) {
            may_leave = open.put_aside(&walk, share);
            step = step.filter(|_| !may_leave);
        }
        match step {
            Some(step) => {
                brancher.make(&mut walk, step, meter).await;
                if let Move::Improve(_) = step {
                    let then = plan.instance.then.map_or(0, |_| brancher.recurrence().score(&walk.best_order).then);
                    let score = Score { value: walk.best_value, then };
                    reporter.offer(Solution::scored(walk.best_order.clone(), score));
                }
            }
            None => {
                let Some(next_share) = open.resume(brancher.recurrence(), &mut walk) else { break };
                (share, may_leave) = (next_share, true);
                meter.spend(200 + (walk.order().len() * brancher.recurrence().state_length()) as u64).await;
            }
        }
    }
    reporter.raise_bound(walk.best_value);
    reporter.update(|progress| {
        (progress.nodes, progress.done, progress.activity) = (walk.nodes, Some(1.0), "Searched the tree".to_owned());
    });
}
