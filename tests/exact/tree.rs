use std::collections::BTreeSet;
use std::sync::Arc;

use blockflow::internals::bounds::BOUNDS;
use blockflow::internals::explain::tree::{Explorer, Folding, Scene, Status, StepKind, TreeNode, layout};
use blockflow::internals::instances::{generator::generate, taillard};
use blockflow::internals::model::{Decimal, Draft, Objective, Plan};
use blockflow::internals::search::{Options, branch_and_bound};
use blockflow::internals::task;
use fastrand::Rng;

use crate::bounds::values;
use crate::branch_and_bound::{options, request};
use crate::support::{draft, optimum, random_instance, shuffled};

pub const END: u64 = u64::MAX;

pub fn unfolded() -> Folding {
    Folding { unfold_all: true, ..Folding::default() }
}

pub fn scene_at(explorer: &mut Explorer, step: u64, folding: &Folding) -> Scene {
    assert!(explorer.seek(step, u64::MAX));
    explorer.scene(folding, None, u64::MAX)
}

fn generated(jobs: usize, machines: usize) -> Plan {
    Plan::as_listed(generate(jobs, machines, 5, Some(99)).unwrap())
}

pub fn random_search(seed: u64, most_jobs: usize) -> (Plan, Options) {
    let (instance, mut random) = (Arc::new(random_instance(seed, most_jobs)), Rng::with_seed(seed));
    let jobs = instance.job_count();
    let frozen = if seed.is_multiple_of(4) { random.usize(0..=jobs) } else { 0 };
    let fitting: Vec<_> = BOUNDS.iter().filter(|bound| bound.fits(&instance).is_ok()).collect();
    let chosen = options(random.choice(fitting).unwrap().id, if random.bool() { "none" } else { "pf" });
    (Plan::new(instance, shuffled(seed, jobs), frozen).unwrap(), Options { dominance: random.bool(), ..chosen })
}

fn check_tidy(nodes: &[TreeNode]) {
    let mut right_edges = vec![f32::MIN; nodes.len()];
    for node in nodes {
        assert!(node.width >= layout::node_width([&node.name, &node.bound, &node.note]));
        assert!(node.x - node.width / 2.0 >= right_edges[node.level] + layout::GAP - 0.5, "{node:?} overlaps");
        right_edges[node.level] = node.x + node.width / 2.0;
    }
    let mut spans = vec![None; nodes.len()];
    for (parent, x) in nodes.iter().filter_map(|node| Some((node.parent?, node.x))) {
        spans[parent].get_or_insert((x, x)).1 = x;
    }
    for (node, (first, last)) in nodes.iter().zip(spans).filter_map(|(node, span)| Some((node, span?))) {
        assert!((node.x - (first + last) / 2.0).abs() < 0.5, "{node:?} is not centred");
    }
}

#[test]
fn every_step_says_what_the_library_computes() {
    let mut kinds = BTreeSet::new();
    for seed in 0..120 {
        let (plan, options) = random_search(seed, 5);
        let (mut explorer, best) = (Explorer::new(&plan, &options).unwrap(), optimum(&plan.instance, plan.prefix()));
        let mut earlier: Option<Scene> = None;
        while earlier.as_ref().is_none_or(|scene| scene.step.kind != StepKind::Proof) {
            let number = earlier.as_ref().map_or(0, |scene| scene.step.number + 1);
            let scene = scene_at(&mut explorer, number, &unfolded());
            let (step, node, standing) = (&scene.step, &scene.nodes[scene.current], &scene.standing);
            let context = format!("seed {seed}, {step:?}");
            assert_eq!((step.number, scene.nodes.len() as u64), (number, standing.nodes), "{context}");
            assert!(standing.lower_bound <= best && standing.best.is_none_or(|value| value >= best), "{context}");
            let is_new = earlier.as_ref().is_none_or(|earlier| earlier.standing.nodes < standing.nodes);
            if is_new {
                let prefix = [plan.prefix(), &scene.path(scene.current)].concat();
                let bound = values(&plan.instance, &prefix)[options.bound.as_deref().unwrap()];
                let can_win = standing.best.is_none_or(|best| bound < best);
                assert_eq!(node.bound, Decimal(bound).to_string(), "{context}");
                assert!(step.sentence.contains(&node.bound) && step.formula.contains(&format!("= {} ", node.bound)));
                assert!(number == 0 || can_win == (node.status != Status::Pruned), "{context}");
                assert_eq!(step.formula.contains('<'), can_win, "{context}");
            }
            if let Some(earlier) = &earlier {
                assert_eq!(step.kind == StepKind::NewBest, standing.best != earlier.standing.best, "{context}");
                assert!(standing.lower_bound >= earlier.standing.lower_bound, "{context}");
                assert_ne!(step.sentence, earlier.step.sentence);
            }
            for (level, counts) in (1..).zip(&scene.depths) {
                let statuses = || scene.nodes.iter().filter(|node| node.level == level).map(|node| node.status);
                let pruned = statuses().filter(|status| matches!(status, Status::Pruned | Status::Dominated)).count();
                let opened = statuses().filter(|&status| status != Status::Open).count() - pruned;
                assert_eq!((counts.opened, counts.pruned), (opened as u64, pruned as u64), "{context}");
            }
            check_tidy(&scene.nodes);
            kinds.insert(step.kind);
            earlier = Some(scene);
        }
        let (end, solved) = (earlier.unwrap(), branch_and_bound::start(&request(plan, options)).unwrap().run_to_end());
        assert_eq!((end.standing.nodes, end.standing.best, end.standing.lower_bound), (solved.nodes, Some(best), best));
        assert!(end.nodes.iter().all(|node| !matches!(node.status, Status::Open | Status::OnPath)), "seed {seed}");
    }
    assert_eq!(kinds.len(), 7);
}

#[test]
fn a_small_search_reads_as_worked_by_hand() {
    let plan = Plan::as_listed(draft(&[&[4, 1], &[2, 5]]).validate().unwrap());
    let mut explorer = Explorer::new(&plan, &options("lbtn2", "none")).unwrap();
    let steps: Vec<_> = (0..10).map(|step| scene_at(&mut explorer, step, &unfolded()).step).collect();
    use StepKind::{Backtrack, Bound, Branch, NewBest, Proof, Prune, Start};
    let kinds: Vec<_> = steps.iter().map(|step| step.kind).collect();
    assert_eq!(kinds, [Start, Branch, Bound, Bound, Branch, Bound, NewBest, Backtrack, Prune, Proof]);
    assert_eq!(steps[3].formula, "LBTN2 on M1 = free at 2 + setups 0 + work 4 + blocked 1 + tail 1 = 8 < best ∞");
    assert!(steps[6].sentence.starts_with("New best order: J2 → J1, with a makespan of 8."));
    assert_eq!(steps[8].formula, "11 ≥ best 8");
}

#[test]
fn a_step_is_the_same_however_it_is_reached() {
    let (plan, options) = (generated(10, 4), options("lbtn2", "none"));
    let mut jumper = Explorer::new(&plan, &options).unwrap();
    let last = scene_at(&mut jumper, END, &Folding::default()).step.number;
    let (mut walker, mut random) = (Explorer::new(&plan, &options).unwrap(), Rng::with_seed(1));
    let mut steps: Vec<u64> = (0..40).map(|_| random.u64(0..=last)).collect();
    steps.sort();
    let forwards = steps.iter().map(|&step| {
        while !walker.seek(step, 5_000) {}
        walker.scene(&Folding::default(), None, u64::MAX)
    });
    for ahead in forwards.collect::<Vec<_>>().into_iter().rev() {
        let back = scene_at(&mut jumper, ahead.step.number, &Folding::default());
        assert_eq!((back.step, back.nodes, back.depths), (ahead.step, ahead.nodes, ahead.depths));
    }
}

#[test]
fn a_folded_subtree_opens_to_its_size_in_slices() {
    let mut explorer = Explorer::new(&generated(9, 3), &options("lbtn2", "none")).unwrap();
    let folded = scene_at(&mut explorer, END, &Folding::default());
    let largest = (0..folded.nodes.len())
        .filter(|&at| folded.nodes[at].status == Status::Folded)
        .max_by_key(|&at| folded.nodes[at].note.len());
    let (path, note) = (folded.path(largest.unwrap()), &folded.nodes[largest.unwrap()].note);
    let mut folding = unfolded();
    for other in (0..folded.nodes.len()).map(|at| folded.path(at)).filter(|other| !other.is_empty()) {
        folding.choose(other.clone(), path.starts_with(&other));
    }
    let scenes = std::iter::repeat_with(|| explorer.scene(&folding, Some(&path), 10_000));
    let (slices, scene) = scenes.enumerate().find(|(_, scene)| scene.opening.is_none()).unwrap();
    let below = (0..scene.nodes.len()).filter(|&at| scene.path(at).starts_with(&path)).count() - 1;
    assert_eq!((format!("{below} nodes"), scene.path(scene.selected)), (note.replace(',', ""), path));
    assert!(slices > 1);
}

#[test]
fn a_node_s_detail_has_every_bound_and_leads_to_its_step() {
    let plan = generated(6, 3);
    let mut explorer = Explorer::new(&plan, &options("lb2", "neh")).unwrap();
    let whole = scene_at(&mut explorer, END, &unfolded());
    for path in (0..whole.nodes.len()).step_by(11).map(|at| whole.path(at)) {
        explorer.seek(END, u64::MAX);
        explorer.scene(&unfolded(), Some(&path), u64::MAX);
        let inspected = &mut explorer;
        let detail = task::complete(|meter| async move { inspected.detail(&meter).await }).unwrap();
        let expected = values(&plan.instance, &path);
        assert_eq!(detail.bounds.len(), expected.len());
        assert!(detail.bounds.iter().all(|bound| bound.value == expected[&bound.id[..]]));
        assert!(detail.verdict.contains(&Decimal(expected["lb2"]).to_string()));
        assert_eq!(detail.handovers.len(), if path.len() > 1 { 3 } else { 0 });
        let then = scene_at(&mut explorer, detail.step, &Folding::default());
        assert_eq!((then.find(&path), then.path(then.current)), (Some(then.current), path));
    }
}

#[test]
fn nothing_overlaps_under_fifty_children_or_among_thousands_of_nodes() {
    let rename = |draft: &mut Draft| {
        (0..).zip(&mut draft.jobs).for_each(|(job, it)| it.name = ["W", "白", "il"][job % 3].repeat(job % 13 + 1));
    };
    let wide = Plan::as_listed(taillard(31).unwrap().edited(rename).unwrap());
    let scene = scene_at(&mut Explorer::new(&wide, &options("lbtn2", "none")).unwrap(), 700, &unfolded());
    assert_eq!(scene.nodes.iter().filter(|node| node.level == 1).count(), 50);
    check_tidy(&scene.nodes);
    let scene = scene_at(&mut Explorer::new(&generated(10, 4), &Options::default()).unwrap(), END, &unfolded());
    assert!((5_000..7_000).contains(&scene.nodes.len()), "{}", scene.nodes.len());
    check_tidy(&scene.nodes);
}

#[test]
fn a_large_search_shows_a_window_around_the_step_and_the_selection() {
    let plan = Plan::as_listed(taillard(111).unwrap().edited(|draft| draft.objective = Objective::Flowtime).unwrap());
    let mut explorer = Explorer::new(&plan, &options("flowtime", "none")).unwrap();
    let scene = scene_at(&mut explorer, 14_000, &Folding::default());
    assert!(scene.nodes.len() < 400 && !scene.top.is_empty());
    assert!(scene.step.formula.contains(&scene.nodes[scene.current].bound));
    check_tidy(&scene.nodes);
    let hidden = scene.path(scene.nodes.iter().position(|node| node.status == Status::More).unwrap());
    for path in [hidden, scene.top[..scene.top.len() - 1].to_vec()] {
        let moved = explorer.scene(&Folding::default(), Some(&path), u64::MAX);
        assert_eq!(moved.path(moved.selected), path);
        assert_ne!(moved.nodes[moved.selected].status, Status::More);
    }
}

#[test]
fn memory_does_not_grow_with_the_nodes() {
    let mut explorer = Explorer::new(&generated(18, 3), &options("lbtn2", "none")).unwrap();
    let mut run_to = |step| allocation_counter::measure(|| assert!(explorer.seek(step, u64::MAX))).bytes_current;
    let (first, second) = (run_to(2_500_000), run_to(5_000_000));
    assert!(first < 8_000_000 && second < first, "{first} bytes, then {second} more");
}
