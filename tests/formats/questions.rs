use blockflow::internals::formats::cell::Mark;
use blockflow::internals::formats::clock::Unit;
use blockflow::internals::formats::{Answer, Layout, ReadOptions, Role, interpret, text};

use crate::times;

/// The table raises a question, and each of these answers is offered and gives its times.
#[track_caller]
fn check(table: &str, answers: &[(Answer, &str)]) {
    let grid = text::grid(table, None).unwrap();
    let Err(problem) = interpret(&grid, &ReadOptions::default()).outcome else { panic!("no question: {table}") };
    assert!(problem.message.contains("ambiguous"), "{}", problem.message);
    for &(answer, expected) in answers {
        assert!(problem.choices.iter().any(|choice| choice.answer == answer), "{problem:?}");
        let mut options = ReadOptions::default();
        options.apply(answer);
        assert_eq!(times(&interpret(&grid, &options).outcome.unwrap()[0]), expected, "{answer:?}");
    }
}

#[test]
fn a_first_column_that_counts_may_be_ids_or_times() {
    let (ids, times) = (Answer::Column(0, Role::Job), Answer::Column(0, Role::Time));
    check("1,7,4\n2,3,2\n3,5,9", &[(ids, "7 4 / 3 2 / 5 9"), (times, "1 7 4 / 2 3 2 / 3 5 9")]);
    check("4711;7;4\n815;3;2", &[(ids, "7 4 / 3 2"), (times, "4711 7 4 / 815 3 2")]);
    check("Foo,Saw\n3,7\n1,3\n2,5", &[(ids, "7 / 3 / 5"), (times, "3 7 / 1 3 / 2 5")]);
}

#[test]
fn three_digits_after_a_mark_may_be_thousands() {
    let (point, comma) = (Answer::Decimal(Mark::Point), Answer::Decimal(Mark::Comma));
    check("Job;Saw;Drill\nA;1,500;4", &[(point, "1500 4"), (comma, "1.5 4")]);
    check("Job,Saw,Drill\nA,\"1,500\",4", &[(point, "1500 4"), (comma, "1.5 4")]);
    check("Job;Saw;Drill\n1.1;1.500;4", &[(point, "1.5 4"), (comma, "1500 4")]);
}

#[test]
fn a_plain_number_among_durations_needs_a_unit() {
    check("Job,Saw,Drill\nA,1:30,2", &[(Answer::Unit(Unit::Hour), "1.5 2"), (Answer::Unit(Unit::Minute), "90 2")]);
}

#[test]
fn sums_and_their_labels_must_agree() {
    let (total, job) = (Answer::Row(3, Role::Total), Answer::Row(3, Role::Time));
    check("Job,Saw,Drill\nChair,7,4\nDesk,3,2\nYhteensä,10,6", &[(total, "7 4 / 3 2"), (job, "7 4 / 3 2 / 10 6")]);
    check("Job,Saw,Drill\nChair,7,4\nDesk,3,2\nTotal 5W,1,6", &[(total, "7 4 / 3 2"), (job, "7 4 / 3 2 / 1 6")]);
    check("Job,Saw,Drill,Yht\nA,7,4,11\nB,3,2,5", &[(Answer::Column(3, Role::Total), "7 4 / 3 2")]);
}

#[test]
fn a_column_of_other_numbers_is_never_taken_for_a_machine_in_silence() {
    let (skip, keep) = (Answer::Column(1, Role::Ignored), Answer::Column(1, Role::Time));
    check("Job,Qty,Saw\nA,20,4\nB,5,2", &[(skip, "4 / 2"), (keep, "20 4 / 5 2")]);
    check("Job,Setup,Saw,Drill\nA,20,4,1\nB,5,2,8", &[(skip, "4 1 / 2 8"), (keep, "20 4 1 / 5 2 8")]);
    check("Job,Foo,Saw\nA,#REF!,4\nB,#REF!,2", &[(skip, "4 / 2")]);
}

#[test]
fn the_way_round_is_asked_where_nothing_tells_it() {
    let (jobs, machines) = (Answer::Layout(Layout::JobsDown), Answer::Layout(Layout::MachinesDown));
    check("3 3\n7 4 1\n3 2 8\n5 9 6", &[(jobs, "7 4 1 / 3 2 8 / 5 9 6"), (machines, "7 3 5 / 4 2 9 / 1 8 6")]);
    check("Saw,7,3,5\nDrill,4,2,9", &[(jobs, "7 3 5 / 4 2 9"), (machines, "7 4 / 3 2 / 5 9")]);
    check("Job,Where,Time\nA,X,7\nA,Y,4", &[(Answer::Layout(Layout::Long), "7 4"), (jobs, "7 / 4")]);
    check("1,1,7\n1,2,4\n2,1,3\n2,2,2", &[(Answer::Layout(Layout::Long), "7 4 / 3 2")]);
}

#[test]
fn a_first_row_of_numbers_may_be_headings_or_counts() {
    let headings = [(Answer::HeaderRow(Some(0)), "7 4 1"), (Answer::HeaderRow(None), "1 2 3 / 7 4 1")];
    check("Widget,1,2,3\nChair,7,4,1", &headings);
    let counts = [(Answer::Counts(true), "7 4 / 8 2 / 5 9"), (Answer::Counts(false), "3 2 / 7 4 / 8 2 / 5 9")];
    check("3\t2\n7\t4\n8\t2\n5\t9", &counts);
}
