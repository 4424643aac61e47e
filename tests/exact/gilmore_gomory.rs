use blockflow::internals::bounds::gilmore_gomory::{fits, solve};
use blockflow::internals::instances::generator::generate;
use blockflow::internals::model::{Objective, check_order};
use fastrand::Rng;

use crate::bounds::values;
use crate::support::{checked_value, optimum, random_draft, shuffled};

#[test]
fn two_machines_are_solved_exactly_wherever_it_fits() {
    let mut solved = 0;
    for seed in 0..2500 {
        let mut random = Rng::with_seed(seed);
        let jobs = random.usize(1..=7);
        let mut draft = random_draft(&mut random, jobs, 2);
        draft.objective = Objective::Makespan;
        let instance = draft.validate().unwrap();
        if fits(&instance).is_ok() {
            let prefix = &shuffled(seed, jobs)[..random.usize(0..=jobs) * random.usize(0..2)];
            let order = solve(&instance, prefix).0;
            assert!(check_order(&order, jobs).is_ok() && order.starts_with(prefix), "seed {seed}");
            assert_eq!(checked_value(&instance, &order), optimum(&instance, prefix), "seed {seed}");
            solved += 1;
        }
    }
    assert!(solved > 600);
}

#[test]
fn a_long_order_meets_its_bound() {
    for seed in 1..20 {
        let instance = generate(150, 2, seed, None).unwrap();
        assert_eq!(checked_value(&instance, &solve(&instance, &[]).0), values(&instance, &[])["lb5"]);
    }
}

#[test]
fn other_models_are_refused_by_name() {
    let refusal = |machines, setups| fits(&generate(3, machines, 1, setups).unwrap()).unwrap_err().to_string();
    assert!(refusal(3, None).contains("exactly two machines"));
    assert!(refusal(2, Some(9)).contains("setups that do not depend on the sequence"));
}
