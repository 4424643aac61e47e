//! Instances that need no file.

use yew::prelude::*;

use super::tile;
use crate::instances::{self, TAILLARD_COUNT, examples, generator, taillard_size};
use crate::model::limits::{MAX_JOBS, MAX_MACHINES};
use crate::model::{Error, Plan, Result};
use crate::ui::widgets::{NumberField, Select};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub on_open: Callback<Result<Plan>>,
}

#[component]
pub fn BuiltIn(Props { on_open }: &Props) -> Html {
    let benchmark = use_state(|| "ta001".to_owned());
    let open = |name: &str| {
        let name = name.to_owned();
        on_open.reform(move |_| instances::built_in(&name).ok_or_else(|| Error::new(format!("there is no {name}"))))
    };
    let option = |number| {
        let (jobs, machines) = taillard_size(number)?;
        Some((format!("ta{number:03}"), format!("ta{number:03} ({jobs} × {machines})")))
    };
    let options: Vec<_> = (1..=TAILLARD_COUNT).filter_map(option).collect();
    let setter = benchmark.setter();
    html! {
        <>
            <h3>{ "Examples" }</h3>
            <div class="tiles">
                { for examples::ALL.iter().map(|example| tile(example.title, example.blurb, open(example.id))) }
            </div>
            <h3>{ "Taillard's benchmark" }</h3>
            <div class="fields">
                <Select label="Instance" {options} value={(*benchmark).clone()} on_change={move |name| setter.set(name)} />
                <button onclick={open(&benchmark)}>{ "Open benchmark" }</button>
            </div>
            <h3>{ "Random instance" }</h3>
            <Generator on_open={on_open.clone()} />
        </>
    }
}

#[component]
fn Generator(Props { on_open }: &Props) -> Html {
    const FIELDS: [(&str, f64, f64); 4] = [
        ("Jobs", 1.0, MAX_JOBS as f64),
        ("Machines", 1.0, MAX_MACHINES as f64),
        ("Longest setup", 0.0, 1e9),
        ("Seed", 1.0, 2_147_483_646.0),
    ];
    let values = use_mut_ref(|| [20.0, 5.0, 49.0, 1.0]);
    let field = |(index, (label, least, most)): (usize, (&'static str, f64, f64))| {
        let (value, values) = (values.borrow()[index], values.clone());
        let on_change = move |value: Option<f64>| values.borrow_mut()[index] = value.unwrap_or(0.0);
        html! { <NumberField {label} value={Some(value)} range={least..=most} {on_change} /> }
    };
    let fields: Html = FIELDS.into_iter().enumerate().map(field).collect();
    let onsubmit = on_open.reform(move |event: SubmitEvent| {
        event.prevent_default();
        let [jobs, machines, setup, seed] = *values.borrow();
        generator::generate(jobs as usize, machines as usize, seed as u64, Some(setup as u32)).map(Plan::as_listed)
    });
    html! { <form class="fields" {onsubmit}>{ fields }<button>{ "Generate" }</button></form> }
}
