use blockflow::internals::formats::{self, Layout, ReadOptions, Role, text};
use blockflow::internals::schedule::Timeline;

use crate::{check_refused, read, times};

const MONDAY: &str = "Plan for Monday;;\n;;\nOrder;Saw;Drill\n101;1,5;4\n102;3;2\nSum;4,5;6\n";

#[track_caller]
fn check(expected: &str, tables: &[&str]) {
    for table in tables {
        assert_eq!(times(&read(table)), expected, "{table}");
    }
}

#[test]
fn a_title_numbered_jobs_decimal_commas_and_totals_are_understood() {
    let plan = read(MONDAY);
    assert_eq!(Timeline::of(&plan).value, 7_500);
    assert_eq!(plan.instance.machine_names().collect::<Vec<_>>(), ["Saw", "Drill"]);
    assert_eq!(plan.instance.jobs[1].name, "102");
}

#[test]
fn the_reading_tells_the_role_of_every_row_and_column() {
    let reading = formats::interpret(&text::grid(MONDAY, None).unwrap(), &ReadOptions::default()).reading;
    assert_eq!((reading.header_row, reading.layout), (Some(2), Some(Layout::JobsDown)));
    assert_eq!(reading.columns, [Role::Job, Role::Time, Role::Time]);
    assert_eq!(reading.rows, [Role::Ignored, Role::Ignored, Role::Machine, Role::Time, Role::Time, Role::Total]);
    assert_eq!(Vec::from_iter(reading.notes.iter().map(|note| &note.text)), ["Left out row 6 (\"Sum\") as totals."]);
}

#[test]
fn separators_and_line_ends_make_no_difference() {
    check(
        "1.5 4 / 3 2",
        &[
            "Job,Saw,Drill\nA,1.5,4\nB,3,2",
            "Job;Saw;Drill;\r\nA;1,5;4;\r\nB;3;2;\r\n;;;\r\n",
            "JOB\tSaw\tDrill\rA\t 1,5 \t4\r\rB\t3\t2\r",
            "sep=;\nJob;Saw;Drill\nA, b;1.5;4\nB, c;3;2",
            "\"Job\",\"Saw\",\"Drill\"\n\"A;\n1\",\"1,5\",\"4\"\n\"B\",\"3\",\"2\"",
            "| Job | Saw | Drill |\n|---|---|---|\n| A | 1.5 | 4 |\n| B | 3 | 2 |",
            "Job  Saw  Drill\nA  1,5  4\nB  3  2",
            "```csv\nJob, Saw, Drill\nA, 1.5, 4\nB, 3, 2\n```",
        ],
    );
}

#[test]
fn encodings_make_no_difference() {
    let table = "Job\tSäge\nTür\t4\n";
    let utf16 =
        |order: fn(u16) -> [u8; 2], mark: &str| format!("{mark}{table}").encode_utf16().flat_map(order).collect();
    let files: [Vec<u8>; 5] = [
        format!("\u{feff}{table}").into(),
        utf16(u16::to_le_bytes, "\u{feff}"),
        utf16(u16::to_be_bytes, "\u{feff}"),
        utf16(u16::to_le_bytes, ""),
        b"Job\tS\xe4ge\nT\xfcr\t4\n".to_vec(),
    ];
    for file in files {
        assert_eq!(read(file), read(table));
    }
    let options = ReadOptions { encoding: Some("cp1251".into()), ..ReadOptions::default() };
    assert_eq!(formats::read(b"Job,Saw\n\xc4\xe0,4", &options).unwrap()[0].instance.jobs[0].name, "Да");
}

#[test]
fn whatever_surrounds_the_times_is_left_out() {
    check(
        "7 4 / 3 2 / 5 9",
        &[
            "Week,12\nPlanner,Shop floor\n\nJob,Saw,Drill\nA,7,4\n\nB,3,2\nC,5,9\n\nPrinted on Monday",
            "Plan,2026,12\nJob,Saw,Drill\nA,7,4\nB,3,2\nC,5,9",
            "Job,Saw,Drill,Total,Notes\nA,7,4,11,rush\nB,3,2,5,\nC,5,9,14,12\nTOTAL,15,15,30,",
            "Job,Colour,Saw,Drill\nA,red,7,4\nB,,3,2\nC,blue,5,9\n,,15,15",
            "No,Product,Saw,Drill\n1,A,7,4\n2,B,3,2\n3,C,5,9\nAverage,,5,5",
            ",Times,\nJob,Saw,Drill\n,min,min\nA,7,4\nB,3,2\nJob,Saw,Drill\nC,5,9",
            "Saw,Drill,Job\n7,4,11\n3,2,12\n5,9,13\n15,15,Total",
            "Job,Saw,Drill,Due\nA,7,4,2026-03-02\nB,3,2,2026-03-04\nC,5,9,",
            "\n\n,,Job,Saw,Drill\n,,A,7,4\n,,B,3,2\n,,C,5,9",
        ],
    );
}

#[test]
fn the_job_column_may_have_any_heading_or_be_missing() {
    check(
        "7 4 / 3 2 / 5 9",
        &[
            "Widget,Saw,Drill\nA,7,4\nB,3,2\nC,5,9",
            "Widget,Saw,Drill\n101,7,4\n102,3,2\n103,5,9",
            "Widget,M1,M2\n1,7,4\n2,3,2\n3,5,9",
            "Order no.,Saw,Drill\n9,7,4\n2,3,2\n4,5,9",
            "#,Saw,Drill\n1,7,4\n2,3,2\n3,5,9",
            ",Saw,Drill\n1,7,4\n2,3,2\n3,5,9",
            ",0,1\n0,7,4\n1,3,2\n2,5,9",
            "Job,1,2\n1,7,4\n2,3,2\n3,5,9",
            "Saw,Drill\n7,4\n3,2\n5,9",
            "Alpha,Beta,Notes\n7,4,x\n3,2,\n5,9,y",
            "A,7,4\nB,3,2\nC,5,9",
            "My plan\nA,7,4\nB,3,2\nC,5,9",
            "7,4\n3,2\n5,9",
            "7\t4\n3\t2\n5\t9",
        ],
    );
    check("1 7 / 2 3 / 3 5", &["Saw,Drill\n1,7\n2,3\n3,5", "M1,M2\n1,7\n2,3\n3,5"]);
    check("7 / 3", &["Job,Time\nA,7\nB,3", "Saw\n7\n3", "A;7\nB;3"]);
}

#[test]
fn machines_may_go_down_and_rows_may_be_operations() {
    check(
        "7 4 / 3 2 / 5 9",
        &[
            "Machine,A,B,C\nSaw,7,3,5\nDrill,4,2,9",
            "Machine,101,102,103,Total\nSaw,7,3,5,15\nDrill,4,2,9,15\nTotal,11,5,14,30",
            "No,Machine,A,B,C,Notes\n1,Saw,7,3,5,old\n2,Drill,4,2,9,",
            "A,B,C,Station\n7,3,5,Saw\n4,2,9,Drill",
            ",Job 1,Job 2,Job 3\nFoo,7,3,5\nBar,4,2,9",
            ",Chair,Desk,Bed\nSaw,7,3,5\nDrill,4,2,9\nDue,10,20,30",
            "Job,J1,J2,J3\nM1,7,3,5\nM2,4,2,9",
            "M1,7,3,5\nM2,4,2,9",
            "job,machine,duration\nA,Saw,7\nA,Drill,4\nB,Saw,3\nB,Drill,2\nC,Saw,5\nC,Drill,9",
            "Machine;Order;Minutes\nSaw;1;7\nSaw;2;3\nSaw;3;5\nDrill;1;4\nDrill;2;2\nDrill;3;9",
            "job,machine,time\n1,2,4\n1,1,7\n2,1,3\n2,2,2\n3,1,5\n3,2,9",
            "Job,Step,Machine,Time\nA,20,Drill,4\n,10,Saw,7\nB,10,Saw,3\n,20,Drill,2\nC,10,Saw,5\n,20,Drill,9",
            "A,Saw,7\nA,Drill,4\nB,Saw,3\nB,Drill,2\nC,Saw,5\nC,Drill,9",
        ],
    );
}

#[test]
fn other_cells_tell_a_thousands_separator_from_a_decimal_mark() {
    check("1500 2.5", &["Job;Saw;Drill\nA;1.500;2,5", "Job,Saw,Drill\nA,\"1,500\",2.5", "Job;Saw;Drill\nA;1 500;2,5"]);
    check("1.5 2.5", &["Job;Saw;Drill\nA;1,500;2,5", "Job,Saw,Drill\nA,1.500,2.500"]);
}

#[test]
fn durations_are_converted_to_one_unit() {
    for (table, expected, unit) in [
        ("Job,Saw,Drill\nA,1:30,0:20", "90 20", "min"),
        ("Job,Saw,Drill\nA,0:01:10,0", "70 0", "s"),
        ("Job,Saw (min),Oven (h)\nA,20,1.5", "20 90", "min"),
        ("Job,Saw [h],Drill [h]\nA,1:30,2", "1.5 2", "h"),
        ("Job,Saw (mm:ss),Drill\nA,1:30,2 min", "1.5 2", "min"),
    ] {
        let plan = read(table);
        assert_eq!((times(&plan).as_str(), plan.instance.unit.as_deref()), (expected, Some(unit)), "{table}");
        assert_eq!(plan.instance.machines[0].name, "Saw");
    }
}

#[test]
fn due_dates_are_read_and_leave_the_objective_alone() {
    let dues = |table: &str, start: Option<&str>| {
        let options = ReadOptions { start: start.map(String::from), ..ReadOptions::default() };
        let plan = formats::read(table.as_bytes(), &options).unwrap().remove(0);
        assert_eq!(plan.instance.objective.id(), "makespan");
        plan.instance.jobs.iter().map(|job| job.due).collect::<Vec<_>>()
    };
    assert_eq!(dues("job,due_date,p1\n1,-5,3\n2,,4", None), [Some(-5_000), None]);
    assert_eq!(dues("Job,Saw (h),Deadline\nA,3,2026-03-03 07:30", Some("2026-03-02 06:00")), [Some(25_500)]);
}

#[test]
fn a_bad_cell_is_named_with_its_row_column_and_cause() {
    check_refused("Job,Saw,Drill\r\n\r\nA,1,4\r\n\r\nB,3,-2", &["row 5, column 3", "negative", "Drill"]);
    check_refused("Job,Saw,Drill\nA,1,4\nB,,2", &["row 3, column 2", "missing"]);
    check_refused("Job,Saw,Drill\nA,1,4\nB,3", &["row 3, column 3", "missing"]);
    check_refused("Job,Saw,Drill\nA,1,4\nB", &["row 3, column 2", "missing"]);
    check_refused("Job,Saw,Drill\nA,n/a,n/a\nB,3,2", &["row 2, column 2", "not a number"]);
    check_refused("Widget,Foo,Bar\nA,abc,def\nB,3,2", &["row 2"]);
    check_refused("Job,Saw,Drill\nA,abc,def\nB,3,2", &["row 2, column 2", "not a number"]);
    check_refused("Job,Saw,Drill\nA,1,x\nB,3,y", &["row 2, column 3", "not a number"]);
    check_refused("A,x,4\nB,3,2\nC,1,1", &["row 1, column 2", "not a number"]);
    check_refused("Job,Saw,Drill\nA,1,4\nB,3,2,7", &["row 3, column 4", "uneven"]);
    check_refused("Job,Saw\nA,1e10", &["row 2, column 2", "largest time"]);
    check_refused("Job,Saw,Notes\nA,1,\"oops\nB,2,\nC,3,", &["row 2", "never closed"]);
    check_refused("job,machine,time\nA,Saw,1\nA,Drill,2\nB,Saw,3", &["row 4", "\"B\" on \"Drill\" is missing"]);
    check_refused("job,machine,time\nA,Saw,1\nA,Saw,2", &["row 3", "twice"]);
    check_refused("job,machine,time\nA,Saw,1\nA,Drill,2\nB,Drill,3\nB,Saw,4", &["row 5", "different orders"]);
    check_refused("", &["empty"]);
    check_refused(format!("Job,Saw\n{}", "A,1\n".repeat(10_001)), &["10001 jobs", "limit"]);
}
