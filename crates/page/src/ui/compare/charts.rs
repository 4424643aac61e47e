//! How good and how quick each method was.

use yew::prelude::*;

use super::Props;
use crate::drawing::charts::BarChart;
use crate::model::Decimal;
use crate::ui::widgets::Chart;

#[component]
pub(super) fn Charts(Props { race, .. }: &Props) -> Html {
    let Some(best) = race.best() else { return Html::default() };
    let (mut quality, mut time) = (Vec::new(), Vec::new());
    for (entry, solution) in race.solutions() {
        let excess = solution.value - best;
        // Nothing is a percentage of a tardiness of 0.
        let above =
            if best == 0 { Decimal(excess).to_f64() } else { (1e4 * excess as f64 / best as f64).round() / 100.0 };
        quality.push((entry.contender.name.clone(), above));
        time.push((entry.contender.name.clone(), (entry.seconds * 1e4).round() / 10.0));
    }
    let card = |title: &'static str, axis: &str, test_id: &'static str, bars| {
        let chart = BarChart { value_label: axis.to_owned(), bars };
        html! {
            <section class="card">
                <h2>{ title }</h2>
                <Chart label={format!("{title}, by method")} {test_id} draw={move |width| chart.svg(width)} />
            </section>
        }
    };
    html! {
        <div class="compare-pair">
            { card("Distance from the best", if best == 0 { "Above the best" } else { "% above the best" }, "quality-chart", quality) }
            { card("Time taken", "Milliseconds", "time-chart", time) }
        </div>
    }
}
