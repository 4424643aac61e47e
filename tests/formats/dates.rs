use blockflow::internals::formats::clock::{self, Clock, Unit};
use blockflow::internals::formats::dates::{DateOrder, Edge, typed, weekdays};

/// A Wednesday.
fn clock() -> Clock {
    Clock { start: clock::parse("2027-03-10 06:00").unwrap(), unit: Unit::Minute }
}

#[track_caller]
fn check(expected: &str, alone: Edge, usual: Option<DateOrder>, texts: &[&str]) {
    for text in texts {
        let ticks = typed(text, Some(clock()), alone, usual).and_then(Result::ok);
        assert_eq!(ticks.and_then(|ticks| clock().text(ticks)).as_deref(), Some(expected), "{text}");
    }
}

#[test]
fn a_moment_may_be_written_in_many_ways() {
    let texts = [
        "2027-03-15T16:00",
        "2027/3/15 16:00:00.000",
        "15.03.2027 16:00",
        "15.3.27, 16:00 Uhr",
        "15.03.2027 16.00",
        "15/03/2027 à 16h00",
        "3/15/2027 4:00 PM",
        "Mon, March 15th, 2027 at 4 p.m.",
        "15-Mar-27 16:00",
        "15 de marzo de 2027 16:00",
        "15 марта 2027 г. 16:00",
        "16:00 15.03.2027",
        "2027年3月15日 16時00分",
        "2027. 3. 15. 오후 4:00",
        "Mon 15 Mar 16:00",
        "15.3. 16:00",
        "Mon 16:00",
        "１５．０３．２０２７　１６：００",
    ];
    check("2027-03-15 16:00", Edge::End, None, &texts);
    check("2027-03-15 00:30", Edge::End, None, &["3/15/2027 12:30 AM"]);
}

#[test]
fn a_date_alone_is_the_start_or_the_end_of_its_day() {
    let texts = ["2027-03-15", "15.03.2027", "3/15", "15 Mar", "Monday", "Mo 15.03.27", "3月15日"];
    check("2027-03-15 00:00", Edge::Start, None, &texts);
    check("2027-03-16 00:00", Edge::End, None, &texts);
    check("2026-12-24 00:00", Edge::Start, None, &["24 Dec"]);
}

#[test]
fn a_time_of_day_is_the_next_one() {
    check("2027-03-10 07:00", Edge::End, None, &["07:00", "7am", "Wed 7:00"]);
    check("2027-03-11 05:00", Edge::End, None, &["5:00"]);
    check("2027-03-17 05:00", Edge::End, None, &["Wed 05:00"]);
}

#[test]
fn the_usual_order_decides_only_what_could_be_swapped() {
    check("2027-04-03 00:00", Edge::Start, Some(DateOrder::DayFirst), &["03/04/2027"]);
    check("2027-03-04 00:00", Edge::Start, Some(DateOrder::MonthFirst), &["03/04/2027", "4.3.2027"]);
    check("2027-03-15 00:00", Edge::Start, Some(DateOrder::MonthFirst), &["15/03/2027"]);
}

#[test]
fn numbers_and_durations_are_no_dates_and_bad_dates_are_refused() {
    for text in
        ["", "15", "15.3", "1.234,5", "1.234.567", "26:30", "-1:30", "1h30", "2 d", "90 min", "1d 2h", "x", "3-4"]
    {
        assert_eq!(typed(text, Some(clock()), Edge::End, None), None, "{text}");
    }
    assert_eq!(typed("1:30", None, Edge::End, None), None);
    for (text, clock, cause) in [
        ("03/04/2027", Some(clock()), "ambiguous"),
        ("30.02.2027", Some(clock()), "no date"),
        ("2027-03-15T16:00+02:00", Some(clock()), "time zone"),
        ("2027-03-15", None, "needs a start"),
    ] {
        assert!(typed(text, clock, Edge::End, None).unwrap().unwrap_err().to_string().contains(cause), "{text}");
    }
}

#[test]
fn days_of_the_week_come_as_lists_and_ranges() {
    for (expected, texts) in [
        (
            "1111100",
            &["Mon-Fri", "Monday to Friday", "M-F", "Mo–Fr", "lunes a viernes", "пн-пт", "月～金", "weekdays", "1-5"][..],
        ),
        ("0101000", &["Tue, Thu", "Di und Do", "mar/jeu"]),
        ("1000011", &["Sat-Mon"]),
    ] {
        for text in texts {
            let days = weekdays(text).map(|days| days.map(|is_on| if is_on { "1" } else { "0" }).concat());
            assert_eq!(days.as_deref(), Some(expected), "{text}");
        }
    }
    assert_eq!(["", "Early", "Mon-"].map(weekdays), [None; 3]);
}
