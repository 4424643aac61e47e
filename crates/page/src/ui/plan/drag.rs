//! Moving a job, by pointer or by keys. The plan changes only at the drop.

use std::cell::{Cell, RefCell};
use std::ops::RangeInclusive;
use std::rc::Rc;

use gloo_events::EventListener;
use gloo_timers::callback::Interval;
use yew::prelude::*;

use super::drops::{Drops, Outcome, allowed};
use crate::formats::spoken;
use crate::model::{Plan, moved};
use crate::schedule::Timeline;
use crate::ui::state::{Action, Store};
use crate::ui::{browser, words};

/// A press that moves less than this is a click.
const SLOP_PIXELS: i32 = 4;

/// A job in mid-air.
#[derive(Clone)]
pub struct Moving {
    pub job: usize,
    pub from: usize,
    pub to: usize,
    /// The machine along whose bars the drop positions are shown.
    pub machine: usize,
    allowed: RangeInclusive<usize>,
    /// By position.
    pub outcomes: Rc<Vec<Outcome>>,
    /// The schedule if the job is dropped now.
    pub timeline: Rc<Timeline>,
}

/// From the pointer's place in the window to a position in the order.
pub type Locate = Box<dyn Fn(f64, f64) -> usize>;

#[derive(Clone)]
pub struct Drag {
    pub moving: Option<Rc<Moving>>,
    /// For screen readers.
    pub announcement: AttrValue,
    session: Rc<RefCell<Session>>,
}

impl PartialEq for Drag {
    fn eq(&self, other: &Self) -> bool {
        self.moving.as_ref().map(Rc::as_ptr) == other.moving.as_ref().map(Rc::as_ptr)
    }
}

struct Session {
    store: Store,
    redraw: UseForceUpdateHandle,
    moving: Option<Rc<Moving>>,
    announcement: AttrValue,
    following: Option<(Vec<EventListener>, Interval)>,
    drops: Drops,
    /// The last press became a drag, so the click that ends it picks no job.
    was_dragged: bool,
}

#[hook]
pub fn use_drag(store: &Store) -> Drag {
    let redraw = use_force_update();
    let session = use_mut_ref(|| {
        let (store, announcement) = (store.clone(), AttrValue::default());
        Session {
            store,
            redraw,
            moving: None,
            announcement,
            following: None,
            drops: Drops::default(),
            was_dragged: false,
        }
    });
    use_effect_with((), {
        let session = session.clone();
        move |()| move || session.borrow_mut().following = None
    });
    let mut current = session.borrow_mut();
    if current.store.revision != store.revision && current.moving.take().is_some() {
        current.following = None;
    }
    current.store = store.clone();
    Drag { moving: current.moving.clone(), announcement: current.announcement.clone(), session: session.clone() }
}

impl Drag {
    /// Picks a job up, unless it is frozen.
    pub fn lift(&self, job: usize, machine: usize) {
        let session = &mut *self.session.borrow_mut();
        let Some(from) = session.store.plan.order.iter().position(|&other| other == job) else { return };
        if from >= session.store.plan.frozen && session.moving.is_none() {
            let (plan, timeline) = (&session.store.plan, session.store.timeline.clone());
            let outcomes = Rc::new(session.drops.outcomes(plan, timeline.score(), from));
            session.show(Moving { job, from, to: from, machine, allowed: allowed(plan, from), outcomes, timeline });
        }
    }

    pub fn aim(&self, position: usize) {
        let session = &mut *self.session.borrow_mut();
        let Some(moving) = session.moving.clone() else { return };
        let Plan { instance, order, frozen } = &session.store.plan;
        let to = position.clamp(*moving.allowed.start(), *moving.allowed.end());
        if to != moving.to {
            let timeline = Rc::new(Timeline::new(instance, &moved(order, moving.from, to), *frozen));
            let mut outcomes = moving.outcomes.clone();
            // They differ only where all positions together were too much work to price exactly.
            let exact = Outcome::of(instance, session.store.timeline.score(), timeline.score());
            if outcomes[to] != exact {
                Rc::make_mut(&mut outcomes)[to] = exact;
            }
            session.show(Moving { to, timeline, outcomes, ..Moving::clone(&moving) });
        }
    }

    pub fn release(&self) {
        if let Some((store, moving)) = self.finish("Dropped.") {
            store.reorder(moving.timeline.order.clone());
        }
    }

    /// Whether the click that has just come is the end of a drag.
    pub fn takes_click(&self) -> bool {
        std::mem::take(&mut self.session.borrow_mut().was_dragged)
    }

    pub fn cancel(&self) {
        self.finish("The move was cancelled.");
    }

    /// Moves a job at once, as one step of undo.
    pub fn place(&self, job: usize, position: usize) {
        self.lift(job, 0);
        self.aim(position);
        self.release();
    }

    fn finish(&self, outcome: &str) -> Option<(Store, Rc<Moving>)> {
        let session = &mut *self.session.borrow_mut();
        session.following = None;
        let moving = session.moving.take()?;
        session.announcement = format!("{} {outcome}", session.announcement).into();
        session.redraw.force_update();
        Some((session.store.clone(), moving))
    }

    /// Follows the pointer that pressed on `job` until it is released.
    pub fn follow(&self, press: &PointerEvent, job: usize, machine: usize, locate: Locate) {
        self.cancel();
        self.session.borrow_mut().was_dragged = false;
        let (pointer, origin) = (press.pointer_id(), (press.client_x(), press.client_y()));
        let place = Rc::new(Cell::new(None::<(i32, i32)>));
        let update = Rc::new({
            let (drag, place) = (self.clone(), place.clone());
            move || place.get().into_iter().for_each(|(x, y)| drag.aim(locate(x.into(), y.into())))
        });
        let [on_move, on_up, on_cancel, on_key] = [(); 4].map(|()| self.clone());
        let moved = update.clone();
        let listeners = vec![
            browser::listen("pointermove", move |event: &PointerEvent| {
                let (x, y) = (event.client_x(), event.client_y());
                let is_drag = place.get().is_some() || (x - origin.0).abs() + (y - origin.1).abs() >= SLOP_PIXELS;
                if event.pointer_id() == pointer && is_drag {
                    place.set(Some((x, y)));
                    on_move.session.borrow_mut().was_dragged = true;
                    on_move.lift(job, machine);
                    moved();
                }
            }),
            browser::listen("pointerup", move |event: &PointerEvent| {
                if event.pointer_id() == pointer {
                    on_up.release();
                }
            }),
            browser::listen("pointercancel", move |_: &PointerEvent| on_cancel.cancel()),
            browser::listen("keydown", move |event: &KeyboardEvent| {
                if event.key() == "Escape" {
                    on_key.cancel();
                }
            }),
        ];
        // A list goes on scrolling under a pointer that rests at its edge.
        self.session.borrow_mut().following = Some((listeners, Interval::new(30, move || update())));
    }
}

impl Session {
    fn show(&mut self, moving: Moving) {
        let (instance, value) = (&self.store.plan.instance, moving.timeline.value);
        self.announcement = AttrValue::from(format!(
            "{} at position {} of {}: {} {} ({}).",
            instance.jobs[moving.job].name,
            moving.to + 1,
            instance.job_count(),
            instance.objective.label(),
            spoken::value(instance, instance.objective, value),
            words::score_change(instance, self.store.timeline.score(), moving.timeline.score()).0,
        ));
        self.moving = Some(Rc::new(moving));
        self.redraw.force_update();
        // The user has taken over, and a search would reorder the jobs under their hand.
        self.store.dispatch(Action::Interrupt);
    }
}
