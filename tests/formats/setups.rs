use blockflow::internals::model::Ticks;

use crate::{check_refused, read, shown};

const JOBS: &str = "Job,Saw,Drill\nA,7,4\nB,3,2\n";

/// For each machine: first A, A to B, B to A, first B.
#[track_caller]
fn check(jobs: &str, setups: &str, expected: &str) {
    let plan = read(format!("{jobs}\n{setups}"));
    let row = |machine| {
        [(None, 0), (Some(0), 1), (Some(1), 0), (None, 1)]
            .map(|(from, to)| plan.instance.setups.time(machine, from, to))
    };
    let rows: [[Ticks; 4]; 2] = [row(0), row(1)];
    assert_eq!(shown(rows.iter().map(|row| &row[..])), expected, "{setups}");
}

#[test]
fn rows_of_a_matrix_are_the_previous_job() {
    for setups in [
        "[Setups: Saw],A,B\nA,1,2\nB,3,4\n[Setups: Drill],A,B\nA,5,6\nB,7,8",
        "Setups Drill\n,b,a\nb,8,7\na,6,5\n\nSaw setup times\nFrom/To,A,B\nB,3,4\nA,1,2",
        "Setups\nSaw,1,2\n1,1,2\n2,3,4\nDrill,1,2\n1,5,6\n2,7,8",
        "Setups\n1,2\n3,4\n5,6\n7,8",
    ] {
        check(JOBS, setups, "1 2 3 4 / 5 6 7 8");
    }
    check(JOBS, "Setups\n,A,B\nA,-,2\nB,3,", "0 2 3 0 / 0 2 3 0");
}

#[test]
fn a_list_may_name_a_machine_have_a_column_for_each_or_serve_all() {
    check(JOBS, "Machine,From,To,Time\nSaw,A,B,2\nSaw,B,A,3\nDrill,A,B,6\nDrill,,B,8", "0 2 3 0 / 0 6 0 8");
    check("Job,Saw (d),Drill (d)\nA,7,4\nB,3,2\n", "From,To,Days\nA,B,2", "0 2 0 0 / 0 2 0 0");
    check(JOBS, "From,To,Drill,Saw\nA,B,6,2\nB,A,7,3", "0 2 3 0 / 0 6 7 0");
    check(JOBS, "From job,To job,Setup\nA,B,2\nB,A,3\nstart,A,1", "1 2 3 0 / 1 2 3 0");
    check("Job,Saw (min),Drill (min)\nA,7,4\nB,3,2\n", "From,To,Hours\nA,B,0.5", "0 30 0 0 / 0 30 0 0");
}

#[test]
fn setups_may_be_by_family_or_by_job() {
    let families = "Job,Family,Saw,Drill\nA,White,7,4\nB,Red,3,2\n";
    check(families, "From,To,Time\nwhite,red,15\nRed,White,40", "0 15 40 0 / 0 15 40 0");
    check(families, "Setups Saw\n,Red,White\nRed,0,40\nWhite,15,0\nFirst,2,1", "1 15 40 2 / 0 0 0 0");
    check("Job,Setup Drill,Saw,Drill,Saw setup\nA,5,7,4,1\nB,6,3,2,2\n", "", "1 2 1 2 / 5 6 5 6");
    check(JOBS, "Setups\nJob,Saw,Drill\nB,2,6\nA,1,5", "1 2 1 2 / 5 6 5 6");
}

#[test]
fn setups_that_do_not_fit_the_jobs_are_refused() {
    for (setups, parts) in [
        ("Setups\n,A,C\nA,1,2\nC,3,4", ["row 5, column 3", "no job \"C\""]),
        ("Setups\n,A,B\nA,1,2", ["row 5", "\"B\" is missing"]),
        ("Setups\n,A,B\nA,1,\nB,3,4", ["row 6, column 3", "missing"]),
        ("Setups Lathe\n,A,B\nA,1,2\nB,3,4", ["Setups Lathe", "names no machine"]),
        ("From,To,Time\nA,B,2\nA,B,3", ["row 6", "already listed"]),
        ("From,To,Time\nA,B,-2", ["row 5, column 3", "negative"]),
        ("[Settings]\nColour,red", ["row 5", "no setting \"colour\""]),
        ("[Settings]\nColour,red\nVersion,2", ["version 2", "newer"]),
    ] {
        check_refused(format!("{JOBS}{setups}"), &parts);
    }
}
