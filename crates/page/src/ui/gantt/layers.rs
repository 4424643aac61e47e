//! The chart's SVG, from back to front.

use yew::prelude::*;

use super::{GanttProps, Mark};
use crate::drawing::gantt::{self, Key, Kind, Layout, Rect, Scene, Segment};
use crate::drawing::text_width;
use crate::model::Ticks;
use crate::sorting::Arrange;

pub fn scene(Scene { shapes, labels }: Scene) -> Html {
    html! {
        <g>
            <g>
                for shape in shapes {
                    <path class={shape.class} fill={shape.fill} stroke={shape.stroke} d={shape.path} />
                }
            </g>
            <g>
                for label in labels {
                    <text class={label.class} x={pixels(label.x)} y={pixels(label.y)} text-anchor={label.anchor}
                        font-size={label.size()} transform={label.transform()}>
                        { label.text }
                    </text>
                }
            </g>
        </g>
    }
}

fn pixels(value: f64) -> String {
    (value.round() as i32).to_string()
}

pub fn outlines(props: &GanttProps, layout: &Layout, segments: &[Segment]) -> Html {
    let path = |wanted: &dyn Fn(&Segment) -> bool| -> String {
        let outline = |Rect { x, y, width, height }| format!("M{x:.1} {y:.1}h{width:.1}v{height:.1}H{x:.1}z");
        segments
            .iter()
            .filter(|segment| wanted(segment))
            .filter_map(|segment| layout.rect(segment))
            .map(outline)
            .collect()
    };
    let marked = props.marked_job.and_then(|job| props.timeline.order.iter().position(|&other| other == job));
    let is_marked = |segment: &Segment| {
        Some(segment.position) == marked
            && matches!(segment.kind, Kind::Work | Kind::Carried | Kind::Buffered | Kind::Late)
    };
    let mut highlights: Vec<_> = props.highlights.iter().map(|&(at, place, kind)| (at, place, kind as u8)).collect();
    highlights.arrange_by(Ord::cmp);
    let is_highlighted =
        |segment: &Segment| highlights.binary_search(&(segment.position, segment.place, segment.kind as u8)).is_ok();
    html! {
        <>
            if !highlights.is_empty() { <path class="gantt-highlight" d={path(&is_highlighted)} /> }
            if marked.is_some() { <path class="gantt-marked" d={path(&is_marked)} /> }
        </>
    }
}

/// Every mark gets a tick in its colour, and its text where there is room.
pub fn marks(marks: &[Mark], layout: &Layout) -> Html {
    let marks: Vec<&Mark> = marks.iter().filter(|mark| layout.shows(mark.time)).collect();
    let extent = |mark: &Mark| {
        let (x, half) = (layout.x(mark.time), text_width(&mark.text) / 2.0 + 3.0);
        (x - half, x + half)
    };
    let reserved = marks.iter().find(|mark| mark.current).map(|mark| extent(mark));
    let mut free_from = 0.0;
    let texts = marks.iter().filter(|mark| {
        let (left, right) = extent(mark);
        let has_room = left >= free_from && reserved.is_none_or(|(from, to)| right < from || left > to);
        free_from = if has_room { right } else { free_from };
        has_room || mark.current
    });
    let text = |mark: &&Mark| {
        let class = classes!(mark.class, mark.current.then_some("current"));
        html! { <text {class} x={pixels(layout.x(mark.time))} y="11" text-anchor="middle">{ &mark.text }</text> }
    };
    let mut classes: Vec<&'static str> = marks.iter().map(|mark| mark.class).collect();
    classes.arrange_by(Ord::cmp);
    classes.dedup();
    let ticks = |class: &'static str| {
        let tick = |mark: &&Mark| format!("M{} 15h2v6h-2z", layout.x(mark.time) as i32 - 1);
        html! { <path {class} d={marks.iter().filter(|mark| mark.class == class).map(tick).collect::<String>()} /> }
    };
    html! { <g class="gantt-marks"><g>{ for classes.into_iter().map(ticks) }</g><g>{ for texts.map(text) }</g></g> }
}

pub fn cursor(time: Option<Ticks>, layout: &Layout) -> Html {
    let line = |time| format!("M{:.1} {}v{}", layout.x(time), layout.plot.y, layout.plot.height);
    html! {
        if let Some(time) = time.filter(|&time| layout.shows(time)) {
            <path class="gantt-cursor" d={line(time)} />
        }
    }
}

pub fn legend(segments: &[Segment]) -> Html {
    keys(gantt::legend(segments))
}

pub fn keys(keys: Vec<Key>) -> Html {
    let entry = |(shape, name): Key| {
        let key = html! { <path class={shape.class} fill={shape.fill} stroke={shape.stroke} d={shape.path} /> };
        html! { <li><svg viewBox="0 0 22 14" aria-hidden="true">{ key }</svg>{ name }</li> }
    };
    html! { <ul class="legend" aria-label="Legend">{ for keys.into_iter().map(entry) }</ul> }
}
