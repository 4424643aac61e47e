use blockflow::internals::instances::generator::generate;
use blockflow::internals::model::{Instance, Matrix, Robot, Travel};
use blockflow::internals::schedule::{Timeline, checker, robot};

use crate::support::robot::{best_over_moves, random_cell};
use crate::support::{checked_value, draft, matrix, shuffled};

fn in_a_line(jobs: usize, machines: usize, step: i64) -> Instance {
    let times = Matrix::from_fn(machines + 2, |from, to| from.abs_diff(to) as i64 * step * 1000);
    let line = generate(jobs, machines, 7, None).unwrap();
    line.edited(|draft| draft.travel = Some(Travel { times, robot: Robot::Single })).unwrap()
}

#[test]
fn one_machine_and_two_jobs_take_sixteen() {
    let mut cell = draft(&[&[5], &[5]]);
    cell.travel = Some(Travel { times: matrix(&[&[0, 1, 2], &[1, 0, 1], &[2, 1, 0]]), robot: Robot::Single });
    assert_eq!(checked_value(&cell.validate().unwrap(), &[0, 1]), 16_000);
}

#[test]
fn an_order_has_the_value_of_its_best_moves() {
    for seed in 0..1500 {
        let instance = random_cell(seed, 5, 3 + usize::from(seed % 20 == 0));
        let order = shuffled(seed, instance.job_count());
        assert_eq!(checked_value(&instance, &order), best_over_moves(&instance, &order), "seed {seed}");
        assert!(Timeline::new(&instance, &order, 0).best_for_order, "seed {seed}");
    }
}

#[test]
fn each_insertion_has_the_value_of_its_best_moves() {
    for seed in 0..50 {
        let instance = random_cell(seed, 4, 3);
        let rest: Vec<usize> = (1..instance.job_count()).collect();
        let expected = |at| best_over_moves(&instance, &[&rest[..at], &[0], &rest[at..]].concat());
        assert_eq!(robot::insertion_values(&instance, &rest, 0), (0..=rest.len()).map(expected).collect::<Vec<_>>());
    }
}

#[test]
fn ordinary_cells_are_exact_and_large_ones_are_feasible() {
    for (jobs, machines, step, exact) in [(20, 4, 2, true), (20, 4, 10, true), (50, 5, 4, true), (100, 60, 1, false)] {
        let instance = in_a_line(jobs, machines, step);
        let timeline = Timeline::new(&instance, &instance.listed_order(), 0);
        assert_eq!(checker::check(&instance, &timeline), Ok(()));
        assert_eq!(timeline.best_for_order, exact, "{jobs} x {machines}");
        assert!(timeline.value >= Timeline::relaxed(&instance, &timeline.order, 0).value);
    }
}

#[test]
fn the_checker_refuses_a_robot_in_two_places() {
    let instance = in_a_line(4, 3, 10);
    let mut timeline = Timeline::new(&instance, &[0, 1, 2, 3], 0);
    let trip = timeline.moves.iter_mut().find(|step| step.origin != step.station).unwrap();
    trip.arrive = trip.leave;
    assert!(checker::check(&instance, &timeline).unwrap_err().contains("empty trip"));
    assert!(checker::check(&instance, &Timeline::relaxed(&instance, &[0, 1, 2, 3], 0)).is_err());
}
