use blockflow::internals::formats::cell::parse;
use blockflow::internals::formats::clock::{self, Clock, Unit};

#[test]
fn typed_times_are_exact() {
    for (text, ticks) in [
        ("7", 7_000),
        (" 1,5 ", 1_500),
        (".5", 500),
        ("0,125", 125),
        ("1.234,5", 1_234_500),
        ("1,234,567", 1_234_567_000),
        ("1\u{a0}234,5", 1_234_500),
        ("1'234.5", 1_234_500),
        ("999999999.999", 999_999_999_999),
        ("1.5E+01", 15_000),
        ("−3", -3_000),
        ("１２", 12_000),
        ("1:30", 90_000),
        ("0:01:30", 1_500),
        ("2 h 15 min", 135_000),
        ("1h30", 90_000),
        ("1,5h", 90_000),
    ] {
        assert_eq!(parse(text, Some(Unit::Minute), None), Ok(ticks), "{text}");
    }
}

#[test]
fn anything_doubtful_is_refused() {
    for text in [
        "",
        "-",
        "abc",
        "NaN",
        "inf",
        "1,500",
        "1.2.3",
        "12,34,5",
        "1 2",
        "1:5",
        "1:75",
        "5 min 2 h",
        "1e400",
        "0:00:10",
    ] {
        assert!(parse(text, Some(Unit::Minute), None).is_err(), "{text}");
    }
    assert!(parse("1:30", None, None).is_err());
}

#[test]
fn the_clock_counts_from_the_start_in_the_unit() {
    let start = clock::parse("2028-02-28 22:00").unwrap();
    for (unit, ticks, text) in [
        ("Hours", 26_500, "2028-03-01 00:30"),
        ("min", 1_500, "2028-02-28 22:01:30"),
        ("d", -1_000, "2028-02-27 22:00"),
    ] {
        let clock = Clock { start, unit: Unit::parse(unit).unwrap() };
        assert_eq!(clock.text(ticks).as_deref(), Some(text));
        assert_eq!(clock.ticks_at(clock::parse(text).unwrap()), ticks);
    }
    assert_eq!(Clock { start, unit: Unit::Day }.at(1_000_000_000_000), None);
    assert!(clock::parse("2028-02-28T22:00+02:00").is_err());
}
