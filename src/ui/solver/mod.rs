//! Keeps a team of workers running for as long as the state says that a search runs.

mod team;

use std::cell::RefCell;
use std::rc::Rc;

use gloo_timers::callback::Timeout;
use web_sys::Worker;
use yew::prelude::*;

use super::client::prepare_solver;
use super::state::{Action, Phase, Store};
pub use team::Team;

/// Long enough for the first chart to be on screen before the solver is fetched.
const PREPARE_AFTER_MS: u32 = 400;

/// Holds the team while there is one.
#[derive(Clone)]
pub struct TeamSlot(Rc<RefCell<Option<Team>>>);

impl TeamSlot {
    pub fn workers(&self) -> Vec<Worker> {
        self.0.borrow().as_ref().map(Team::workers).unwrap_or_default()
    }
}

impl PartialEq for TeamSlot {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

/// `inherited` are the workers of a search that was running when this program took over.
#[hook]
pub fn use_solver(store: &Store, inherited: &[Worker]) -> TeamSlot {
    let running = (store.search.phase == Phase::Running).then_some(store.search.id);
    let (slot, inherited) = (use_mut_ref(|| None), use_mut_ref(|| inherited.to_vec()));
    let (store, team) = (store.clone(), slot.clone());
    use_effect_with(running, move |&running| {
        let inherited = inherited.take();
        team.replace(running.map(|id| {
            let on_news = store.callback(move |news| Action::Searched(id, Box::new(news)));
            match inherited.is_empty() {
                true => Team::start(&store.plan, &store.settings, on_news),
                false => Team::adopt(inherited, &store.search, on_news),
            }
        }));
        let preparation = running.is_none().then(|| Timeout::new(PREPARE_AFTER_MS, prepare_solver));
        move || {
            drop(preparation);
            team.take().into_iter().for_each(Team::stop);
        }
    });
    TeamSlot(slot)
}
