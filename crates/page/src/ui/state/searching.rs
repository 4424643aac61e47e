//! What the reducer does with a search.

use std::rc::Rc;
use std::sync::Arc;

use super::{Notice, Phase, SearchNews, SearchStatus, State};
use crate::model::{Plan, Score};
use crate::schedule::Timeline;
use crate::search::{Progress, Solution, timeline_of, verify};

impl State {
    /// The plan's order with its values, and with the robot's moves if a search has found them.
    pub fn solution(&self) -> Solution {
        Solution { moves: self.moves.clone(), ..Solution::scored(self.plan.order.clone(), self.timeline.score()) }
    }

    pub(super) fn start_search(&mut self) {
        self.notice.take_if(|notice| matches!(notice, Notice::Error(_)));
        self.search = Rc::new(SearchStatus {
            id: self.search.id + 1,
            phase: Phase::Running,
            start: Some(self.timed()),
            settings: (*self.settings).clone(),
            history: vec![(0.0, self.timeline.value, 0)],
            ..SearchStatus::default()
        });
    }

    /// Goes on from the best order and the bounds so far, for longer and with other random choices.
    pub(super) fn keep_searching(&mut self) {
        let search = Rc::make_mut(&mut self.search);
        (search.id, search.phase) = (search.id + 1, Phase::Running);
        search.earlier = Some((search.progress.clone(), search.seconds));
        search.settings.seconds = search.next_limit();
        search.settings.seed += 1;
    }

    pub(super) fn take_news(&mut self, SearchNews { mut progress, mut seconds, workers, end }: SearchNews) {
        if let Some((earlier, spent)) = &self.search.earlier {
            (progress, seconds) = (Progress::of_team([&progress, earlier]), seconds + spent);
        }
        progress.fault = progress.fault.or_else(|| self.search.progress.fault.clone());
        if let Some(best) = progress.best.clone().filter(|best| best.score() < self.timeline.score()) {
            progress.fault = self.adopt(&best).err().or(progress.fault);
        }
        let bounds = Score { value: progress.lower_bound, then: progress.then_bound };
        let is_proved = self.timeline.score() <= bounds;
        if is_proved {
            progress.fault = progress.fault.or_else(|| self.confirm_proof(bounds).err());
        }

        let (value, search) = (self.timeline.value, Rc::make_mut(&mut self.search));
        if search.history.last().is_none_or(|last| (last.1, last.2) != (value, bounds.value)) {
            search.history.push((seconds, value, bounds.value));
        }
        search.phase = match () {
            () if progress.fault.is_some() => Phase::Stopped,
            () if is_proved => Phase::Optimal,
            () if end.is_some() => Phase::Stopped,
            () => search.phase,
        };
        (search.progress, search.seconds, search.workers) = (progress, seconds, workers);
        if let Some(Err(cause)) = end {
            self.notice = Some(Notice::Error(cause));
        }
    }

    /// Takes a better order, if it is what the search says. The error is the search's fault.
    fn adopt(&mut self, best: &Solution) -> Result<(), String> {
        let timeline = timeline_of(&self.plan, best, false).map_err(|error| error.to_string())?;
        if timeline.score() != best.score() {
            return Err("the order has another value than was claimed".to_owned());
        }
        // A whole search is one step of undo.
        if self.search.start.as_ref().is_some_and(|(_, start)| Rc::ptr_eq(start, &self.timeline)) {
            self.remember();
        }
        self.moves.clone_from(&best.moves);
        self.set_plan(timeline, Plan { order: best.order.clone(), ..self.plan.clone() });
        Ok(())
    }

    /// Passes the plan through the checker before it is called optimal.
    fn confirm_proof(&mut self, bounds: Score) -> Result<(), String> {
        let mut claim = Progress { best: Some(self.solution()), ..Progress::default() };
        claim.raise_bounds(bounds.value, bounds.then);
        let checked = verify(&self.plan, &mut claim).map_err(|_| claim.fault.unwrap_or_default())?;
        if !self.timeline.best_for_order {
            self.timeline = Rc::new(Timeline { best_for_order: true, ..checked });
            self.moves.iter_mut().for_each(|moves| Arc::make_mut(moves).are_best = true);
        }
        Ok(())
    }

    /// Takes back what this browser saved of a search on exactly this plan. What fails the checker is left out.
    pub(super) fn recall_result(&mut self, solution: Solution, is_proved: bool) {
        let (score, moves) = (solution.score(), solution.moves.clone());
        let mut progress = Progress { best: Some(solution), ..Progress::default() };
        if is_proved {
            progress.raise_bounds(score.value, score.then);
        }
        let checked = verify(&self.plan, &mut progress).ok();
        let Some(timeline) = checked.filter(|timeline| timeline.order == self.plan.order) else { return };
        (self.timeline, self.moves) = (Rc::new(timeline), moves);
        if is_proved {
            let id = self.search.id;
            self.search = Rc::new(SearchStatus { id, phase: Phase::Optimal, progress, ..SearchStatus::default() });
        }
    }
}
