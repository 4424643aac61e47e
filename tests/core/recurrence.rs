use std::sync::Arc;

use blockflow::internals::instances::built_in;
use blockflow::internals::model::{Buffer, Draft, Objective, Robot, Setups, Travel};
use blockflow::internals::schedule::{Line, MachineShare, Timeline};

use crate::support::{checked_value, draft, matrix, optimum, random_instance, shuffled, units};

fn check(draft: &Draft, order: &[usize], expected_units: i64) {
    let instance = draft.clone().validate().unwrap();
    assert_eq!(checked_value(&instance, order), expected_units * 1000);
    assert_eq!(Line::new(&instance).value(order), expected_units * 1000);
}

#[test]
fn a_finished_job_holds_its_machine() {
    let mut line = draft(&[&[1, 10], &[1, 1], &[5, 1]]);
    check(&line, &[0, 1, 2], 17);
    let instance = line.clone().validate().unwrap();
    let timeline = Timeline::new(&instance, &[0, 1, 2], 0);
    assert_eq!(timeline.operations[1][0].departure, 11_000);
    assert_eq!(
        timeline.share(&instance, 0),
        MachineShare { work: 7000, setup: 0, blocked: 9000, idle: 1000, closed: 0 }
    );
    line.buffers = vec![Buffer::Places(1)];
    check(&line, &[0, 1, 2], 13);
}

#[test]
fn the_first_setup_is_paid_once_and_rows_are_the_previous_job() {
    let mut line = draft(&[&[1], &[1]]);
    line.setups = Setups::PerPair(vec![Arc::new(matrix(&[&[50, 2], &[7, 30]]))]);
    check(&line, &[0, 1], 54);
    check(&line, &[1, 0], 39);
}

#[test]
fn the_smallest_instances_have_values() {
    check(&draft(&[&[3, 4, 5]]), &[0], 12);
    check(&draft(&[&[3], &[4]]), &[1, 0], 7);
    check(&draft(&[&[0, 0], &[0, 0]]), &[0, 1], 0);
}

#[test]
fn a_machine_is_set_up_before_its_job_arrives() {
    let mut line = draft(&[&[4, 2], &[4, 2]]);
    line.setups = Setups::PerJob(vec![units(&[1, 3]), units(&[1, 6])]);
    // The first job leaves at 5 and 7. The second is done at 10, and waits for the setup that ends at 13.
    check(&line, &[0, 1], 15);
}

#[test]
fn sums_count_every_job() {
    let mut line = draft(&[&[1, 10], &[1, 1], &[5, 1]]);
    for (job, due) in line.jobs.iter_mut().zip(units(&[20, -1, 15])) {
        job.due = Some(due);
    }
    line.objective = Objective::Flowtime;
    check(&line, &[0, 1, 2], 11 + 12 + 17);
    line.objective = Objective::Tardiness;
    check(&line, &[0, 1, 2], 13 + 2);
}

#[test]
fn the_relaxed_cell_adds_the_robots_trips() {
    let mut cell = draft(&[&[5], &[5]]);
    cell.travel = Some(Travel { times: matrix(&[&[0, 1, 2], &[1, 0, 1], &[2, 1, 0]]), robot: Robot::Relaxed });
    check(&cell, &[0, 1], 16);
    // The second setup runs from 6 to 13, while the robot is away; the job arrives as it ends.
    cell.setups = Setups::PerJob(vec![units(&[1]), units(&[7])]);
    check(&cell, &[0, 1], 19);
}

#[test]
fn zero_one_and_unlimited_buffers_have_different_optima() {
    let mut line = draft(&[&[11, 5, 1], &[29, 19, 27], &[4, 1, 4], &[3, 26, 22], &[8, 15, 7], &[4, 23, 3]]);
    for (buffer, expected) in [(Buffer::NONE, 105_000), (Buffer::Places(1), 97_000), (Buffer::Unlimited, 95_000)] {
        line.buffers.fill(buffer);
        assert_eq!(optimum(&line.clone().validate().unwrap(), &[]), expected);
    }
}

#[test]
fn taillards_first_instance_has_its_published_times() {
    let instance = built_in("ta001").unwrap().instance;
    assert_eq!(instance.jobs[0].processing, units(&[54, 79, 16, 66, 58]));
    assert_eq!(instance.jobs[19].processing, units(&[94, 77, 40, 31, 28]));
    assert!(["ta000", "ta121", "ta1", "ta+01"].iter().all(|name| built_in(name).is_none()));
}

#[test]
fn the_recurrence_and_the_timeline_agree_and_keep_the_rules() {
    for seed in 0..3000 {
        let instance = random_instance(seed, 9);
        let order = shuffled(seed, instance.job_count());
        assert_eq!(Line::new(&instance).value(&order), checked_value(&instance, &order), "seed {seed}");
    }
}
