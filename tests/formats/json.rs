use crate::{check_refused, read, times};

fn file(job: &str, more: &str) -> String {
    format!("{{\"version\": 1, \"machines\": [\"Saw\", \"Drill\"],\n\"jobs\": [{{\"name\": \"A\", {job}}}]{more}}}")
}

const TIMES: &str = r#""processing": [1, 2]"#;

#[test]
fn decimals_are_exact() {
    assert_eq!(times(&read(file(r#""processing": [999999999.999, 1e-3]"#, ""))), "999999999.999 0.001");
    assert_eq!(times(&read(file(r#""processing": [0.30000000000000004, 1E9]"#, ""))), "0.3 1000000000");
}

#[test]
fn an_unknown_field_is_refused_by_name_at_any_depth() {
    check_refused(file(TIMES, r#", "crews": 2"#), &["line 2", "`crews`"]);
    check_refused(file(&format!(r#"{TIMES}, "colour": 2"#), ""), &["line 2", "`colour`"]);
    check_refused(file(TIMES, r#", "families": {"colour": 1}"#), &["`colour`"]);
}

#[test]
fn a_newer_version_is_refused_as_such() {
    check_refused(r#"{"shifts": 2, "jobs": {}, "version": 2}"#, &["version 2", "newer"]);
    check_refused(r#"{"machines": [], "jobs": []}"#, &["`version` is missing"]);
}

#[test]
fn a_fault_is_named_with_its_place() {
    for (job, more, parts) in [
        (r#""processing": [1, 2.0001]"#, "", ["line 2, column", "three decimals"]),
        (r#""processing": [1, "2"]"#, "", ["line 2, column", "not a number"]),
        (r#""processing": [1, -2]"#, "", ["job 1 (\"A\")", "negative"]),
        (r#""processing": [1]"#, "", ["job 1", "expected 2"]),
        (r#""processing": [1, 2], "setup": [1, 1]"#, r#", "setups": [[[0]], [[0]]]"#, ["setups", "one way"]),
        (r#""processing": [1, 2], "family": "X""#, r#", "families": {"names": [], "setups": []}"#, ["job 1", "\"X\""]),
        (TIMES, r#", "setups": [[[0, 1]], [[0]]]"#, ["line 2", "square"]),
        (TIMES, r#", "buffers": -1"#, ["buffers", "-1"]),
        (TIMES, r#", "buffers": [1, 1]"#, ["buffers", "expected 1"]),
        (TIMES, r#", "objective": "tardiness""#, ["tardiness", "due date"]),
        (TIMES, r#", "robot": "single""#, ["robot", "travel"]),
        (TIMES, r#", "order": [0]"#, ["order", "from 1"]),
        (TIMES, r#", "frozen": 2"#, ["frozen", "only 1"]),
        (TIMES, r#", "start": "Monday""#, ["start", "Monday"]),
        (TIMES, r#", "jobs": []"#, ["duplicate", "jobs"]),
    ] {
        check_refused(file(job, more), &parts);
    }
    check_refused(&file(TIMES, "")[..60], &["line 2", "cut off"]);
}
