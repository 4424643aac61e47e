//! The keys and the mouse in a grid, as a spreadsheet has them.

use wasm_bindgen::JsCast;
use web_sys::{Element, Event, KeyboardEvent, MouseEvent};

use super::editor::{Editor, Mode};
use super::table::Cell;
use crate::ui::state::Action;

const PAGE: usize = 12;

pub fn key(editor: &Editor, event: &Event) {
    let event: &KeyboardEvent = event.unchecked_ref();
    let (key, mode, shift) = (event.key(), editor.mode(), event.shift_key());
    let (command, is_moving) = (event.ctrl_key() || event.meta_key(), mode == Mode::Moving);
    let last = editor.table.last(editor.draft());
    match key.as_str() {
        _ if event.is_composing() || event.alt_key() => return,
        "Escape" => editor.cancel(),
        "F2" => amend(editor, event),
        "Delete" if is_moving => editor.clear(),
        "Backspace" if is_moving && editor.cursor.borrow().reach != editor.at() => editor.clear(),
        "z" | "Z" | "y" if command && is_moving => {
            editor.cancel();
            editor.store.dispatch(if shift || key == "y" { Action::Redo } else { Action::Undo });
        }
        "a" if command && is_moving => editor.update(&|cursor| (cursor.at, cursor.reach) = ((0, 0), last)),
        _ => {
            let extend = shift && is_moving && key != "Tab" && key != "Enter";
            let from = if extend { editor.cursor.borrow().reach } else { editor.at() };
            let Some(to) = target(event, mode, from, last) else { return };
            if editor.enter() {
                editor.go((to.0.min(last.0), to.1.min(last.1)), extend);
            }
        }
    }
    event.prevent_default();
}

/// Where a key leads. Tab leaves the grid at either end of a row, unless it enters a value.
fn target(event: &KeyboardEvent, mode: Mode, (row, column): Cell, last: Cell) -> Option<Cell> {
    let (far, shift) = (event.ctrl_key() || event.meta_key(), event.shift_key());
    let step = if far { last.0 + last.1 } else { 1 };
    Some(match event.key().as_str() {
        "Enter" if shift => (row.saturating_sub(1), column),
        "Enter" => (row + 1, column),
        "Tab" if shift => (row, column.checked_sub(1)?),
        "Tab" if column < last.1 => (row, column + 1),
        "Tab" if mode != Mode::Moving && row < last.0 => (row + 1, 0),
        _ if mode == Mode::Amending => return None,
        "ArrowUp" => (row.saturating_sub(step), column),
        "ArrowDown" => (row + step, column),
        "ArrowLeft" => (row, column.saturating_sub(step)),
        "ArrowRight" => (row, column + step),
        "PageUp" => (row.saturating_sub(PAGE), column),
        "PageDown" => (row + PAGE, column),
        "Home" => (if far { 1 } else { row }, 0),
        "End" => (if far { last.0 } else { row }, last.1),
        _ => return None,
    })
}

pub fn typed(editor: &Editor, _: &Event) {
    editor.update(&|cursor| {
        (cursor.fault, cursor.reach) = (None, cursor.at);
        if cursor.mode == Mode::Moving {
            cursor.mode = Mode::Typing;
        }
    });
}

pub fn amend(editor: &Editor, _: &Event) {
    if let Some(input) = editor.input().filter(|input| !input.read_only() && editor.mode() != Mode::Amending) {
        let end = input.value().len() as u32;
        let _ = input.set_selection_range(end, end);
        editor.update(&|cursor| cursor.mode = Mode::Amending);
    }
}

pub fn press(editor: &Editor, event: &Event) {
    let Some(cell) = cell_of(event) else { return };
    // The focus stays in the field.
    event.prevent_default();
    if editor.enter() {
        editor.go(cell, event.unchecked_ref::<MouseEvent>().shift_key());
    }
}

pub fn sweep(editor: &Editor, event: &Event) {
    let is_held = event.unchecked_ref::<MouseEvent>().buttons() == 1 && editor.mode() == Mode::Moving;
    if let Some(cell) = cell_of(event).filter(|_| is_held) {
        editor.update(&|cursor| cursor.reach = cell);
    }
}

fn cell_of(event: &Event) -> Option<Cell> {
    let cell = event.target()?.dyn_into::<Element>().ok()?.closest("[aria-colindex]").ok()??;
    let index = |element: &Element, name| element.get_attribute(name)?.parse::<usize>().ok()?.checked_sub(1);
    Some((index(&cell.parent_element()?, "aria-rowindex")?, index(&cell, "aria-colindex")?))
}
