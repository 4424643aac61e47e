use blockflow::internals::model::{Buffer, Setups};
use blockflow::internals::schedule::{Timeline, checker};

use crate::support::{draft, units};

#[test]
fn each_broken_rule_is_named() {
    let mut line = draft(&[&[1, 10], &[1, 1], &[5, 1]]);
    line.setups = Setups::PerJob(vec![units(&[1, 1]); 3]);
    let instance = line.validate().unwrap();
    type Fault = fn(&mut Timeline);
    let faults: [(Fault, &str); 7] = [
        (|timeline| timeline.order[0] = 1, "every job once"),
        (|timeline| timeline.operations[1][0].departure -= 1, "more than 0 jobs wait"),
        (|timeline| timeline.operations[1][0].setup_start -= 1, "occupied"),
        (|timeline| timeline.operations[1][1].setup_end -= 1, "setup has the wrong length"),
        (|timeline| timeline.operations[2][1].end -= 1, "work has the wrong length"),
        (|timeline| timeline.operations[2][0].departure += 1, "before it arrives"),
        (|timeline| timeline.value -= 1, "the value is"),
    ];
    for (fault, expected) in faults {
        let mut timeline = Timeline::new(&instance, &[0, 1, 2], 0);
        fault(&mut timeline);
        let verdict = checker::check(&instance, &timeline).unwrap_err();
        assert!(verdict.contains(expected), "{verdict}");
    }
}

#[test]
fn a_schedule_for_a_larger_buffer_overfills_a_smaller_one() {
    let line = draft(&[&[1, 10], &[1, 1], &[1, 1]]).validate().unwrap();
    let with = |places| line.edited(|draft| draft.buffers = vec![Buffer::Places(places)]).unwrap();
    let timeline = Timeline::new(&with(2), &[0, 1, 2], 0);
    assert_eq!(checker::check(&with(2), &timeline), Ok(()));
    assert!(checker::check(&with(1), &timeline).unwrap_err().contains("more than 1 jobs wait"));
}
