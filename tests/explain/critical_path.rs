//! The chain that sets the makespan.

use blockflow::internals::explain::critical_path::{Activity, Link};
use blockflow::internals::schedule::Timeline;

use crate::support::draft;
use crate::{lesson, lessons};

#[test]
fn the_path_steps_back_a_machine_where_a_job_is_blocked() {
    let lesson = lesson(draft(&[&[1, 10], &[1, 1], &[5, 1]]), &[0, 1, 2]);
    let cells: Vec<_> = lesson.path.links.iter().map(|link| (link.position, link.place)).collect();
    assert_eq!(cells, [(0, 0), (0, 1), (2, 0), (2, 1)]);
    let blocked = "Why not sooner than 11? Because the work on J3 at M1 had to wait for the work on J1 at M2: 10, \
        from 1 to 11. Until then J2 was blocked on M1.";
    assert_eq!(lesson.explain(lesson.step(9)).text, blocked);
    let summary = lesson.path.summary(&lesson.instance, &lesson.timeline);
    assert!(summary.starts_with("The makespan is 17 ") && summary.contains("M2 (11)") && summary.contains("J1 (11)"));
}

#[test]
fn the_links_are_real_activities_that_fill_the_makespan() {
    for lesson in lessons() {
        let (mut now, path) = (0, &lesson.path);
        for &Link { activity, position, place, start, end } in &path.links {
            assert!(start == now && end > start, "{lesson:?}");
            now = end;
            let operation = lesson.timeline.operations[position].get(place);
            let travel = |from, to| lesson.instance.travel_time(from, to);
            let is_real = match (activity, operation) {
                (Activity::Work, Some(operation)) => (start, end) == (operation.start, operation.end),
                // The carry may overlap the end of a setup.
                (Activity::Setup, Some(operation)) => {
                    start == operation.setup_start
                        && [0, travel(place, place + 1)].contains(&(operation.setup_end - end))
                }
                (Activity::Carry, _) => end - start == travel(place, place + 1),
                _ if lesson.has_robot() => {
                    lesson.timeline.moves.iter().any(|step| (step.leave, step.arrive) == (start, end))
                }
                _ => end - start == travel(place + 1, place + 2) + travel(place + 2, place),
            };
            assert!(is_real, "{activity:?} from {start} in {lesson:?}");
        }
        assert_eq!([now, path.whole.total()], [lesson.timeline.makespan(); 2]);
        assert_eq!(path.by_position.iter().map(|share| share.total()).sum::<i64>(), now);
        assert_eq!(path.by_machine.iter().map(|share| share.total()).sum::<i64>(), now - path.whole.travel);
    }
}

#[test]
fn longer_work_on_the_path_costs_in_full_and_shorter_work_off_it_gains_nothing() {
    for lesson in lessons().filter(|lesson| !lesson.has_robot()) {
        let (instance, order) = (&lesson.instance, &lesson.timeline.order);
        for (position, machine) in (0..order.len()).flat_map(|at| (0..instance.machine_count()).map(move |k| (at, k))) {
            let is_here =
                |link: &Link| (link.activity, link.position, link.place) == (Activity::Work, position, machine);
            let on_path = lesson.path.links.iter().any(is_here);
            let change = if on_path { 1 } else { -instance.jobs[order[position]].processing[machine] };
            let changed = instance.edited(|draft| draft.jobs[order[position]].processing[machine] += change).unwrap();
            assert_eq!(Timeline::new(&changed, order, 0).makespan(), lesson.timeline.makespan() + change.max(0));
        }
    }
}
