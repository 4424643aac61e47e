//! The buttons that add, copy and remove jobs and machines.

use std::ops::Range;

use yew::prelude::*;

use super::editor::Editor;
use super::work::{Work, extended};
use crate::ui::widgets::{Icon, icon};

#[derive(Clone, Copy, PartialEq)]
enum Tool {
    Add,
    Copy,
    Remove,
}

const TOOLS: [(Tool, &str, Icon); 3] = [
    (Tool::Add, "Add", Icon::Plus),
    (Tool::Copy, "Copy", Icon("M7 7h10v10H7zM4 13H3V3h10v1")),
    (Tool::Remove, "Remove", Icon("M4 6h12M8 6V3h4v3M5.5 6l1 11h7l1-11")),
];

pub fn bar(editor: &Editor) -> Html {
    let (rows, columns) = editor.selection();
    let group = |is_jobs: bool| {
        let (noun, title, lines, count) = match is_jobs {
            true => ("job", "Job", &rows, editor.draft().job_count()),
            false => ("machine", "Machine", &columns, editor.draft().machine_count()),
        };
        let selected = lines.start().saturating_sub(1)..count.min(*lines.end());
        let button = |(tool, verb, picture): (Tool, &'static str, Icon)| {
            let disabled =
                (tool != Tool::Add && selected.is_empty()) || (tool == Tool::Remove && selected.len() == count);
            let (editor, selected) = (editor.clone(), selected.clone());
            let onclick = move |_| apply(&editor, tool, is_jobs, selected.clone(), count);
            html! { <button class="quiet" aria-label={format!("{verb} {noun}")} {disabled} {onclick}>{ icon(picture) }{ verb }</button> }
        };
        html! { <div class="row"><span>{ title }</span>{ for TOOLS.into_iter().map(button) }</div> }
    };
    html! { <div class="grid-tools">{ group(true) }{ group(false) }</div> }
}

/// Leaves the cursor on the new name, ready for it to be typed over.
fn apply(editor: &Editor, tool: Tool, is_jobs: bool, selected: Range<usize>, count: usize) {
    let (sources, line): (Vec<_>, _) = match tool {
        Tool::Add => (extended(count, 1), count),
        Tool::Copy => ((0..selected.end).chain(selected.start..count).map(Some).collect(), selected.end),
        Tool::Remove => ((0..selected.start).chain(selected.end..count).map(Some).collect(), selected.start),
    };
    let arrange = if is_jobs { Work::arrange_jobs } else { Work::arrange_machines };
    if editor.change(&mut |work, _| arrange(work, &sources)) {
        let line = sources.len().min(line + 1);
        editor.go(if is_jobs { (line, 0) } else { (0, line) }, false);
    }
}
