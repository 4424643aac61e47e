//! What to minimise, and the parts of the model that a planner tries out: buffers, the robot, frozen jobs, the start.

use yew::prelude::*;

use crate::formats::clock::{self, Unit};
use crate::formats::words::{buffer, buffer_text, common_buffer, robot, robot_id};
use crate::model::{Buffer, Draft, Objective, Result, Robot};
use crate::ui::browser::value_of;
use crate::ui::state::{Store, StoreProps};
use crate::ui::widgets::{NumberField, Select};
use crate::ui::words::{capitalised, counted};

#[component]
pub fn LineSettings(StoreProps { store }: &StoreProps) -> Html {
    let instance = &store.plan.instance;
    let has_due_dates = instance.jobs.iter().all(|job| job.due.is_some());
    let objectives = Objective::ALL.into_iter().filter(|&objective| has_due_dates || objective != Objective::Tardiness);
    let objectives: Vec<_> =
        objectives.map(|objective| (objective.id().to_owned(), capitalised(objective.label()))).collect();
    let set_objective =
        editing(store, crate::formats::words::objective, |draft, objective| draft.objective = objective);
    let freeze = {
        let store = store.clone();
        move |count: Option<f64>| store.freeze(count.unwrap_or(0.0) as usize)
    };
    html! {
        <div class="fields">
            <Select label="Minimise" options={objectives} value={instance.objective.id()} on_change={set_objective} />
            { transfer(store) }
            <NumberField label="Frozen jobs" value={Some(store.plan.frozen as f64)}
                range={0.0..=instance.job_count() as f64} on_change={freeze} />
            <Start store={store.clone()} />
        </div>
    }
}

/// A callback that reads a field's text, and changes the instance by it.
fn editing<T: 'static>(store: &Store, read: fn(&str) -> Result<T>, change: fn(&mut Draft, T)) -> Callback<String> {
    let store = store.clone();
    Callback::from(move |text: String| match read(&text) {
        Ok(value) => store.edit_instance(|draft| change(draft, value)),
        Err(error) => store.report(error),
    })
}

/// How jobs get from machine to machine: by a robot or through buffers, which do not combine.
fn transfer(store: &Store) -> Html {
    let instance = &store.plan.instance;
    if let Some(travel) = &instance.travel {
        let options = [(Robot::Relaxed, "Always at hand (relaxed)"), (Robot::Single, "One real robot")];
        let options = options.map(|(robot, text)| (robot_id(robot).to_owned(), text.to_owned())).to_vec();
        let on_change =
            editing(store, robot, |draft, robot| draft.travel.iter_mut().for_each(|travel| travel.robot = robot));
        return html! { <Select label="Robot" {options} value={robot_id(travel.robot)} {on_change} /> };
    }
    let common = common_buffer(&instance.buffers);
    let mut choices = [0, 1, 2, 3, 5].map(Buffer::Places).to_vec();
    choices.extend(common.filter(|common| !choices.contains(common) && *common != Buffer::Unlimited));
    let option = |choice: Buffer| {
        let text = match choice {
            Buffer::NONE => "None (blocking)".to_owned(),
            Buffer::Places(places) => counted(places as usize, "place"),
            Buffer::Unlimited => "Unlimited".to_owned(),
        };
        (buffer_text(choice), text)
    };
    let mixed = common.is_none().then(|| (String::new(), "Different per gap".to_owned()));
    let options: Vec<_> = mixed.into_iter().chain(choices.into_iter().chain([Buffer::Unlimited]).map(option)).collect();
    html! {
        if instance.machine_count() > 1 {
            <Select label="Buffers" {options} value={common.map(buffer_text).unwrap_or_default()}
                on_change={editing(store, buffer, |draft, buffer| draft.buffers.fill(buffer))} />
        }
    }
}

/// The time on the wall at time 0. A clock needs a unit of time, so an instance with none is asked for one.
#[component]
fn Start(StoreProps { store }: &StoreProps) -> Html {
    let (instance, node) = (&store.plan.instance, use_node_ref());
    use_effect_with((node.clone(), instance.start), |(node, start)| {
        let text = start.map(|start| clock::text(start).replace(' ', "T")).unwrap_or_default();
        node.cast::<web_sys::HtmlInputElement>()
            .filter(|input| input.value() != text)
            .inspect(|input| input.set_value(&text));
    });
    let read = |text: &str| (!text.is_empty()).then(|| clock::parse(text)).transpose();
    let onchange = editing(store, read, |draft, start| draft.start = start).reform(|event: Event| value_of(&event));
    let needs_unit = instance.start.is_some() && clock::Clock::of(instance).is_none();
    let units = [""].into_iter().chain(Unit::ALL.map(Unit::symbol)).map(|unit| (unit.to_owned(), unit.to_owned()));
    html! {
        <>
            <label class="field wide">
                <span>{ "Start" }</span>
                <input ref={node} type="datetime-local" max="9999-12-31T23:59" {onchange} />
            </label>
            if needs_unit {
                <Select label="Unit, for clock times" options={units.collect::<Vec<_>>()} value=""
                    on_change={editing(store, |unit| Ok(unit.to_owned()), |draft, unit| draft.unit = Some(unit))} />
            }
        </>
    }
}
