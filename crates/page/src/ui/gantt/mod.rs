//! The Gantt chart on screen. With only an instance and a timeline it is read-only, with tooltips, zoom and pan.

mod controls;
mod layers;
mod pointer;

use std::rc::Rc;
use std::sync::Arc;

use yew::prelude::*;

use super::widgets::use_width;
use crate::drawing::gantt::{self, Kind, Layout, Scene, Segment, Window};
use crate::model::{Instance, Ticks};
use crate::schedule::Timeline;
pub use layers::legend;
pub use pointer::Grab;

/// A note above the bars.
#[derive(Clone, PartialEq)]
pub struct Mark {
    pub time: Ticks,
    pub text: String,
    pub class: &'static str,
    /// Its text is shown even where others have no room.
    pub current: bool,
}

#[derive(Properties, PartialEq, Clone)]
pub struct GanttProps {
    pub instance: Arc<Instance>,
    /// Of a whole or a partial order.
    pub timeline: Rc<Timeline>,
    /// The end of the axis, for charts that share one or that grow. By default it fits the timeline.
    #[prop_or_default]
    pub axis_end: Option<Ticks>,
    /// The stretch of time to show. The user may zoom and pan away, until this changes.
    #[prop_or_default]
    pub window: Option<(Ticks, Ticks)>,
    /// Draws nothing after this time.
    #[prop_or_default]
    pub until: Option<Ticks>,
    /// Draws only the segments for which this is true.
    #[prop_or_default]
    pub filter: Option<Callback<Segment, bool>>,
    /// A vertical line.
    #[prop_or_default]
    pub cursor: Option<Ticks>,
    /// Outlined bars, each as (position, machine, kind).
    #[prop_or_default]
    pub highlights: Vec<(usize, usize, Kind)>,
    /// A job whose bars are all outlined.
    #[prop_or_default]
    pub marked_job: Option<usize>,
    #[prop_or_default]
    pub marks: Vec<Mark>,
    /// Drawn over the bars, on the chart's present layout.
    #[prop_or_default]
    pub overlay: Option<Callback<Rc<Layout>, Html>>,
    /// Low lanes, and no legend or zoom buttons.
    #[prop_or_default]
    pub compact: bool,
    #[prop_or_default]
    pub on_pick: Option<Callback<Segment>>,
    /// The job under the pointer.
    #[prop_or_default]
    pub on_hover: Callback<Option<usize>>,
    /// Makes the bars draggable.
    #[prop_or_default]
    pub on_grab: Option<Callback<Grab>>,
    /// Give any further chart of a view an id of its own.
    #[prop_or(AttrValue::Static("gantt"))]
    pub test_id: AttrValue,
}

#[component]
pub fn Gantt(props: &GanttProps) -> Html {
    let GanttProps { instance, timeline, .. } = props;
    let node = use_node_ref();
    let width = use_width(&node);
    let whole = Window::new(0, props.axis_end.unwrap_or_else(|| gantt::horizon(instance, timeline)));
    let zoom = controls::use_zoom(whole, props);
    let layout = Rc::new(Layout::new(instance, zoom.window, width.max(200.0), props.compact));

    let sources = (instance.clone(), timeline.clone(), props.until, props.filter.clone());
    let segments = use_memo(sources.clone(), |_| visible_segments(props));
    let bars = use_memo((sources, layout.clone()), |_| match width > 0.0 {
        true => layers::scene(Scene::bars(instance, timeline, &layout, &segments)),
        false => Html::default(),
    });
    let is_whole = props.until.is_none_or(|until| until >= timeline.makespan()) && props.filter.is_none();
    let end = (is_whole && props.marks.is_empty() && !timeline.order.is_empty()).then(|| timeline.makespan());
    let pointer = pointer::use_pointer(props, &node, &layout, &segments, &zoom);

    let summary = format!("Gantt chart. The last job is done at {}.", gantt::moment(instance, timeline.makespan()));
    let class = classes!("gantt", props.on_grab.is_some().then_some("draggable"), pointer.class);
    html! {
        <div {class} ref={node}>
            <svg data-testid={&props.test_id} role="img" aria-label={summary} tabindex="0"
                viewBox={format!("0 0 {} {}", layout.width, layout.height)}
                onkeydown={zoom.on_key()} onwheel={pointer.on_wheel} onclick={pointer.on_click}
                onpointerdown={pointer.on_down} onpointermove={pointer.on_move} onpointerleave={pointer.on_leave}>
                { layers::scene(Scene::frame(instance, &layout, end)) }
                { (*bars).clone() }
                { props.overlay.as_ref().map(|overlay| overlay.emit(layout.clone())) }
                { layers::outlines(props, &layout, &segments) }
                { layers::marks(&props.marks, &layout) }
                { layers::cursor(props.cursor, &layout) }
            </svg>
            { pointer.tooltip }
            if !props.compact {
                <div class="gantt-foot">{ legend(&segments) }{ zoom.buttons() }</div>
            }
        </div>
    }
}

fn visible_segments(props: &GanttProps) -> Vec<Segment> {
    let mut segments = gantt::segments(&props.instance, &props.timeline);
    if let Some(filter) = &props.filter {
        segments.retain(|&segment| filter.emit(segment));
    }
    if let Some(until) = props.until {
        segments.retain(|segment| segment.start < until || segment.kind == Kind::Due);
        segments.iter_mut().for_each(|segment| segment.end = segment.end.min(until).max(segment.start));
    }
    segments
}
