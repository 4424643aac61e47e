//! What the pointer does on the chart. Bars are found by geometry, since many share one element.

use std::rc::Rc;

use gloo_events::EventListener;
use web_sys::Element;
use yew::prelude::*;

use super::GanttProps;
use super::controls::Zoom;
use crate::drawing::gantt::{self, Kind, Layout, Segment};
use crate::drawing::shortened;
use crate::formats::export::family;
use crate::ui::browser;

const MOST_DETAILS: usize = 4;

/// A press on a bar of work.
pub struct Grab {
    pub segment: Segment,
    pub event: PointerEvent,
    /// The chart as it was at the press, and its top left corner in the window.
    pub layout: Rc<Layout>,
    pub corner: (f64, f64),
}

pub struct Pointer {
    pub class: Option<&'static str>,
    pub tooltip: Html,
    pub on_down: Callback<PointerEvent>,
    pub on_move: Callback<PointerEvent>,
    pub on_leave: Callback<PointerEvent>,
    pub on_click: Callback<MouseEvent>,
    pub on_wheel: Callback<WheelEvent>,
}

struct Surface {
    props: GanttProps,
    node: NodeRef,
    layout: Rc<Layout>,
    segments: Rc<Vec<Segment>>,
    zoom: Zoom,
    hovered: UseStateSetter<Option<Segment>>,
}

#[hook]
pub fn use_pointer(
    props: &GanttProps,
    node: &NodeRef,
    layout: &Rc<Layout>,
    segments: &Rc<Vec<Segment>>,
    zoom: &Zoom,
) -> Pointer {
    let hovered = use_state_eq(|| None::<Segment>);
    let panning = use_mut_ref(Vec::<EventListener>::new);
    // The timeline may have changed under a pointer that has not moved.
    let current = hovered.filter(|segment| props.marks.is_empty() && segments.contains(segment));
    let [down, moved, left, clicked, wheeled] = {
        let (props, node, layout, segments) = (props.clone(), node.clone(), layout.clone(), segments.clone());
        let surface = Rc::new(Surface { props, node, layout, segments, zoom: zoom.clone(), hovered: hovered.setter() });
        [(); 5].map(|()| surface.clone())
    };
    let class = match current {
        Some(segment) if segment.kind == Kind::Work && props.on_grab.is_some() => Some("over-work"),
        Some(_) if props.on_pick.is_some() => Some("over-target"),
        _ => zoom.is_zoomed().then_some("zoomed"),
    };
    Pointer {
        class,
        tooltip: current.and_then(|segment| tooltip(props, layout, &segment)).unwrap_or_default(),
        on_down: Callback::from(move |event| drop(panning.replace(down.press(event)))),
        on_move: Callback::from(move |event: PointerEvent| {
            if event.buttons() == 0 {
                moved.hover(moved.segment_at(&event));
            }
        }),
        on_leave: Callback::from(move |event: PointerEvent| {
            // A finger leaves as soon as it lifts, and its tooltip should stay to be read.
            if event.pointer_type() != "touch" {
                left.hover(None);
            }
        }),
        on_click: Callback::from(move |event: MouseEvent| {
            let segment = clicked.segment_at(&event);
            clicked.hover(segment);
            if let Some((segment, on_pick)) = segment.zip(clicked.props.on_pick.as_ref()) {
                on_pick.emit(segment);
            }
        }),
        on_wheel: Callback::from(move |event| wheeled.wheel(&event)),
    }
}

impl Surface {
    fn corner(&self) -> (f64, f64) {
        let rect = self.node.cast::<Element>().map(|element| element.get_bounding_client_rect());
        rect.map_or((0.0, 0.0), |rect| (rect.left(), rect.top()))
    }

    fn segment_at(&self, event: &MouseEvent) -> Option<Segment> {
        let (left, top) = self.corner();
        // Presenting enlarges the chart with CSS.
        let scale = |chart: Element| f64::from(chart.client_width()) / chart.get_bounding_client_rect().width();
        let scale = self.node.cast().map_or(1.0, scale);
        let (x, y) = (f64::from(event.client_x()) - left, f64::from(event.client_y()) - top);
        self.layout.segment_at(&self.segments, x * scale, y * scale)
    }

    fn hover(&self, segment: Option<Segment>) {
        self.hovered.set(segment);
        self.props.on_hover.emit(segment.map(|segment| self.props.timeline.order[segment.position]));
    }

    /// Grabs a bar, or else pans. Returns the listeners that the pan needs.
    fn press(&self, event: PointerEvent) -> Vec<EventListener> {
        if event.button() != 0 {
            return Vec::new();
        }
        // Bars fill a chart that is zoomed in, and a finger must be able to scroll it.
        let scrolls = event.pointer_type() == "touch" && self.zoom.is_zoomed();
        let bar = self.segment_at(&event).filter(|segment| segment.kind == Kind::Work && !scrolls);
        if let Some((segment, on_grab)) = bar.zip(self.props.on_grab.as_ref()) {
            on_grab.emit(Grab { segment, event, layout: self.layout.clone(), corner: self.corner() });
            return Vec::new();
        }
        let (zoom, from, width) = (self.zoom.clone(), event.client_x(), self.layout.plot.width);
        let held = Rc::new(std::cell::Cell::new(zoom.is_zoomed()));
        let release = |name| {
            let held = held.clone();
            browser::listen(name, move |_: &PointerEvent| held.set(false))
        };
        let mut listeners = vec![release("pointerup"), release("pointercancel")];
        listeners.push(browser::listen("pointermove", move |event: &PointerEvent| {
            if held.get() {
                zoom.show(zoom.window.panned(f64::from(from - event.client_x()) / width));
            }
        }));
        listeners
    }

    /// A pinch on a touchpad arrives as Ctrl with the wheel. The plain wheel is left to scroll the page.
    fn wheel(&self, event: &WheelEvent) {
        let sideways = if event.shift_key() { event.delta_x() + event.delta_y() } else { event.delta_x() };
        if event.ctrl_key() || event.meta_key() {
            let share = self.layout.share_at(f64::from(event.client_x()) - self.corner().0).clamp(0.0, 1.0);
            self.zoom.show(self.zoom.window.zoomed((-event.delta_y().clamp(-40.0, 40.0) / 100.0).exp(), share));
        } else if self.zoom.is_zoomed() && (event.shift_key() || sideways.abs() > event.delta_y().abs()) {
            self.zoom.show(self.zoom.window.panned(sideways / self.layout.plot.width));
        } else {
            return;
        }
        event.prevent_default();
    }
}

fn tooltip(props: &GanttProps, layout: &Layout, segment: &Segment) -> Option<Html> {
    let bar = layout.rect(segment)?;
    let (what, when) = gantt::describe(&props.instance, &props.timeline, segment);
    // Shifting it back by the same share of its own width keeps it inside the chart.
    let share = 100.0 * (bar.x + bar.width / 2.0) / layout.width;
    let style = format!("left:{share:.1}%;top:{:.0}px;translate:-{share:.1}%", bar.y + bar.height + 8.0);
    let job = props.timeline.order[segment.position];
    let details =
        props.instance.jobs[job].details.iter().map(|(_, text)| text.as_str()).filter(|text| !text.is_empty());
    let about: Vec<&str> = family(&props.instance, job).into_iter().chain(details).take(MOST_DETAILS).collect();
    Some(html! {
        <div class="tooltip" role="tooltip" {style}>
            <strong>{ &props.instance.jobs[job].name }</strong>
            if !about.is_empty() { <span>{ shortened(&about.join(" · "), 600.0) }</span> }
            <span>{ what }</span>
            <span>{ when }</span>
        </div>
    })
}
