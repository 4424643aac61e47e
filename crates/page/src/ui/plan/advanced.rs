//! The method and its parameters.

use yew::prelude::*;

use crate::bounds::BOUNDS;
use crate::search::catalogue::{self, Method, Setting};
use crate::search::{Options, Request};
use crate::ui::state::{Action, Settings, Store, StoreProps};
use crate::ui::widgets::{NumberField, Select, checkbox};

#[component]
pub fn Advanced(StoreProps { store }: &StoreProps) -> Html {
    let settings = &store.settings;
    let methods = use_memo(store.plan.instance.clone(), |instance| {
        catalogue::methods().into_iter().filter(|method| method.fits(instance)).collect::<Vec<_>>()
    });
    let options: Vec<_> = methods.iter().map(|method| option(&method.id, &method.name, method.reconstructed)).collect();
    let chosen = methods.iter().find(|method| method.id == settings.method);
    let is_auto = settings.method == catalogue::AUTO;
    let usual_limit = catalogue::usual_time_limit(&settings.method);
    let parameters = chosen.map(|method| match method.takes(Setting::Bound) {
        true => tree_parameters(store, &methods),
        false => heuristic_parameters(store, method),
    });
    html! {
        <details>
            <summary>
                { "Advanced" }
                if let Some(method) = chosen.filter(|_| !is_auto) { <span class="muted">{ format!(" · {}", method.name) }</span> }
            </summary>
            <div class="fields">
                <Select label="Method" {options} value={settings.method.clone()}
                    on_change={setting(store, |settings, id| (settings.method, settings.options) = (id, Options::default()))} />
                <NumberField label="Time limit (s)" value={settings.seconds} range={0.01..=1e6} decimals=true
                    placeholder={usual_limit.map_or("none".to_owned(), |limit| limit.as_secs().to_string())}
                    on_change={setting(store, |settings, seconds| settings.seconds = seconds)} />
                <NumberField label="Seed" value={Some(settings.seed as f64)} range={0.0..=1e15}
                    on_change={setting(store, |settings, seed: Option<f64>| {
                        settings.seed = seed.map_or(Request::DEFAULT_SEED, |seed| seed as u64);
                    })} />
                { parameters }
            </div>
            if let Some(method) = chosen.filter(|_| !is_auto) {
                <p class="hint">
                    { format!("From {}.", method.source) }
                    if method.reconstructed { { " Reconstructed: the paper only outlines it, and the details are ours." } }
                </p>
            }
        </details>
    }
}

fn option(id: &str, name: &str, reconstructed: bool) -> (String, String) {
    (id.to_owned(), format!("{name}{}", if reconstructed { " (reconstructed)" } else { "" }))
}

fn setting<T: 'static>(store: &Store, change: fn(&mut Settings, T)) -> Callback<T> {
    let store = store.clone();
    Callback::from(move |value| {
        let mut settings = Settings::clone(&store.latest().settings);
        change(&mut settings, value);
        store.dispatch(Action::Configure(settings));
    })
}

/// The empty choice is the paper's own.
fn chosen(id: String) -> Option<String> {
    Some(id).filter(|id| !id.is_empty())
}

fn tree_parameters(store: &Store, methods: &[Method]) -> Html {
    let options = &store.settings.options;
    let usual = || [option("", "As in the paper", false)].into_iter();
    let bounds = BOUNDS.iter().filter(|bound| bound.fits(&store.plan.instance).is_ok());
    let bounds: Vec<_> = usual().chain(bounds.map(|bound| option(bound.id, bound.name, bound.reconstructed))).collect();
    let heuristics = methods.iter().filter(|method| method.is_heuristic());
    let heuristics = heuristics.map(|method| option(&method.id, &method.name, method.reconstructed));
    let starts: Vec<_> = usual().chain([option("none", "Nothing", false)]).chain(heuristics).collect();
    let orders = [("", "Depth first"), ("best-first", "Best first"), ("hybrid", "Hybrid")];
    html! {
        <>
            <Select label="Bound" options={bounds} value={options.bound.clone().unwrap_or_default()}
                on_change={setting(store, |settings, id| settings.options.bound = chosen(id))} />
            <Select label="Start from" options={starts} value={options.initial.clone().unwrap_or_default()}
                on_change={setting(store, |settings, id| settings.options.initial = chosen(id))} />
            <Select label="Node order" options={orders.map(|(id, name)| option(id, name, false)).to_vec()}
                value={options.node_order.clone().unwrap_or_default()}
                on_change={setting(store, |settings, id| settings.options.node_order = chosen(id))} />
            { checkbox("Dominance rule", options.dominance, setting(store, |settings, on| settings.options.dominance = on)) }
        </>
    }
}

fn heuristic_parameters(store: &Store, method: &Method) -> Html {
    let (options, jobs) = (&store.settings.options, store.plan.order.len() as f64);
    let count = |count: Option<usize>| count.map(|count| count as f64);
    html! {
        <>
            if method.takes(Setting::Alpha) {
                <NumberField label="Weight of the fit (α)" value={options.alpha} range={0.0..=1.0} decimals=true
                    placeholder="paper's" on_change={setting(store, |settings, alpha| settings.options.alpha = alpha)} />
            }
            if method.takes(Setting::Lambda) {
                <NumberField label="Jobs reinserted (λ)" value={count(options.lambda)} range={0.0..=jobs} placeholder="paper's"
                    on_change={setting(store, |settings, n: Option<f64>| settings.options.lambda = n.map(|n| n as usize))} />
                <NumberField label="First jobs tried (x)" value={count(options.x)} range={1.0..=jobs} placeholder="paper's"
                    on_change={setting(store, |settings, n: Option<f64>| settings.options.x = n.map(|n| n as usize))} />
                { checkbox("Longest jobs first", options.longest_first, setting(store, |settings, on| settings.options.longest_first = on)) }
            }
        </>
    }
}
