use serde_json::json;

use crate::{BLOCKING, bytes, json, run, start, text};

#[test]
fn eval_prints_the_fields_of_the_contract() {
    let expected = "{\"value\":17,\"order\":[1,2,3],\"completions\":[11,12,17],\"jobs\":3,\"machines\":2}\n";
    assert_eq!(text("eval - --json", BLOCKING), expected);
    assert!(text("eval -", BLOCKING).contains("Makespan  17\n"));
}

#[test]
fn flags_override_the_file() {
    for (flags, value) in
        [("--buffers unlimited", 13), ("--buffers 1", 13), ("--objective flowtime", 40), ("--order 2,1,3", 13)]
    {
        assert_eq!(json(&format!("eval - {flags}"), BLOCKING)["value"], value, "{flags}");
    }
    let two = "+++\ninstance a\n1 1\n0 7\n+++\ninstance b\n1 1\n0 9\n";
    assert_eq!(
        ["1", "2", "b"].map(|which| json(&format!("eval - --instance {which}"), two)["value"].clone()),
        [7, 9, 9]
    );
}

#[test]
fn large_values_keep_every_digit() {
    // 999999999.999 x 301 x 302 / 2 has more digits than a double.
    let table = format!("Job,Saw\n{}", "A,999999999.999\n".repeat(301));
    assert!(text("eval - --objective flowtime --json", table).starts_with("{\"value\":45450999999954.549,"));
}

#[test]
fn every_conversion_and_a_link_are_files_again() {
    let original = text("convert version1/families.json --to json", "");
    for format in ["json", "csv", "xlsx"] {
        assert_eq!(text("convert - --to json", bytes(&format!("convert - --to {format}"), &original)), original);
    }
    let link = text("link -", &original);
    assert_eq!(text(&format!("convert https://example.org/{} --to json", link.trim()), ""), original);
    assert!(text("convert - --to lp", BLOCKING).contains("Minimize"));
}

#[test]
fn setups_may_come_from_a_second_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("setups.csv");
    std::fs::write(&path, ",A,B\nA,50,2\nB,7,30").unwrap();
    let value = |order| {
        json(&format!("eval - --order {order} --setups {}", path.display()), "Job,Saw\nA,1\nB,1")["value"].clone()
    };
    assert_eq!([value("1,2"), value("2,1")], [54, 39]);
}

#[test]
fn generate_gives_taillards_times_and_the_other_designs() {
    let generated = |flags: &str| -> serde_json::Value {
        serde_json::from_str(&text(&format!("generate --jobs 20 --machines 5 --seed 873654221 {flags}"), "")).unwrap()
    };
    assert_eq!(generated("--setup-max 9")["jobs"][0]["processing"], json!([54, 79, 16, 66, 58]));
    let file =
        generated("--setup-max 4 --setup-min 4 --setup-per-job --tardiness-factor 0.5 --due-range 0 --buffers 2");
    assert_eq!(
        [&file["jobs"][0]["setup"], &file["jobs"][0]["due"], &file["buffers"]],
        [&json!([4, 4, 4, 4, 4]), &json!(616), &json!(2)]
    );
    let cell = generated("--travel-step 2 --travel-layout circle --robot single");
    assert_eq!([&cell["travel"][0], &cell["robot"]], [&json!([0, 2, 4, 6, 6, 4, 2]), &json!("single")]);
}

#[test]
fn generate_writes_the_format_that_the_extension_names() {
    let folder = tempfile::tempdir().unwrap();
    for (name, head) in [("line.csv", "Job,"), ("line.xlsx", "PK"), ("line.txt", "{")] {
        let path = folder.path().join(name);
        bytes(&format!("generate --jobs 3 --machines 2 --seed 1 -o {}", path.display()), "");
        assert!(
            String::from_utf8_lossy(&std::fs::read(path).unwrap()).trim_start_matches('\u{feff}').starts_with(head)
        );
    }
}

#[test]
fn an_order_may_be_pasted_from_any_output() {
    for order in ["2,1,3", "[2,1,3]", "2\t1\t3"] {
        assert_eq!(json(&format!("eval - --order {order}"), BLOCKING)["order"], json!([2, 1, 3]));
    }
}

#[test]
fn a_single_robot_has_its_moves_in_the_output() {
    let result = json("eval version1/robot.json", "");
    let third = json!({"job": 2, "origin": 2, "from": 0, "to": 1, "leave": 7, "arrive": 9, "lift": 9, "drop": 10});
    assert_eq!([&result["value"], &result["moves"][2], &result["moves_optimal"]], [&json!(16), &third, &json!(true)]);
    assert!(text("export version1/robot.json --to csv", "").contains("3,B,Output,Input,Lathe,7,9,9,10,yes"));
}

#[test]
fn the_chart_is_svg_in_which_names_stay_text() {
    let chart = text("export - --to svg", "Job,Saw\n\"<b>&\"\"\u{1}\",5");
    let document = roxmltree::Document::parse(&chart).unwrap();
    assert!(document.descendants().any(|node| node.text().is_some_and(|text| text.contains("<b>&\""))));
}

#[test]
fn a_week_exports_as_dispatch_lists_and_as_a_row_per_job() {
    assert_eq!(text("export week.json --to html", "").matches("<h2>").count(), 5);
    let chart = text("export week.json --to svg --row-per-job --colour-by-job --no-fold", "");
    assert!(chart.contains(">7405<") && chart.contains("Sat 16 Jan") && !chart.contains("Mustard"));
}

#[test]
fn bad_input_exits_2_with_the_cause() {
    for (arguments, input, cause) in [
        ("eval ta121", "", "no such file"),
        ("eval - --order 1,2", BLOCKING, "job 3 is missing"),
        ("eval - --order 0,1,2", BLOCKING, "from 1"),
        ("eval - --buffers -1", BLOCKING, "--buffers"),
        ("eval - --objective tardiness", BLOCKING, "due date"),
        ("eval - --instance 2", BLOCKING, "holds 1"),
        ("eval - --start 2026-03-02", BLOCKING, "--unit"),
        ("eval #v1&name=paint&che", "", "cut off"),
        ("eval -", "{\"version\": 3}", "newer"),
        ("solve paint --method magic", "", "magic"),
        ("solve paint --time-limit -1", "", "negative"),
        ("solve paint --prefix 2,2", "", "twice"),
        ("solve paint --seed -1", "", "--seed"),
        ("solve paint --work -1", "", "negative"),
        ("solve paint --save nowhere/best.json", "", "cannot write"),
        ("solve paint --save best.lp", "", ".xlsx"),
        ("eval version1", "", "a folder"),
        ("eval paint --setups version1/pairs.csv", "", "--setups goes with a table"),
        ("eval #ta001 --column 1=job", "", "--column goes with a table"),
        ("eval version1/pairs.json --layout long", "", "--layout goes with a table"),
        ("eval - --setups -", BLOCKING, "no setups"),
        ("eval - --column 4=due", BLOCKING, "no column 4, only 1 to 3"),
        ("eval - --row 5=ignore", BLOCKING, "no row 5, only 1 to 4"),
        ("eval - --column 1=ignore", "3 2\n1 10\n1 1\n5 1\n", "benchmark layout"),
        ("eval - --sheet 2", BLOCKING, "not a workbook"),
        ("generate --jobs 2 --machines 2 --seed 1 --setup-min 5 --setup-max 0", "", "from 5 down to 0"),
        ("convert paint", "", "--to"),
        ("generate --jobs 0 --machines 2 --seed 1", "", "at least one job"),
    ] {
        let output = run(arguments, input);
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(
            output.status.code() == Some(2) && output.stdout.is_empty() && message.contains(cause),
            "{arguments}: {message}"
        );
    }
}

#[test]
fn an_ambiguous_table_names_the_flag_that_settles_it() {
    for (table, flag, value) in
        [("1,7\n2,3\n3,5", "--column 1=job", 15.0), ("Job;Saw\nA;1,500", "--decimal comma", 1.5)]
    {
        assert!(String::from_utf8(run("eval -", table).stderr).unwrap().contains(flag));
        assert_eq!(json(&format!("eval - {flag}"), table)["value"], value);
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    let mut child = start("generate --jobs 100 --machines 10 --seed 1 --setup-max 99", b"");
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn completions_know_the_flags_and_the_ids() {
    let script = text("completions bash", "");
    assert!(["--time-limit", "pf1-neh-ls", "lbtn2", "best-first"].iter().all(|word| script.contains(word)));
}
