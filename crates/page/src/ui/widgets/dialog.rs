//! A modal dialog. It is open for as long as it is rendered.

use web_sys::HtmlDialogElement;
use yew::prelude::*;

use super::{Icon, icon_button};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub title: AttrValue,
    pub on_close: Callback<()>,
    pub children: Html,
}

#[component]
pub fn Dialog(Props { title, on_close, children }: &Props) -> Html {
    let node = use_node_ref();
    use_effect_with(node.clone(), |node| {
        let opener = crate::ui::browser::document().active_element();
        node.cast::<HtmlDialogElement>().map(|dialog| dialog.show_modal());
        // Removing a dialog, unlike closing it, does not give the focus back.
        move || {
            let opener: Option<web_sys::HtmlElement> = opener.map(wasm_bindgen::JsCast::unchecked_into);
            wasm_bindgen_futures::spawn_local(async move { drop(opener.map(|opener| opener.focus())) });
        }
    });
    html! {
        <dialog ref={node} aria-label={title} onclose={on_close.reform(|_| ())}>
            <div class="card-head">
                <h2>{ title }</h2>
                { icon_button(Icon::Close, "Close", true, on_close.reform(|_| ())) }
            </div>
            { children.clone() }
        </dialog>
    }
}
