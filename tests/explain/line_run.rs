//! The line at one moment.

use blockflow::internals::drawing::floor::Floor;
use blockflow::internals::explain::line_run::{Doing, Place, Still, moments};
use blockflow::internals::model::{Buffer, Draft, Period};

use crate::support::{draft, units};
use crate::{all_lessons, lesson};

fn three_jobs() -> Draft {
    draft(&[&[1, 10], &[1, 1], &[5, 1]])
}

#[test]
fn a_blocked_job_is_stuck_and_says_what_it_waits_for() {
    let lesson = lesson(three_jobs(), &[0, 1, 2]);
    let still = Still::at(&lesson.instance, &lesson.timeline, 6000);
    assert_eq!(still.machines, [(Doing::Blocked(1), Some(1)), (Doing::Work(0.5), Some(0))]);
    assert_eq!(still.jobs, [(0, Place::On(1)), (1, Place::On(0)), (2, Place::Input)]);
    let sentence = "J2 is done on M1 but stuck there: M2 is still busy with J1. So M1 is blocked.";
    assert_eq!(still.sentence(&lesson.instance), sentence);
    assert_eq!(moments(&lesson.instance, &[&lesson.timeline]), units(&[0, 1, 2, 11, 12, 16, 17]));
}

#[test]
fn a_buffer_and_a_closed_machine_are_told_as_such() {
    let buffered = Draft { buffers: vec![Buffer::Places(1)], ..three_jobs() };
    let mut closed = three_jobs();
    closed.machines[1].closed = vec![Period { from: 0, to: 4000 }];
    for (draft, time, sentence) in [
        (buffered.clone(), 3000, "J2 waits in the buffer for M2, and blocks nothing."),
        (buffered, 8000, "J3 is done on M1 but stuck there: the buffer before M2 is full. So M1 is blocked."),
        (closed, 2000, "J1 is done on M1 but stuck there: M2 is closed. So M1 is blocked."),
    ] {
        let lesson = lesson(draft, &[0, 1, 2]);
        assert_eq!(Still::at(&lesson.instance, &lesson.timeline, time).sentence(&lesson.instance), sentence);
    }
}

#[test]
fn the_moments_add_up_to_the_work_and_no_two_jobs_share_a_machine() {
    for lesson in all_lessons().step_by(3) {
        let (instance, timeline) = (&lesson.instance, &lesson.timeline);
        let (moments, floor) = (moments(instance, &[timeline]), Floor::new(instance, 900.0));
        let mut worked = vec![0; instance.machine_count()];
        for pair in moments.windows(2) {
            let still = Still::at(instance, timeline, pair[0]);
            for (machine, (doing, _)) in still.machines.iter().enumerate() {
                worked[machine] += if matches!(doing, Doing::Work(_)) { pair[1] - pair[0] } else { 0 };
                assert!(still.jobs.iter().filter(|job| job.1 == Place::On(machine)).count() <= 1);
            }
            assert!(floor.tokens(&still).iter().all(|it| it.rect.x >= 0.0 && it.rect.x + it.rect.width <= floor.width));
        }
        for (machine, worked) in worked.into_iter().enumerate() {
            assert_eq!(worked, instance.jobs.iter().map(|job| job.processing[machine]).sum::<i64>(), "{instance:?}");
        }
        assert_eq!(Still::at(instance, timeline, timeline.makespan()).sentence(instance), "Every job is done.");
    }
}
