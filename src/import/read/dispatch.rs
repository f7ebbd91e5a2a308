//! Unpacks a file, and hands it to the reader of its format.

use crate::error::{Error, ErrorKind, Result};
use crate::import::attempt::left_out;
use crate::import::attempt::record::Import;
use crate::import::containers::archive::Archive;
use crate::import::containers::bundle::Entry;
use crate::import::containers::npy_files::TextLists;
use crate::import::containers::within::{self, Book};
use crate::import::containers::{choose, role, unpack};
use crate::import::formats::definition::{Format, Reader};
use crate::import::formats::opening::{self, Opening};
use crate::import::options::{FORMAT, ImportOptions};
use crate::import::text::{self, EXPECTED, encoding};
use crate::import::{formats, limits};
use crate::keyword::Keyword;
use crate::network::RawNetwork;

fn seems_to_be(kind: &str) -> Error {
    ErrorKind::Unrecognized.because(format!("This seems to be {kind}. {EXPECTED}"))
}

fn cannot_be_read_as(found: &str, format: &Format) -> Error {
    ErrorKind::Setting.because(format!("This is {found}, which cannot be read as {}.", format.name.word()))
}

/// `depth` is the number of layers of packing already taken off.
pub fn read_bytes(bytes: &[u8], depth: usize, import: &mut Import) -> Result<RawNetwork> {
    read_layer(bytes, Layer { depth, is_chosen_member: false }, import)
}

#[derive(Clone, Copy)]
struct Layer {
    depth: usize,
    /// It lies in one file of several, so the option that names a member is already taken.
    is_chosen_member: bool,
}

fn read_layer(bytes: &[u8], layer: Layer, import: &mut Import) -> Result<RawNetwork> {
    limits::check_size(bytes.len() as u64)?;
    limits::check(layer.depth, limits::PACKINGS, "layers of packing")?;
    if let Some(kind) = opening::foreign_bytes(bytes) {
        return Err(seems_to_be(kind));
    }
    if let Some(detected) = Format::of_bytes(bytes) {
        let format = Format::named(import.choose(FORMAT, detected.name));
        if let Some(book) = Book::open_as(format, bytes) {
            return choose::read(&book?.listing(), import);
        }
        let Reader::Binary { read, .. } = format.reader else { return Err(cannot_be_read_as(detected.title, format)) };
        return read(bytes, import);
    }
    let inside = Layer { depth: layer.depth + 1, ..layer };
    if unpack::is_gzip(bytes) {
        return read_layer(&unpack::gunzip(bytes)?, inside, import);
    }
    if unpack::is_archive(bytes) {
        read_archive(bytes, inside, import)
    } else {
        read_text(&encoding::decode(bytes, import)?, import)
    }
}

fn read_archive(bytes: &[u8], inside: Layer, import: &mut Import) -> Result<RawNetwork> {
    let mut archive = Archive::of_bytes(bytes)?;
    if archive.find("word/document.xml").is_some() {
        let cause = "This seems to be a Word document. Copy its table and paste that instead.";
        return Err(ErrorKind::Unrecognized.because(cause));
    }
    if archive.find("xl/workbook.bin").is_some() {
        return Err(
            ErrorKind::Unrecognized.because("This seems to be a binary Excel workbook (xlsb). Save it as xlsx.")
        );
    }
    archive.files.retain(|file| Entry::of(&file.path).0 == Entry::Data && !role::is_hidden(&file.path));
    if let [only] = &archive.files[..] {
        let inner = only.read()?;
        // The user's choice of a member is meant for the archive inside.
        let is_packed = unpack::is_gzip(&inner) || unpack::is_archive(&inner);
        if is_packed || inside.is_chosen_member || import.options.member.is_none() {
            return read_layer(&inner, inside, import);
        }
    }
    if inside.is_chosen_member {
        return Err(seems_to_be("an archive of several files inside another; unpack the outer one first"));
    }
    let lists = TextLists::take_from(&mut archive.files)?;
    let read_file =
        |bytes: &[u8], import: &mut Import| read_layer(bytes, Layer { is_chosen_member: true, ..inside }, import);
    let mut listing = within::of_files(&archive.files, &lists, &read_file);
    listing.notices.extend(left_out::broken_links(&archive.broken_links));
    choose::read(&listing, import)
}

fn describes_table(options: &ImportOptions) -> bool {
    options.layout.is_some()
        || options.separator.is_some()
        || options.header.is_some()
        || options.first_line.is_some()
        || options.source.is_some()
        || options.target.is_some()
        || options.weight.is_some()
}

fn read_text(text: &str, import: &mut Import) -> Result<RawNetwork> {
    let opening = Opening::of(text);
    let is_chosen = import.options.format.is_some();
    let table = &formats::table::FORMAT;
    let detected = Format::of_text(&opening)
        .filter(|format| !(formats::LIKE_TABLES.contains(format) && describes_table(import.options)))
        .unwrap_or(table);
    if let Some(kind) = opening.foreign_kind().filter(|_| !is_chosen && detected == table) {
        return Err(seems_to_be(kind));
    }
    let format = Format::named(import.choose(FORMAT, detected.name));
    let is_prose = format == table && !is_chosen && opening::is_prose(text);
    if format != table || is_prose {
        for (line, text) in text::lines(text).take(12) {
            import.preview(line, [text]);
        }
    }
    if is_prose {
        return Err(
            seems_to_be("running text").suggest(FORMAT.suggest("Make its letter network", formats::text::FORMAT.name))
        );
    }
    let Reader::Text { read, .. } = format.reader else { return Err(cannot_be_read_as("text", format)) };
    read(text, import)
}
