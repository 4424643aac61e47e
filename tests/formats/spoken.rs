//! Times as people say them.

use blockflow::internals::formats::{clock, spoken};
use blockflow::internals::model::Draft;

fn from_monday(unit: &str) -> Draft {
    Draft { unit: Some(unit.into()), start: clock::parse("2027-01-11 06:00").ok(), ..Draft::default() }
}

#[test]
fn a_length_has_its_two_largest_units() {
    let cases = [
        (1_874_000, "1 d 7 h"),
        (134_000, "2 h 14 min"),
        (120_000, "2 h"),
        (7_500, "7 min 30 s"),
        (1_439_700, "1 d"),
        (1, "0.001 min"),
        (0, "0 min"),
    ];
    cases.into_iter().for_each(|(time, said)| assert_eq!(spoken::span(&from_monday("min"), time), said));
    assert_eq!(spoken::span(&Draft { start: None, ..from_monday("min") }, 1_874_000), "1874 min");
}

#[test]
fn a_moment_has_a_date_only_where_its_weekday_could_be_another() {
    let cases = [
        ("min", 2_954_000, "Wed 07:14"),
        ("min", 10_080_000, "Mon 18 Jan 06:00"),
        ("min", -420_000, "Sun 10 Jan 23:00"),
        ("h", 1_333, "Mon 07:20"),
        ("s", 75_000, "Mon 06:01:15"),
        ("d", 365_000, "Tue 11 Jan 2028 06:00"),
        ("d", 1_000_000_000_000, "1000000000 d"),
    ];
    cases.into_iter().for_each(|(unit, time, said)| assert_eq!(spoken::moment(&from_monday(unit), time), said));
}
