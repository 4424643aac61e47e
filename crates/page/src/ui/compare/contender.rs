//! What can be compared: the catalogue's methods, branch and bound with each bound, and the MILP.

use crate::bounds::{self, BOUNDS};
use crate::experiments::MILP;
use crate::model::Instance;
use crate::search::catalogue::{self, AUTO, BRANCH_AND_BOUND};

const USUAL: [&str; 8] = [AUTO, "neh", "pf", "pf1", "pw1", "pf1-neh-ls", "fpd", "mn"];
const EXACT: &str = "Exact methods";

#[derive(Clone, PartialEq)]
pub struct Contender {
    pub name: String,
    pub family: &'static str,
    pub method: String,
    pub bound: Option<&'static str>,
    pub reconstructed: bool,
    /// Chosen until the user says otherwise.
    pub usual: bool,
}

/// Those that fit. The heuristics come first, since they end soonest.
pub fn contenders(instance: &Instance) -> Vec<Contender> {
    let (mut heuristics, mut exact) = (Vec::new(), Vec::new());
    for method in catalogue::methods().into_iter().filter(|method| method.fits(instance)) {
        let contender = Contender {
            name: method.name.clone(),
            family: if method.is_heuristic() { method.source } else { EXACT },
            method: method.id.clone(),
            bound: None,
            reconstructed: method.reconstructed,
            usual: USUAL.contains(&method.id.as_str()),
        };
        if method.is_heuristic() {
            heuristics.push(contender);
        } else if method.id == BRANCH_AND_BOUND {
            exact.extend(BOUNDS.iter().filter(|bound| bound.fits(instance).is_ok()).map(|bound| Contender {
                name: format!("B&B, {}", bound.name),
                bound: Some(bound.id),
                reconstructed: bound.reconstructed,
                usual: bound.id == bounds::default_for(instance.objective).id,
                ..contender.clone()
            }));
            // The model covers the same lines as the search.
            exact.push(Contender { name: "MILP (HiGHS)".to_owned(), method: MILP.to_owned(), ..contender });
        } else {
            exact.push(contender);
        }
    }
    heuristics.append(&mut exact);
    heuristics
}
