use crate::{check_refused, read, read_all, times};

const TAILLARD: &str = "number of jobs, number of machines, initial seed, upper bound and lower bound :\r\n";

#[test]
fn every_layout_gives_the_same_times() {
    for file in [
        "3\n2\n7\t4\t\n8\t2\t\n5\t9\t\n",
        "3 2\n 7 8 5\n 4 2 9\n",
        "3 2\n7 4\n8 2\n5 9",
        "# three jobs, in order\r\rM1: 7 8 5\rM2: 4 2 9",
        "3 2\n7\t8\t5\n4\t2\t9",
        "3  2\r\n  0  7  1  4\r\n  0  8  1  2\r\n  0  5  1  9\r\n",
        "3 2 873654221 30 20\n7 8 5\n4 2 9",
        &format!("{TAILLARD}  3  2  873654221  30  20\r\nprocessing times :\r\n 7 8 5\r\n 4 2 9\r\n"),
    ] {
        assert_eq!(times(&read(file)), "7 4 / 8 2 / 5 9", "{file}");
    }
}

#[test]
fn a_square_file_follows_its_layout() {
    assert_eq!(times(&read("2\n2\n7 4\n8 2")), "7 4 / 8 2");
    assert_eq!(times(&read(format!("{TAILLARD}2 2 1 1 1\nprocessing times :\n7 8\n4 2"))), "7 4 / 8 2");
}

#[test]
fn due_dates_come_before_the_jobs_and_setups_after_them() {
    let plan = read("3\n2\n10 -5 30\n7 4\n8 2\n5 9");
    assert_eq!((times(&plan).as_str(), plan.instance.jobs[1].due), ("7 4 / 8 2 / 5 9", Some(-5_000)));
    let plan = read("2\n2\n7 4\n8 2\n0 1\n2 0\n0 3\n4 0");
    assert_eq!([0, 1].map(|machine| plan.instance.setups.time(machine, Some(1), 0)), [2_000, 4_000]);
}

#[test]
fn a_file_may_hold_several_instances() {
    let library = "Two instances, from 1978.\n+++\n instance one\n+++\n A 2 x 1 case\n 2 1\n 0 7\n 0 8\n+++\n instance two\n+++\n 1 2\n 0 5 1 9\n+++ END OF DATA +++";
    let plans = read_all(library.as_bytes()).unwrap();
    assert_eq!(plans.iter().map(times).collect::<Vec<_>>(), ["7 / 8", "5 9"]);
    assert_eq!(plans[1].instance.name.as_deref(), Some("two"));
    let twice = format!("{TAILLARD}2 1 1 1 1\nprocessing times :\n7 8\n{TAILLARD}2 1 1 1 1\nprocessing times :\n5 9");
    assert_eq!(read_all(twice.as_bytes()).unwrap().iter().map(times).collect::<Vec<_>>(), ["7 / 8", "5 / 9"]);
}

#[test]
fn a_cut_or_overlong_file_is_refused() {
    check_refused("4 3\n1 2 3 4\n5 6 7 8", &["row 3", "ends here"]);
    check_refused("4\n3\n1 2 3\n4 5\n1 2 3\n1 2 3", &["row 4", "expected 3", "found 2"]);
    check_refused("2\n3\n1 2 3\n4 5 6\n7 8 9", &["row 5", "end before"]);
    check_refused("2\n3\n1 2 3\n4 5 6\n0 1\n1 0", &["setup times are missing"]);
    check_refused("2 3\n0 1 1 2 2 3\n0 1 2 2 1 3", &["row 3, column 3", "same order"]);
    check_refused("1000000000 1000000\n1 2 3", &["row 1", "limit"]);
}
