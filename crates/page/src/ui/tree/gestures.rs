//! What pointers and keys do on the canvas.

use web_sys::Element;
use yew::prelude::*;

use super::camera::Camera;
use super::lane::Change;
use crate::explain::tree::{Scene, Status};

/// A press that moves less than this is a click.
const SLACK: f32 = 5.0;

type Point = (f32, f32);

/// The pointers that are down: one pans, and two pinch.
#[derive(Default)]
pub struct Pointers {
    down: Vec<(i32, Point)>,
    travelled: f32,
    /// Whether the last single click was on a node.
    pub has_hit: bool,
}

pub fn point(canvas: &NodeRef, event: &MouseEvent) -> Point {
    let corner = canvas.cast::<Element>().map(|element| element.get_bounding_client_rect());
    let (left, top) = corner.map_or((0.0, 0.0), |rect| (rect.left(), rect.top()));
    (event.client_x() as f32 - left as f32, event.client_y() as f32 - top as f32)
}

impl Pointers {
    pub fn press(&mut self, id: i32, at: Point) {
        if self.down.is_empty() {
            self.travelled = 0.0;
        }
        self.down.push((id, at));
    }

    pub fn release(&mut self, id: i32) {
        self.down.retain(|&(other, _)| other != id);
    }

    pub fn has_dragged(&self) -> bool {
        self.travelled > SLACK
    }

    /// The camera after a pointer's move, if that drags.
    pub fn drag(&mut self, id: i32, to: Point, camera: Camera) -> Option<Camera> {
        let from = std::mem::replace(&mut self.down.iter_mut().find(|(other, _)| *other == id)?.1, to);
        let distance = |one: Point, other: Point| (one.0 - other.0).hypot(one.1 - other.1);
        self.travelled += distance(from, to);
        self.has_dragged().then(|| match self.down.iter().find(|(other, _)| *other != id) {
            Some(&(_, still)) => camera.zoomed(distance(to, still).max(1.0) / distance(from, still).max(1.0), still),
            None => camera.panned(to.0 - from.0, to.1 - from.1),
        })
    }
}

/// A pinch on a touchpad arrives as Ctrl with the wheel. The plain wheel is left to scroll the page.
pub fn wheel(event: &WheelEvent, at: Point, camera: Camera) -> Option<Camera> {
    let (across, down) = (event.delta_x() as f32, event.delta_y() as f32);
    match () {
        () if event.ctrl_key() || event.meta_key() => Some(camera.zoomed((-down.clamp(-40.0, 40.0) / 100.0).exp(), at)),
        () if event.shift_key() => Some(camera.panned(-across - down, 0.0)),
        () => (across.abs() > down.abs()).then(|| camera.panned(-across, 0.0)),
    }
}

/// What a key does to the selection, or `None` if it is not one of the tree's.
pub fn navigate(scene: &Scene, key: &str) -> Option<Change> {
    let (here, nodes) = (scene.selected, &scene.nodes);
    let on_level = |index: &usize| nodes[*index].level == nodes[here].level;
    let next = match key {
        "ArrowLeft" => (0..here).rfind(on_level),
        "ArrowRight" => (here + 1..nodes.len()).find(on_level),
        "ArrowUp" if here == 0 => {
            return Some(Change::SelectPath(scene.top[..scene.top.len().saturating_sub(1)].to_vec()));
        }
        "ArrowUp" => nodes[here].parent,
        "ArrowDown" if nodes[here].status == Status::Folded => return Some(Change::Toggle),
        "ArrowDown" => {
            (here + 1..nodes.len()).filter(|&index| nodes[index].parent == Some(here)).min_by_key(|&index| {
                // The child that the search is in or that led to the best order, and otherwise the first.
                (nodes[index].status != Status::OnPath, !nodes[index].holds_best, nodes[index].status == Status::More)
            })
        }
        "Enter" => return Some(Change::Toggle),
        _ => return None,
    };
    Some(Change::Select(next.unwrap_or(here)))
}
