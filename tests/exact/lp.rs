use std::collections::BTreeMap;
use std::sync::Arc;

use blockflow::internals::formats::lp;
use blockflow::internals::instances::generator::generate;
use blockflow::internals::model::{Decimal, Matrix, Plan, Robot, Travel};
use microlp::{ComparisonOp, OptimizationDirection, Problem};

use crate::support::{checked_value, optimum, random_instance, shuffled};

/// Reads the file knowing only the LP format, and solves it with a general MILP solver.
fn solve(text: &str) -> (f64, BTreeMap<String, f64>) {
    let words: Vec<&str> =
        text.lines().filter(|line| !line.starts_with('\\')).flat_map(str::split_whitespace).collect();
    let at = |keyword| words.iter().position(|&word| word == keyword).unwrap();
    let (objective, binary) = (&words[at("Minimize")..at("Subject")], &words[at("Binary")..at("End")]);
    let (mut problem, mut variables) = (Problem::new(OptimizationDirection::Minimize), BTreeMap::new());
    for row in words[at("To") + 2..at("Binary")].split(|word| word.ends_with(':')) {
        let [sum @ .., relation, side] = row else { panic!("{row:?}") };
        let (mut terms, mut factor) = (Vec::new(), 1.0);
        for word in sum {
            match (*word, word.parse::<f64>()) {
                ("+", _) => factor = 1.0,
                ("-", _) => factor = -1.0,
                (_, Ok(size)) => factor *= size,
                (name, _) => {
                    let variable = variables.entry(name).or_insert_with(|| match binary.contains(word) {
                        true => problem.add_binary_var(0.0),
                        false => problem.add_var(f64::from(objective.contains(word)), (0.0, f64::INFINITY)),
                    });
                    terms.push((*variable, factor));
                }
            }
        }
        let relation = if *relation == "=" { ComparisonOp::Eq } else { ComparisonOp::Ge };
        problem.add_constraint(terms, relation, side.parse().unwrap());
    }
    let solution = problem.solve().unwrap().into_solution().ok().unwrap();
    (solution.objective(), variables.iter().map(|(name, &it)| (name.to_string(), solution.var_value(it))).collect())
}

#[test]
fn the_model_s_optimum_is_that_of_exhaustive_search() {
    for seed in 0..150 {
        let instance = Arc::new(random_instance(seed, 4));
        let jobs = instance.job_count();
        let plan = Plan::new(instance.clone(), shuffled(seed, jobs), usize::from(seed % 3 == 0)).unwrap();
        // Floating point cannot solve the instances with huge times.
        if instance.jobs.iter().any(|job| job.processing[0] > 1_000_000) {
            continue;
        }
        let (objective, variables) = solve(&lp::write(&plan).unwrap());
        let order = lp::order_from_solution(jobs, variables.iter().map(|(name, &value)| (&name[..], value))).unwrap();
        let best = optimum(&instance, plan.prefix());
        assert!((objective - Decimal(best).to_f64()).abs() < 1e-4, "seed {seed}: {objective}, not {best}");
        assert!(order.starts_with(plan.prefix()) && checked_value(&instance, &order) == best, "seed {seed}");
    }
}

#[test]
fn names_leave_the_file_as_it_is_and_lines_stay_short() {
    let plain = generate(12, 3, 1, Some(99)).unwrap();
    let named = plain.edited(|draft| {
        draft.name = Some("x\nEnd".into());
        draft.jobs[0].name = "\\ <= 1e5:".into();
    });
    let text = lp::write(&Plan::as_listed(plain)).unwrap();
    assert_eq!(lp::write(&Plan::as_listed(named.unwrap())).unwrap(), text);
    assert!(text.lines().all(|line| line.len() < 255));
}

#[test]
fn a_single_robot_and_a_huge_model_are_refused() {
    let refusal = |instance| lp::write(&Plan::as_listed(instance)).unwrap_err().to_string();
    assert!(refusal(generate(100, 5, 1, Some(9)).unwrap()).contains("more than the limit"));
    let travel = Some(Travel { times: Matrix::zeros(4), robot: Robot::Single });
    assert!(
        refusal(generate(2, 2, 1, None).unwrap().edited(|draft| draft.travel = travel).unwrap())
            .contains("single robot")
    );
}

#[test]
fn an_answer_that_is_no_order_is_refused() {
    let check = |names: &[&str], cause: &str| {
        let error = lp::order_from_solution(2, names.iter().map(|&name| (name, 0.9999))).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    };
    check(&["x_1_1"], "position 2 has no job");
    check(&["x_1_1", "x_2_1"], "position 1 has two jobs");
    check(&["x_1_1", "x_1_2"], "job 1 is listed twice");
    check(&["x_3_1"], "x_3_1 is no variable");
}
