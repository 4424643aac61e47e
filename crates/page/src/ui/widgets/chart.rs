//! A plotters chart that is as wide as its place.

use yew::prelude::*;

use super::use_width;
use crate::model::Result;

#[derive(Properties, PartialEq)]
pub struct Props {
    /// What the chart shows, for those who cannot see it.
    pub label: AttrValue,
    /// From a width in pixels to SVG from `drawing::charts`, which escapes all text.
    pub draw: Callback<u32, Result<String>>,
    #[prop_or_default]
    pub test_id: Option<AttrValue>,
}

#[component]
pub fn Chart(Props { label, draw, test_id }: &Props) -> Html {
    let node = use_node_ref();
    let width = use_width(&node) as u32;
    let content = match (width > 0).then(|| draw.emit(width)) {
        Some(Ok(svg)) => Html::from_html_unchecked(svg.into()),
        Some(Err(error)) => error.to_string().into(),
        None => Html::default(),
    };
    html! { <div class="chart" ref={node} role="img" aria-label={label} data-testid={test_id}>{ content }</div> }
}
