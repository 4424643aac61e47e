//! Goes through one XML file of a package.

use std::io::{BufReader, Cursor, Read};

use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use super::damaged;
use crate::model::Result;

pub type Package<'a> = ZipArchive<Cursor<&'a [u8]>>;

/// Names are without their prefixes.
pub enum Piece<'a> {
    Open(&'a str, &'a BytesStart<'a>),
    Text(&'a str),
    Close(&'a str),
}

/// A file that is missing has no pieces.
pub fn scan(package: &mut Package, path: &str, mut visit: impl FnMut(Piece)) -> Result<()> {
    let Ok(file) = package.by_name(path) else { return Ok(()) };
    let (mut reader, mut buffer) = (quick_xml::Reader::from_reader(BufReader::new(file)), Vec::new());
    let settings = reader.config_mut();
    (settings.expand_empty_elements, settings.check_end_names) = (true, false);
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(tag) => visit(Piece::Open(tag.local_name().as_ref(), &tag)),
            Event::Text(text) => visit(Piece::Text(&text)),
            Event::End(tag) => visit(Piece::Close(tag.local_name().as_ref())),
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}

/// Whether any of these short texts is in the file, which is much quicker to tell than what it means.
pub fn mentions(package: &mut Package, path: &str, texts: &[&str]) -> Result<bool> {
    const CHUNK: u64 = 1 << 16;
    const OVERLAP: usize = 32;
    let Ok(mut file) = package.by_name(path) else { return Ok(false) };
    let mut window = Vec::new();
    while file.by_ref().take(CHUNK).read_to_end(&mut window).map_err(damaged)? > 0 {
        let part = String::from_utf8_lossy(&window);
        if texts.iter().any(|text| part.contains(text)) {
            return Ok(true);
        }
        window.drain(..window.len().saturating_sub(OVERLAP));
    }
    Ok(false)
}

pub fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let found = tag.attributes().with_checks(false).flatten().find(|entry| entry.key.local_name().as_ref() == name)?;
    Some(quick_xml::escape::unescape(&found.value).ok()?.into_owned())
}

pub fn count(tag: &BytesStart, name: &str) -> Option<usize> {
    attribute(tag, name)?.parse::<u32>().ok().map(|count| count as usize)
}
