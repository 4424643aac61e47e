//! Examples small enough to follow on paper.

use blockflow::internals::heuristics::Parameters;
use blockflow::internals::model::{Draft, Objective, Setups};

use crate::run_with;
use crate::support::{draft, matrix};

#[track_caller]
fn check(id: &str, draft: Draft, parameters: Parameters, expected: &[usize]) {
    assert_eq!(run_with(id, &draft.validate().unwrap(), &[], parameters), expected);
}

fn four_jobs() -> Draft {
    draft(&[&[4, 9], &[1, 5], &[5, 2], &[8, 3]])
}

#[test]
fn pf_starts_with_the_shortest_job_and_fills_its_profile() {
    // Job 1 keeps the second machine for 5, as long as job 2 needs on the first. Then 4 is nearer to 2 than 8 is.
    check("pf", four_jobs(), Parameters::default(), &[1, 2, 0, 3]);
}

#[test]
fn mm_weighs_fit_against_length() {
    // Job 1 is first and job 2 last. After job 1, job 0 has misfit 1 and total 13, and job 3 has 3 and 11.
    check("mm", four_jobs(), Parameters::default(), &[1, 0, 3, 2]);
    check("mm", four_jobs(), Parameters { alpha: 0.4, ..Parameters::default() }, &[1, 3, 0, 2]);
}

#[test]
fn longest_first_changes_the_first_job() {
    // Job 0 is the longest; its 9 takes job 3's 8, whose 3 is 2 away from both the others.
    let parameters = Parameters { x: 1, lambda: Some(0), longest_first: true, ..Parameters::default() };
    check("pf-neh", four_jobs(), parameters, &[0, 3, 1, 2]);
}

#[test]
fn only_the_one_variant_counts_a_setup_as_waste() {
    let with_setups = || Draft {
        setups: Setups::PerPair(vec![matrix(&[&[0, 9, 1], &[1, 0, 1], &[1, 1, 0]]).into()]),
        ..draft(&[&[1], &[2], &[3]])
    };
    check("pf", with_setups(), Parameters::default(), &[0, 1, 2]);
    check("pf1", with_setups(), Parameters::default(), &[0, 2, 1]);
}

#[test]
fn fpd_lets_a_good_fit_pass_a_slightly_more_urgent_job() {
    // Job 1 is first (6 + 1) and leaves a window of 5. Jobs 0, 2 and 3 have misfits 1, 0 and 3, and slacks 26, 14
    // and 12, so their scores are 0.8, 0.1 and 0.3. Of two jobs, the one with less slack always wins.
    let mut draft = four_jobs();
    draft.jobs.iter_mut().zip([40, 6, 22, 24]).for_each(|(job, due)| job.due = Some(due * 1000));
    draft.objective = Objective::Tardiness;
    check("fpd", draft, Parameters::default(), &[1, 2, 3, 0]);
}

#[test]
fn ties_go_to_the_lowest_job_and_the_first_position() {
    let equal_jobs = || draft(&[&[2, 3], &[2, 3], &[2, 3]]);
    check("pf", equal_jobs(), Parameters::default(), &[0, 1, 2]);
    check("mm", equal_jobs(), Parameters::default(), &[0, 2, 1]);
    check("neh", equal_jobs(), Parameters::default(), &[2, 1, 0]);
}
