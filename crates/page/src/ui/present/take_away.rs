//! A view's drawings and tables as files, and the view alone as a frame for another page.

use std::rc::Rc;

use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use super::ALONE;
use crate::drawing::escape;
use crate::drawing::sheet::Sheet;
use crate::formats::link::Link;
use crate::model::Result;
use crate::ui::browser;
use crate::ui::export::picture::{self, PNG, SVG};
use crate::ui::shell::address_of;
use crate::ui::state::Store;
use crate::ui::widgets::{Dialog, Icon, icon};

/// A button's text, the file's extension and its media type. A drawing has the first two.
const FORMATS: [(&str, &str, &str); 4] =
    [("SVG", "svg", SVG), ("PNG", "png", PNG), ("CSV", "csv", "text/csv"), ("LaTeX", "tex", "application/x-tex")];

pub struct Item {
    name: &'static str,
    detail: &'static str,
    content: Content,
}

enum Content {
    Drawing(Box<dyn Fn() -> Result<String>>),
    Table(Box<dyn Fn() -> Sheet>),
}

impl Item {
    /// `svg` writes a whole document.
    pub fn drawing(name: &'static str, detail: &'static str, svg: impl Fn() -> Result<String> + 'static) -> Self {
        Self { name, detail, content: Content::Drawing(Box::new(svg)) }
    }

    pub fn table(name: &'static str, detail: &'static str, sheet: impl Fn() -> Sheet + 'static) -> Self {
        Self { name, detail, content: Content::Table(Box::new(sheet)) }
    }

    async fn bytes(&self, extension: &str) -> std::result::Result<Vec<u8>, String> {
        let text = match (&self.content, extension) {
            (Content::Drawing(svg), _) => svg().map_err(|error| error.to_string())?,
            (Content::Table(sheet), "csv") => sheet().csv(),
            (Content::Table(sheet), "tex") => sheet().latex(),
            (Content::Table(sheet), _) => sheet().svg(),
        };
        match extension {
            "png" => picture::png(text.as_bytes()).await.map_err(|_| "it is too large to draw; save it as SVG".into()),
            _ => Ok(text.into_bytes()),
        }
    }
}

/// The present link with some parameters changed.
pub fn link_with(store: &Store, changes: &[(&str, Option<&str>)]) -> Link {
    let mut link = store.link();
    link.params.retain(|(name, _)| changes.iter().all(|change| change.0 != name));
    link.params.extend(changes.iter().filter_map(|&(name, value)| Some((name.to_owned(), value?.to_owned()))));
    link
}

pub fn dialog(store: &Store, items: Vec<Item>, on_close: Callback<()>) -> Html {
    let button = |item: &Rc<Item>, &(format, extension, media_type): &(&'static str, &'static str, &'static str)| {
        let (label, item, store, close) =
            (format!("{} as {format}", item.name), item.clone(), store.clone(), on_close.clone());
        let onclick = move |_| {
            let (item, store) = (item.clone(), store.clone());
            close.emit(());
            wasm_bindgen_futures::spawn_local(async move {
                let ending = format!("{}.{extension}", item.name.to_lowercase().replace(' ', "-"));
                match item.bytes(extension).await {
                    Ok(bytes) => browser::download(&store.plan.instance, &ending, media_type, &bytes),
                    Err(cause) => store.report(format!("The file could not be written: {cause}")),
                }
            });
        };
        html! { <button aria-label={label} {onclick}>{ icon(Icon::Download) }{ format }</button> }
    };
    let group = |item: Item| {
        let (count, item) = (if matches!(item.content, Content::Table(_)) { FORMATS.len() } else { 2 }, Rc::new(item));
        html! {
            <div class="export-group">
                <p><strong>{ item.name }</strong><span class="muted">{ item.detail }</span></p>
                <div class="row">{ for FORMATS[..count].iter().map(|format| button(&item, format)) }</div>
            </div>
        }
    };
    let groups: Html = items.into_iter().map(group).collect();
    html! { <Dialog title="Export" {on_close}>{ groups }{ frame(store) }</Dialog> }
}

fn frame(store: &Store) -> Html {
    let code = address_of(&link_with(store, &[(ALONE, Some("on"))])).map(|address| {
        format!(
            r#"<iframe src="{}" title="{}" width="100%" height="760"></iframe>"#,
            escape(&address),
            store.view.label()
        )
    });
    let select = |event: FocusEvent| event.target_unchecked_into::<HtmlTextAreaElement>().select();
    html! {
        <div class="export-group">
            <p><strong>{ "In a course page" }</strong><span class="muted">{ "This view alone, as it stands now." }</span></p>
            { match code {
                Ok(code) => html! { <textarea readonly=true rows="3" aria-label="Code for a frame" value={code} onfocus={select} /> },
                Err(error) => html! { <p class="hint">{ format!("There is no link: {error}.") }</p> },
            } }
        </div>
    }
}
