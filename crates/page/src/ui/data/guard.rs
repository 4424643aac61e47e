//! Edits whose refusal is shown in the card that asked for them.

use yew::prelude::*;

use super::work;
use crate::model::{Draft, Result};
use crate::ui::state::Store;
use crate::ui::widgets::refused;

#[derive(Clone)]
pub struct Guard {
    store: Store,
    /// The revision that was refused a change, and why.
    refusal: UseStateHandle<Option<(u64, String)>>,
}

#[hook]
pub fn use_guard(store: &Store) -> Guard {
    Guard { store: store.clone(), refusal: use_state(|| None) }
}

impl Guard {
    pub fn on<T: 'static>(&self, change: impl Fn(&mut Draft, &T) -> Result<()> + 'static) -> Callback<T> {
        let (store, refusal) = (self.store.clone(), self.refusal.setter());
        Callback::from(move |input: T| {
            let latest = store.latest();
            // A row on screen may stand for something else once the machines have changed.
            if latest.plan.instance.machine_count() == store.plan.instance.machine_count() {
                let outcome = work::edit(&store, &mut |work| change(&mut work.draft, &input));
                refusal.set(outcome.err().map(|error| (latest.revision, error.to_string())));
            }
        })
    }

    pub fn report(&self, cause: impl ToString) {
        self.refusal.set(Some((self.store.latest().revision, cause.to_string())));
    }

    /// It is always one node. A change in their number would have Yew make the fields before it anew, empty.
    pub fn message(&self) -> Html {
        let refusal = self.refusal.as_ref().filter(|(revision, _)| *revision == self.store.revision);
        refusal.map(|(_, cause)| refused(cause)).unwrap_or_default()
    }
}
