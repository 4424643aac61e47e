use std::collections::HashSet;

use blockflow::internals::experiments::{Scale, Study};
use blockflow::internals::instances::taillard;

#[test]
fn designs_have_the_papers_numbers_of_instances_and_methods() {
    let counts = [
        ("bounds", 540, 4),
        ("milp", 80, 2),
        ("heuristics", 4 * 120, 28),
        ("carlier", 180, 6),
        ("kato", 4 * 12 * 20, 6),
        ("moccellin", 1200, 3),
    ];
    for (id, instances, methods) in counts {
        let study = Study::new(id, Scale::default()).unwrap();
        let distinct: HashSet<String> = study.cases().iter().map(|case| case.command()).collect();
        assert_eq!(
            (study.cases().len(), distinct.len(), study.entrants.len()),
            (instances, instances, methods),
            "{id}"
        );
    }
}

#[test]
fn the_2019_study_has_taillards_times() {
    let study = Study::new("heuristics", Scale { max_jobs: Some(20), ..Scale::default() }).unwrap();
    let case = study.cases().into_iter().find(|case| (case.class.design.machines, case.replicate) == (10, 3)).unwrap();
    assert_eq!(case.plan().unwrap().instance.jobs, taillard(13).unwrap().jobs);
}
