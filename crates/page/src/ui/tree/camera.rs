//! Which part of the tree the canvas shows.

use crate::drawing::tree::y_of;
use crate::explain::tree::layout::{ABOVE, BELOW, LEVEL_HEIGHT};
use crate::explain::tree::{Scene, TreeNode};

/// Below this, labels cannot be read. Zooming out further narrows the tree, and keeps its levels apart.
const READABLE_ZOOM: f32 = 0.45;
/// Following shrinks the tree to fit only this far, and enlarges it only that far.
const FOLLOWING_ZOOM: (f32, f32) = (0.8, 1.3);
/// The same for a lecture hall, where a label needs 16 pixels.
const LARGE_ZOOM: (f32, f32) = (1.25, 2.0);
const MARGIN: f32 = 14.0;

/// The canvas in pixels, and the extent of the tree in the units of its layout.
#[derive(Clone, Copy, PartialEq)]
pub struct Frame {
    pub width: f32,
    pub height: f32,
    left: f32,
    right: f32,
    bottom: f32,
    zooms: (f32, f32),
}

#[derive(Clone, Copy, PartialEq)]
pub struct Camera {
    /// The point of the layout that is in the middle of the canvas.
    x: f32,
    y: f32,
    pub zoom: f32,
    pub frame: Frame,
}

fn extent<'a>(nodes: impl Iterator<Item = &'a TreeNode>) -> (f32, f32) {
    let edges = nodes.map(|node| (node.x - node.width / 2.0 - MARGIN, node.x + node.width / 2.0 + MARGIN));
    edges.reduce(|one, other| (one.0.min(other.0), one.1.max(other.1))).unwrap_or_default()
}

impl Frame {
    pub fn new(scene: &Scene, width: f32, height: f32, is_large: bool) -> Self {
        let (left, right) = extent(scene.nodes.iter());
        let bottom = scene.nodes.iter().map(y_of).fold(0.0, f32::max) + BELOW + MARGIN;
        let zooms = if is_large { LARGE_ZOOM } else { FOLLOWING_ZOOM };
        Self { width: width.max(100.0), height: height.max(100.0), left, right, bottom, zooms }
    }

    fn zooms_to_fit(self) -> (f32, f32) {
        (self.width / (self.right - self.left), self.height / (self.bottom + ABOVE + MARGIN))
    }

    pub fn whole_zoom(self) -> f32 {
        let (across, down) = self.zooms_to_fit();
        across.min(down).min(self.zooms.1)
    }

    pub fn looking_at(self, (x, y): (f32, f32), zoom: f32) -> Camera {
        Camera { x, y, zoom, frame: self }.panned(0.0, 0.0)
    }

    /// As near to the selected node as it can be with no empty space beside the levels in view.
    pub fn following(self, scene: &Scene, zoom: Option<f32>) -> Camera {
        let node = &scene.nodes[scene.selected];
        let zoom = zoom.unwrap_or(self.whole_zoom().max(self.zooms.0));
        let camera = Camera { x: 0.0, y: 0.0, zoom, frame: self };
        let (half_width, half_height) = (self.width / 2.0 / zoom, self.height / 2.0 / camera.zoom_down());
        let y = y_of(node).min(self.bottom - half_height).max(half_height - ABOVE - MARGIN);
        let (left, right) = extent(scene.nodes.iter().filter(|other| (y_of(other) - y).abs() <= half_height));
        let (least_x, most_x) = (left + half_width, right - half_width);
        Camera { x: if least_x < most_x { node.x.clamp(least_x, most_x) } else { (left + right) / 2.0 }, y, ..camera }
    }
}

impl Camera {
    pub const MAX_ZOOM: f32 = 3.0;

    pub fn middle(self) -> (f32, f32) {
        (self.x, self.y)
    }

    pub fn is_readable(self) -> bool {
        self.zoom >= READABLE_ZOOM
    }

    fn zoom_down(self) -> f32 {
        self.zoom.max(self.frame.zooms_to_fit().1.min(READABLE_ZOOM))
    }

    pub fn transform(self) -> String {
        let (x, y) = self.to_canvas(0.0, 0.0);
        format!("transform: translate({x:.1}px, {y:.1}px) scale({}, {})", self.zoom, self.zoom_down())
    }

    pub fn to_canvas(self, x: f32, y: f32) -> (f32, f32) {
        ((x - self.x) * self.zoom + self.frame.width / 2.0, (y - self.y) * self.zoom_down() + self.frame.height / 2.0)
    }

    fn to_layout(self, (x, y): (f32, f32)) -> (f32, f32) {
        ((x - self.frame.width / 2.0) / self.zoom + self.x, (y - self.frame.height / 2.0) / self.zoom_down() + self.y)
    }

    /// By pixels. The middle of the canvas stays on the tree, so that it cannot get lost.
    pub fn panned(self, right: f32, down: f32) -> Self {
        let x = (self.x - right / self.zoom).clamp(self.frame.left, self.frame.right);
        let lowest = self.frame.bottom.max(self.frame.height / 2.0 / self.zoom_down());
        Self { x, y: (self.y - down / self.zoom_down()).clamp(-ABOVE, lowest), ..self }
    }

    /// The layout under the canvas's point `about` stays where it is.
    pub fn zoomed(self, factor: f32, about: (f32, f32)) -> Self {
        let (x, y) = self.to_layout(about);
        let closer = Self { zoom: (self.zoom * factor).clamp(self.frame.whole_zoom() * 0.7, Self::MAX_ZOOM), ..self };
        let moved = closer.to_canvas(x, y);
        closer.panned(about.0 - moved.0, about.1 - moved.1)
    }

    /// Whether any of the stretch from `left` to `right` at height `y` is on the canvas, or about to slide onto it.
    pub fn shows(self, left: f32, right: f32, y: f32) -> bool {
        let reach = self.frame.width / 2.0 / self.zoom + 150.0;
        let is_level_near = (y - self.y).abs() < self.frame.height / 2.0 / self.zoom_down() + 2.0 * LEVEL_HEIGHT;
        is_level_near && right > self.x - reach && left < self.x + reach
    }

    pub fn node_at(self, scene: &Scene, point: (f32, f32)) -> Option<usize> {
        let (x, y) = self.to_layout(point);
        let distance = |index: usize| (scene.nodes[index].x - x).abs() - scene.nodes[index].width / 2.0;
        let on_level =
            (0..scene.nodes.len()).filter(|&index| (-ABOVE..=BELOW).contains(&(y - y_of(&scene.nodes[index]))));
        on_level
            .filter(|&index| distance(index) * self.zoom < 6.0)
            .min_by(|&one, &other| distance(one).total_cmp(&distance(other)))
    }
}
