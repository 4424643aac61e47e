//! How much the relaxed solution uses each job: what the bound loses if that job's price rises by one.

use super::relaxation::{Relaxation, Sources, share_of};
use super::scaled::GROUP;
use crate::task::Meter;

/// One time of one front, and the share of the bound that rests on it.
type Support = ([usize; 3], f64);

/// Follows the critical path back from where the bound is reached. For a sum each completion adds a path of its own.
pub async fn usage(meter: &Meter, relaxation: &Relaxation, end: [usize; 3]) -> Vec<f64> {
    let (jobs, stages) = (relaxation.jobs(), relaxation.scaled.line.stages());
    let (mut usage, mut sources) = (vec![0.0; jobs], Sources::default());
    let mut supports: Vec<Support> = vec![(end, 1.0)];
    for placed in (0..jobs).rev() {
        let (mut earlier, share): (Vec<Support>, _) = (Vec::new(), relaxation.cost_share(placed + 1));
        for ([stem, job, stage], weight) in supports {
            usage[job] += weight / relaxation.weight(placed + 1) as f64;
            relaxation.gather(placed, stem, &mut sources);
            let rated = (0..sources.oldest.len()).filter(|&source| sources.oldest[source] != job).map(|source| {
                let [(time, from), (completion, last_from)] = retrace(relaxation, &sources, source, job, stage);
                (time.saturating_add(share_of(completion, share)), source, from, last_from)
            });
            let Some((_, source, from, last_from)) = rated.min() else { continue };
            let key = sources.oldest[source] * relaxation.stem_count() + stem;
            for (stage, weight) in [(from, weight), (last_from, weight * f64::from(share) / 65_536.0)] {
                let place = [key / (jobs + 1), key % (jobs + 1), stage];
                match earlier.iter_mut().find(|support| support.0 == place) {
                    Some(support) => support.1 += weight,
                    None => earlier.extend((weight > 0.0).then_some((place, weight))),
                }
            }
            meter.spend((sources.oldest.len() * (5 + 3 * stages)) as u64).await;
        }
        supports = earlier;
    }
    usage
}

/// The departure of `job` from `stage` and from the last stage, each with the stage of the source that decides it.
fn retrace(relaxation: &Relaxation, sources: &Sources, source: usize, job: usize, wanted: usize) -> [(i16, usize); 2] {
    let (scaled, held) = (&relaxation.scaled, &relaxation.scaled.line.held);
    let (work, setups) = (scaled.work(job / GROUP), scaled.setups(sources.rows[source], job / GROUP));
    let (mut end, mut departure) = ((0, 0), None);
    for (stage, &free) in sources.fronts[source * held.len()..][..held.len()].iter().enumerate() {
        let start = end.max((free.saturating_add(setups[stage][job % GROUP]), stage));
        if stage == wanted + 1 {
            departure = Some(if held[stage] { start } else { end });
        }
        end = (start.0.saturating_add(work[stage][job % GROUP]), start.1);
    }
    [departure.unwrap_or(end), end]
}
