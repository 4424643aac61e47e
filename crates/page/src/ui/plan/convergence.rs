//! The best value and the lower bound over the time of a search.

use yew::prelude::*;

use crate::drawing::charts::{LineChart, Series, Trace};
use crate::model::Decimal;
use crate::ui::state::StoreProps;
use crate::ui::widgets::Chart;
use crate::ui::words::capitalised;

#[component]
pub fn Convergence(StoreProps { store }: &StoreProps) -> Html {
    let search = &store.search;
    let now = search.history.last().map(|&(_, value, bound)| (search.seconds, value, bound));
    let history = || search.history.iter().copied().chain(now);
    let values = history().map(|(seconds, value, _)| (seconds, Decimal(value).to_f64()));
    // A bound of 0 says nothing, and would flatten the chart.
    let bounds = history().filter(|point| point.2 > 0).map(|(seconds, _, bound)| (seconds, Decimal(bound).to_f64()));
    let chart = LineChart {
        x_label: "Seconds".to_owned(),
        y_label: capitalised(store.plan.instance.objective.label()),
        trace: Trace::Steps,
        series: vec![
            Series { name: "Best order".to_owned(), points: values.collect() },
            Series { name: "Lower bound".to_owned(), points: bounds.collect() },
        ],
    };
    html! {
        <section class="card plan-convergence">
            <h2>{ "Search progress" }</h2>
            <Chart label="Best value and lower bound over time" test_id="convergence" draw={move |width| chart.svg(width, 200)} />
        </section>
    }
}
