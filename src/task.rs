//! Long computations that advance by a budget of work.
//!
//! A computation is an `async` function that awaits [`Meter::spend`] as it goes. So it reads as plain loops, yet it can
//! pause anywhere, with no thread and no clock.

use std::cell::Cell;
use std::future::{Future, poll_fn};
use std::pin::Pin;
use std::rc::Rc;
use std::task::{Context, Poll, Waker};

/// Counts the work of a [`Task`]. One unit is about one cell of the plain recurrence: one to two nanoseconds.
#[derive(Clone, Default)]
pub struct Meter(Rc<Account>);

#[derive(Default)]
struct Account {
    spent: Cell<u64>,
    allowed: Cell<u64>,
}

impl Meter {
    /// Records work done, and pauses here if the budget is used up. Call it at least every millisecond.
    #[inline]
    pub fn spend(&self, work: u64) -> impl Future<Output = ()> + '_ {
        self.0.spent.set(self.spent().saturating_add(work));
        poll_fn(|_| if self.spent() < self.0.allowed.get() { Poll::Ready(()) } else { Poll::Pending })
    }

    pub fn spent(&self) -> u64 {
        self.0.spent.get()
    }
}

/// A computation that can be paused. Its course does not depend on how its work is sliced.
pub struct Task<'a, T> {
    meter: Meter,
    future: Option<Pin<Box<dyn Future<Output = T> + 'a>>>,
}

impl<'a, T> Task<'a, T> {
    pub fn new<F: Future<Output = T> + 'a>(start: impl FnOnce(Meter) -> F) -> Self {
        let meter = Meter::default();
        Self { future: Some(Box::pin(start(meter.clone()))), meter }
    }

    /// Allows `work` more units, and returns the result if the computation ends in this call.
    /// A slice that runs over is paid for by the next ones.
    pub fn advance(&mut self, work: u64) -> Option<T> {
        let allowed = &self.meter.0.allowed;
        allowed.set(allowed.get().saturating_add(work));
        let Poll::Ready(result) = self.future.as_mut()?.as_mut().poll(&mut Context::from_waker(Waker::noop())) else {
            return None;
        };
        self.future = None;
        Some(result)
    }

    pub fn is_finished(&self) -> bool {
        self.future.is_none()
    }

    pub fn spent(&self) -> u64 {
        self.meter.spent()
    }
}

/// Runs a computation to its end with no pause.
pub fn complete<'a, T, F: Future<Output = T> + 'a>(start: impl FnOnce(Meter) -> F) -> T {
    let mut task = Task::new(start);
    loop {
        if let Some(result) = task.advance(u64::MAX) {
            return result;
        }
    }
}
