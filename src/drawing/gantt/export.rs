//! The chart as a file.

use super::{Label, Layout, PATTERNS, Scene, Shape, Window, horizon, legend, segments, with_unit};
use crate::drawing::markup::FONT_SIZE;
use crate::drawing::{escape, job_colour, shortened, text_width};
use crate::model::Instance;
use crate::schedule::Timeline;

const MARGIN: f64 = 20.0;
const HEADING: f64 = 32.0;
const LEGEND_ROW: f64 = 24.0;

/// A standalone SVG document with a heading, the chart and a legend. It needs no stylesheet.
pub fn gantt_svg(instance: &Instance, timeline: &Timeline) -> String {
    let width = (timeline.order.len() as f64 * 40.0).clamp(1100.0, 4000.0);
    let layout = Layout::new(instance, Window::new(0, horizon(instance, timeline)), width, false);
    let segments = segments(instance, timeline);
    let name = shortened(instance.name.as_deref().unwrap_or("Schedule"), 500.0);
    let title = escape(&format!("{name}: {} {}", instance.objective.label(), with_unit(instance, timeline.value)));

    let mut body = String::new();
    let frame = Scene::frame(instance, &layout, Some(timeline.makespan()));
    for scene in [frame, Scene::bars(instance, timeline, &layout, &segments)] {
        body.extend(scene.shapes.iter().map(shape));
        body.extend(scene.labels.iter().map(label));
    }
    let (mut x, mut y) = (layout.plot.x, layout.height + 6.0);
    for (ink, name) in legend(&segments) {
        let (class, fill, stroke) = ink.paint();
        let room = text_width(name) + 44.0;
        if x + room > width {
            (x, y) = (layout.plot.x, y + LEGEND_ROW);
        }
        let key = shape(&Shape { class, fill: fill.unwrap_or(job_colour(0)), stroke, path: ink.key().to_owned() });
        body += &format!(r#"<g transform="translate({x:.0} {y:.0})">{key}<text x="28" y="11">{name}</text></g>"#);
        x += room;
    }

    let (full_width, full_height) = (width + 2.0 * MARGIN, (y + HEADING + 14.0 + 2.0 * MARGIN).ceil());
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{full_width}" height="{full_height}" viewBox="0 0 {full_width} {full_height}" font-family="Helvetica, Arial, sans-serif" font-size="{FONT_SIZE}" fill="#1b2333">
<title>{title}</title>{PATTERNS}
<rect width="{full_width}" height="{full_height}" fill="#ffffff"/>
<text x="{MARGIN}" y="{baseline}" font-size="18" font-weight="bold">{title}</text>
<g transform="translate({MARGIN} {top})">
{body}</g>
</svg>
"##,
        baseline = MARGIN + 14.0,
        top = MARGIN + HEADING,
    )
}

fn shape(Shape { class, fill, stroke, path }: &Shape) -> String {
    format!("<path class=\"{class}\" fill=\"{fill}\" stroke=\"{stroke}\" d=\"{path}\"/>\n")
}

fn label(Label { class, x, y, anchor, text }: &Label) -> String {
    format!("<text class=\"{class}\" x=\"{x}\" y=\"{y}\" text-anchor=\"{anchor}\">{}</text>\n", escape(text))
}
