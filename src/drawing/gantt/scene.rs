//! A chart as paths and labels. Bars of one ink and colour share a path, so 10,000 operations are a few elements.

use super::{Ink, Rect};
use crate::drawing::palette::COLOURS;
use crate::drawing::{FONT_SIZE, LINE_HEIGHT, job_colour};

/// The size of small text, as a share of the usual one.
pub(super) const SMALL: f64 = 10.0 / FONT_SIZE;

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
    pub is_small: bool,
    /// It reads upwards.
    pub is_turned: bool,
}

impl Label {
    /// SVG's `transform`.
    pub fn transform(&self) -> Option<String> {
        self.is_turned.then(|| format!("rotate(-90 {} {})", self.x as i32, self.y as i32))
    }

    /// SVG's `font-size`, where it is not the chart's.
    pub fn size(&self) -> Option<&'static str> {
        self.is_small.then_some("10")
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scene {
    pub shapes: Vec<Shape>,
    pub labels: Vec<Label>,
}

#[derive(Default)]
pub(super) struct Canvas {
    /// By ink, and within it by colour.
    paths: Vec<Option<(Ink, Path)>>,
    labels: Vec<Label>,
    /// Outlines would swallow bars that are only a pixel or two wide.
    pub is_dense: bool,
}

impl Canvas {
    /// `colour` counts only for an ink that has none of its own.
    #[inline]
    pub fn path(&mut self, ink: Ink, colour: usize) -> &mut Path {
        let index = ink as usize * COLOURS + if ink.paint().1.is_none() { colour % COLOURS } else { 0 };
        if index >= self.paths.len() {
            self.paths.resize_with(index + 1, || None);
        }
        &mut self.paths[index].get_or_insert_with(|| (ink, Path::default())).1
    }

    pub fn label(
        &mut self,
        class: &'static str,
        x: f64,
        middle: f64,
        anchor: &'static str,
        text: String,
    ) -> &mut Label {
        let (x, y, index) = (x.round(), (middle + 4.0).round(), self.labels.len());
        self.labels.push(Label { class, x, y, anchor, text, is_small: false, is_turned: false });
        &mut self.labels[index]
    }

    pub fn lines(&mut self, class: &'static str, x: f64, middle: f64, anchor: &'static str, lines: Vec<String>) {
        let first = middle - (lines.len() - 1) as f64 * LINE_HEIGHT / 2.0;
        for (index, line) in lines.into_iter().enumerate() {
            self.label(class, x, first + index as f64 * LINE_HEIGHT, anchor, line);
        }
    }

    pub fn finish(self) -> Scene {
        let shape = |(index, slot): (usize, Option<(Ink, Path)>)| {
            let (ink, Path(path)) = slot?;
            let (class, fill, stroke) = ink.paint();
            let fill = fill.unwrap_or(job_colour(index));
            let path = String::from_utf8(path).ok()?;
            Some(match ink {
                Ink::Work | Ink::Carried if self.is_dense => Shape { class: "ink-dense", fill, stroke: "none", path },
                _ if self.is_dense => Shape { class, fill: ink.flat_fill().unwrap_or(fill), stroke, path },
                _ => Shape { class, fill, stroke, path },
            })
        };
        Scene { shapes: self.paths.into_iter().enumerate().filter_map(shape).collect(), labels: self.labels }
    }
}

#[derive(Default)]
pub(super) struct Path(Vec<u8>);

impl Path {
    pub fn rect(&mut self, Rect { x, y, width, height }: Rect) {
        self.command(b'M', &[x, y]);
        self.command(b'H', &[x + width]);
        self.command(b'V', &[y + height]);
        self.command(b'H', &[x]);
        self.0.push(b'z');
    }

    /// Through the points, given as x, y, x, y and so on.
    pub fn line(&mut self, points: &[f64]) {
        self.command(b'M', points);
    }

    pub fn diamond(&mut self, x: f64, y: f64, radius: f64) {
        self.command(b'M', &[x, y - radius, x + radius, y, x, y + radius, x - radius, y]);
        self.0.push(b'z');
    }

    /// Writes tenths of a pixel digit by digit: `format!` on floats would take most of a large chart's time.
    fn command(&mut self, letter: u8, numbers: &[f64]) {
        for (index, number) in numbers.iter().enumerate() {
            let (mut text, mut at) = ([0; 12], 12);
            let mut put = |byte: u8| {
                at -= 1;
                text[at] = byte;
            };
            let tenths = (number * 10.0 + 0.5) as u32;
            let (mut whole, tenth) = (tenths / 10, (tenths % 10) as u8);
            if tenth > 0 {
                put(b'0' + tenth);
                put(b'.');
            }
            loop {
                put(b'0' + (whole % 10) as u8);
                whole /= 10;
                if whole == 0 {
                    break;
                }
            }
            put(if index == 0 { letter } else { b' ' });
            self.0.extend_from_slice(&text[at..]);
        }
    }
}
