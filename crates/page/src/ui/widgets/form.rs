//! A dialog whose fields count together, when its button is pressed.

use web_sys::Element;
use yew::prelude::*;

use super::Dialog;
use crate::model::Result;
use crate::ui::words::capitalised;

/// What has been entered.
pub struct Entries(Element);

impl Entries {
    /// Of the field with this name, which holds no quotes.
    pub fn text(&self, name: &str) -> String {
        let field = self.0.query_selector(&format!("[name='{name}']")).ok().flatten();
        let value = field.and_then(|field| js_sys::Reflect::get(&field, &"value".into()).ok()?.as_string());
        value.unwrap_or_default().trim().to_owned()
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub title: AttrValue,
    /// The text of the button.
    pub action: AttrValue,
    /// A refusal is shown in the dialog, which keeps all that was typed.
    pub on_submit: Callback<Entries, Result<()>>,
    pub on_close: Callback<()>,
    pub children: Html,
}

#[component]
pub fn Form(Props { title, action, on_submit, on_close, children }: &Props) -> Html {
    let refusal = use_state(|| None::<String>);
    use_effect_with((), |()| crate::ui::browser::focus(".form :is(input, select)"));
    let onsubmit = {
        let (on_submit, on_close, refusal) = (on_submit.clone(), on_close.clone(), refusal.setter());
        move |event: SubmitEvent| {
            event.prevent_default();
            match on_submit.emit(Entries(event.target_unchecked_into())) {
                Ok(()) => on_close.emit(()),
                Err(error) => refusal.set(Some(error.to_string())),
            }
        }
    };
    html! {
        <Dialog {title} {on_close}>
            <form class="form" {onsubmit}>
                { children.clone() }
                if let Some(cause) = &*refusal { { refused(cause) } }
                <div class="row">
                    <button type="button" onclick={on_close.reform(|_| ())}>{ "Cancel" }</button>
                    <button class="primary">{ action }</button>
                </div>
            </form>
        </Dialog>
    }
}

/// Why a change was not made, beside the fields that asked for it.
pub fn refused(cause: &str) -> Html {
    html! { <p class="refusal" role="alert">{ capitalised(cause) }</p> }
}
