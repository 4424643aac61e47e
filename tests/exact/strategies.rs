//! The Search tree view's other orders of nodes, and its other starts.

use blockflow::internals::bounds::BOUNDS;
use blockflow::internals::explain::tree::{Explorer, Folding, Scene, Status, StepKind};
use blockflow::internals::instances::{built_in, generator::generate};
use blockflow::internals::model::Plan;
use blockflow::internals::search::Options;

use crate::support::optimum;
use crate::support::plant::{best_score, random_plant};
use crate::tree::{END, random_search, scene_at, unfolded};

fn explorer(plan: &Plan, options: Options, strategy: &str) -> Explorer {
    Explorer::new(plan, &Options { node_order: Some(strategy.into()), ..options }).unwrap()
}

fn open(scene: &Scene) -> impl DoubleEndedIterator<Item = usize> {
    (0..scene.nodes.len()).filter(|&node| scene.nodes[node].status == Status::Open)
}

#[test]
fn each_strategy_takes_the_node_that_its_rule_names_and_ends_at_the_optimum() {
    for (seed, strategy) in (0..160).zip(["best-first", "breadth-first"].into_iter().cycle()) {
        let (plan, options) = random_search(seed / 2, 5);
        let (mut explorer, best) = (explorer(&plan, options, strategy), optimum(&plan.instance, plan.prefix()));
        let mut scenes = vec![scene_at(&mut explorer, 0, &unfolded())];
        while let Some(before) = scenes.last().filter(|scene| scene.step.kind != StepKind::Proof) {
            let scene = scene_at(&mut explorer, before.step.number + 1, &unfolded());
            assert_eq!(scene.nodes.len() as u64, scene.standing.nodes, "seed {seed}");
            assert!((before.standing.lower_bound..=best).contains(&scene.standing.lower_bound), "seed {seed}");
            if scene.step.kind == StepKind::Branch {
                let rank = |node: usize| match strategy {
                    "best-first" => before.nodes[node].bound.parse().unwrap(),
                    _ => before.nodes[node].level as f64,
                };
                let taken = before.find(&scene.path(scene.current)).unwrap();
                assert!(open(before).all(|other| rank(other) >= rank(taken)), "seed {seed}");
            }
            scenes.push(scene);
        }
        let end = scenes.last().unwrap();
        assert_eq!((end.standing.best, end.standing.lower_bound, open(end).count()), (Some(best), best, 0));
        for earlier in scenes.iter().step_by(7) {
            let again = scene_at(&mut explorer, earlier.step.number, &unfolded());
            assert_eq!((&again.step, &again.nodes, &again.depths), (&earlier.step, &earlier.nodes, &earlier.depths));
        }
    }
}

#[test]
fn by_hand_the_search_waits_for_each_pick_and_counts_against_the_algorithms() {
    let plan = built_in("blackboard").unwrap();
    let (mut explorer, mut picks) = (explorer(&plan, Options::default(), "by-hand"), Vec::new());
    let mut scene = scene_at(&mut explorer, END, &Folding::default());
    while scene.step.kind == StepKind::Choose {
        picks.push(scene.path(open(&scene).next_back().unwrap()));
        explorer.pick(&picks);
        scene = scene_at(&mut explorer, END, &Folding::default());
        assert_eq!(scene.standing.picks, picks.len());
    }
    assert_eq!(scene.standing.best, Some(optimum(&plan.instance, &[])));
    assert!(scene.step.sentence.contains("against depth-first 21"), "{}", scene.step.sentence);
    explorer.pick(&[vec![0, 0, 9]]);
    assert_eq!(scene_at(&mut explorer, END, &Folding::default()).standing.nodes, 5);
}

#[test]
fn the_blackboard_s_tree_is_small_and_its_bounds_differ() {
    let plan = built_in("blackboard").unwrap();
    let nodes = |id: &str| {
        let options = Options { bound: Some(id.into()), ..Options::default() };
        scene_at(&mut explorer(&plan, options, "depth-first"), END, &unfolded()).standing.nodes
    };
    // As `blockflow solve --method bnb` counts them in release 1.
    assert_eq!(["lbtn2", "lbtn4", "lb1", "lb3", "lb4", "lb5"].map(nodes), [21, 23, 23, 19, 16, 11]);
    let own = Options { initial: Some("own".into()), ..Options::default() };
    let start = scene_at(&mut explorer(&plan, own, "depth-first"), 0, &unfolded()).step.sentence;
    assert!(start.starts_with("Your order is the one to beat: A → B → C → D, with a makespan of 32."), "{start}");
}

#[test]
fn a_bound_below_its_parent_s_is_explained() {
    let (plan, mut lower) = (built_in("paint").unwrap(), 0);
    let scenes = BOUNDS.iter().filter(|bound| bound.fits(&plan.instance).is_ok()).flat_map(|bound| {
        let mut explorer =
            explorer(&plan, Options { bound: Some(bound.id.into()), ..Options::default() }, "depth-first");
        (0..120).map(move |step| scene_at(&mut explorer, step, &Folding::default()))
    });
    for scene in scenes.filter(|scene| scene.step.kind == StepKind::Bound) {
        let bound = |node: usize| scene.nodes[node].bound.parse::<f64>().unwrap();
        let is_lower = bound(scene.current) < bound(scene.nodes[scene.current].parent.unwrap());
        assert_eq!(scene.step.sentence.contains("below its parent's"), is_lower);
        lower += usize::from(is_lower);
    }
    assert!(lower > 0);
}

#[test]
fn a_stored_tree_stops_when_it_is_full_and_claims_no_proof() {
    let plan = Plan::as_listed(generate(30, 2, 5, None).unwrap());
    let options = Options { initial: Some("none".into()), ..Options::default() };
    let scene = scene_at(&mut explorer(&plan, options, "breadth-first"), END, &Folding::default());
    assert_eq!((scene.step.kind, scene.standing.best), (StepKind::Full, None));
    assert!(scene.nodes.len() < 200);
}

#[test]
fn the_folding_survives_a_link() {
    let folding = Folding { unfold_all: true, chosen: vec![(vec![1, 0], true), (vec![11], false)] };
    assert_eq!((folding.written(), Folding::read("all_o2.1_x_o0_f12")), ("all_o2.1_f12".to_owned(), folding));
}

#[test]
fn every_strategy_proves_the_optimum_under_a_plant_s_rules() {
    for (seed, strategy) in (0..150).zip(["depth-first", "best-first", "breadth-first"].into_iter().cycle()) {
        let plan = random_plant(seed, 5);
        let mut explorer = explorer(&plan, Options::default(), strategy);
        assert!(!explorer.quiz().questions.is_empty());
        let end = scene_at(&mut explorer, END, &unfolded());
        assert_eq!((end.step.kind, end.standing.best), (StepKind::Proof, Some(best_score(&plan).value)), "seed {seed}");
        assert_eq!(end.nodes.len() as u64, end.standing.nodes);
    }
}
