//! Dates, shifts, downtime and rates, in workbooks as different planners lay them out.

use blockflow::internals::formats::dates::DateOrder;
use blockflow::internals::formats::{self, Answer, ReadOptions, json, text, workbook};
use blockflow::internals::model::{Plan, Result};
use serde_json::{Value, json};

use crate::{fixture, read, times};

/// A Monday.
fn from_monday() -> ReadOptions {
    ReadOptions { start: Some("2027-03-15 06:00".into()), ..ReadOptions::default() }
}

fn file(plans: Result<Vec<Plan>>) -> Value {
    serde_json::from_str(&json::write(&plans.unwrap()[0])).unwrap()
}

fn book(name: &str) -> Value {
    file(workbook::read(&fixture(&format!("workbooks/{name}.xlsx")), &from_monday()))
}

fn of_jobs(file: &Value, key: &str) -> Value {
    file["jobs"].as_array().unwrap().iter().map(|job| job[key].clone()).collect()
}

#[test]
fn one_date_tells_the_order_of_day_and_month_and_otherwise_it_is_asked() {
    let table = |second| format!("Job,Saw (h),Due,Release\nA,1,04/03/2027 06:00,\nB,1,,{second}");
    let read = |second| formats::read(table(second).as_bytes(), &from_monday());
    assert_eq!(of_jobs(&file(read("16/03/2027")), "due"), json!([-11 * 24, null]));
    assert_eq!(of_jobs(&file(read("3/16/2027")), "due"), json!([19 * 24, null]));
    assert_eq!(of_jobs(&file(read("3/16/2027")), "release"), json!([null, 18]));
    let problem = formats::interpret(&text::grid(&table("5"), None).unwrap(), &from_monday()).outcome.unwrap_err();
    assert_eq!(problem.choices[1].answer, Answer::Dates(DateOrder::MonthFirst));
}

#[test]
fn a_due_date_may_be_a_time_of_day_a_duration_or_a_number_that_stands_for_a_date() {
    for (dues, expected) in [
        (["07:00", "5:00"], [1, 23]),
        (["7:00", "26:00"], [7, 26]),
        (["20270315", "20270316"], [18, 42]),
        (["46461", "46462.5"], [18, 30]),
    ] {
        let table = format!("Job,Saw (h),Due\nA,1,{}\nB,1,{}", dues[0], dues[1]);
        assert_eq!(of_jobs(&file(formats::read(table.as_bytes(), &from_monday())), "due"), json!(expected));
    }
}

#[test]
fn times_come_from_a_routing_or_from_rates_by_product() {
    let routing = book("routing");
    assert_eq!(routing["machines"], json!(["Lathe", "Mill"]));
    assert_eq!(of_jobs(&routing, "processing"), json!([[30, 5], [60, 80], [12, 2]]));
    assert_eq!(of_jobs(&routing, "setup"), json!([[20, 5], [10, 15], [20, 5]]));
    let bakery = book("bakery");
    assert_eq!(of_jobs(&bakery, "processing"), json!([[30, 35, 10], [30, 25, 8]]));
    assert_eq!(
        [of_jobs(&bakery, "family"), of_jobs(&bakery, "release")],
        [json!(["Nature", "Sucre\u{301}"]), json!([60, null])]
    );
    assert_eq!(of_jobs(&book("per-piece"), "processing"), json!([[60, 90, 90], [60, 10, 120], [60, 40, 60]]));
    assert_eq!(of_jobs(&book("formats"), "processing"), json!([[120, 180], [20, 40], [42.857, 75]]));
}

#[test]
fn shifts_and_downtime_are_read_in_their_usual_forms() {
    let roster = book("roster");
    let nights = json!({"days": ["mon", "tue", "wed", "thu"], "from": "22:00", "to": "06:00"});
    assert_eq!([&roster["shifts"][1], &roster["closed"]], [&nights, &json!([[41 * 60, 43 * 60]])]);
    let closed = [0, 1].map(|machine| roster["machines"][machine]["closed"].clone());
    assert_eq!(closed, [json!([[66 * 60, 90 * 60]]), json!([[240, 390]])]);
    let own = book("per-machine");
    assert_eq!(own["machines"][0]["shifts"], json!([{"days": ["mon", "tue"], "from": "08:00", "to": "16:00"}]));
    assert_eq!([&own["machines"][1]["closed"], &of_jobs(&own, "due")], [&json!([[6, 8]]), &json!([66, 42])]);
    assert_eq!(book("per-piece")["closed"][0], json!([(11 * 24 - 6) * 60, (12 * 24 - 6) * 60]));
}

#[test]
fn a_period_may_be_given_in_many_ways() {
    for section in [
        "From,To\n2027-03-16 22:00,2027-03-17 02:00",
        "Start date,Start time,End date,End time\n16.03.2027,22:00,17.03.2027,2:00",
        "Day,From,To\nTue,22:00,02:00",
        "Start,Hours\n16 Mar 10pm,4",
        "From,To\n40,44",
        "From,To\n40,2027-03-17 02:00",
    ] {
        let table = format!("Job,Saw (h)\nA,4\n\nDowntime\n{section}");
        assert_eq!(file(formats::read(table.as_bytes(), &from_monday()))["closed"], json!([[40, 44]]), "{section}");
    }
}

#[test]
fn a_bad_row_of_a_calendar_is_named() {
    for (section, parts) in [
        ("Downtime\nMachine,From,To\nSaw,2027-03-16 10:00,2027-03-16 08:00", ["row 6", "ends before it starts"]),
        ("Downtime\nMachine,From,To\nLathe,2027-03-16,2027-03-17", ["row 6", "no machine \"Lathe\""]),
        ("Shifts\nDays,From,To\nSome,6:00,14:00", ["row 6, column 1", "days"]),
        ("Shifts\nDays,From,To\nMon,6:00,late", ["row 6, column 3", "time of day"]),
        ("Rates\nProduct,Saw (pcs/h)\nOther,5\nMore,5", ["row 2", "no processing times"]),
    ] {
        let jobs =
            if section.starts_with("Rates") { "Order,Product,Qty (pcs)\nA,Chair,4" } else { "Job,Saw (min)\nA,4" };
        let options = ReadOptions { columns: vec![(2, formats::Role::Quantity)], ..from_monday() };
        let message = formats::read(format!("{jobs}\n\n{section}").as_bytes(), &options).unwrap_err().to_string();
        assert!(parts.iter().all(|part| message.contains(part)), "{message}");
    }
}

#[test]
fn what_the_user_sees_is_read_in_every_format() {
    for extension in ["xls", "ods"] {
        let bytes = fixture(&format!("workbooks/looks.{extension}"));
        assert_eq!(times(&read(&bytes)), "4 13 420 / 50 1 60 / 6 15 120 / 3 12 120");
        let shown = file(workbook::read(&bytes, &ReadOptions { keep_hidden: Some(false), ..from_monday() }));
        assert_eq!(of_jobs(&shown, "processing"), json!([[4, 420], [6, 120], [3, 120]]));
        assert_eq!(shown["jobs"][0]["due"], 42 * 60);
    }
    // Cells that are merged only to be larger, and totals that were never calculated, do no harm.
    for name in ["form", "totals"] {
        assert_eq!(times(&read(fixture(&format!("workbooks/{name}.xlsx")))), "4 7 / 6 2 / 3 5");
    }
    let groups = book("groups");
    assert_eq!(groups["jobs"][1], json!({"name": "Hood", "processing": [30, 90], "setup": [5, 15], "due": 240}));
}
