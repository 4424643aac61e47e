//! The instance file.

mod job;
mod machine;
mod reader;
pub mod rules;
mod values;
mod writer;

pub use reader::read;
pub use writer::write;

const VERSION: u64 = 1;

/// Whether the text is meant as JSON. A table may begin with a bracket too, but not with two.
pub fn is_json(text: &str) -> bool {
    let mut marks = text.chars().filter(|mark| !mark.is_whitespace());
    matches!(
        (marks.next(), marks.next()),
        (Some('{'), _) | (Some('/'), Some('/' | '*')) | (Some('['), Some('[' | '{' | ']'))
    )
}
