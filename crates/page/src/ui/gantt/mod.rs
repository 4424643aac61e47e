//! The Gantt chart on screen. With only an instance and a timeline it is read-only, with tooltips, zoom and pan.

mod controls;
mod layers;
mod paper;
mod pointer;
mod raster;

use std::rc::Rc;
use std::sync::Arc;

use yew::prelude::*;

use super::widgets::use_width;
use crate::drawing::gantt::{self, Kind, Layout, Look, Raster, Scene, Segment, Window};
use crate::model::{Instance, Ticks};
use crate::schedule::Timeline;
pub use layers::legend;
pub use paper::PaperChart;
pub use pointer::Grab;

/// Narrower than this, a chart with many bars opens zoomed in, and is scrolled.
const PHONE_WIDTH: f64 = 600.0;
const MOST_JOBS_ZOOMED_IN: usize = 200;
/// With more operations than these, a chart that follows a drag does without its finer details, and then becomes a picture.
const MOST_IN_DETAIL: usize = 120;
const MOST_AS_PATHS: usize = 2_000;

/// A note above the bars.
#[derive(Clone, PartialEq)]
pub struct Mark {
    pub time: Ticks,
    pub text: AttrValue,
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
    #[prop_or_default]
    pub look: Look,
    /// Stands between the legend and the zoom buttons.
    #[prop_or_default]
    pub tools: Html,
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
    let (look, is_dragged) = (props.look, !props.marks.is_empty());
    let end = props.axis_end.unwrap_or_else(|| gantt::horizon(instance, timeline));
    let fold = use_memo((instance.clone(), look, end), |_| look.fold(instance, end));
    let whole = Window::new(0, fold.place(end));
    let opening = use_memo((instance.clone(), fold.clone(), end, width as u32), |_| {
        let is_scrolled = width < PHONE_WIDTH && props.on_grab.is_some() && instance.job_count() <= MOST_JOBS_ZOOMED_IN;
        let factor = is_scrolled.then(|| gantt::readable_width(instance, fold.place(end)) / (0.8 * width.max(200.0)));
        let zoomed = factor.filter(|&factor| factor > 1.5).map(|factor| whole.zoomed(factor, 0.0))?;
        Some(zoomed.panned(zoomed.share_of(fold.place(instance.now.unwrap_or(0))) - 0.2))
    });
    let zoom = controls::use_zoom(whole, *opening, props);
    let layout = Rc::new(look.layout(instance, &fold, zoom.window, width.max(200.0), props.compact));

    let sources = (instance.clone(), timeline.clone(), props.until, props.filter.clone());
    let segments = use_memo(sources.clone(), |_| visible_segments(props));
    let operations = instance.job_count() * instance.machine_count();
    let is_hurried = is_dragged && operations > MOST_IN_DETAIL;
    let is_picture = is_dragged && operations > MOST_AS_PATHS && !layout.has_row_per_job();
    let canvas = use_node_ref();
    let bars = use_memo((sources, layout.clone(), look, is_dragged), |_| {
        let drawn = if is_picture || width == 0.0 { &[] } else { &segments[..] };
        let mut scene = Scene::bars(instance, timeline, &layout, drawn, look);
        scene.labels.retain(|label| !(is_hurried && label.is_small));
        let spared = timeline.order.iter().position(|&job| Some(job) == props.marked_job);
        (layers::scene(scene), is_picture.then(|| Raster::new((instance, timeline), &layout, &segments, look, spared)))
    });
    use_effect({
        let (canvas, bars) = (canvas.clone(), bars.clone());
        move || _ = bars.1.as_ref().and_then(|picture| raster::paint(&canvas, picture))
    });
    let named_rows = layout.has_row_per_job().then(|| timeline.clone());
    let frame = use_memo((instance.clone(), named_rows, layout.clone()), |_| {
        layers::scene(Scene::frame(instance, &timeline.order, &layout))
    });
    let is_whole = props.until.is_none_or(|until| until >= timeline.makespan()) && props.filter.is_none();
    let with_end = is_whole && !is_dragged && !timeline.order.is_empty();
    let pointer = pointer::use_pointer(props, &node, &layout, &segments, &zoom);

    let summary = format!("Gantt chart. The last job is done at {}.", gantt::moment(instance, timeline.makespan()));
    let class = classes!(
        "gantt",
        props.on_grab.is_some().then_some("draggable"),
        is_hurried.then_some("hurried"),
        pointer.class
    );
    html! {
        <div {class} ref={node}>
            <svg data-testid={&props.test_id} role="img" aria-label={summary} tabindex="0"
                viewBox={format!("0 0 {} {}", layout.width, layout.height)}
                onkeydown={zoom.on_key()} onwheel={pointer.on_wheel} onclick={pointer.on_click}
                onpointerdown={pointer.on_down} onpointermove={pointer.on_move} onpointerleave={pointer.on_leave}>
                { (*frame).clone() }
                { bars.0.clone() }
                { layers::scene(Scene::milestones(instance, timeline, &layout, with_end, !is_dragged)) }
                { props.overlay.as_ref().map(|overlay| overlay.emit(layout.clone())).unwrap_or_default() }
                { layers::outlines(props, &layout, &segments) }
                { layers::marks(&props.marks, &layout) }
                { layers::cursor(props.cursor, &layout) }
            </svg>
            if is_picture { <canvas ref={canvas} style={format!("height:{}px", layout.height)} /> }
            { pointer.tooltip }
            if !props.compact {
                <div class="gantt-foot">
                    { layers::keys(gantt::full_legend(instance, &segments, look)) }{ props.tools.clone() }{ zoom.buttons() }
                </div>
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
