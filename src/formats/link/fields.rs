//! The text of a link: a version, named fields, and last a checksum, so that a cut anywhere is noticed.

use super::super::number::whole;
use crate::model::{Error, Result};

const VERSION: i64 = 1;
const CHECK: &str = "&check=";

pub struct Writer(String);

impl Writer {
    pub fn new() -> Self {
        Self(format!("v{VERSION}"))
    }

    pub fn add(&mut self, key: &str, value: &str) {
        for (mark, text) in [('&', key), ('=', value)] {
            self.0.push(mark);
            for byte in text.bytes() {
                match byte {
                    b'0'..=b'9' | b'a'..=b'z' | b'A'..=b'Z' | b'-' | b'_' | b'.' => self.0.push(byte.into()),
                    // Not %: browsers and mail programs feel free to rewrite that.
                    _ => self.0.push_str(&format!("~{byte:02x}")),
                }
            }
        }
    }

    pub fn finish(self) -> String {
        format!("#{}{CHECK}{}", self.0, checksum(&self.0))
    }
}

pub fn version(fragment: &str) -> Option<i64> {
    whole(fragment.split('&').next()?.strip_prefix('v')?)
}

pub fn read(fragment: &str) -> Result<Vec<(String, String)>> {
    // Mail programs break long lines, and some encode what needs no encoding.
    let fragment: String = fragment.split_whitespace().collect();
    let fragment = unescape(&fragment, b'%').replace("&amp;", "&");
    match version(&fragment) {
        Some(VERSION) => {}
        Some(newer) if newer > VERSION => {
            return Err(Error::new(format!(
                "the link has format version {newer}, which is newer than this release reads ({VERSION}); \
                 update blockflow or reload the page"
            )));
        }
        _ => return Err(Error::new(format!("this is not a blockflow link: one begins with #v{VERSION}&"))),
    }
    let Some((body, _)) = fragment.rsplit_once(CHECK).filter(|(body, check)| *check == checksum(body)) else {
        return Err(Error::new(format!(
            "the link is cut off or damaged: its {} characters do not end in their checksum; copy the whole link again",
            fragment.len() + 1
        )));
    };
    let field = |field: &str| {
        let (key, value) = field.split_once('=').unwrap_or((field, ""));
        (unescape(key, b'~'), unescape(value, b'~'))
    };
    Ok(body.split('&').skip(1).map(field).collect())
}

fn checksum(body: &str) -> String {
    format!("{:08x}", miniz_oxide::mz_adler32_oxide(1, body.as_bytes()))
}

/// Turns `mark` and two hexadecimal digits into that byte.
fn unescape(text: &str, mark: u8) -> String {
    let (mut bytes, mut index) = (Vec::with_capacity(text.len()), 0);
    while let Some(&byte) = text.as_bytes().get(index) {
        let digits = text.get(index + 1..index + 3).filter(|_| byte == mark);
        let escaped = digits.and_then(|digits| u8::from_str_radix(digits, 16).ok());
        bytes.push(escaped.unwrap_or(byte));
        index += if escaped.is_some() { 3 } else { 1 };
    }
    String::from_utf8_lossy(&bytes).into_owned()
}
