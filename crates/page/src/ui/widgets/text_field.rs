//! A labelled field whose text counts once it is complete.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::ui::browser::value_of;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub label: AttrValue,
    /// By which a form finds it.
    #[prop_or_default]
    pub name: Option<AttrValue>,
    /// The input's `type`.
    #[prop_or("text")]
    pub kind: &'static str,
    pub value: String,
    #[prop_or_default]
    pub on_change: Callback<String>,
}

#[component]
pub fn TextField(Props { label, name, kind, value, on_change }: &Props) -> Html {
    let node = use_node_ref();
    // Not a `value` attribute: every rendering would then undo what is being typed.
    use_effect_with((node.clone(), value.clone()), |(node, value)| {
        node.cast::<HtmlInputElement>().filter(|input| input.value() != *value).inspect(|input| input.set_value(value));
    });
    let latest = (*kind == "datetime-local").then_some("9999-12-31T23:59");
    html! {
        <label class="field">
            <span>{ label }</span>
            <input ref={node} {name} type={*kind} max={latest} onchange={on_change.reform(|event: Event| value_of(&event))} />
        </label>
    }
}
