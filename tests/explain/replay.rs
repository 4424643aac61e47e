//! A heuristic's decisions, step by step.

use std::sync::Arc;

use blockflow::internals::explain::replay::{Comparison, Replay};
use blockflow::internals::heuristics;
use blockflow::internals::instances::generator::generate;
use blockflow::internals::model::{Plan, moved};
use blockflow::internals::schedule::Timeline;
use blockflow::internals::search::{Request, catalogue};

use crate::assert_mentions;
use crate::support::{draft, random_instance, shuffled};

fn replay(id: &str, plan: &Plan) -> Replay {
    let replay = Replay::new(heuristics::find(id).unwrap(), plan);
    while !replay.is_finished() {
        replay.advance(10_000);
    }
    replay
}

#[test]
fn a_pick_shows_each_candidates_score() {
    let plan = Plan::as_listed(draft(&[&[4, 9], &[1, 5], &[5, 2], &[8, 3]]).validate().unwrap());
    let frame = replay("mm", &plan).frame(3);
    assert!(frame.explanation.text.ends_with("Of 2 candidates, J1 is best, with 5.8."), "{frame:?}");
    assert_eq!(frame.explanation.numbers, "score = 0.6 × 1 + 0.4 × 13 = 5.8");
    let Comparison::Candidates { rows, .. } = frame.comparison else { panic!("{frame:?}") };
    let rows: Vec<_> = rows.iter().map(|row| (row.job, &row.figures[..], row.picked)).collect();
    assert_eq!(rows, [(0, &[1000, 13000, 5800][..], true), (3, &[3000, 11000, 6200], false)]);
}

#[test]
fn every_heuristic_replays_to_what_solve_gives_with_true_values_on_the_way() {
    for seed in 0..60 {
        let instance = Arc::new(random_instance(seed, 6));
        let jobs = instance.job_count();
        let plan = Plan::new(instance.clone(), shuffled(seed, jobs), (seed as usize % 3).min(jobs)).unwrap();
        for heuristic in heuristics::all().iter().filter(|heuristic| heuristic.fits(&instance)) {
            let replay = replay(&heuristic.id, &plan);
            for frame in (0..replay.last()).map(|number| replay.frame(number)) {
                match &frame.comparison {
                    Comparison::Positions { job, first, values, chosen } => {
                        let value = |at| Timeline::new(&instance, &moved(&frame.order, *chosen, at), 0).value;
                        assert_eq!(*values, (*first..frame.order.len()).map(value).collect::<Vec<_>>());
                        assert_eq!((frame.order[*chosen], values.iter().min()), (*job, Some(&value(*chosen))));
                        assert_mentions(&frame.explanation, value(*chosen));
                    }
                    Comparison::Candidates { rows, .. } => {
                        let picked = rows.iter().find(|row| row.picked).unwrap();
                        assert!(frame.explanation.text.contains(&instance.jobs[picked.job].name));
                        assert!(frame.changed.iter().all(|&position| frame.order[position] == picked.job));
                    }
                    Comparison::None => {}
                }
            }
            let solved =
                catalogue::start(&Request::new(plan.clone(), &heuristic.id)).unwrap().run_to_end().best.unwrap();
            let result = replay.frame(replay.last());
            assert_eq!(result.order, solved.order);
            assert_mentions(&result.explanation, solved.value);
        }
    }
}

#[test]
fn the_first_steps_of_a_long_run_can_be_read_before_it_ends() {
    let replay =
        Replay::new(heuristics::find("pf-neh-ls").unwrap(), &Plan::as_listed(generate(500, 20, 1, None).unwrap()));
    assert!(replay.frame(0).explanation.text.contains("500 jobs"));
    replay.advance(1_000_000);
    let frame = replay.frame(3);
    assert!(!replay.is_finished());
    assert!(matches!(frame.comparison, Comparison::Candidates { count: 499, ref rows, .. } if rows.len() == 50));
}
