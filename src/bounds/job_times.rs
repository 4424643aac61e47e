//! Per job and machine, the times that hold in every order.

use crate::model::{Instance, Setups, Ticks};
use crate::schedule::Line;

/// `[job][machine]`: the least setup of a job that does not run first.
pub(super) fn least_setups(instance: &Instance, line: &Line) -> Vec<Vec<Ticks>> {
    let mut predecessors = instance.listed_order();
    match &instance.setups {
        Setups::None | Setups::PerJob(_) => predecessors.truncate(1),
        Setups::PerPair(_) => {}
        Setups::PerFamily(families) => {
            predecessors.sort_unstable_by_key(|&job| families.of_job[job]);
            predecessors.dedup_by_key(|job| families.of_job[*job]);
        }
    }
    // Otherwise a predecessor stands for others like it, and so counts for itself too.
    let skips_itself = matches!(instance.setups, Setups::PerPair(_)) && line.jobs() > 1;
    let mut least = vec![vec![Ticks::MAX; line.machines()]; line.jobs()];
    for &previous in &predecessors {
        for (job, row) in least.iter_mut().enumerate().filter(|&(job, _)| !skips_itself || job != previous) {
            row.iter_mut().zip(line.setups(Some(previous), job)).for_each(|(least, &setup)| *least = setup.min(*least));
        }
    }
    least
}

/// `[job][machine]`: the time from leaving the machine to being complete, if the job never waits. q in Carlier et al.
pub(super) fn tails(line: &Line) -> Vec<Vec<Ticks>> {
    let of_job = |job| {
        let whole = line.work(job).iter().sum::<Ticks>() + line.delivery();
        let after = |left: &mut Ticks, work: &Ticks| {
            *left -= work;
            Some(*left)
        };
        line.work(job).iter().scan(whole, after).collect()
    };
    (0..line.jobs()).map(of_job).collect()
}
