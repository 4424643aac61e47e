//! One search: its choices, its figures and its tree.

use yew::prelude::*;

use super::canvas::Canvas;
use super::choice::{self, MAIN, Side};
use super::lane::Change;
use super::{Contender, figures};
use crate::explain::tree::Strategy;
use crate::model::Plan;
use crate::ui::present::is_presenting;
use crate::ui::quiz;
use crate::ui::state::Store;

pub(super) fn tree_card(store: &Store, plan: &Plan, contender: &Contender, inspect: UseStateSetter<Side>) -> Html {
    let &Contender { side, ref choice, ref lane } = contender;
    let retry = lane.dispatcher();
    let on_pick = (choice.strategy == Strategy::ByHand).then(|| {
        let store = store.clone();
        Callback::from(move |(kept, path)| side.pick(&store, kept, path))
    });
    html! {
        <section class="card tree-card" aria-label={choice.name()}>
            <div class="tree-head">
                if !quiz::is_set(store) { { choice::fields(store, &plan.instance, side) } }
                if side == MAIN && !quiz::is_on(store) { { choice::race_switch(store, &plan.instance) } }
            </div>
            <div class="hint tree-meaning">for sentence in choice.sentences() { <p>{ sentence }</p> }</div>
            if let Some(failure) = &lane.failure {
                <p class="remark" role="alert">
                    { failure }{ " " }
                    <button type="button" class="link" onclick={move |_| retry.dispatch(Change::Retry)}>{ "Try again" }</button>
                </p>
            }
            <div class="tree-caption"><h2>{ choice.name() }</h2>{ figures::standing(lane.scene.as_deref()) }</div>
            <Canvas lane={lane.clone()} on_select={move |()| inspect.set(side)} {on_pick} is_large={is_presenting(store)}
                linked_sight={store.param(side.sight).map(str::to_owned)} on_sight={store.param_setter(side.sight)} />
        </section>
    }
}
