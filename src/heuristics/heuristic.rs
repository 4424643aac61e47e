//! The list of heuristics. It is plain data: only [`Heuristic::run`] links their code.

use super::trace::Phase;
use super::{Composition, Construction, Context, Reinsertion, fpd, mn, two_machine};
use crate::model::{Feature, Features, Instance, Objective};
use two_machine::Weighting;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Heuristic {
    pub id: String,
    pub name: String,
    /// The paper that we follow.
    pub source: &'static str,
    /// The paper only outlines it, and the details are ours.
    pub reconstructed: bool,
    recipe: Recipe,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Recipe {
    Composed(Composition),
    Fpd,
    Mn,
    Cb,
    Rz(Weighting),
    Rz3,
}

pub fn all() -> Vec<Heuristic> {
    let entry = |name: &str, source, reconstructed, recipe| Heuristic {
        id: name.to_ascii_lowercase(),
        name: name.to_owned(),
        source,
        reconstructed,
        recipe,
    };
    let mut list = vec![entry("NEH", "Nawaz, Enscore and Ham 1983", false, Recipe::Composed(Composition::NEH))];
    for (suffix, reinsertion, local_search) in [
        ("", Reinsertion::None, false),
        ("E", Reinsertion::All, false),
        ("-NEH", Reinsertion::Last, false),
        ("-NEH-LS", Reinsertion::Last, true),
    ] {
        use Construction::{LookAhead, MinMax, Profile, WeightedProfile};
        for (stem, construction) in [("MM", MinMax), ("PF", Profile), ("wPF", WeightedProfile), ("PW", LookAhead)] {
            if construction == MinMax && reinsertion == Reinsertion::Last {
                continue;
            }
            for (mark, with_setups) in [("", false), ("1", true)] {
                let recipe = Recipe::Composed(Composition { construction, with_setups, reinsertion, local_search });
                list.push(entry(&format!("{stem}{mark}{suffix}"), "Takano and Nagano 2019", false, recipe));
            }
        }
    }
    let moccellin = "Moccellin and Nagano";
    list.extend([
        entry("FPD", "Kato, Takano and Nagano 2023", true, Recipe::Fpd),
        entry("MN", moccellin, false, Recipe::Mn),
        entry("CB", moccellin, true, Recipe::Cb),
        entry("RZ1", moccellin, true, Recipe::Rz(Weighting::Even)),
        entry("RZ2", moccellin, true, Recipe::Rz(Weighting::TowardsEnds)),
        entry("RZ3", moccellin, true, Recipe::Rz3),
    ]);
    list
}

pub fn find(id: &str) -> Option<Heuristic> {
    all().into_iter().find(|heuristic| heuristic.id == id)
}

impl Heuristic {
    /// Whether the heuristic has a meaning for this instance's model and objective.
    pub fn fits(&self, instance: &Instance) -> bool {
        self.misfit(instance).is_none()
    }

    /// What the instance has that the heuristic has no meaning for, as in "MN does not fit ...".
    pub fn misfit(&self, instance: &Instance) -> Option<String> {
        const CB_AND_RZ: &[Feature] = &[Feature::Makespan, Feature::Buffers, Feature::JobSetups, Feature::Travel];
        let (supported, only_for) = match self.recipe {
            Recipe::Composed(_) => (Features::PAPERS, None),
            Recipe::Fpd => (Features::PAPERS_LINES.and(&[Feature::Tardiness]), Some(Objective::Tardiness)),
            Recipe::Mn => (Features::PAPERS_LINES.and(&[Feature::Makespan]), Some(Objective::Makespan)),
            Recipe::Cb | Recipe::Rz(_) | Recipe::Rz3 => (Features::new(CB_AND_RZ), Some(Objective::Makespan)),
        };
        let feature = instance.features().beyond(supported)?;
        Some(match only_for.filter(|_| feature == instance.objective.into()) {
            Some(objective) => format!("{feature} (it is for {})", objective.id()),
            None => feature.to_string(),
        })
    }

    /// How it works, in plain words that follow "It".
    pub fn idea(&self) -> String {
        match self.recipe {
            Recipe::Composed(composition) => return composition.idea(),
            Recipe::Fpd => "appends the job that is urgent and fits the gaps in the line",
            Recipe::Mn => "appends the job that leaves the last machine least idle, then tries all swaps and moves",
            Recipe::Cb => "starts from an order for two machines, and improves it by swaps",
            Recipe::Rz(Weighting::Even) => "starts from an order for two machines, and inserts each job again",
            Recipe::Rz(_) => "works as RZ1, but the machines at the two ends weigh more in its first order",
            Recipe::Rz3 => "runs RZ1 and RZ2, and inserts each job of the better order again",
        }
        .to_owned()
    }

    pub fn sentence(&self) -> String {
        format!("{} {}.", self.name, self.idea())
    }

    /// The heading that it stands under in a menu. Those of a group are neighbours in [`all`].
    pub fn group(&self) -> &'static str {
        match self.recipe {
            Recipe::Composed(composition) => composition.group(),
            Recipe::Fpd => "For due dates",
            Recipe::Mn | Recipe::Cb | Recipe::Rz(_) | Recipe::Rz3 => "Made for lines with buffers",
        }
    }

    pub fn takes_alpha(&self) -> bool {
        matches!(self.recipe, Recipe::Composed(Composition { construction: Construction::MinMax, .. }))
    }

    /// Whether it reads `lambda`, `x` and `longest_first`.
    pub fn tries_first_jobs(&self) -> bool {
        matches!(self.recipe, Recipe::Composed(Composition { reinsertion: Reinsertion::Last, .. }))
    }

    /// A complete order that starts with the frozen jobs. The heuristic must fit the instance.
    pub async fn run(&self, context: Context<'_>) -> Vec<usize> {
        context.begin(Phase::Start, context.prefix);
        let order = match self.recipe {
            _ if context.prefix.len() == context.line.jobs() => context.prefix.to_vec(),
            Recipe::Composed(composition) => composition.run(context).await,
            Recipe::Fpd => fpd::run(context).await,
            Recipe::Mn => mn::run(context).await,
            Recipe::Cb => two_machine::cb(context).await,
            Recipe::Rz(weighting) => two_machine::rz(context, weighting).await,
            Recipe::Rz3 => two_machine::rz3(context).await,
        };
        context.begin(Phase::Result, &order);
        order
    }
}
