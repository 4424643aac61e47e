//! A chart as paths and labels. Bars of one ink and colour share a path, so 10,000 operations are a few elements.

use std::collections::BTreeMap;

use super::{Ink, Kind, Lane, Layout, Rect, Segment, moment, ticks};
use crate::drawing::{BOLD, LINE_HEIGHT, job_colour, text_width, wrapped};
use crate::formats::clock::Clock;
use crate::model::{Instance, Ticks};
use crate::schedule::Timeline;

#[derive(Clone, Debug, PartialEq)]
pub struct Shape {
    pub class: &'static str,
    pub fill: &'static str,
    pub stroke: &'static str,
    /// SVG path data.
    pub path: String,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Label {
    pub class: &'static str,
    pub x: f64,
    /// The baseline.
    pub y: f64,
    /// SVG's `text-anchor`.
    pub anchor: &'static str,
    pub text: String,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scene {
    pub shapes: Vec<Shape>,
    pub labels: Vec<Label>,
}

impl Scene {
    /// The lanes with their names, the axis, and a line at `end`.
    pub fn frame(instance: &Instance, layout: &Layout, end: Option<Ticks>) -> Self {
        let (mut canvas, plot) = (Canvas::default(), layout.plot);
        for lane in layout.lanes() {
            let rect = layout.lane_rect(lane);
            canvas.path(Ink::Idle, 0).rect(rect);
            let (class, name) = match lane {
                Lane::Machine(machine) => ("lane-name", instance.machines[machine].name.as_str()),
                Lane::Buffer(_) if instance.machine_count() > 10 => continue,
                Lane::Buffer(_) => ("axis-label", "buffer"),
                Lane::Robot => ("axis-label", "Robot"),
                Lane::Due => ("axis-label", "Due"),
            };
            let room = (plot.x - 11.0) / if matches!(lane, Lane::Machine(_)) { BOLD } else { 1.0 };
            let lines = wrapped(name, room, (rect.height / LINE_HEIGHT) as usize);
            canvas.lines(class, plot.x - 8.0, rect.y + rect.height / 2.0, "end", lines);
        }
        for tick in ticks(layout.window, plot.width, Clock::of(instance)).into_iter().filter(|t| layout.shows(t.time)) {
            let x = layout.x(tick.time).round() + 0.5;
            canvas.path(Ink::Grid, 0).line((x, plot.y + 2.0), (x, plot.y + plot.height));
            if x + text_width(&tick.text) / 2.0 <= layout.width {
                canvas.label("axis-label", x, plot.y + plot.height + 11.0, "middle", tick.text);
            }
        }
        if let Some(end) = end.filter(|&end| layout.shows(end)) {
            let (x, text) = (layout.x(end), format!("Done at {}", moment(instance, end)));
            canvas.path(Ink::End, 0).line((x, 2.0), (x, plot.y + plot.height));
            match text_width(&text) * BOLD + 6.0 < x {
                true => canvas.label("lane-name", x - 6.0, 9.0, "end", text),
                false => canvas.label("lane-name", x + 6.0, 9.0, "start", text),
            }
        }
        canvas.finish()
    }

    pub fn bars(instance: &Instance, timeline: &Timeline, layout: &Layout, segments: &[Segment]) -> Self {
        let mut canvas = Canvas::default();
        let works = segments.iter().filter(|segment| segment.kind == Kind::Work && layout.shows(segment.start));
        let pixels_per_bar = layout.plot.width * instance.machine_count() as f64 / works.count() as f64;
        // Outlines would swallow bars that are only a pixel or two wide.
        canvas.outlined = pixels_per_bar > 8.0;
        for segment in segments {
            let Some(rect) = layout.rect(segment) else { continue };
            let is_crowded = pixels_per_bar < 1.0 && segment.kind != Kind::Due;
            let Some(rect) = (if is_crowded { on_whole_pixels(rect) } else { Some(rect) }) else { continue };
            let job = timeline.order[segment.position];
            let path = canvas.path(Ink::of(segment.kind), job);
            match segment.kind {
                Kind::Due => path.diamond(rect.x, rect.y + rect.height / 2.0, 5.0),
                _ => path.rect(rect),
            }
            if segment.kind == Kind::Work && rect.width >= 14.0 {
                canvas.name_bar(rect, &instance.jobs[job].name);
            }
            if matches!(segment.kind, Kind::Carried | Kind::CarriedInConflict) && canvas.outlined {
                canvas.transport(layout, segment, instance.machine_count());
            }
        }
        canvas.finish()
    }
}

/// Each pixel goes to the bar at its middle, so a crowded lane costs no more than its width.
fn on_whole_pixels(bar: Rect) -> Option<Rect> {
    let (left, right) = (bar.x.round(), (bar.x + bar.width).round());
    (left < right).then_some(Rect { x: left, width: right - left, ..bar })
}

#[derive(Default)]
struct Canvas {
    paths: BTreeMap<(Ink, &'static str), Path>,
    labels: Vec<Label>,
    outlined: bool,
}

impl Canvas {
    fn path(&mut self, ink: Ink, job: usize) -> &mut Path {
        self.paths.entry((ink, ink.paint().1.unwrap_or(job_colour(job)))).or_default()
    }

    fn label(&mut self, class: &'static str, x: f64, middle: f64, anchor: &'static str, text: String) {
        self.labels.push(Label { class, x: x.round(), y: (middle + 4.0).round(), anchor, text });
    }

    fn lines(&mut self, class: &'static str, x: f64, middle: f64, anchor: &'static str, lines: Vec<String>) {
        let first = middle - (lines.len() - 1) as f64 * LINE_HEIGHT / 2.0;
        for (index, line) in lines.into_iter().enumerate() {
            self.label(class, x, first + index as f64 * LINE_HEIGHT, anchor, line);
        }
    }

    fn name_bar(&mut self, bar: Rect, name: &str) {
        let lines = wrapped(name, bar.width - 2.0, (bar.height / LINE_HEIGHT) as usize);
        let is_whole = lines.last().is_some_and(|last| name.ends_with(last.as_str()));
        // "J1…" would be mistaken for another job.
        if is_whole || (lines[0].chars().count() > 2 && !name.ends_with(|last: char| last.is_ascii_digit())) {
            self.lines("bar-name", bar.x + bar.width / 2.0, bar.y + bar.height / 2.0, "middle", lines);
        }
    }

    /// Joins the bars of a job that is carried from one machine to the next.
    fn transport(&mut self, layout: &Layout, carry: &Segment, machines: usize) {
        if (1..machines).contains(&carry.place) && layout.shows(carry.start) && layout.shows(carry.end) {
            let [from, to] = [carry.place - 1, carry.place].map(|machine| layout.lane_rect(Lane::Machine(machine)));
            let ends =
                ((layout.x(carry.start), from.y + from.height / 2.0), (layout.x(carry.end), to.y + to.height / 2.0));
            self.path(Ink::Transport, 0).line(ends.0, ends.1);
        }
    }

    fn finish(self) -> Scene {
        let shape = |((ink, fill), path): ((Ink, &'static str), Path)| {
            let (class, _, stroke) = ink.paint();
            match ink {
                Ink::Work | Ink::Carried if !self.outlined => {
                    Shape { class: "ink-dense", fill, stroke: "none", path: path.0 }
                }
                // On such thin bars a pattern cannot be seen, and is slow to paint.
                Ink::Setup if !self.outlined => Shape { class, fill: "#8792a5", stroke, path: path.0 },
                Ink::Blocked if !self.outlined => Shape { class, fill: "#d1343f", stroke, path: path.0 },
                _ => Shape { class, fill, stroke, path: path.0 },
            }
        };
        Scene { shapes: self.paths.into_iter().map(shape).collect(), labels: self.labels }
    }
}

#[derive(Default)]
struct Path(String);

impl Path {
    fn rect(&mut self, Rect { x, y, width, height }: Rect) {
        self.command('M', &[x, y]);
        self.command('H', &[x + width]);
        self.command('V', &[y + height]);
        self.command('H', &[x]);
        self.0.push('z');
    }

    fn line(&mut self, from: (f64, f64), to: (f64, f64)) {
        self.command('M', &[from.0, from.1, to.0, to.1]);
    }

    fn diamond(&mut self, x: f64, y: f64, radius: f64) {
        self.command('M', &[x, y - radius, x + radius, y, x, y + radius, x - radius, y]);
        self.0.push('z');
    }

    /// Writes tenths of a pixel digit by digit: `format!` on floats would take most of a large chart's time.
    fn command(&mut self, letter: char, numbers: &[f64]) {
        self.0.push(letter);
        for number in numbers {
            let tenths = (number * 10.0 + 0.5) as u32;
            self.digits(tenths / 10);
            self.0.push('.');
            self.digits(tenths % 10);
            self.0.push(' ');
        }
    }

    fn digits(&mut self, number: u32) {
        if number >= 10 {
            self.digits(number / 10);
        }
        self.0.push(char::from(b'0' + (number % 10) as u8));
    }
}
