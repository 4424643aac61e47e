//! The Search tree view: the real branch and bound in a worker, step by step, alone or in a race.

mod camera;
mod canvas;
mod choice;
mod figures;
mod gestures;
mod lane;
mod narration;
mod node;
mod shapes;

use std::sync::Arc;

use yew::prelude::*;

use self::choice::{Choice, MAIN, RIVAL, Side};
use self::lane::{Change, Lane, use_lane};
use super::player::{link_step, linked_step};
use super::state::{Store, StoreProps};
use crate::model::{Plan, Robot};

/// An edit starts the view afresh.
#[component]
pub fn TreeView(StoreProps { store }: &StoreProps) -> Html {
    html! { <><Searches key={store.revision} store={store.clone()} /></> }
}

/// A search with its place in the view.
struct Contender {
    side: Side,
    choice: Choice,
    lane: Lane,
}

#[component]
fn Searches(StoreProps { store }: &StoreProps) -> Html {
    let plan = use_memo((), |()| relaxed(&store.plan));
    let (step, is_racing) = (linked_step(store), choice::is_racing(store));
    let [main, rival] = [MAIN, RIVAL].map(|side| Choice::read(store, side));
    let main_lane = use_lane(&plan, Some(main.clone()), step);
    let rival_lane = use_lane(&plan, is_racing.then(|| rival.clone()), step);
    let inspected = use_state_eq(|| MAIN);

    let mut contenders = vec![Contender { side: MAIN, choice: main, lane: main_lane }];
    contenders.extend(is_racing.then_some(Contender { side: RIVAL, choice: rival, lane: rival_lane }));
    let runners: Vec<figures::Runner> =
        contenders.iter().filter_map(|it| Some((it.choice.name(), &**it.lane.scene.as_ref()?))).collect();
    let focus = contenders.iter().find(|contender| contender.side == *inspected).unwrap_or(&contenders[0]);
    let lanes: Vec<Lane> = contenders.iter().map(|contender| contender.lane.clone()).collect();
    html! {
        <div class={classes!("tree", is_racing.then_some("racing"))}>
            <section class="card tree-narration">
                <narration::Narration {lanes} {step} on_seek={link_step(store)} result={figures::race_result(&runners)} />
                if store.plan.instance.has_single_robot() {
                    <p class="remark">
                        { "This search is of the relaxed cell, in which the robot may be in two places at once. \
                           Its values are not those of one real robot." }
                    </p>
                }
            </section>
            for contender in &contenders {
                { tree_card(store, &plan, contender, inspected.setter()) }
            }
            <node::NodePanel plan={(*plan).clone()} lane={focus.lane.clone()} bound={focus.choice.bound.clone()}
                on_step={link_step(store)} />
            <div class="tree-figures">
                if !runners.is_empty() {
                    { figures::history(&plan.instance, &runners) }
                    { figures::depths(&runners) }
                }
            </div>
        </div>
    }
}

fn tree_card(
    store: &Store,
    plan: &Plan,
    Contender { side, choice, lane }: &Contender,
    inspect: UseStateSetter<Side>,
) -> Html {
    let (side, retry) = (*side, lane.dispatcher());
    html! {
        <section class="card tree-card" aria-label={choice.name()}>
            <div class="tree-head">
                { choice::fields(store, &plan.instance, side) }
                if side == MAIN {
                    { choice::race_switch(store, &plan.instance) }
                }
                { figures::standing(lane.scene.as_deref()) }
            </div>
            if let Some(failure) = &lane.failure {
                <p class="remark" role="alert">
                    { failure }{ " " }
                    <button type="button" class="link" onclick={move |_| retry.dispatch(Change::Retry)}>{ "Try again" }</button>
                </p>
            }
            <canvas::Canvas lane={lane.clone()} on_select={move |()| inspect.set(side)} />
            if let Some(scene) = lane.scene.as_ref().filter(|_| choice::is_racing(store)) {
                <p class="tree-aside">{ &scene.step.sentence }</p>
            }
        </section>
    }
}

/// Branch and bound has no single robot, so the view shows the search of its relaxed cell.
fn relaxed(plan: &Plan) -> Plan {
    let relax =
        || plan.instance.edited(|draft| draft.travel.iter_mut().for_each(|travel| travel.robot = Robot::Relaxed));
    match plan.instance.has_single_robot().then(relax) {
        Some(Ok(instance)) => Plan { instance: Arc::new(instance), ..plan.clone() },
        _ => plan.clone(),
    }
}
