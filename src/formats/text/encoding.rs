//! From bytes to text.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::formats::words::quoted;
use crate::model::{Error, Result};

pub struct Decoded<'a> {
    pub text: Cow<'a, str>,
    /// The code page, if nothing in the file or the options named it.
    pub guess: Option<&'static str>,
}

/// A byte-order mark decides; then `label`; then the bytes themselves.
pub fn decode<'a>(bytes: &'a [u8], label: Option<&str>) -> Result<Decoded<'a>> {
    let (known, bytes) = match Encoding::for_bom(bytes) {
        Some((encoding, length)) => (Some(encoding), &bytes[length..]),
        None => (label.map(named).transpose()?.or_else(|| unmarked_utf16(bytes)), bytes),
    };
    let decoded = match (known.unwrap_or(UTF_8).decode_without_bom_handling_and_without_replacement(bytes), known) {
        (Some(text), _) => Decoded { text, guess: None },
        (None, Some(encoding)) if encoding == UTF_8 => return Err(not_utf8(bytes)),
        (None, Some(encoding)) => {
            return Err(Error::new(format!("the file is not valid in the encoding {}", encoding.name())));
        }
        (None, None) => {
            Decoded { text: WINDOWS_1252.decode_without_bom_handling(bytes).0, guess: Some(WINDOWS_1252.name()) }
        }
    };
    let controls = decoded.text.chars().take(1000).filter(|mark| mark.is_control() && !mark.is_whitespace());
    if decoded.guess.is_some() && controls.count() > bytes.len().min(1000) / 16 {
        return Err(Error::new("this is not a text file or a workbook: use JSON, CSV, TSV, XLSX, XLS or ODS"));
    }
    Ok(decoded)
}

/// Names the first line that is not UTF-8.
pub fn not_utf8(bytes: &[u8]) -> Error {
    let line = bytes[..Encoding::utf8_valid_up_to(bytes)].iter().filter(|&&byte| byte == b'\n').count() + 1;
    Error::new("the text is not valid UTF-8; save the file as UTF-8, or name its encoding").at(format!("line {line}"))
}

fn named(label: &str) -> Result<&'static Encoding> {
    let label = match label.to_ascii_lowercase().as_str() {
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        _ => label,
    };
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
        Error::new(format!("there is no encoding {}: try utf-8, windows-1251 or shift_jis", quoted(label)))
    })
}

/// A table is mostly digits and separators, so in UTF-16 every other byte is mostly zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = &bytes[..bytes.len().min(400)];
    let zeros = |first: usize| head.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let is_high_half = |half: usize| zeros(half) > head.len() / 4 && zeros(1 - half) <= head.len() / 40;
    [(0, UTF_16BE), (1, UTF_16LE)].into_iter().find(|&(half, _)| is_high_half(half)).map(|(_, encoding)| encoding)
}
