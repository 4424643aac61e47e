use blockflow::internals::drawing::gantt::{self, Kind, Lane, Layout, Look, Window, robot_conflicts, segments};
use blockflow::internals::drawing::gantt_svg;
use blockflow::internals::formats::clock::{self, Clock, Unit};
use blockflow::internals::model::{Buffer, Draft, Instance, Robot, Travel};
use blockflow::internals::schedule::Timeline;

use crate::support::{draft, matrix, random_instance, shuffled};

fn listed(draft: Draft) -> (Instance, Timeline) {
    let instance = draft.validate().unwrap();
    let timeline = Timeline::new(&instance, &instance.listed_order(), 0);
    (instance, timeline)
}

/// `expected` holds (position, start, end) in whole units.
fn check(draft: Draft, kind: Kind, expected: &[(usize, i64, i64)]) {
    let (instance, timeline) = listed(draft);
    let found = segments(&instance, &timeline).into_iter().filter(|segment| segment.kind == kind);
    assert_eq!(found.map(|s| (s.position, s.start / 1000, s.end / 1000)).collect::<Vec<_>>(), expected, "{kind:?}");
}

fn three_jobs() -> Draft {
    draft(&[&[1, 10], &[1, 1], &[5, 1]])
}

fn cell(times: &[&[i64]], travel: &[&[i64]], robot: Robot) -> Draft {
    Draft { travel: Some(Travel { times: matrix(travel), robot }), ..draft(times) }
}

#[test]
fn a_job_waits_on_its_machine_or_in_the_buffer() {
    check(three_jobs(), Kind::Blocked, &[(1, 2, 11)]);
    let buffered = Draft { buffers: vec![Buffer::Places(1)], ..three_jobs() };
    check(buffered.clone(), Kind::Buffered, &[(1, 2, 11), (2, 11, 12)]);
    check(buffered, Kind::Blocked, &[(2, 7, 11)]);
}

#[test]
fn only_late_jobs_get_a_line_from_their_due_date() {
    let mut draft = three_jobs();
    draft.jobs.iter_mut().zip([11_000, 9_000, 20_000]).for_each(|(job, due)| job.due = Some(due));
    check(draft, Kind::Late, &[(1, 9, 12)]);
}

#[test]
fn the_robot_lane_shows_carries_trips_and_waits() {
    let draft = || cell(&[&[5], &[5]], &[&[0, 1, 2], &[1, 0, 1], &[2, 1, 0]], Robot::Single);
    check(draft(), Kind::Carried, &[(0, 0, 1), (0, 6, 7), (1, 9, 10), (1, 15, 16)]);
    check(draft(), Kind::RobotEmpty, &[(1, 7, 9)]);
    check(draft(), Kind::RobotWaiting, &[(0, 1, 6), (1, 10, 15)]);
}

#[test]
fn a_relaxed_carry_that_one_robot_cannot_reach_is_marked() {
    let line: &[&[i64]] = &[&[0, 1, 2, 3], &[1, 0, 1, 2], &[2, 1, 0, 1], &[3, 2, 1, 0]];
    // The second job is fetched from 5 to 6, and the first leaves the second machine at 6, one station away.
    check(cell(&[&[1, 3], &[20, 1]], line, Robot::Relaxed), Kind::CarriedInConflict, &[(0, 6, 7)]);
    let (instance, timeline) = listed(cell(&[&[1, 4], &[20, 1]], line, Robot::Relaxed));
    assert_eq!(robot_conflicts(&instance, &timeline), 0);
}

#[test]
fn a_blocked_bar_names_its_cause() {
    let (instance, timeline) = listed(three_jobs());
    let blocked = segments(&instance, &timeline).into_iter().find(|segment| segment.kind == Kind::Blocked).unwrap();
    let (what, when) = gantt::describe(&instance, &timeline, &blocked);
    assert_eq!((what.as_str(), when.as_str()), ("Blocked on M1: waiting for M2 to be free", "9, from 2 to 11"));
}

#[test]
fn bars_stay_in_their_lane_and_are_found_under_the_pointer() {
    for seed in 0..300 {
        let instance = random_instance(seed, 7);
        let timeline = Timeline::new(&instance, &shuffled(seed, instance.job_count()), 0);
        let layout = Layout::new(&instance, Window::new(0, gantt::horizon(&instance, &timeline)), 900.0, seed % 2 == 0);
        let all = segments(&instance, &timeline);
        for segment in all.iter().filter(|segment| matches!(segment.lane, Lane::Machine(_))) {
            let (bar, lane) = (layout.rect(segment).unwrap(), layout.lane_rect(segment.lane));
            assert!(bar.y >= lane.y && bar.y + bar.height <= lane.y + lane.height && bar.x + bar.width <= 900.0);
            if bar.width > 1.0 {
                let found = layout.segment_at(&all, bar.x + bar.width / 3.1, bar.y + bar.height / 2.0);
                assert_eq!(found, Some(*segment), "seed {seed}");
            }
        }
        roxmltree::Document::parse(&gantt_svg(&instance, &timeline, Look::PLANNER)).unwrap();
    }
}

#[test]
fn the_axis_has_round_numbers_or_round_times_of_day() {
    let texts = |end, clock| {
        gantt::ticks(Window::new(0, end), 400.0, clock).into_iter().map(|tick| tick.text).collect::<Vec<_>>()
    };
    assert_eq!(texts(17_000, None), ["0", "5", "10", "15"]);
    assert_eq!(texts(0, None), ["0", "0.2", "0.4", "0.6", "0.8", "1"]);
    let clock = Clock { start: clock::parse("2026-12-31 22:10").unwrap(), unit: Unit::Minute };
    assert_eq!(texts(240_000, Some(clock)), ["22:30", "23:00", "23:30", "00:00", "00:30", "01:00", "01:30", "02:00"]);
}

#[test]
fn zooming_keeps_the_time_under_the_pointer_and_stays_on_the_axis() {
    let whole = Window::new(0, 8000);
    assert_eq!(whole.zoomed(4.0, 0.25), Window::new(1500, 3500));
    assert_eq!(whole.zoomed(4.0, 0.25).panned(9.0).within(whole), Window::new(6000, 8000));
    assert_eq!(whole.zoomed(0.5, 0.9).within(whole), whole);
}

#[test]
fn names_stay_text_in_the_exported_chart() {
    let mut draft = draft(&[&[5]]);
    (draft.name, draft.machines[0].name, draft.jobs[0].name) =
        (Some("</svg>".into()), "塗装".into(), "<b>&\"\u{1}x".into());
    let (instance, timeline) = listed(draft);
    let svg = gantt_svg(&instance, &timeline, Look::PLANNER);
    let document = roxmltree::Document::parse(&svg).unwrap();
    let texts: Vec<_> =
        document.descendants().filter(|node| node.has_tag_name("text")).filter_map(|node| node.text()).collect();
    for expected in ["</svg>: makespan 5", "塗装", "<b>&\" x", "Work", "Setup", "Blocked"] {
        assert!(texts.contains(&expected), "{expected} in {texts:?}");
    }
}
