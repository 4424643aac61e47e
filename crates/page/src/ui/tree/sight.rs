//! How the user has set the camera, and how a link holds that.

use gloo_timers::callback::Timeout;
use yew::prelude::*;

use super::camera::{Camera, Frame};
use crate::explain::tree::Scene;

/// A drag or a pinch reaches the link once it has rested this long.
const REST_MS: u32 = 150;

#[derive(Clone, Copy, PartialEq)]
pub enum Sight {
    /// On the selected node, at the user's zoom or one that suits the tree.
    Following(Option<f32>),
    Whole,
    /// A zoom, and the point of the layout in the middle.
    Free(f32, (f32, f32)),
}

impl Sight {
    pub fn fixed(camera: Camera) -> Self {
        Self::Free(camera.zoom, camera.middle())
    }

    pub fn camera(self, frame: Frame, scene: &Scene) -> Camera {
        match self {
            Self::Following(zoom) => frame.following(scene, zoom),
            Self::Whole => frame.following(scene, Some(frame.whole_zoom())),
            Self::Free(zoom, middle) => frame.looking_at(middle, zoom),
        }
    }

    /// At the same zoom.
    pub fn following(self) -> Self {
        if let Self::Free(zoom, _) = self { Self::Following(Some(zoom)) } else { self }
    }

    fn written(self) -> Option<String> {
        match self {
            Self::Following(zoom) => zoom.map(|zoom| format!("{:.0}", 1000.0 * zoom)),
            Self::Whole => Some("whole".to_owned()),
            Self::Free(zoom, (x, y)) => Some(format!("{:.0}_{x:.0}_{y:.0}", 1000.0 * zoom)),
        }
    }

    fn read(text: &str) -> Self {
        let numbers: Vec<f32> = text.split('_').map_while(|number| Some(number.parse::<i32>().ok()? as f32)).collect();
        let zoom = |thousandths: f32| (thousandths / 1000.0).clamp(0.001, Camera::MAX_ZOOM);
        match numbers[..] {
            _ if text == "whole" => Self::Whole,
            [scale] => Self::Following(Some(zoom(scale))),
            [scale, x, y] => Self::Free(zoom(scale), (x, y)),
            _ => Self::Following(None),
        }
    }
}

/// Starts as `linked` says, and tells `on_change` what the link is to hold.
#[hook]
pub fn use_sight(linked: Option<&str>, on_change: Callback<Option<String>>) -> UseStateHandle<Sight> {
    let sight = use_state_eq(|| Sight::read(linked.unwrap_or_default()));
    use_effect_with(*sight, move |&sight| {
        let tell = move || on_change.emit(sight.written());
        let timer = match sight {
            Sight::Free(..) => Some(Timeout::new(REST_MS, tell)),
            _ => {
                tell();
                None
            }
        };
        move || drop(timer)
    });
    sight
}
