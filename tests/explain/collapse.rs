//! The lesson on dominance, against every order.

use blockflow::internals::explain::collapse::{Collapse, Step};
use blockflow::internals::instances::built_in;
use blockflow::internals::model::Plan;
use blockflow::internals::schedule::Timeline;

use crate::assert_mentions;
use crate::support::for_each_order;
use crate::support::plant::{best_score, random_plant};

#[test]
fn the_dominated_start_never_wins_whatever_follows_and_the_lesson_ends_at_the_optimum() {
    let plans = (0..150).map(|seed| random_plant(seed, 5)).chain(built_in("blackboard"));
    let lessons: Vec<Collapse> = plans.filter_map(|plan| Collapse::new(&plan)).collect();
    assert!(lessons.len() > 20, "{}", lessons.len());
    for lesson in lessons {
        let (Plan { instance, frozen, .. }, [winner, loser]) = (&lesson.plan, lesson.orders(Step::Pair).unwrap());
        let value = |order: &[usize]| Timeline::new(instance, order, *frozen).value;
        assert!(winner != loser && winner.len() == loser.len() && winner.iter().all(|job| loser.contains(job)));
        for_each_order(instance.job_count(), &loser, &mut |order| {
            assert!(value(&[&winner, &order[loser.len()..]].concat()) <= value(order), "{instance:?}");
        });
        assert!(lesson.levels.iter().all(|level| level.with_dominance <= level.by_bound), "{:?}", lesson.levels);
        assert_mentions(&lesson.explain(Step::End), best_score(&lesson.plan).value);
    }
}

#[test]
fn the_paint_line_collapses_and_a_large_line_has_no_lesson() {
    let lesson = Collapse::new(&built_in("paint").unwrap()).unwrap();
    assert!(lesson.steps().contains(&Step::Rivals));
    assert!(lesson.levels.iter().any(|level| 2 * level.with_dominance < level.by_bound), "{:?}", lesson.levels);
    assert!(Collapse::new(&built_in("juice").unwrap()).is_none());
}
