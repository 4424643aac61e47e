//! Where lanes and times are, in pixels.

use super::{Kind, Segment, Window};
use crate::drawing::{BOLD, LINE_HEIGHT, text_width};
use crate::model::{Buffer, Instance, Ticks};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lane {
    Machine(usize),
    /// The buffer after this machine.
    Buffer(usize),
    Robot,
    Due,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub height: f64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Band {
    top: f64,
    height: f64,
    /// Jobs that may be here together take turns in these rows.
    rows: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Layout {
    pub window: Window,
    pub width: f64,
    pub height: f64,
    /// The area of the bars. Names are to its left, and the axis is below it.
    pub plot: Rect,
    /// Each machine with the buffer after it, then the robot and the due dates. An absent lane has no rows.
    bands: Vec<Band>,
}

const GAP: f64 = 8.0;
const THIN_ROW: f64 = 7.0;

impl Layout {
    pub fn new(instance: &Instance, window: Window, width: f64, compact: bool) -> Self {
        let machines = instance.machine_count();
        let bar = if compact { 160.0_f64 / machines as f64 } else { 240.0 / machines as f64 };
        let bar = if compact { bar.clamp(14.0, 24.0) } else { bar.clamp(18.0, 46.0) }.round();
        let gap = if bar < 24.0 { GAP / 2.0 } else { GAP };
        let (mut bands, mut top) = (Vec::new(), 2.0 * GAP + 6.0);
        let mut add = |rows: usize, row_height: f64| {
            bands.push(Band { top, height: rows as f64 * row_height, rows });
            top += if rows > 0 { rows as f64 * row_height + gap } else { 0.0 };
        };
        for machine in 0..machines {
            add(1, bar);
            let rows = instance.buffers.get(machine).map_or(0, |buffer| match *buffer {
                Buffer::Places(places) => places.min(3) as usize,
                Buffer::Unlimited => 3,
            });
            add(rows, if rows == 1 { 10.0 } else { THIN_ROW.min(bar / 5.0) });
        }
        add(instance.travel.is_some().into(), bar.min(28.0));
        let due_dates = instance.jobs.iter().filter(|job| job.due.is_some()).count();
        add(due_dates.min(if compact { 3 } else { 10 }), 9.0);

        let longest = instance.machine_names().map(|name| text_width(name) * BOLD).fold(38.0, f64::max);
        // In a tall lane a name can take a second line.
        let widest = if bar < 2.0 * LINE_HEIGHT { 180.0 } else { 130.0 };
        let left = (longest.min(width * 0.25).min(widest) + 1.5 * GAP).ceil();
        let plot = Rect { x: left, y: 2.0 * GAP, width: (width - left - GAP).max(1.0), height: top - 2.0 * GAP };
        Self { window, width, height: top + 22.0, plot, bands }
    }

    /// From top to bottom.
    pub fn lanes(&self) -> impl Iterator<Item = Lane> {
        let machines = (0..self.bands.len() / 2 - 1).flat_map(|at| [Lane::Machine(at), Lane::Buffer(at)]);
        machines.chain([Lane::Robot, Lane::Due]).filter(|&lane| self.band(lane).rows > 0)
    }

    fn band(&self, lane: Lane) -> Band {
        self.bands[match lane {
            Lane::Machine(machine) => 2 * machine,
            Lane::Buffer(machine) => 2 * machine + 1,
            Lane::Robot => self.bands.len() - 2,
            Lane::Due => self.bands.len() - 1,
        }]
    }

    pub fn lane_rect(&self, lane: Lane) -> Rect {
        let band = self.band(lane);
        Rect { y: band.top, height: band.height, ..self.plot }
    }

    /// Not limited to the window.
    pub fn x(&self, time: Ticks) -> f64 {
        self.plot.x + self.window.share_of(time) * self.plot.width
    }

    /// 0 at the left edge of the bars' area and 1 at its right.
    pub fn share_at(&self, x: f64) -> f64 {
        (x - self.plot.x) / self.plot.width
    }

    pub fn time_at(&self, x: f64) -> Ticks {
        self.window.time_at(self.share_at(x))
    }

    pub fn shows(&self, time: Ticks) -> bool {
        (0.0..=1.0).contains(&self.window.share_of(time))
    }

    /// The part of a segment that is in the window.
    pub fn rect(&self, segment: &Segment) -> Option<Rect> {
        let left = self.x(segment.start).max(self.plot.x);
        let right = self.x(segment.end).min(self.plot.x + self.plot.width);
        let band = self.band(segment.lane);
        if right < left || band.rows == 0 {
            return None;
        }
        let row = band.height / band.rows as f64;
        let filled = match segment.kind {
            Kind::Setup | Kind::Blocked => 0.62,
            Kind::RobotEmpty | Kind::RobotWaiting | Kind::Late => 0.34,
            Kind::Buffered => 0.86,
            _ => 1.0,
        };
        let y = band.top + row * ((segment.position % band.rows) as f64 + (1.0 - filled) / 2.0);
        Some(Rect { x: left, y, width: right - left, height: row * filled })
    }

    /// The segment under a point, or failing that the nearest within a few pixels.
    pub fn segment_at(&self, segments: &[Segment], x: f64, y: f64) -> Option<Segment> {
        let distance = |segment: &Segment| {
            let (rect, band) = (self.rect(segment)?, self.band(segment.lane));
            let in_row = (y - rect.y - rect.height / 2.0).abs() <= band.height / band.rows as f64 / 2.0 + 1.0;
            let distance = (rect.x - x).max(x - rect.x - rect.width).max(0.0);
            (in_row && distance <= 5.0).then_some((distance, *segment))
        };
        segments.iter().rev().filter_map(distance).min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, segment)| segment)
    }
}
