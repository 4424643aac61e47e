//! The tree on screen, with its camera and its buttons.

use std::cell::RefCell;
use std::rc::Rc;

use web_sys::Element;
use yew::prelude::*;

use super::camera::{Camera, Frame};
use super::gestures::{self, Pointers};
use super::lane::{Change, Lane, LaneState};
use super::shapes;
use super::sight::{Sight, use_sight};
use crate::drawing::tree::y_of;
use crate::explain::tree::{Scene, Status};
use crate::ui::widgets::{Icon, icon_button, use_printing, use_size};

const ZOOM_STEP: f32 = 1.4;
/// The canvas in print, as present.css has it. A browser lays out the paper without telling an observer.
const PAPER: (f64, f64) = (900.0, 460.0);
const LABEL: &str = "Search tree. The arrow keys move between nodes, and Enter folds or unfolds one.";

#[derive(Properties, PartialEq)]
pub struct Props {
    pub lane: Lane,
    /// The user has turned to a node of this tree.
    pub on_select: Callback<()>,
    /// By hand: the user branches on the node with this path, after so many earlier picks.
    pub on_pick: Option<Callback<(usize, Vec<usize>)>>,
    /// For a lecture hall.
    pub is_large: bool,
    pub linked_sight: Option<String>,
    pub on_sight: Callback<Option<String>>,
}

/// What the event handlers share. Several events may come before the next rendering, so the camera is a cell.
struct Surface {
    node: NodeRef,
    scene: Rc<Scene>,
    lane: UseReducerDispatcher<LaneState>,
    on_select: Callback<()>,
    on_pick: Option<Callback<(usize, Vec<usize>)>>,
    sight: UseStateHandle<Sight>,
    camera: RefCell<Camera>,
    pointers: Rc<RefCell<Pointers>>,
}

#[component]
pub fn Canvas(Props { lane, on_select, on_pick, is_large, linked_sight, on_sight }: &Props) -> Html {
    let node = use_node_ref();
    let (size, is_printing) = (use_size(&node), use_printing());
    let (width, height) = if is_printing { PAPER } else { size };
    let sight = use_sight(linked_sight.as_deref(), on_sight.clone());
    // An audience cannot look for the step's node, so each step brings it back.
    use_effect_with(is_large.then(|| lane.scene.as_ref().map(|scene| scene.step.number)), {
        let sight = sight.clone();
        move |step| step.iter().for_each(|_| sight.set(sight.following()))
    });
    let pointers = use_mut_ref(Pointers::default);
    let overview = use_mut_ref(|| None::<(Rc<Scene>, Html)>);
    let Some(scene) = lane.scene.clone().filter(|_| width > 0.0) else {
        let waiting = lane.failure.is_none().then_some("Starting the search…");
        // The same three elements as below, so that the one that is measured stays the canvas.
        return html! { <><div class="tree-canvas" ref={node}><p class="tree-wait">{ waiting }</p></div><p /><div /></> };
    };

    let selected = &scene.nodes[scene.selected];
    let frame = Frame::new(&scene, width as f32, height as f32, *is_large && !is_printing);
    let on_paper = is_printing.then(|| Sight::Whole.camera(frame, &scene)).filter(|camera| camera.is_readable());
    let camera = on_paper.unwrap_or_else(|| sight.camera(frame, &scene));
    let drawing = match camera.is_readable() {
        true => shapes::close_up(&scene, camera),
        false => {
            let mut kept = overview.borrow_mut();
            kept.take_if(|(drawn, _)| !Rc::ptr_eq(drawn, &scene));
            kept.get_or_insert_with(|| (scene.clone(), shapes::overview(&scene))).1.clone()
        }
    };
    let marker = (!camera.is_readable()).then(|| camera.to_canvas(selected.x, y_of(selected)));
    let is_following = matches!(*sight, Sight::Following(_));
    let glides = !matches!(*sight, Sight::Free(..)) && camera.is_readable() && lane.reached.is_some();
    let announcement = lane.detail.as_ref().filter(|_| scene.selected != scene.current && !lane.is_detail_stale);
    let unfold_all = lane.folding.unfold_all;
    let surface = Rc::new(Surface {
        node: node.clone(),
        scene: scene.clone(),
        lane: lane.dispatcher(),
        on_select: on_select.clone(),
        on_pick: on_pick.clone(),
        sight,
        camera: camera.into(),
        pointers,
    });
    html! {
        <>
            <div class={classes!("tree-canvas", glides.then_some("glides"), on_pick.as_ref().map(|_| "by-hand"))} ref={node} role="application" aria-label={LABEL}
                tabindex="0" data-testid="tree" data-nodes={scene.nodes.len().to_string()}
                onkeydown={surface.on(Surface::key)} onwheel={surface.on(Surface::wheel)}
                onpointerdown={surface.on(Surface::press)} onpointermove={surface.on(Surface::drag)}
                onpointerup={surface.on(Surface::release)} onpointercancel={surface.on(Surface::release)}
                onclick={surface.on(Surface::click)}>
                <svg aria-hidden="true">
                    <g class="tree-camera" style={camera.transform()}>{ drawing }</g>
                    if let Some((x, y)) = marker {
                        <circle class="tree-ring" cx={x.to_string()} cy={y.to_string()} r="10" />
                    }
                </svg>
                if let Some(share) = scene.opening {
                    <p class="tree-wait">{ format!("Searching that subtree again… {:.0}%", 100.0 * share) }</p>
                }
            </div>
            <p class="visually-hidden" aria-live="polite">{ announcement.map(|detail| detail.verdict.clone()) }</p>
            <div class="tree-foot">
                { shapes::legend(&scene) }
                <div class="row">
                    <button type="button" class="quiet" aria-pressed={unfold_all.to_string()}
                        onclick={surface.on(move |surface, _| surface.lane.dispatch(Change::UnfoldAll(!unfold_all)))}>
                        { "Unfold all" }
                    </button>
                    <button type="button" class="quiet" aria-pressed={is_following.to_string()}
                        onclick={surface.on(move |surface, _| surface.follow(!is_following))}>{ "Follow" }</button>
                    { icon_button(Icon::Minus, "Zoom out", true, surface.on(|surface, _| surface.zoom(1.0 / ZOOM_STEP))) }
                    { icon_button(Icon::Plus, "Zoom in", true, surface.on(|surface, _| surface.zoom(ZOOM_STEP))) }
                    { icon_button(Icon::Fit, "Show the whole tree", true, surface.on(|surface, _| surface.sight.set(Sight::Whole))) }
                </div>
            </div>
        </>
    }
}

impl Surface {
    fn on<E>(self: &Rc<Self>, handle: impl Fn(&Self, E) + 'static) -> Callback<E> {
        let surface = self.clone();
        Callback::from(move |event| handle(&surface, event))
    }

    fn camera(&self) -> Camera {
        *self.camera.borrow()
    }

    fn look_from(&self, camera: Camera) {
        self.camera.replace(camera);
        self.sight.set(Sight::fixed(camera));
    }

    fn follow(&self, on: bool) {
        self.sight.set(if on { Sight::Following(None) } else { Sight::fixed(self.camera()) });
    }

    fn zoom(&self, factor: f32) {
        let frame = self.camera().frame;
        let camera = self.camera().zoomed(factor, (frame.width / 2.0, frame.height / 2.0));
        match *self.sight {
            Sight::Free(..) => self.look_from(camera),
            _ => self.sight.set(Sight::Following(Some(camera.zoom))),
        }
    }

    fn key(&self, event: KeyboardEvent) {
        match (&event.key()[..], gestures::navigate(&self.scene, &event.key())) {
            _ if event.ctrl_key() || event.meta_key() || event.alt_key() => return,
            ("+" | "=", _) => self.zoom(ZOOM_STEP),
            ("-", _) => self.zoom(1.0 / ZOOM_STEP),
            ("0", _) => self.sight.set(Sight::Whole),
            ("Enter", _) if self.pick(self.scene.selected) => {}
            (_, Some(change)) => {
                self.sight.set(self.sight.following());
                self.obey(change);
            }
            (_, None) => return,
        }
        event.prevent_default();
    }

    fn wheel(&self, event: WheelEvent) {
        if let Some(camera) = gestures::wheel(&event, gestures::point(&self.node, &event), self.camera()) {
            event.prevent_default();
            self.look_from(camera);
        }
    }

    fn press(&self, event: PointerEvent) {
        if let Some(canvas) = self.node.cast::<Element>().filter(|_| event.button() == 0) {
            // Without the capture a drag merely ends at the edge.
            let _ = canvas.set_pointer_capture(event.pointer_id());
            self.pointers.borrow_mut().press(event.pointer_id(), gestures::point(&self.node, &event));
        }
    }

    fn drag(&self, event: PointerEvent) {
        let moved =
            self.pointers.borrow_mut().drag(event.pointer_id(), gestures::point(&self.node, &event), self.camera());
        moved.into_iter().for_each(|camera| self.look_from(camera));
    }

    fn release(&self, event: PointerEvent) {
        self.pointers.borrow_mut().release(event.pointer_id());
    }

    fn click(&self, event: MouseEvent) {
        let hit = self.camera().node_at(&self.scene, gestures::point(&self.node, &event));
        if event.detail() < 2 {
            self.pointers.borrow_mut().has_hit = hit.is_some();
        }
        // The first click of two may have set the tree sliding from under the pointer.
        let change = match hit {
            _ if self.pointers.borrow().has_dragged() => return,
            Some(index) if event.detail() < 2 && self.pick(index) => {
                return self.pointers.borrow_mut().has_hit = false;
            }
            _ if event.detail() == 2 && self.pointers.borrow().has_hit => Change::Toggle,
            Some(index) => Change::Select(index),
            None => return,
        };
        self.obey(change);
    }

    fn obey(&self, change: Change) {
        self.lane.dispatch(change);
        self.on_select.emit(());
    }

    /// Branches on a node if that is the user's to do, and says whether it is.
    fn pick(&self, node: usize) -> bool {
        let on_pick = self.on_pick.as_ref().filter(|_| self.scene.nodes[node].status == Status::Open);
        on_pick.inspect(|pick| pick.emit((self.scene.standing.picks, self.scene.path(node)))).is_some()
    }
}
