//! Unpacks a file, and hands it to the reader of its format.

use super::format::{Format, Reader};
use super::opening::{self, Opening};
use super::options::FORMAT;
use super::reading::Import;
use super::text::{self, EXPECTED, encoding};
use super::{formats, limits, unpack};
use crate::error::{Error, ErrorKind, Result};
use crate::network::RawNetwork;

fn seems_to_be(kind: &str) -> Error {
    ErrorKind::Unrecognized.because(format!("This seems to be {kind}. {EXPECTED}"))
}

fn cannot_be_read_as(found: &str, format: &Format) -> Error {
    ErrorKind::Setting.because(format!("This is {found}, which cannot be read as {}.", format.name))
}

pub fn read_bytes(bytes: &[u8], depth: usize, import: &mut Import) -> Result<RawNetwork> {
    limits::check_size(bytes.len() as u64)?;
    limits::check(depth, limits::PACKINGS, "layers of packing")?;
    if let Some(kind) = opening::foreign_bytes(bytes) {
        return Err(seems_to_be(kind));
    }
    unpack::check_size(bytes)?;
    if let Some(detected) = Format::of_bytes(bytes) {
        let format = import.choose(FORMAT, detected);
        let Reader::Binary { read, .. } = format.reader else { return Err(cannot_be_read_as(detected.title, format)) };
        return read(bytes, import);
    }
    match unpack::open(bytes)? {
        Some(inner) => read_bytes(&inner, depth + 1, import),
        None => read_text(&encoding::decode(bytes, import)?, import),
    }
}

fn read_text(text: &str, import: &mut Import) -> Result<RawNetwork> {
    let opening = Opening::of(text);
    let is_chosen = import.options.format.is_some();
    let table = &formats::table::FORMAT;
    let detected = Format::of_text(&opening).unwrap_or(table);
    if let Some(kind) = opening.foreign_kind().filter(|_| !is_chosen && detected == table) {
        return Err(seems_to_be(kind));
    }
    let format = import.choose(FORMAT, detected);
    let is_prose = format == table && !is_chosen && opening::is_prose(text);
    if format != table || is_prose {
        for (line, text) in text::lines(text).take(12) {
            import.preview(line, [text]);
        }
    }
    if is_prose {
        return Err(
            seems_to_be("running text").suggest(FORMAT.suggest("Make its letter network", &formats::text::FORMAT))
        );
    }
    let Reader::Text { read, .. } = format.reader else { return Err(cannot_be_read_as("text", format)) };
    read(text, import)
}
