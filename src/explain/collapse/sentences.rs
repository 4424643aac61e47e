//! What each step of the lesson says.

use super::{Collapse, Level, Step};
use crate::explain::Explanation;
use crate::explain::tree::job_list;
use crate::explain::words::{Words, counted};
use crate::model::Decimal;
use crate::schedule::Timeline;

impl Collapse {
    pub fn explain(&self, step: Step) -> Explanation {
        let (instance, orders) = (&self.plan.instance, self.orders(step).unwrap_or_default());
        let (words, objective) = (Words(instance), instance.objective.label());
        let [one, other] = orders.each_ref().map(|order| job_list(instance, order));
        let (title, text) = match step {
            Step::Pair => {
                let ending = if instance.setups.depend_on_sequence() { ", and the same setups lie ahead" } else { "" };
                let text = format!(
                    "Solve builds orders job by job too, but it also compares starts with each other. {one} and {other} \
                     have placed the same jobs, so the same jobs are left{ending}. The tree would search under both."
                );
                ("Two starts with the same jobs".to_owned(), text)
            }
            Step::Comparison => {
                let how = match instance.objective.depends_on_completions() {
                    true => "frees no machine later, and has cost no more so far",
                    false => "has cost no more so far, and no time matters here",
                };
                let text =
                    format!("Later jobs feel only what a start leaves behind. {one} {how}. So it dominates {other}.");
                ("One dominates the other".to_owned(), text)
            }
            Step::Continuation => {
                let value = |order: &Vec<usize>| words.value(Timeline::new(instance, order, self.plan.frozen).value);
                let ([first, second], dropped) = (orders.each_ref().map(value), job_list(instance, &self.pair[1]));
                let text = format!(
                    "Add the same jobs to both, and the first cannot lose: here its {objective} is {first}, against \
                     {second}. That holds whatever follows, so Solve drops {dropped} with all that lies under it, \
                     however good its bound."
                );
                ("Whatever comes next".to_owned(), text)
            }
            Step::Rivals => {
                let text = format!(
                    "{one} and {other} have the same jobs too, but each is ahead in something. Either may turn out \
                     better, so Solve keeps both."
                );
                ("When neither wins".to_owned(), text)
            }
            Step::Level(index) => {
                (format!("Starts of {}", counted(self.levels[index].jobs, "job")), self.tell_level(index))
            }
            Step::End => {
                let total = |count: fn(&Level) -> usize| self.levels.iter().map(count).sum::<usize>();
                let text = format!(
                    "With dominance, {} prove that {} is best, with a {objective} of {}. The bound alone keeps {}. Of \
                     the starts with the same jobs only a few survive, and sets are far fewer than orders: 20 jobs have a \
                     million sets, but 2 billion billion orders.",
                    counted(total(|level| level.with_dominance), "start"),
                    job_list(instance, &self.best.order),
                    words.value(self.best.value),
                    total(|level| level.by_bound),
                );
                ("The tree collapses".to_owned(), text)
            }
        };
        Explanation { title, text, ..Explanation::default() }
    }

    fn tell_level(&self, index: usize) -> String {
        let Level { by_bound, with_dominance, .. } = self.levels[index];
        let kept = format!("a bound below {} keeps {}", Decimal(self.to_beat), counted(by_bound, "start"));
        match by_bound - with_dominance {
            _ if index == 0 => format!(
                "Solve goes level by level, so that starts with the same jobs meet. Here {kept}, and no two have the same jobs yet."
            ),
            0 => format!("Here {kept}, and none of them is dominated."),
            saved => format!(
                "On its own, {kept}. With dominance, {saved} of them are dropped or never made, which leaves {with_dominance}."
            ),
        }
    }
}
