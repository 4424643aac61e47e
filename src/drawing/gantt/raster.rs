//! Bars as pixels. While a job is dragged through thousands of bars, a browser paints these in a fraction of the time.

use super::{Ink, Kind, Layout, Look, Rect, Segment};
use crate::drawing::job_colour;
use crate::drawing::palette::COLOURS;
use crate::model::Instance;
use crate::schedule::Timeline;

/// Bars are much higher than wide, so one row of the picture serves for so many of the chart.
const ROW_HEIGHT: f64 = 2.0;
const CLEAR: [u8; 4] = [0; 4];

/// To be stretched over the whole chart.
pub struct Raster {
    pub width: usize,
    /// Red, green, blue and opacity, row by row.
    pub pixels: Vec<[u8; 4]>,
}

impl Raster {
    /// It is clear around the work at position `spared`, so that an outline beneath shows.
    pub fn new(
        (instance, timeline): (&Instance, &Timeline),
        layout: &Layout,
        segments: &[Segment],
        look: Look,
        spared: Option<usize>,
    ) -> Self {
        let (width, height) = (layout.width as usize, (layout.height / ROW_HEIGHT).round() as usize);
        let (mut raster, mut holes) = (Self { width, pixels: vec![CLEAR; width * height] }, Vec::new());
        let palette: [_; COLOURS] = std::array::from_fn(|number| opaque(job_colour(number)));
        let mut inks = [None; Ink::End as usize + 1];
        for segment in segments {
            let (Some(bar), ink) = (layout.rect(segment), Ink::of(segment.kind)) else { continue };
            let own = *inks[ink as usize].get_or_insert_with(|| ink.flat_fill().map(opaque));
            let of_job = || palette[look.colour_number(instance, timeline.order[segment.position]) % COLOURS];
            // A due date has no length.
            let bar = if segment.kind == Kind::Due { Rect { x: bar.x - 1.5, width: 3.0, ..bar } } else { bar };
            raster.fill(bar, own.unwrap_or_else(of_job));
            if segment.kind == Kind::Work && Some(segment.position) == spared {
                holes.push(Rect { x: bar.x - 1.0, width: bar.width + 2.0, ..bar });
            }
        }
        holes.into_iter().for_each(|hole| raster.fill(hole, CLEAR));
        raster
    }

    #[inline]
    fn fill(&mut self, Rect { x, y, width, height }: Rect, colour: [u8; 4]) {
        let (left, right) = ((x + 0.5) as usize, ((x + width + 0.5) as usize).min(self.width));
        let (top, bottom) = ((y / ROW_HEIGHT + 0.5) as usize, ((y + height) / ROW_HEIGHT + 0.5) as usize);
        let end = (bottom.max(top + 1) * self.width).min(self.pixels.len());
        for column in left..right {
            let mut index = top * self.width + column;
            while index < end {
                self.pixels[index] = colour;
                index += self.width;
            }
        }
    }
}

/// From `#rrggbb`.
fn opaque(colour: &str) -> [u8; 4] {
    (u32::from_str_radix(colour.trim_start_matches('#'), 16).unwrap_or(0) << 8 | 0xff).to_be_bytes()
}
