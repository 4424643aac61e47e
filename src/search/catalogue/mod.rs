//! The one list of methods. Menus, `--method` and the studies read it.
//!
//! The list is plain data. Only [`start`] links the solvers, which keeps them out of the page's main program.

mod launch;

use std::time::Duration;

pub use launch::start;

use super::Options;
use crate::bounds::gilmore_gomory;
use crate::heuristics::{self, Heuristic, Parameters};
use crate::model::{Error, Instance, Result};
use crate::schedule::Shop;

pub const AUTO: &str = "auto";
pub const BRANCH_AND_BOUND: &str = "bnb";

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Method {
    pub id: String,
    pub name: String,
    /// The paper that it comes from.
    pub source: &'static str,
    /// The paper only outlines it, and the details are ours.
    pub reconstructed: bool,
    kind: Kind,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Kind {
    Auto,
    BranchAndBound,
    Heuristic(Heuristic),
    GilmoreGomory,
}

/// A field of [`Options`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    Bound,
    Initial,
    NodeOrder,
    Dominance,
    Alpha,
    Lambda,
    X,
    LongestFirst,
}

pub fn methods() -> Vec<Method> {
    let method = |id: &str, name: &str, source, kind| Method {
        id: id.into(),
        name: name.into(),
        source,
        reconstructed: false,
        kind,
    };
    let mut list = vec![
        method(AUTO, "Automatic", "blockflow", Kind::Auto),
        method(BRANCH_AND_BOUND, "Branch and bound", "Takano and Nagano 2017", Kind::BranchAndBound),
    ];
    list.extend(heuristics::all().into_iter().map(|heuristic| Method {
        reconstructed: heuristic.reconstructed,
        ..method(&heuristic.id, &heuristic.name, heuristic.source, Kind::Heuristic(heuristic.clone()))
    }));
    let carlier = "Carlier, Haouari, Kharbeche and Moukrim";
    list.push(method("gilmore-gomory", "Gilmore and Gomory", carlier, Kind::GilmoreGomory));
    list
}

/// The time limit of a run that is given no limit. `auto` might never end without one; the other methods do.
pub fn usual_time_limit(id: &str) -> Option<Duration> {
    (id == AUTO).then_some(Duration::from_secs(10))
}

/// The method that a user asked for, if it exists, fits the instance and takes these options.
pub fn choose(id: &str, instance: &Instance, options: &Options) -> Result<Method> {
    let refuse = |cause: String| {
        let fitting = ids(|method| method.fits(instance));
        Error::new(format!("{cause}; the methods that fit this instance are {fitting}"))
    };
    let method = methods().into_iter().find(|method| method.id == id);
    let method = method.ok_or_else(|| refuse(format!("there is no method {id:?}")))?;
    if let Some(misfit) = method.misfit(instance) {
        return Err(refuse(misfit));
    }
    if let Some((setting, name)) = given(options).find(|&(setting, _)| !method.takes(setting)) {
        let takers = ids(|method| method.takes(setting));
        return Err(Error::new(format!("the method {id} does not take the option {name}, which is for {takers}")));
    }
    parameters(options).validate()?;
    Ok(method)
}

impl Method {
    /// Whether the method has a meaning for this instance's model and objective.
    pub fn fits(&self, instance: &Instance) -> bool {
        self.misfit(instance).is_none()
    }

    /// Why it has none.
    pub fn misfit(&self, instance: &Instance) -> Option<String> {
        let refusal = |what: &str| format!("the method {} does not fit {what}", self.id);
        match &self.kind {
            Kind::Auto => None,
            Kind::BranchAndBound => {
                instance.features().beyond(Shop::SUPPORTED).map(|feature| refusal(&feature.to_string()))
            }
            Kind::Heuristic(heuristic) => heuristic.misfit(instance).as_deref().map(refusal),
            Kind::GilmoreGomory => {
                gilmore_gomory::fits(instance).err().map(|why| format!("{}: {why}", refusal("here")))
            }
        }
    }

    pub fn takes(&self, setting: Setting) -> bool {
        use Setting::{Alpha, Bound, Dominance, Initial, Lambda, LongestFirst, NodeOrder, X};
        match (&self.kind, setting) {
            (Kind::BranchAndBound, Bound | Initial | NodeOrder | Dominance) => true,
            (Kind::Heuristic(heuristic), Alpha) => heuristic.takes_alpha(),
            (Kind::Heuristic(heuristic), Lambda | X | LongestFirst) => heuristic.tries_first_jobs(),
            _ => false,
        }
    }

    /// What it does, in one plain sentence.
    pub fn sentence(&self) -> String {
        let idea = match &self.kind {
            Kind::Auto => "is what Solve runs: it finds good orders quickly, and proves the best where it can",
            Kind::BranchAndBound => "tries orders job by job, drops each start that cannot win, and so proves the best",
            Kind::Heuristic(heuristic) => return heuristic.sentence(),
            Kind::GilmoreGomory => "finds the best order for two machines with no buffer, with no search",
        };
        format!("{} {idea}.", self.name)
    }

    /// The heading that it stands under in a menu.
    pub fn group(&self) -> &'static str {
        match &self.kind {
            Kind::Heuristic(heuristic) => heuristic.group(),
            Kind::Auto | Kind::BranchAndBound | Kind::GilmoreGomory => "Exact methods",
        }
    }

    /// Whether it builds one order and proves nothing.
    pub fn is_heuristic(&self) -> bool {
        matches!(self.kind, Kind::Heuristic(_))
    }
}

fn ids(wanted: impl Fn(&Method) -> bool) -> String {
    methods().into_iter().filter(wanted).map(|method| method.id).collect::<Vec<_>>().join(", ")
}

/// The options that are set, with the names of their flags.
fn given(options: &Options) -> impl Iterator<Item = (Setting, &'static str)> {
    let Options { bound, initial, node_order, dominance, alpha, lambda, x, longest_first } = options;
    let all = [
        (bound.is_some(), Setting::Bound, "bound"),
        (initial.is_some(), Setting::Initial, "initial"),
        (node_order.is_some(), Setting::NodeOrder, "node-order"),
        (*dominance, Setting::Dominance, "dominance"),
        (alpha.is_some(), Setting::Alpha, "alpha"),
        (lambda.is_some(), Setting::Lambda, "lambda"),
        (x.is_some(), Setting::X, "x"),
        (*longest_first, Setting::LongestFirst, "longest-first"),
    ];
    all.into_iter().filter_map(|(is_set, setting, name)| is_set.then_some((setting, name)))
}

fn parameters(options: &Options) -> Parameters {
    let usual = Parameters::default();
    Parameters {
        alpha: options.alpha.unwrap_or(usual.alpha),
        lambda: options.lambda,
        x: options.x.unwrap_or(usual.x),
        longest_first: options.longest_first,
    }
}
