//! Blocks of cells to and from a spreadsheet, as lines of tab-separated text.

use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, Event};

use super::editor::{Editor, Mode, local_mark};
use super::work::extended;
use crate::formats::Cell;
use crate::formats::cell::{Mark, is_numeric, mark_shown};
use crate::model::Error;

pub fn copy(editor: &Editor, event: &Event) {
    let data = event.unchecked_ref::<ClipboardEvent>().clipboard_data();
    let Some(data) = data.filter(|_| editor.mode() == Mode::Moving) else { return };
    let (rows, columns) = editor.selection();
    let line = |row| {
        columns.clone().map(|column| editor.slot((row, column)).text(editor.draft())).collect::<Vec<_>>().join("\t")
    };
    if data.set_data("text/plain", &rows.map(line).collect::<Vec<_>>().join("\n")).is_ok() {
        event.prevent_default();
    }
}

pub fn cut(editor: &Editor, event: &Event) {
    copy(editor, event);
    if event.default_prevented() {
        editor.clear();
    }
}

/// One value fills the selection. A block starts at the selection's corner, and adds jobs as it needs them.
pub fn paste(editor: &Editor, event: &Event) {
    let data = event.unchecked_ref::<ClipboardEvent>().clipboard_data();
    let text = data.and_then(|data| data.get_data("text/plain").ok()).unwrap_or_default();
    let block: Vec<Vec<&str>> = text.lines().map(|line| line.split('\t').collect()).collect();
    let Some(width) = block.first().map(Vec::len) else { return };
    let (rows, columns) = editor.selection();
    let (top, left, is_single) = (*rows.start(), *columns.start(), block.len() == 1 && width == 1);
    // The columns after the machines' hold dates and words, which are no header.
    let has_number = block[0].iter().any(|text| is_numeric(Cell::text(text)));
    let has_header = top + left == 0 || (left <= editor.draft().machine_count() && !has_number);
    // A whole table is left to the import, which finds out what its columns are.
    let is_whole_table = editor.table.is_jobs() && block.len() > 1 && width > 1 && has_header;
    if is_whole_table || (is_single && editor.mode() != Mode::Moving) {
        return;
    }
    event.prevent_default();
    let (bottom, right) =
        if is_single { (*rows.end(), *columns.end()) } else { (top + block.len() - 1, left + width - 1) };
    let is_pasted = editor.change(&mut |work, place| {
        if let Some(row) = block.iter().position(|row| row.len() != width) {
            return Err(Error::new(format!("row {} of the pasted block is not as long as its first row", row + 1)));
        }
        let jobs = work.draft.job_count();
        if editor.table.is_jobs() && bottom > jobs {
            work.arrange_jobs(&extended(jobs, bottom - jobs))?;
        }
        let last = editor.table.last(&work.draft);
        if bottom > last.0 || right > last.1 {
            let cause = format!("a block of {} × {width} cells does not fit here", block.len());
            return Err(Error::new(cause + "; add machines or jobs first, or paste the table with its header"));
        }
        let cells = (top..=bottom).flat_map(|row| (left..=right).map(move |column| (row, column)));
        let text_of =
            |(row, column): (usize, usize)| if is_single { block[0][0] } else { block[row - top][column - left] };
        let mut times = cells.clone().filter(|&cell| !editor.table.slot(&work.draft, cell).is_name());
        let shown = times.find_map(|cell| mark_shown(Cell::text(text_of(cell).trim())));
        let local = local_mark();
        for cell in cells.filter(|&cell| cell != (0, 0)) {
            let text = text_of(cell);
            // A lone `1,500` is taken only with the decimal mark of the user's language. Otherwise it is ambiguous.
            let mark = shown.or(Some(local).filter(|&mark| text.contains(if mark == Mark::Comma { ',' } else { '.' })));
            *place = Some(cell);
            editor.table.slot(&work.draft, cell).set(&mut work.draft, text, mark)?;
        }
        Ok(())
    });
    if is_pasted {
        editor.update(&|cursor| (cursor.at, cursor.reach) = ((top, left), (bottom, right)));
    }
}
