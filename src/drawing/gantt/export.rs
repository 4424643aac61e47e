//! The chart as a file, and on paper.

use super::{
    Label, Layout, Look, PATTERNS, Scene, Segment, Shape, Window, full_legend, horizon, readable_width, segments,
};
use crate::drawing::{document, escape, shortened, text_width};
use crate::formats::spoken;
use crate::model::Instance;
use crate::schedule::Timeline;

const LEGEND_ROW: f64 = 24.0;
const PAPER_WIDTH: f64 = 1030.0;
const PLAIN_WIDTH: f64 = 400.0;
const MOST_STRIPS: usize = 12;

/// A standalone SVG document with a heading, the chart and a legend. It needs no stylesheet.
pub fn gantt_svg(instance: &Instance, timeline: &Timeline, look: Look) -> String {
    let end = horizon(instance, timeline);
    let fold = look.fold(instance, end);
    let width = readable_width(instance, fold.place(end)).max(timeline.order.len() as f64 * 40.0);
    let width = width.clamp(1100.0, 4000.0).round();
    let layout = look.layout(instance, &fold, Window::new(0, fold.place(end)), width, false);
    let segments = segments(instance, timeline);
    let (name, objective) = (shortened(instance.name.as_deref().unwrap_or("Schedule"), 500.0), instance.objective);
    let title = format!("{name}: {} {}", objective.label(), spoken::value(instance, objective, timeline.value));

    let mut body = PATTERNS.to_owned();
    for scene in scenes(instance, timeline, &layout, &segments, look) {
        body.extend(scene.shapes.iter().map(shape));
        body.extend(scene.labels.iter().map(label));
    }
    let (mut x, mut y) = (layout.plot.x, layout.height + 6.0);
    for (key, name) in full_legend(instance, &segments, look) {
        let name = shortened(&name, 200.0);
        let room = text_width(&name) + 44.0;
        if x + room > width {
            (x, y) = (layout.plot.x, y + LEGEND_ROW);
        }
        let (key, name) = (shape(&key), escape(&name));
        body += &format!(r#"<g transform="translate({x:.0} {y:.0})">{key}<text x="28" y="11">{name}</text></g>"#);
        x += room;
    }

    document(&title, width, y + 14.0, &body)
}

/// The chart cut into strips as wide as a page, at a scale that shows the names. None if the chart is so plain that
/// any screen shows it whole, or if a few pages are not enough.
pub fn strips(instance: &Instance, timeline: &Timeline, look: Look) -> Vec<(Layout, [Scene; 3])> {
    let end = horizon(instance, timeline);
    let fold = look.fold(instance, end);
    let (axis, mut strips) = (fold.place(end), Vec::new());
    let width = readable_width(instance, axis);
    let count = (width / PAPER_WIDTH).ceil() as usize;
    if width > PLAIN_WIDTH && count <= MOST_STRIPS && !look.row_per_job {
        let (segments, edge) = (segments(instance, timeline), |strip: usize| axis / count as i64 * strip as i64);
        for strip in 0..count {
            let layout = look.layout(instance, &fold, Window::new(edge(strip), edge(strip + 1)), PAPER_WIDTH, false);
            strips.push((layout.clone(), scenes(instance, timeline, &layout, &segments, look)));
        }
    }
    strips
}

fn scenes(instance: &Instance, timeline: &Timeline, layout: &Layout, segments: &[Segment], look: Look) -> [Scene; 3] {
    [
        Scene::frame(instance, &timeline.order, layout),
        Scene::bars(instance, timeline, layout, segments, look),
        Scene::milestones(instance, timeline, layout, true, true),
    ]
}

fn shape(Shape { class, fill, stroke, path }: &Shape) -> String {
    format!("<path class=\"{class}\" fill=\"{fill}\" stroke=\"{stroke}\" d=\"{path}\"/>\n")
}

fn label(label: &Label) -> String {
    let Label { class, x, y, anchor, text, .. } = label;
    let size = label.size().map(|size| format!(" font-size=\"{size}\"")).unwrap_or_default();
    let turn = label.transform().map(|turn| format!(" transform=\"{turn}\"")).unwrap_or_default();
    format!(
        "<text class=\"{class}\" x=\"{x}\" y=\"{y}\" text-anchor=\"{anchor}\"{size}{turn}>{}</text>\n",
        escape(text)
    )
}
