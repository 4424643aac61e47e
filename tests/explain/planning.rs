//! Setting now, changing the start and the unit, comparing plans, and why a job is late.

use std::sync::Arc;

use blockflow::internals::explain::critical_path::{Activity, CriticalPath};
use blockflow::internals::explain::job_story::{JobStory, verdict};
use blockflow::internals::formats::{clock, json};
use blockflow::internals::model::{Draft, Job, Period, Plan, Setups};
use blockflow::internals::planning::{self, Comparison, Figures};
use blockflow::internals::schedule::{Operation, Timeline};

use crate::support::plant::{is_open, random_plant};

/// From Monday 06:00, open until 14:00. A: Cut 0-120, Weld 120-420. B: Cut 130-230, Weld 430-480 and 1440-1510.
/// C: Cut 440-470, Weld 1520-1580.
fn shop() -> Plan {
    json::read(
        r#"{"version": 1, "unit": "min", "start": "2027-03-01T06:00", "machines": ["Cut", "Weld"],
        "shifts": [{"days": ["mon", "tue", "wed", "thu", "fri"], "from": "06:00", "to": "14:00"}],
        "jobs": [{"name": "A", "processing": [120, 300], "setup": [0, 0], "due": 480},
                 {"name": "B", "processing": [100, 120], "setup": [10, 10], "due": 1920},
                 {"name": "C", "processing": [30, 60], "setup": [10, 10], "due": 300, "release": 60}]}"#,
    )
    .unwrap()
}

fn edited(plan: &Plan, change: impl FnOnce(&mut Draft)) -> Plan {
    Plan { instance: Arc::new(plan.instance.edited(change).unwrap()), ..plan.clone() }
}

fn set_now(plan: &Plan, minute: i64) -> Plan {
    planning::set_now(plan, &Timeline::of(plan), minute * 1000).unwrap()
}

fn disturbed(before: &Plan, after: &Plan) -> Vec<usize> {
    planning::disturbed((before, &Timeline::of(before)), (after, &Timeline::of(after)))
}

#[test]
fn now_freezes_up_to_the_last_job_of_which_a_setup_has_begun() {
    assert_eq!([0, 120, 121, 430, 431].map(|minute| set_now(&shop(), minute).frozen), [0, 1, 2, 2, 3]);
    let twice = set_now(&set_now(&shop(), 100), 200);
    assert_eq!(twice.instance.jobs.iter().map(|job| job.not_before).collect::<Vec<_>>(), [0, 100_000, 0]);
    let refusal = planning::set_now(&twice, &Timeline::of(&twice), 150_000).unwrap_err();
    assert!(refusal.to_string().starts_with("now is already Mon 09:20"));
}

#[test]
fn a_job_that_is_frozen_by_hand_does_not_slip_into_the_past() {
    let waiting = edited(&shop(), |draft| draft.now = Some(45_000));
    assert_eq!(Timeline::of(&planning::freeze(&waiting, 1).unwrap()).operations[0][0].start, 45_000);
}

#[test]
fn only_an_edit_that_reaches_before_now_disturbs_frozen_jobs() {
    let plan = set_now(&shop(), 200);
    let down = |from: i64| edited(&plan, |draft| draft.machines[0].closed = vec![Period { from, to: 300_000 }]);
    assert_eq!(disturbed(&plan, &down(200_000)), [0_usize; 0]);
    assert_eq!(disturbed(&plan, &down(125_000)), [1]);
    assert_eq!(disturbed(&plan, &edited(&plan, |draft| draft.jobs[0].processing[1] += 1)), [0_usize; 0]);
    assert_eq!(disturbed(&plan, &edited(&plan, |draft| draft.jobs[0].processing[0] += 1)), [0, 1]);
    assert_eq!(disturbed(&plan, &edited(&plan, |draft| draft.jobs[0].name = "Z".into())), [0_usize; 0]);
    let in_hours = planning::change_unit(&plan, Some("h".into()), true).unwrap().plan;
    assert_eq!(disturbed(&plan, &in_hours), [0_usize; 0]);
}

#[test]
fn a_later_start_keeps_every_date_and_so_shows_more_lateness() {
    let plan = edited(&shop(), |draft| draft.closed = vec![Period { from: 1_000_000, to: 1_500_000 }]);
    let changed = planning::change_start(&plan, clock::parse("2027-03-02 06:00").ok()).unwrap();
    let instance = &changed.plan.instance;
    assert_eq!(instance.jobs.iter().map(|job| job.due.unwrap() / 1000).collect::<Vec<_>>(), [-960, 480, -1140]);
    assert_eq!((&instance.closed[..], changed.dropped), (&[Period { from: 0, to: 60_000 }][..], 1));
    assert_eq!(Figures::of(instance, &Timeline::of(&changed.plan)).late_jobs, 3);
    let earlier = planning::change_start(&plan, clock::parse("2027-03-01 05:00").ok()).unwrap().plan.instance;
    assert_eq!(earlier.jobs.iter().map(|job| job.release / 1000).collect::<Vec<_>>(), [0, 0, 120]);
    assert!(planning::change_start(&plan, None).unwrap_err().to_string().contains("shifts need a start"));
}

#[test]
fn a_new_unit_converts_lengths_only_when_asked_and_never_moves_a_date() {
    let hours = |convert| planning::change_unit(&shop(), Some("h".into()), convert).unwrap();
    let (converted, kept) = (hours(true), hours(false));
    assert_eq!(converted.plan.instance.jobs[1], Job { due: Some(32_000), ..Job::new("B", vec![1667, 2000]) });
    assert_eq!(converted.plan.instance.setups, Setups::PerJob(vec![vec![0, 0], vec![167, 167], vec![167, 167]]));
    assert_eq!((converted.rounded, kept.rounded), (5, 0));
    assert_eq!(kept.plan.instance.jobs[1], Job { due: Some(32_000), ..Job::new("B", vec![100_000, 120_000]) });
}

#[test]
fn a_comparison_names_the_job_that_moved_and_those_that_became_late() {
    let (before, after) = (shop(), Plan { order: vec![2, 0, 1], ..shop() });
    let comparison = Comparison::new((&before, &Timeline::of(&before)), (&after, &Timeline::of(&after)));
    let figures = Figures { finish: 1_580_000, late_jobs: 1, tardiness: 1_280_000, setup_time: 40_000 };
    assert_eq!(comparison.figures, figures);
    // C is done at 150, A at 1470 and B at 1600.
    let jobs = comparison.jobs.iter().map(|job| (job.from, job.has_moved, job.delay / 1000, job.was_late, job.is_late));
    let expected =
        [(Some(2), true, -1430, true, false), (Some(0), false, 1050, false, true), (Some(1), false, 90, false, false)];
    assert_eq!(jobs.collect::<Vec<_>>(), expected);
}

#[test]
fn a_late_job_is_told_what_it_waited_for_and_what_would_help() {
    let (plan, timeline) = (shop(), Timeline::of(&shop()));
    let said = "C is done at Tue 08:20, 21 h 20 min after it is due (Mon 11:00).";
    assert_eq!(verdict(&plan.instance, &timeline, 2), said);
    let story = JobStory::new(&plan.instance, &timeline, 2);
    let reasons = [
        "Closed time adds 16 h.",
        "It waits for 9 h of work on A and B, the largest part (7 h) on Weld.",
        "Its own work adds 1 h.",
        "2 setups on the way take 20 min. The longest, 10 min, is that of Weld for C.",
    ];
    assert_eq!(story.reasons, reasons);
    assert_eq!(story.remedy.unwrap(), "At position 1 it would be on time, though others may then be late.");
}

#[test]
fn setting_now_again_and_again_changes_no_time_under_any_rules() {
    // A setup of 0 is no event, so its place in time does not count.
    let times = |timeline: &Timeline| -> Vec<_> {
        let setup = |at: &Operation| (at.setup_start < at.setup_end).then_some((at.setup_start, at.setup_end));
        timeline.operations.iter().flatten().map(|at| (setup(at), at.entry, at.start, at.end, at.departure)).collect()
    };
    for seed in 0..300 {
        let (first, mut random) = (random_plant(seed, 6), fastrand::Rng::with_seed(seed));
        let (timeline, mut plan) = (Timeline::of(&first), first.clone());
        for _ in 0..3 {
            plan = set_now(&plan, plan.instance.now.unwrap_or(0) / 1000 + random.i64(0..=timeline.makespan() / 2000));
            assert_eq!(times(&Timeline::of(&plan)), times(&timeline), "seed {seed}");
            assert_eq!(disturbed(&first, &plan), [0_usize; 0], "seed {seed}");
        }
    }
}

#[test]
fn every_jobs_chain_is_made_of_real_events_under_any_rules() {
    for seed in 0..400 {
        let plan = random_plant(seed, 5);
        let (instance, timeline) = (&plan.instance, Timeline::of(&plan));
        for position in 0..plan.order.len() {
            let (mut now, story) = (0, JobStory::new(instance, &timeline, position));
            for link in &story.path.links {
                let (at, job) =
                    (timeline.operations[link.position][link.place], &instance.jobs[plan.order[link.position]]);
                // Open time may not suit work that cannot pause, or that a longest wait ties to the machine before.
                let is_tied = link.place > 0 && instance.machines[link.place - 1].max_wait.is_some();
                let takes_any_open_time = instance.machines[link.place].may_pause() && !is_tied;
                let is_real = match link.activity {
                    Activity::Work => (link.start, link.end) == (at.start, at.end),
                    // The start that was held back may have been late enough before the setup was over.
                    Activity::Setup if is_tied => link.start == at.setup_start && link.end <= at.setup_end,
                    Activity::Setup => (link.start, link.end) == (at.setup_start, at.setup_end),
                    Activity::Opening => !takes_any_open_time || !is_open(instance, link.place, link.start),
                    Activity::Release => link.end == job.release,
                    Activity::NotBefore => link.end == job.not_before,
                    Activity::Now => Some(link.end) == instance.now && link.position >= plan.frozen,
                    Activity::HeldBack => link.end < link.start && instance.machines[link.place].max_wait.is_some(),
                    Activity::Carry | Activity::Fetch => false,
                };
                assert!(is_real && link.start == now, "seed {seed}: {link:?}");
                now = link.end;
            }
            assert_eq!([now, story.path.whole.total()], [timeline.completions[position]; 2], "seed {seed}");
        }
        assert_eq!(CriticalPath::new(instance, &timeline).whole.total(), timeline.makespan());
    }
}
