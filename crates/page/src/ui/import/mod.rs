//! Reading a file that was chosen or dropped, or a table that was pasted. A worker does the reading.

mod gestures;
mod notes;
mod preview;

use std::cell::RefCell;
use std::rc::Rc;

pub use gestures::PASTE_TARGET;
use wasm_bindgen_futures::JsFuture;
use web_sys::File;
use yew::prelude::*;

use super::browser;
use super::client::Client;
use super::shell::backup;
use super::state::{Action, Notice, Store, View};
use crate::formats::check_file_size;
use crate::model::{Plan, Result};
use crate::worker::PackedPlan;
use crate::worker::files::{Bytes, Context, Files, Preview, Reply, Request};

/// In local storage: the answers for tables by their headings, which only the worker reads.
const ANSWERS: &str = "blockflow.v1.answers";

/// The import that is under way.
#[derive(Default)]
struct Progress {
    /// Rises with every file, so that a slow one never replaces a later one.
    serial: u32,
    name: String,
    /// The plan that the file goes into, if it does not replace it.
    updated: Option<Plan>,
    worker: Option<Client<Files>>,
    preview: Option<Box<Preview>>,
    plans: Vec<Plan>,
    /// Why the last correction could not be made.
    refusal: Option<String>,
    /// Requests that have no reply yet. Until they have, the preview may be out of date.
    waiting: usize,
    is_dropping: bool,
}

#[derive(Clone)]
struct Importer {
    store: Store,
    progress: Rc<RefCell<Progress>>,
    redraw: UseForceUpdateHandle,
    on_start: Callback<()>,
}

/// Takes dropped files and pasted tables. Returns what there is to show, and a way to read a chosen file: with
/// `true`, as an update of the plan.
#[hook]
pub fn use_import(store: &Store, on_start: Callback<()>) -> (Callback<(File, bool)>, Html) {
    let (progress, redraw) = (use_mut_ref(Progress::default), use_force_update());
    let importer = Importer { store: store.clone(), progress, redraw, on_start };
    use_effect_with((), {
        let importer = importer.clone();
        move |()| {
            let listeners = gestures::listen(&importer);
            move || drop(listeners)
        }
    });
    // A search may go on behind the dialog.
    use_effect_with(store.revision, {
        let importer = importer.clone();
        move |_| {
            let is_updating = importer.progress.borrow().updated.is_some();
            if is_updating {
                importer.set_updating(true);
            }
        }
    });
    let shown = preview::show(&importer);
    let read = move |(file, is_update): (File, bool)| {
        importer.read_file(file);
        importer.progress.borrow_mut().updated = is_update.then(|| importer.store.plan.clone());
    };
    (Callback::from(read), shown)
}

impl Importer {
    fn update(&self, change: &mut dyn FnMut(&mut Progress)) {
        change(&mut self.progress.borrow_mut());
        self.redraw.force_update();
    }

    /// Ends the import, and with it its worker.
    fn close(&self) {
        self.update(&mut |progress| *progress = Progress { serial: progress.serial + 1, ..Progress::default() });
    }

    fn begin(&self, name: &str) {
        self.close();
        self.on_start.emit(());
        self.update(&mut |progress| name.clone_into(&mut progress.name));
    }

    fn restore(&self, saved_work: &[u8]) {
        match backup::restore(saved_work) {
            Ok(outcome) => {
                self.close();
                self.store.dispatch(Action::Notify(Notice::Done(outcome)));
            }
            Err(cause) => self.fail(&cause),
        }
    }

    fn read_file(&self, file: File) {
        self.begin(&file.name());
        if let Err(error) = check_file_size(file.size() as u64) {
            return self.fail(&error.to_string());
        }
        let (importer, serial) = (self.clone(), self.progress.borrow().serial);
        wasm_bindgen_futures::spawn_local(async move {
            match JsFuture::from(file.array_buffer()).await {
                _ if importer.progress.borrow().serial != serial => {}
                Ok(buffer) => match js_sys::Uint8Array::new(&buffer).to_vec() {
                    bytes if backup::is_backup(&bytes) => importer.restore(&bytes),
                    bytes => importer.read(bytes),
                },
                Err(_) => importer.fail("the browser could not read it"),
            }
        });
    }

    fn read(&self, bytes: Vec<u8>) {
        let importer = self.clone();
        // A worker may be dropped by what its reply leads to, so that must happen after its listener has returned.
        let on_reply = move |reply| {
            let importer = importer.clone();
            wasm_bindgen_futures::spawn_local(async move { importer.receive(reply) });
        };
        match Client::start(on_reply) {
            Ok(worker) => self.progress.borrow_mut().worker = Some(worker),
            Err(cause) => return self.fail(&cause),
        }
        let (name, update) =
            (self.progress.borrow().name.clone(), self.progress.borrow().updated.as_ref().map(PackedPlan::new));
        let memory = storage().and_then(|storage| storage.get_item(ANSWERS).ok()?).unwrap_or_default();
        self.send(&Request::Read(name, Bytes(bytes), Context { memory, update }));
    }

    fn set_updating(&self, is_update: bool) {
        let plan = is_update.then_some(&self.store.plan);
        self.progress.borrow_mut().updated = plan.cloned();
        self.send(&Request::Update(plan.map(PackedPlan::new)));
    }

    fn send(&self, request: &Request) {
        let sent = self.progress.borrow().worker.as_ref().map(|worker| worker.send(request));
        match sent {
            Some(Err(cause)) => self.fail(&cause),
            Some(Ok(())) => self.update(&mut |progress| progress.waiting += 1),
            None => {}
        }
    }

    fn receive(&self, reply: std::result::Result<Reply, String>) {
        self.update(&mut |progress| (progress.waiting, progress.refusal) = (progress.waiting.saturating_sub(1), None));
        let has_preview = self.progress.borrow().preview.is_some();
        match reply {
            Ok(Reply::Read(packed, preview)) => match packed.iter().map(PackedPlan::unpack).collect::<Result<_>>() {
                Ok(plans) => {
                    let is_certain = preview.is_none();
                    self.progress.borrow_mut().plans = plans;
                    self.progress.borrow_mut().preview = preview;
                    if is_certain {
                        self.accept();
                    }
                }
                Err(error) => self.fail(&error.to_string()),
            },
            Ok(Reply::Refused(cause)) if has_preview => self.progress.borrow_mut().refusal = Some(cause),
            Ok(Reply::Refused(cause)) | Err(cause) => self.fail(&cause),
            Ok(Reply::Written(_)) => {}
        }
        self.redraw.force_update();
    }

    fn accept(&self) {
        let (mut plans, preview, is_update) = {
            let mut progress = self.progress.borrow_mut();
            (std::mem::take(&mut progress.plans), progress.preview.take(), progress.updated.is_some())
        };
        self.close();
        self.store.dispatch(plans.pop_if(|_| is_update).map_or(Action::Import(plans), Action::Edit));
        if let Some(preview) = preview {
            // Without room, the questions are only asked again.
            storage().filter(|_| !preview.memory.is_empty()).map(|storage| storage.set_item(ANSWERS, &preview.memory));
            self.store.dispatch(Action::Show(View::Plan));
        }
    }

    fn fail(&self, cause: &str) {
        let message = format!("{}: {cause}", self.progress.borrow().name);
        self.close();
        self.store.report(message);
    }
}

fn storage() -> Option<web_sys::Storage> {
    browser::window().local_storage().ok()?
}
