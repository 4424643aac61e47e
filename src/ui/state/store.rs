//! What components are given: the state, and a way to change it.

use std::ops::Deref;
use std::rc::Rc;
use std::sync::Arc;

use yew::prelude::*;

use super::{Action, Notice, State};
use crate::model::{Draft, Plan};

/// The state as of one rendering. Two stores are equal if nothing has changed in between.
#[derive(Clone, PartialEq)]
pub struct Store {
    state: Rc<State>,
    dispatcher: UseReducerDispatcher<State>,
}

#[derive(Properties, PartialEq)]
pub struct StoreProps {
    pub store: Store,
}

impl Store {
    pub fn new(reducer: &UseReducerHandle<State>) -> Self {
        Self { state: Rc::new(State::clone(reducer)), dispatcher: reducer.dispatcher() }
    }

    /// Always acts on the latest state, however old this store is.
    pub fn dispatch(&self, action: Action) {
        self.dispatcher.dispatch(action);
    }

    pub fn callback<T: 'static>(&self, action: impl Fn(T) -> Action + 'static) -> Callback<T> {
        let dispatcher = self.dispatcher.clone();
        Callback::from(move |input| dispatcher.dispatch(action(input)))
    }

    pub fn report(&self, error: impl ToString) {
        self.dispatch(Action::Notify(Notice::Error(error.to_string())));
    }

    pub fn reorder(&self, order: Vec<usize>) {
        self.dispatch(Action::Edit(Plan { order, ..self.plan.clone() }));
    }

    /// Changes the instance and keeps the order, or says why it cannot be done.
    pub fn edit_instance(&self, change: impl FnOnce(&mut Draft)) {
        let Plan { instance, order, frozen } = self.plan.clone();
        match instance.edited(change).and_then(|instance| Plan::new(Arc::new(instance), order, frozen)) {
            Ok(plan) => self.dispatch(Action::Edit(plan)),
            Err(error) => self.report(error),
        }
    }
}

impl Deref for Store {
    type Target = State;

    fn deref(&self) -> &State {
        &self.state
    }
}
