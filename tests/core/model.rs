use blockflow::internals::model::{
    Buffer, Decimal, Draft, Matrix, Objective, Robot, Travel, check_order, limits::MAX_TIME, ticks_from_f64,
};
use blockflow::internals::schedule::Line;
use blockflow::internals::sorting::Arrange;

use crate::support::draft;

#[test]
fn decimals_are_exact() {
    for (units, text) in
        [(7.5, "7.5"), (0.1 + 0.2, "0.3"), (-0.001, "-0.001"), (100.0, "100"), (999_999_999.999, "999999999.999")]
    {
        assert_eq!(Decimal(ticks_from_f64(units).unwrap()).to_string(), text);
    }
    for units in [0.0001, 1.0005, 999_999_999.999_5, 1e9 + 1.0, f64::NAN] {
        assert!(ticks_from_f64(units).is_err(), "{units}");
    }
}

#[test]
fn a_refusal_names_the_place_and_the_cause() {
    type Fault = fn(&mut Draft);
    let faults: [(Fault, &str); 5] = [
        (
            |line| line.jobs[1].processing[0] = -500,
            r#"job 2 ("J2"), processing time on machine 1 ("M1"): -0.5 is negative"#,
        ),
        (|line| line.jobs[0].processing.push(1), r#"job 1 ("J1"): expected 2 processing times"#),
        (|line| line.objective = Objective::Tardiness, "the tardiness objective needs a due date"),
        (|line| line.jobs.clear(), "at least one job"),
        (
            |line| {
                line.buffers = vec![Buffer::Unlimited];
                line.travel = Some(Travel { times: Matrix::zeros(4), robot: Robot::Single });
            },
            "travel times and buffers do not combine",
        ),
    ];
    for (fault, expected) in faults {
        let mut line = draft(&[&[1, 2], &[3, 4]]);
        fault(&mut line);
        let message = line.validate().unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn a_bad_order_names_the_job() {
    for (order, expected) in
        [(&[0, 0, 1][..], "job 1 is listed twice"), (&[0, 3, 1], "no job 4"), (&[2, 0], "job 2 is missing")]
    {
        assert!(check_order(order, 3).unwrap_err().to_string().contains(expected));
    }
}

#[test]
fn the_longest_times_add_up_exactly_or_are_refused() {
    let instance = Draft::from_times(vec![vec![MAX_TIME; 3]; 10_000]).validate().unwrap();
    assert_eq!(Line::new(&instance).value(&instance.listed_order()), 10_002 * MAX_TIME);
    let refusal = instance.edited(|draft| draft.objective = Objective::Flowtime).unwrap_err();
    assert!(refusal.to_string().contains("larger unit"));
}

#[test]
fn the_shared_sort_agrees_with_the_standard_one() {
    for seed in 0..200 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut expected: Vec<(u8, u64)> = (0..seed).map(|index| (random.u8(..20), index)).collect();
        let (mut by_key, mut by_comparison) = (expected.clone(), expected.clone());
        expected.sort_by_key(|item| item.0);
        by_key.arrange_by_key(|item| item.0);
        by_comparison.arrange_by(|one, other| one.0.cmp(&other.0));
        assert_eq!((&by_key, &by_comparison), (&expected, &expected));
    }
}
