//! Tables and trees as files.

use blockflow::internals::drawing::lesson::departures;
use blockflow::internals::drawing::sheet::Sheet;
use blockflow::internals::drawing::tree::{tree_sheet, tree_svg};
use blockflow::internals::explain::recurrence::Lesson;
use blockflow::internals::explain::tree::{Explorer, Folding};
use blockflow::internals::model::Plan;
use blockflow::internals::schedule::Timeline;
use blockflow::internals::search::Options;

use crate::support::draft;

const AWKWARD: &str = "=<b>&\\x{1}_%";

fn plan() -> Plan {
    let mut draft = draft(&[&[4, 1], &[2, 5]]);
    draft.jobs[1].name = AWKWARD.to_owned();
    Plan::as_listed(draft.validate().unwrap())
}

fn texts(svg: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(svg).unwrap();
    document.descendants().filter(|node| node.has_tag_name("text")).filter_map(|it| it.text()).map(Into::into).collect()
}

#[test]
fn the_table_of_departures_keeps_names_as_text_in_every_format() {
    let lesson = Lesson::new(plan().instance, Timeline::of(&plan()));
    assert_eq!(departures(&lesson, 3).csv(), format!("Job,M1,M2\nJ1,4,5\n'{AWKWARD},6,\n"));
    let whole = departures(&lesson, lesson.last());
    assert_eq!(texts(&whole.svg())[1..], ["Job", "M1", "M2", "J1", "4", "5", AWKWARD, "6", "11"]);
    let row = r"=\textless{}b\textgreater{}\&\textbackslash{}x\{1\}\_\% & 6 & 11 \\";
    assert!(whole.latex().contains(row) && whole.latex().contains(r"\begin{tabular}{lrr}"), "{}", whole.latex());
}

#[test]
fn a_title_cannot_leave_its_comment_nor_a_name_join_the_row_before() {
    let sheet =
        Sheet { title: "a\n\\input{b}".into(), rows: vec![vec!["x".into()], vec!["[2]".into()], vec!["-2.5".into()]] };
    assert!(sheet.latex().starts_with("% a \\input{b}\n") && sheet.latex().contains("\n{[}2]"));
    assert_eq!(sheet.csv(), "x\n[2]\n-2.5\n");
}

#[test]
fn the_tree_has_every_node_with_its_bound() {
    let mut explorer = Explorer::new(&plan(), &Options { initial: Some("none".into()), ..Options::default() }).unwrap();
    explorer.seek(u64::MAX, u64::MAX);
    let scene = explorer.scene(&Folding::default(), None, u64::MAX);
    let texts = texts(&tree_svg(AWKWARD, &scene));
    assert_eq!([&texts[0], &texts[3], &texts[4], &texts[7], &texts[8]], [AWKWARD, "J1", "11", "J1", "8"]);
    assert_eq!(tree_sheet("", &plan(), &scene).rows[4], [&format!("{AWKWARD} → J1"), "8", "Best"]);
}
