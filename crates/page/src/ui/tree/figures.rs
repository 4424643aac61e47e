//! The numbers of a search: where it stands, how it got there, and what it did at each depth.

use yew::prelude::*;

use crate::drawing::charts::{LineChart, Series, Trace};
use crate::explain::tree::{DepthCount, Sample, Scene, Standing, StepKind};
use crate::model::{Decimal, Instance, Ticks};
use crate::ui::widgets::Chart;
use crate::ui::words::{capitalised, grouped};

/// A deeper tree is counted in bands of depths.
const MAX_ROWS: usize = 12;

/// A search's name and its scene.
pub type Runner<'a> = (String, &'a Scene);

pub fn standing(scene: Option<&Scene>) -> Html {
    let Some(Standing { nodes, best, lower_bound, par, .. }) = scene.map(|scene| &scene.standing) else {
        return Html::default();
    };
    let best = best.map(|best| Decimal(best).to_string());
    html! {
        <dl class="tree-standing">
            <div><dt>{ "Nodes" }</dt><dd data-testid="nodes" data-value={nodes.to_string()}>{ grouped(*nodes) }</dd></div>
            for (name, nodes) in par {
                <div class="par"><dt>{ name }</dt><dd data-testid="par">{ grouped(*nodes) }</dd></div>
            }
            <div><dt>{ "Lower bound" }</dt><dd>{ Decimal(*lower_bound).to_string() }</dd></div>
            <div><dt>{ "Best" }</dt><dd data-testid="best" data-value={best.clone()}>{ best.as_deref().unwrap_or("none") }</dd></div>
        </dl>
    }
}

/// The outcome of a race so far.
pub fn race_result(runners: &[Runner]) -> Option<String> {
    let [one, other] = runners else { return None };
    let has_ended = |runner: &Runner| runner.1.step.kind == StepKind::Proof;
    let rank = |runner: &Runner| (!has_ended(runner), runner.1.standing.nodes);
    let (winner, loser) = if rank(one) <= rank(other) { (one, other) } else { (other, one) };
    let (few, many) = (winner.1.standing.nodes, loser.1.standing.nodes);
    has_ended(winner).then(|| match has_ended(loser) {
        true if few == many => format!("A tie: both need {} nodes for the proof.", grouped(few)),
        true => {
            let (ratio, few, many) = (many as f64 / few as f64, grouped(few), grouped(many));
            format!("{} wins with {few} nodes. {} needs {many}, or {ratio:.2} times as many.", winner.0, loser.0)
        }
        false => format!("{} has its proof after {} nodes. {} is still searching.", winner.0, grouped(few), loser.0),
    })
}

pub fn history(instance: &Instance, runners: &[Runner]) -> Html {
    let series = |(name, scene): &Runner, what: &str, value: fn(&Sample) -> Option<Ticks>| Series {
        name: if runners.len() > 1 { format!("{what}, {name}") } else { what.to_owned() },
        points: scene.history.iter().filter_map(|it| Some((it.nodes as f64, Decimal(value(it)?).to_f64()))).collect(),
    };
    let both =
        |runner| [series(runner, "Best", |it| it.best), series(runner, "Lower bound", |it| Some(it.lower_bound))];
    let chart = LineChart {
        x_label: "Nodes".to_owned(),
        y_label: capitalised(instance.objective.label()),
        trace: Trace::Steps,
        series: runners.iter().flat_map(both).collect(),
    };
    html! {
        <section class="card">
            <h2>{ "The gap closes" }</h2>
            <Chart label="The best value and the lower bound, as the search goes on" test_id="tree-history"
                draw={move |width| chart.svg(width, 250)} />
        </section>
    }
}

pub fn depths(runners: &[Runner]) -> Html {
    let deepest = runners.iter().map(|(_, scene)| scene.depths.len()).max().unwrap_or(0);
    let band = deepest.div_ceil(MAX_ROWS).max(1);
    let counts = |scene: &Scene, first: usize| {
        let add = |sum: DepthCount, it: &DepthCount| DepthCount {
            opened: sum.opened + it.opened,
            pruned: sum.pruned + it.pruned,
        };
        scene.depths.iter().skip(first).take(band).fold(DepthCount::default(), add)
    };
    let rows: Vec<(usize, Vec<DepthCount>)> = (0..deepest)
        .step_by(band)
        .map(|first| (first, runners.iter().map(|(_, scene)| counts(scene, first)).collect()))
        .collect();
    let most = rows.iter().flat_map(|(_, counts)| counts).map(|it| it.opened + it.pruned).fold(1, u64::max);
    let width = |count: u64| format!("width: {:.2}%", 100.0 * count as f64 / most as f64);
    let cells = |&DepthCount { opened, pruned }: &DepthCount| {
        html! {
            <>
                <td>{ grouped(opened) }</td>
                <td>{ grouped(pruned) }</td>
                <td class="tree-bar"><div><span style={width(opened)} /><span style={width(pruned)} /></div></td>
            </>
        }
    };
    html! {
        <section class="card">
            <h2>{ "Nodes by depth" }</h2>
            <div class="tree-table" tabindex="0" role="region" aria-label="Nodes by depth">
                <table class="tree-depths" data-testid="depths">
                    <thead>
                        if runners.len() > 1 {
                            <tr><td /> for (name, _) in runners { <th scope="colgroup" colspan="3">{ name }</th> }</tr>
                        }
                        <tr>
                            <th scope="col">{ "Depth" }</th>
                            for _ in runners {
                                <th scope="col" class="opened">{ "Opened" }</th><th scope="col" class="pruned">{ "Pruned" }</th><td />
                            }
                        </tr>
                    </thead>
                    <tbody>
                        for (first, counts) in &rows {
                            <tr>
                                <th scope="row">{ first + 1 } if band > 1 { { format!("–{}", deepest.min(first + band)) } }</th>
                                { for counts.iter().map(cells) }
                            </tr>
                        }
                    </tbody>
                </table>
            </div>
        </section>
    }
}
