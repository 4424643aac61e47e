//! What a heuristic compared in one step: the candidates with their scores, or the positions with their values.

use std::rc::Rc;
use std::sync::Arc;

use web_sys::Element;
use yew::prelude::*;

use super::{JOBS_SHOWN, around, job_name};
use crate::explain::replay::{Comparison, Frame};
use crate::model::{Decimal, Instance, Ticks};
use crate::ui::words::{capitalised, change, counted};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub instance: Arc<Instance>,
    pub frame: Rc<Frame>,
    /// The job or the position that the user is looking at.
    pub previewed: Option<usize>,
    pub on_preview: Callback<usize>,
}

#[component]
pub fn Compared(props: &Props) -> Html {
    let (title, content, hint) = match &props.frame.comparison {
        Comparison::None => (
            "What it compares",
            Html::default(),
            "When a step scores candidates or tries positions, they are listed here.".to_owned(),
        ),
        Comparison::Candidates { headings, rows, count } => {
            let scores = || rows.iter().filter_map(|scored| scored.figures.last().copied());
            let range = (scores().min().unwrap_or(0).min(0), scores().max().unwrap_or(0));
            let body = rows.iter().map(|scored| {
                let figures = scored.figures.iter().map(|&figure| Decimal(figure).to_string()).collect();
                let bar = share(scored.figures[scored.figures.len() - 1], range);
                row(props, scored.job, job_name(&props.instance, scored.job), figures, bar, scored.picked)
            });
            let cut = if rows.len() < *count { format!("The best {} of {count}. ", rows.len()) } else { String::new() };
            let hint = if props.frame.changed.is_empty() { cut } else { cut + "Click a job to see it in that place." };
            ("The candidates, best first", table("Job", headings, body.collect()), hint)
        }
        Comparison::Positions { job, first, values, chosen } => {
            let others: Vec<usize> = props.frame.order.iter().copied().filter(|other| other != job).collect();
            let range = (values[chosen - first], values.iter().copied().max().unwrap_or(0));
            let focus = props.previewed.unwrap_or(*chosen) - first;
            let shown = around(focus, JOBS_SHOWN, values.len());
            let body = shown.clone().map(|index| {
                let (position, value) = (first + index, values[index]);
                let place = position.checked_sub(1).map_or(html! { { "at the head" } }, |before| {
                    html! { <>{ "after" }{ job_name(&props.instance, others[before]) }</> }
                });
                let figures = vec![change(value - range.0).0, Decimal(value).to_string()];
                let name = html! { <><span class="muted">{ position + 1 }</span>{ place }</> };
                row(props, position, name, figures, share(value, range), position == *chosen)
            });
            let content = html! {
                <>
                    if shown.len() < values.len() { { overview(values, range, focus, props.on_preview.reform({ let first = *first; move |index| first + index })) } }
                    { table("Position", &["Above best", &capitalised(props.instance.objective.label())], body.collect()) }
                </>
            };
            (
                "The positions tried",
                content,
                format!("{}. Click one to see the job there.", counted(values.len(), "position")),
            )
        }
    };
    html! { <section class="card compared"><h2>{ title }</h2>{ content }<p class="hint">{ hint }</p></section> }
}

fn share(value: Ticks, (least, most): (Ticks, Ticks)) -> f64 {
    (value - least) as f64 / (most - least).max(1) as f64
}

fn table(subject: &str, headings: &[&str], body: Html) -> Html {
    html! {
        <div class="compared-rows">
            <table data-testid="compared">
                <thead>
                    <tr>
                        <th scope="col">{ subject }</th>
                        for heading in headings { <th scope="col">{ *heading }</th> }
                        <td />
                    </tr>
                </thead>
                <tbody>{ body }</tbody>
            </table>
        </div>
    }
}

fn row(props: &Props, choice: usize, name: Html, figures: Vec<String>, bar: f64, picked: bool) -> Html {
    let previewed = props.previewed == Some(choice);
    html! {
        <tr class={classes!(picked.then_some("picked"), previewed.then_some("previewed"))}
            onclick={props.on_preview.reform(move |_| choice)}>
            <th scope="row"><button type="button" class="quiet">{ name }</button></th>
            for figure in figures { <td>{ figure }</td> }
            <td class="score-bar">
                if picked { { "✓ chosen" } } else { <i style={format!("width:{:.0}%", 4.0 + 96.0 * bar)} /> }
            </td>
        </tr>
    }
}

/// Every position at once, as thin bars. The rows lead to each of them by keyboard too.
fn overview(values: &[Ticks], range: (Ticks, Ticks), focus: usize, on_pick: Callback<usize>) -> Html {
    let count = values.len();
    let bar =
        |(index, &value): (usize, &Ticks)| format!("M{index} 100V{}h1V100z", 94 - (94.0 * share(value, range)) as u32);
    let onclick = on_pick.reform(move |event: MouseEvent| {
        let width = event.target_dyn_into::<Element>().map_or(1, |chart| chart.client_width()).max(1);
        (event.offset_x().max(0) as usize * count / width as usize).min(count - 1)
    });
    html! {
        <svg class="overview" viewBox={format!("0 0 {count} 100")} preserveAspectRatio="none" role="img"
            aria-label="The value at every position" {onclick}>
            <path d={values.iter().enumerate().map(bar).collect::<String>()} />
            <path class="overview-focus" d={format!("M{focus}.5 0v100")} />
        </svg>
    }
}
