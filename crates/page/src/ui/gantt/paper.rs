//! The chart on paper, in strips at a scale that shows the names.

use std::rc::Rc;
use std::sync::Arc;

use yew::prelude::*;

use super::layers;
use crate::drawing::gantt::{Look, strips};
use crate::model::Instance;
use crate::schedule::Timeline;

/// The strips are always in the document, since a browser does not wait for them to be drawn before it prints.
const MOST_OPERATIONS: usize = 1_500;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub instance: Arc<Instance>,
    pub timeline: Rc<Timeline>,
    pub look: Look,
}

#[component]
pub fn PaperChart(Props { instance, timeline, look }: &Props) -> Html {
    let is_small = instance.job_count() * instance.machine_count() <= MOST_OPERATIONS;
    let strips = if is_small { strips(instance, timeline, *look) } else { Vec::new() };
    html! {
        if !strips.is_empty() {
            <div class="gantt-strips" aria-hidden="true">
                for (layout, scenes) in strips {
                    <svg viewBox={format!("0 0 {} {}", layout.width, layout.height)}>
                        { for scenes.into_iter().map(layers::scene) }
                    </svg>
                }
            </div>
        }
    }
}
