//! The dispatch lists, in place of the plan. What is on show is what prints.

use yew::prelude::*;

use crate::drawing::dispatch_lists;
use crate::ui::browser;
use crate::ui::state::{Action, Store, StoreProps, View};
use crate::ui::widgets::{Icon, Select, icon};

/// The view's parameter: `all`, or a machine's number.
const PARAMETER: &str = "lists";
const ALL: &str = "all";
/// With more, the page shows one machine at a time.
const MOST_ROWS: usize = 20_000;

pub fn are_shown(store: &Store) -> bool {
    store.param(PARAMETER).is_some()
}

pub fn show_dispatch_lists(store: &Store) -> Callback<MouseEvent> {
    let store = store.clone();
    Callback::from(move |_| {
        store.dispatch(Action::Show(View::Plan));
        store.dispatch(Action::SetParam(PARAMETER, Some(ALL.to_owned())));
    })
}

#[component]
pub fn DispatchLists(StoreProps { store }: &StoreProps) -> Html {
    let (instance, count) = (&store.plan.instance, store.plan.instance.machine_count());
    use_effect_with((), |()| browser::focus(".dispatch .primary"));
    let shows_all = instance.job_count() * count <= MOST_ROWS;
    let number = store.param(PARAMETER).and_then(|number| number.parse().ok()).filter(|at| (1..=count).contains(at));
    let number: Option<usize> = number.or((!shows_all).then_some(1));
    let all = shows_all.then(|| (ALL.to_owned(), "All, one to a page".to_owned()));
    let each =
        (1..).zip(instance.machine_names()).map(|(number, name): (usize, _)| (number.to_string(), name.to_owned()));
    let lists = dispatch_lists(instance, &store.timeline, number.map_or(0..count, |number| number - 1..number));
    html! {
        <section class="card dispatch" aria-label="Dispatch lists">
            <div class="fields">
                <button onclick={store.param_setter(PARAMETER).reform(|_| None)}>{ "Return to the plan" }</button>
                <Select label="Machine" options={all.into_iter().chain(each).collect::<Vec<_>>()}
                    value={number.map_or(ALL.to_owned(), |number| number.to_string())}
                    on_change={store.param_setter(PARAMETER).reform(Some)} />
                <button class="primary" onclick={|_| drop(browser::window().print())}>{ icon(Icon::Print) }{ "Print" }</button>
            </div>
            <div data-testid="dispatch">{ Html::from_html_unchecked(lists.into()) }</div>
        </section>
    }
}
