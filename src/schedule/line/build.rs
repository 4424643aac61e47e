//! From an instance to a [`Line`].

use super::{Line, Stage};
use crate::model::{Instance, TICKS_PER_UNIT, Ticks};
use crate::schedule::SetupTable;
use crate::task::{self, Meter};

impl Line {
    pub fn new(instance: &Instance) -> Self {
        task::complete(|meter| async move { Self::build(&meter, instance).await })
    }

    /// The same with pauses, as full setup matrices can hold millions of times.
    pub async fn build(meter: &Meter, instance: &Instance) -> Self {
        assert!(instance.features().are_within(Self::SUPPORTED), "a line would ignore some of this instance's rules");
        let (jobs, machines) = (instance.job_count(), instance.machine_count());
        let (mut stages, mut stage_of_machine) = (Vec::new(), Vec::new());
        for machine in 0..machines {
            let places = instance.places_after(machine);
            stage_of_machine.push(stages.len());
            stages.push(Stage { machine: Some(machine), blocks: places.is_some() });
            stages.extend((0..places.unwrap_or(0)).map(|_| Stage { machine: None, blocks: true }));
        }

        let carry: Vec<Ticks> = (0..machines).map(|machine| instance.travel_time(machine, machine + 1)).collect();
        let work: Vec<Ticks> = (instance.jobs.iter())
            .flat_map(|job| job.processing.iter().zip(&carry).map(|(time, carry)| time + carry))
            .collect();

        let round_trip =
            |machine| instance.travel_time(machine + 1, machine + 2) + instance.travel_time(machine + 2, machine);
        let round_trips: Vec<Ticks> = (0..machines).map(round_trip).collect();
        let (mut longest_setup, mut grain) = (0, common_divisor(0, &work));
        // The robot takes the previous job on and comes back; the setup goes on meanwhile, and during the carry.
        let fold_in_travel = |setups: &mut [Ticks], is_first: bool| {
            for ((setup, carry), &round_trip) in setups.iter_mut().zip(&carry).zip(&round_trips) {
                *setup = (*setup - carry).max(if is_first { 0 } else { round_trip });
                longest_setup = longest_setup.max(*setup);
            }
            grain = common_divisor(grain, setups);
        };
        let setups = SetupTable::build(meter, instance, fold_in_travel).await;

        let delivery = instance.travel_time(machines, machines + 1);
        let objective = instance.objective;
        let counted_due = |due: Option<Ticks>| due.filter(|_| objective.needs_due_dates()).unwrap_or(0);
        let due: Vec<Ticks> = instance.jobs.iter().map(|job| counted_due(job.due)).collect();
        let grain = common_divisor(common_divisor(grain, &due), &[delivery]).max(1);
        Self { jobs, stages, stage_of_machine, work, setups, longest_setup, delivery, due, objective, grain }
    }
}

/// The greatest common divisor of `divisor` and all `times`; 0 if they are all 0.
fn common_divisor(mut divisor: Ticks, times: &[Ticks]) -> Ticks {
    for &time in times {
        // Whole units are the usual case, and a division by a constant is several times faster.
        if divisor == 1 || (divisor == TICKS_PER_UNIT && time % TICKS_PER_UNIT == 0) {
            continue;
        }
        let mut other = time.abs();
        while divisor != 0 {
            (other, divisor) = (divisor, other % divisor);
        }
        divisor = other;
    }
    divisor
}
