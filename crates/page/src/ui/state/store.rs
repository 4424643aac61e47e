//! What components are given: the state, and a way to change it.

use std::ops::Deref;
use std::rc::Rc;
use std::sync::Arc;

use yew::prelude::*;

use super::{Action, Notice, State};
use crate::model::{Draft, Plan, Result};
use crate::planning;

/// The state as of one rendering. Two stores are equal if nothing has changed in between.
#[derive(Clone)]
pub struct Store {
    state: Rc<State>,
    reducer: Rc<UseReducerHandle<State>>,
}

#[derive(Properties, PartialEq)]
pub struct StoreProps {
    pub store: Store,
}

impl Store {
    pub fn new(reducer: &UseReducerHandle<State>) -> Self {
        Self { state: Rc::new(State::clone(reducer)), reducer: Rc::new(reducer.clone()) }
    }

    /// The state with the changes that are yet to be rendered. An edit must start from it, or it would undo them.
    pub fn latest(&self) -> State {
        // A handle keeps every state that is read through it, so a copy of it does the reading.
        State::clone(&UseReducerHandle::clone(&self.reducer))
    }

    /// Always acts on the latest state, however old this store is.
    pub fn dispatch(&self, action: Action) {
        self.reducer.dispatch(action);
    }

    pub fn callback<T: 'static>(&self, action: impl Fn(T) -> Action + 'static) -> Callback<T> {
        let dispatcher = self.reducer.dispatcher();
        Callback::from(move |input| dispatcher.dispatch(action(input)))
    }

    /// Sets a parameter of the current view, or removes it.
    pub fn param_setter(&self, name: &'static str) -> Callback<Option<String>> {
        self.callback(move |value| Action::SetParam(name, value))
    }

    pub fn report(&self, error: impl ToString) {
        self.dispatch(Action::Notify(Notice::Error(error.to_string())));
    }

    pub fn reorder(&self, order: Vec<usize>) {
        let Plan { instance, frozen, .. } = self.latest().plan;
        self.edit(Plan::new(instance, order, frozen));
    }

    pub fn freeze(&self, frozen: usize) {
        self.edit(planning::freeze(&self.latest().plan, frozen));
    }

    /// Changes the instance and keeps the order, or says why it cannot be done.
    pub fn edit_instance(&self, change: impl FnOnce(&mut Draft)) {
        let Plan { instance, order, frozen } = self.latest().plan;
        self.edit(instance.edited(change).and_then(|instance| Plan::new(Arc::new(instance), order, frozen)));
    }

    fn edit(&self, plan: Result<Plan>) {
        match plan {
            Ok(plan) => self.dispatch(Action::Edit(plan)),
            Err(error) => self.report(error),
        }
    }
}

impl PartialEq for Store {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.state, &other.state)
    }
}

impl Deref for Store {
    type Target = State;

    fn deref(&self) -> &State {
        &self.state
    }
}
