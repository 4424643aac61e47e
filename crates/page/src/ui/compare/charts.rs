//! How good and how quick each method was.

use yew::prelude::*;

use super::Props;
use super::race::Race;
use crate::drawing::charts::BarChart;
use crate::model::Decimal;
use crate::ui::widgets::Chart;

/// Each chart with its title and its test id, once there is a result.
pub(super) fn charts(race: &Race) -> Vec<(&'static str, &'static str, BarChart)> {
    let Some(best) = race.best() else { return Vec::new() };
    let (mut quality, mut time) = (Vec::new(), Vec::new());
    for (entry, solution) in race.solutions() {
        let excess = solution.value - best;
        // Nothing is a percentage of a tardiness of 0.
        let above =
            if best == 0 { Decimal(excess).to_f64() } else { (1e4 * excess as f64 / best as f64).round() / 100.0 };
        quality.push((entry.contender.name.clone(), above));
        time.push((entry.contender.name.clone(), (entry.seconds * 1e4).round() / 10.0));
    }
    let chart = |axis: &str, bars| BarChart { value_label: axis.to_owned(), bars };
    let above = if best == 0 { "Above the best" } else { "% above the best" };
    vec![
        ("Distance from the best", "quality-chart", chart(above, quality)),
        ("Time taken", "time-chart", chart("Milliseconds", time)),
    ]
}

#[component]
pub(super) fn Charts(Props { race, .. }: &Props) -> Html {
    html! {
        <div class="compare-pair" hidden={race.best().is_none()}>
            for (title, test_id, chart) in charts(race) {
                <section class="card">
                    <h2>{ title }</h2>
                    <Chart label={format!("{title}, by method")} {test_id} draw={move |width| chart.svg(width)} />
                </section>
            }
        </div>
    }
}
