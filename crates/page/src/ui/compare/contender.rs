//! What can be compared: the catalogue's methods, branch and bound with each bound, and the MILP.

use crate::bounds::{self, BOUNDS};
use crate::experiments::MILP;
use crate::formats::lp;
use crate::model::Instance;
use crate::search::catalogue::{self, AUTO, BRANCH_AND_BOUND};

const USUAL: [&str; 8] = [AUTO, "neh", "pf", "pf1", "pw1", "pf1-neh-ls", "fpd", "mn"];

#[derive(Clone, PartialEq)]
pub struct Contender {
    pub name: String,
    pub group: &'static str,
    pub sentence: String,
    pub method: String,
    pub bound: Option<&'static str>,
    pub reconstructed: bool,
    /// Chosen until the user says otherwise.
    pub usual: bool,
    /// Why it cannot run on the instance, in words that follow its name.
    pub misfit: Option<String>,
}

impl Contender {
    /// Links hold these, so none may ever change.
    pub fn id(&self) -> String {
        self.bound.map_or(self.method.clone(), |bound| format!("{}.{bound}", self.method))
    }
}

/// The heuristics come first, since they end soonest.
pub fn contenders(instance: &Instance) -> Vec<Contender> {
    // A refusal opens with three words that name its subject, such as "the method neh".
    let predicate = |refusal: String| refusal.splitn(4, ' ').last().unwrap_or_default().to_owned();
    let (mut heuristics, mut exact) = (Vec::new(), Vec::new());
    for method in catalogue::methods() {
        let contender = Contender {
            name: method.name.clone(),
            group: method.group(),
            sentence: method.sentence(),
            method: method.id.clone(),
            bound: None,
            reconstructed: method.reconstructed,
            usual: USUAL.contains(&method.id.as_str()),
            misfit: method.misfit(instance).map(predicate),
        };
        if method.is_heuristic() {
            heuristics.push(contender);
        } else if method.id == BRANCH_AND_BOUND {
            exact.extend(BOUNDS.iter().map(|bound| Contender {
                name: format!("B&B, {}", bound.name),
                sentence: format!("Branch and bound with {}", bound.sentence()),
                bound: Some(bound.id),
                reconstructed: bound.reconstructed,
                usual: bound.id == bounds::default_for(instance).id,
                misfit: contender.misfit.clone().or(bound.fits(instance).err().map(|why| predicate(why.to_string()))),
                ..contender.clone()
            }));
            exact.push(Contender {
                name: "MILP (HiGHS)".to_owned(),
                sentence: "MILP writes the line as an integer programme, for a general solver.".to_owned(),
                method: MILP.to_owned(),
                misfit: contender.misfit.clone().or(lp::fits(instance).err().map(|why| predicate(why.to_string()))),
                ..contender
            });
        } else {
            exact.push(contender);
        }
    }
    heuristics.append(&mut exact);
    heuristics
}
