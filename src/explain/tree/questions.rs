//! A quiz on a search: a bound, prune or branch, and the next node.

use super::explorer::Explorer;
use super::narrator::job_list;
use super::scene::{Folding, Scene, Status, StepKind};
use super::strategy::Strategy;
use crate::explain::quiz::{Answer, MOST_OPTIONS, Question, Quiz};
use crate::explain::words::listed;
use crate::model::Decimal;

const MOST_QUESTIONS: usize = 20;
/// A bound takes minutes to work out, so only every third is asked for.
const NODES_PER_BOUND: u64 = 3;

impl Explorer {
    /// Questions on the first steps. It leaves the explorer at the last of them.
    pub fn quiz(&mut self) -> Quiz {
        let (mut questions, mut before) = (Vec::new(), self.scene_at(0));
        while questions.len() < MOST_QUESTIONS {
            let scene = self.scene_at(before.step.number + 1);
            if scene.step.number == before.step.number {
                break;
            }
            let is_new_node = scene.standing.nodes > before.standing.nodes;
            let is_bound_due = scene.standing.nodes % NODES_PER_BOUND == 2 || scene.standing.best.is_none();
            questions.extend(match scene.step.kind {
                StepKind::Branch => self.next_node(&before, &scene),
                _ if is_new_node && is_bound_due => Some(self.bound(&scene)),
                _ if is_new_node => self.fate(&scene),
                _ => None,
            });
            before = scene;
        }
        if questions.is_empty() {
            questions.push(self.bound(&before));
        }
        Quiz { questions, last_step: before.step.number }
    }

    fn scene_at(&mut self, step: u64) -> Scene {
        self.seek(step, u64::MAX);
        self.scene(&Folding::default(), None, 0)
    }

    fn prefix_of(&self, scene: &Scene, node: usize) -> Vec<usize> {
        [self.plan.prefix(), &scene.path(node)].concat()
    }

    fn name_of(&self, scene: &Scene, node: usize) -> String {
        job_list(&self.plan.instance, &self.prefix_of(scene, node))
    }

    fn bound(&mut self, scene: &Scene) -> Question {
        let (name, value) = (self.name_of(scene, scene.current), &scene.nodes[scene.current].bound);
        let (objective, bound) = (self.plan.instance.objective.label(), self.settings.bound);
        let (prompt, hint, working) = match self.inspector.deciding_sum(bound, &self.prefix_of(scene, scene.current)) {
            _ if scene.current == 0 => (
                format!("Nothing needs to be searched here. What is the least {objective}?"),
                "The bound at the start already meets the best order.".to_owned(),
                scene.step.sentence.clone(),
            ),
            Some(sum) => (
                format!("What is the bound {} of the orders that start with {name}?", bound.name),
                format!(
                    "The largest sum is on {}. Take {}, and add {}.",
                    sum.machine,
                    bound.terms[0].meaning,
                    listed(&sum.named_terms()[1..])
                ),
                format!("{sum} = {value}."),
            ),
            None => (
                format!("{name} is a whole order, so its bound is its {objective}. What is that?"),
                "Work out when each job leaves each machine, one job after the other.".to_owned(),
                format!("{name} has a {objective} of {value}."),
            ),
        };
        let exact = if scene.current == 0 { Decimal(scene.standing.lower_bound).to_string() } else { value.clone() };
        Question::new(scene.step.number.saturating_sub(1), prompt, Answer::number(exact), hint, working)
    }

    fn fate(&self, scene: &Scene) -> Option<Question> {
        let (node, best) = (&scene.nodes[scene.current], Decimal(scene.standing.best?));
        let is_whole = self.prefix_of(scene, scene.current).len() == self.plan.order.len();
        let accepted: &[&str] = match node.status {
            _ if is_whole => return None,
            Status::Open => &["Branch", "keep", "kept"],
            Status::Pruned => &["Prune", "pruned"],
            _ => return None,
        };
        let prompt = format!(
            "{} has a bound of {}, and the best order so far gives {best}. Prune it, or keep it to branch on?",
            self.name_of(scene, scene.current),
            node.bound
        );
        let answer = Answer::choice(accepted.iter().map(|&word| word.to_owned()), ["Prune".into(), "Branch".into()]);
        let hint = "A node is worth keeping only if an order under it could be strictly better than the best.";
        Some(Question::new(scene.step.number - 1, prompt, answer, hint.to_owned(), scene.step.sentence.clone()))
    }

    fn next_node(&self, before: &Scene, scene: &Scene) -> Option<Question> {
        let (nodes, taken) = (&before.nodes, before.find(&scene.path(scene.current))?);
        let open: Vec<usize> = (0..nodes.len()).filter(|&node| nodes[node].status == Status::Open).collect();
        let is_as_good = |node: &usize| match self.strategy {
            Strategy::DepthFirst | Strategy::BestFirst => {
                (nodes[*node].level, &nodes[*node].bound) == (nodes[taken].level, &nodes[taken].bound)
            }
            Strategy::BreadthFirst | Strategy::ByHand => *node == taken,
        };
        let name = |node: &usize| self.name_of(before, *node);
        // The last job names a node too, unless another open node ends with it.
        let is_alone = open.iter().filter(|&&node| nodes[node].job == nodes[taken].job).count() == 1;
        let short = nodes[taken].job.filter(|_| is_alone).map(|job| job_list(&self.plan.instance, &[job]));
        let accepted = [&taken].into_iter().chain(open.iter().filter(|node| is_as_good(node))).map(name).chain(short);
        let options = open.iter().filter(|_| open.len() <= MOST_OPTIONS).map(name);
        let prompt = format!("Which open node does {} branch on next?", self.strategy.name().to_lowercase());
        let (answer, hint) = (Answer::choice(accepted, options), self.strategy.idea().to_owned());
        let question = Question::new(before.step.number, prompt, answer, hint, scene.step.sentence.clone());
        // On paper, the question after it would give the answer away.
        (!open.iter().all(is_as_good)).then_some(Question { on_paper: None, ..question })
    }
}
