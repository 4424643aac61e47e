//! The worker's end of a conversation.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::future::{Future, poll_fn};
use std::marker::PhantomData;
use std::rc::Rc;
use std::task::{Poll, Waker};

use gloo_events::EventListener;
use serde::Serialize;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{DedicatedWorkerGlobalScope, MessageChannel, MessageEvent};

use super::channel::{Answer, BUILD, Greeting, Service, decode, encode};

/// Messages that have arrived and are not yet read.
#[derive(Clone, Default)]
pub struct Inbox(Rc<RefCell<(VecDeque<JsValue>, Option<Waker>)>>);

impl Inbox {
    fn of(source: &web_sys::EventTarget) -> Self {
        let inbox = Self::default();
        let shared = inbox.0.clone();
        EventListener::new(source, "message", move |event| {
            let (queue, waker) = &mut *shared.borrow_mut();
            queue.push_back(event.unchecked_ref::<MessageEvent>().data());
            waker.take().into_iter().for_each(Waker::wake);
        })
        .forget();
        inbox
    }

    fn take(&self) -> Option<JsValue> {
        self.0.borrow_mut().0.pop_front()
    }

    async fn next(&self) -> JsValue {
        poll_fn(|context| {
            self.0.borrow_mut().1 = Some(context.waker().clone());
            self.take().map_or(Poll::Pending, Poll::Ready)
        })
        .await
    }
}

pub struct Port<S> {
    requests: Inbox,
    /// A message to oneself yields to the event loop without the 4 ms that a timer costs.
    echo: (MessageChannel, Inbox),
    service: PhantomData<S>,
}

impl<S: Service> Port<S> {
    /// Waits for the next request.
    pub async fn receive(&self) -> S::Request {
        loop {
            if let Some(request) = Self::read(self.requests.next().await) {
                return request;
            }
        }
    }

    /// A request that has already arrived. Requests arrive only while the service awaits.
    pub fn try_receive(&self) -> Option<S::Request> {
        Self::read(self.requests.take()?)
    }

    /// Lets requests arrive. A busy service calls this between slices of its work.
    pub async fn breathe(&self) {
        if self.echo.0.port2().post_message(&JsValue::NULL).is_ok() {
            self.echo.1.next().await;
        }
    }

    pub fn send(&self, reply: &S::Reply) {
        if let Err(cause) = post(&Answer::Reply(reply)) {
            fail(cause);
        }
    }

    fn read(message: JsValue) -> Option<S::Request> {
        decode(message).map_err(fail).ok()
    }
}

/// The kind of a service, and how to start it.
pub type Offer = (&'static str, fn(Inbox));

/// Waits for the page's greeting, and starts the service that it names.
pub fn host(offers: &[Offer]) {
    std::panic::set_hook(Box::new(|panic| fail(panic.to_string())));
    let (inbox, offers) = (Inbox::of(&scope()), offers.to_vec());
    wasm_bindgen_futures::spawn_local(async move {
        match decode::<Greeting>(inbox.next().await) {
            Ok(greeting) if greeting.build == BUILD => match offers.iter().find(|(kind, _)| *kind == greeting.kind) {
                Some((_, start)) => start(inbox),
                None => fail(format!("there is no service {:?}", greeting.kind)),
            },
            _ => fail("the site has been updated since this page was loaded; reload it".to_owned()),
        }
    });
}

pub fn serve<S: Service, F: Future<Output = ()> + 'static>(requests: Inbox, run: impl FnOnce(Port<S>) -> F) {
    let Ok(channel) = MessageChannel::new() else { return fail("no message channel could be opened".to_owned()) };
    let echoes = Inbox::of(&channel.port1());
    channel.port1().start();
    wasm_bindgen_futures::spawn_local(run(Port { requests, echo: (channel, echoes), service: PhantomData }));
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn post(answer: &Answer<impl Serialize>) -> Result<(), String> {
    scope().post_message(&encode(answer)?).map_err(|error| format!("{error:?}"))
}

fn fail(cause: String) {
    // If even this cannot be sent, there is nobody left to tell.
    let _ = post(&Answer::<()>::Failure(cause));
}
