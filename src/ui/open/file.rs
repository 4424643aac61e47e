//! Reading a file that was chosen or dropped.

use wasm_bindgen_futures::JsFuture;
use web_sys::{DragEvent, File};
use yew::prelude::*;

use crate::formats::{self, ReadOptions};
use crate::model::{Error, Plan, Result};
use crate::ui::browser;
use crate::ui::state::{Action, Store};

/// More than the largest instance takes, and well within a tab's memory.
const MOST_BYTES: f64 = 400e6;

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
    if file.size() > MOST_BYTES {
        return Err(Error::new(format!("the file is larger than the limit of {} MB", MOST_BYTES / 1e6)));
    }
    let buffer = JsFuture::from(file.array_buffer()).await.map_err(|_| Error::new("the browser could not read it"))?;
    formats::read(&js_sys::Uint8Array::new(&buffer).to_vec(), &ReadOptions::default())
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
