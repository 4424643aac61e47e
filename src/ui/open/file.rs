//! Reading a file that was chosen or dropped.

use wasm_bindgen_futures::JsFuture;
use web_sys::{DragEvent, File};
use yew::prelude::*;

use crate::formats::check_file_size;
use crate::model::{Error, Plan, Result};
use crate::ui::browser;
use crate::ui::export::ask;
use crate::ui::state::{Action, Store};
use crate::worker::files::{Bytes, Reply, Request};

pub fn open(store: &Store, file: File) {
    let store = store.clone();
    wasm_bindgen_futures::spawn_local(async move {
        match read(&file).await {
            Ok(plans) => store.dispatch(Action::Import(plans)),
            Err(error) => store.report(error.at(file.name())),
        }
    });
}

async fn read(file: &File) -> Result<Vec<Plan>> {
    check_file_size(file.size() as u64)?;
    let buffer = JsFuture::from(file.array_buffer()).await.map_err(|_| Error::new("the browser could not read it"))?;
    match ask(&Request::Read(Bytes(js_sys::Uint8Array::new(&buffer).to_vec()))).await.map_err(Error::new)? {
        Reply::Plans(plans) => plans.iter().map(|plan| plan.unpack()).collect(),
        _ => Ok(Vec::new()),
    }
}

/// Opens a file that is dropped on the window. Returns whether one is being held over it.
#[hook]
pub fn use_file_drop(store: &Store, on_drop: Callback<()>) -> bool {
    let hovering = use_state_eq(|| false);
    let (store, setter) = (store.clone(), hovering.setter());
    use_effect_with((), move |()| {
        let [over, left, dropped] = [(); 3].map(|()| setter.clone());
        let listeners = [
            browser::listen("dragover", move |event: &DragEvent| {
                if event.data_transfer().is_some_and(|data| data.types().includes(&"Files".into(), 0)) {
                    event.prevent_default();
                    over.set(true);
                }
            }),
            browser::listen("dragleave", move |event: &DragEvent| {
                if event.related_target().is_none() {
                    left.set(false);
                }
            }),
            browser::listen("drop", move |event: &DragEvent| {
                dropped.set(false);
                if let Some(file) = event.data_transfer().and_then(|data| data.files()?.get(0)) {
                    event.prevent_default();
                    on_drop.emit(());
                    open(&store, file);
                }
            }),
        ];
        move || drop(listeners)
    });
    *hovering
}
