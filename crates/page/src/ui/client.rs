//! The page's end of a conversation with a worker.

use std::cell::RefCell;
use std::marker::PhantomData;
use std::rc::Rc;

use gloo_events::EventListener;
use serde::Serialize;
use wasm_bindgen::JsCast;
use web_sys::{ErrorEvent, MessageEvent, Worker, WorkerOptions, WorkerType};

use crate::worker::channel::{Answer, BUILD, Greeting, SOLVER_PROGRAM, Service, decode, encode};

thread_local! {
    static SPARE_SOLVER: RefCell<Option<Worker>> = const { RefCell::new(None) };
}

/// A worker of its own for one service. Dropping it ends the worker at once, and no reply arrives after that.
pub struct Client<S> {
    worker: Worker,
    _listeners: [EventListener; 2],
    service: PhantomData<S>,
}

impl<S: Service> Client<S> {
    /// Requests may be sent straight away. `on_reply` gets an `Err` if the worker fails to load or dies.
    pub fn start(on_reply: impl Fn(Result<S::Reply, String>) + 'static) -> Result<Self, String> {
        let spare = if S::PROGRAM == SOLVER_PROGRAM { SPARE_SOLVER.take() } else { None };
        let worker = spare.map_or_else(|| spawn(S::PROGRAM), Ok)?;
        let on_reply = Rc::new(on_reply);
        let on_error = on_reply.clone();
        let answers = EventListener::new(&worker, "message", move |event| {
            on_reply(decode(event.unchecked_ref::<MessageEvent>().data()).and_then(|answer| match answer {
                Answer::Reply(reply) => Ok(reply),
                Answer::Failure(cause) => Err(cause),
            }));
        });
        let errors = EventListener::new(&worker, "error", move |event| {
            on_error(Err(event.dyn_ref().map_or_else(|| "it could not be loaded".to_owned(), ErrorEvent::message)));
        });
        let client = Self { worker, _listeners: [answers, errors], service: PhantomData };
        client.post(&Greeting { build: BUILD.to_owned(), kind: S::KIND.to_owned() })?;
        Ok(client)
    }

    pub fn send(&self, request: &S::Request) -> Result<(), String> {
        self.post(request)
    }

    fn post(&self, message: &impl Serialize) -> Result<(), String> {
        self.worker.post_message(&encode(message)?).map_err(|_| "the message could not be sent".to_owned())
    }
}

impl<S> Drop for Client<S> {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

/// Loads a solver ahead of need, so that the next search starts at once.
pub fn prepare_solver() {
    if SPARE_SOLVER.with_borrow(Option::is_some) {
        return;
    }
    let Ok(worker) = spawn(SOLVER_PROGRAM) else { return };
    // A spare speaks only to say that it has failed. The next client then tries afresh.
    for event in ["error", "message"] {
        let failed = worker.clone();
        let discard = move |_: &_| {
            if let Some(spare) = SPARE_SOLVER.with_borrow_mut(|spare| spare.take_if(|spare| *spare == failed)) {
                spare.terminate();
            }
        };
        EventListener::once(&worker, event, discard).forget();
    }
    SPARE_SOLVER.set(Some(worker));
}

fn spawn(program: &str) -> Result<Worker, String> {
    let options = WorkerOptions::new();
    options.set_type(WorkerType::Module);
    Worker::new_with_options(&format!("./workers/loader.js?program={program}&build={BUILD}"), &options)
        .map_err(|_| "the browser refused to start a worker".to_owned())
}
