//! The page: one [`state::State`], a shell around it, and one folder per view.

mod browser;
mod client;
mod compare;
mod data;
mod export;
mod gantt;
mod open;
mod plan;
mod player;
mod recurrence;
mod shell;
mod solver;
mod state;
mod tree;
mod widgets;
mod words;

pub fn run() {
    std::panic::set_hook(Box::new(|panic| report_panic(&panic.to_string())));
    let document = browser::document();
    if let (Some(startup), Some(root)) = (document.get_element_by_id("startup"), document.get_element_by_id("app")) {
        startup.set_text_content(None);
        yew::Renderer::<shell::App>::with_root(root).render();
    }
}

/// Yew cannot be trusted after a panic, so this writes to the document itself.
fn report_panic(cause: &str) {
    web_sys::console::error_1(&cause.into());
    if let Some(startup) = browser::document().get_element_by_id("startup") {
        startup.set_class_name("crashed");
        let text = format!("blockflow has hit a fault. Reload the page to go on from your last change. ({cause})");
        startup.set_text_content(Some(&text));
    }
}
