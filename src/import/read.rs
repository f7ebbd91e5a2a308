//! Unpacks a file, and hands it to the reader of its format.

use super::code_pages::CodePages;
use super::detect::{self, Format};
use super::options::ImportOptions;
use super::reading::{Import, Reading, yes_no};
use super::text::{self, EXPECTED};
use super::unpack::{self, Unpacked};
use super::{attributed, encoding, letters, limits, numbered, spreadsheet, table};
use crate::error::{Error, Result};
use crate::keyword::Keyword;
use crate::network::{Network, RawNetwork, Rules, ZeroRule};

/// The record of the reading comes back even on failure, so that the user can correct a choice.
pub fn read(
    bytes: impl AsRef<[u8]>,
    options: &ImportOptions,
    rules: Rules,
    pages: &dyn CodePages,
) -> (Result<Network>, Reading) {
    let mut import = Import::new(options, rules.zero == ZeroRule::Weight);
    let raw = read_bytes(bytes.as_ref(), 0, pages, &mut import);
    // A large file's bytes make room for its network.
    drop(bytes);
    let network = raw.and_then(|mut raw| {
        if raw.labels.is_empty() {
            return Err(Error::new(format!("The file has no nodes. {EXPECTED}")));
        }
        raw.directed = options.get("directed").map(|chosen| chosen == "yes").or(raw.directed);
        let network = Network::new(raw, rules, import.notices());
        import.record("directed", yes_no(network.input.directed), []);
        Ok(network)
    });
    (network, import.reading)
}

fn seems_to_be(kind: &str) -> Error {
    Error::new(format!("This seems to be {kind}. {EXPECTED}"))
}

fn choose(detected: Format, import: &mut Import) -> Format {
    Format::from_word(import.choose("format", detected.word())).unwrap_or(detected)
}

fn read_bytes(bytes: &[u8], depth: usize, pages: &dyn CodePages, import: &mut Import) -> Result<RawNetwork> {
    limits::check_size(bytes.len() as u64)?;
    limits::check(depth, limits::PACKINGS, "layers of packing")?;
    if let Some(kind) = detect::foreign_kind(bytes) {
        return Err(seems_to_be(kind));
    }
    match unpack::open(bytes)? {
        Unpacked::File(inner) => read_bytes(&inner, depth + 1, pages, import),
        Unpacked::Workbook(format) => spreadsheet::read(bytes, choose(format, import), import),
        Unpacked::Plain => read_text(&encoding::decode(bytes, pages, import)?, import),
    }
}

fn read_text(text: &str, import: &mut Import) -> Result<RawNetwork> {
    let is_chosen = import.options.get("format").is_some();
    let detected =
        detect::format_of(text).or_else(|kind| if is_chosen { Ok(Format::Table) } else { Err(seems_to_be(kind)) })?;
    let format = choose(detected, import);
    let is_prose = format == Format::Table && !is_chosen && detect::is_prose(text);
    if format != Format::Table || is_prose {
        text::lines(text).take(12).for_each(|(line, text)| import.preview(line, [text]));
    }
    match format {
        Format::Table if is_prose => {
            Err(seems_to_be("running text").suggest("Make its letter network", "format", "text"))
        }
        Format::Table => table::read_text(text, import),
        Format::GraphMl => attributed::read(text, attributed::graphml, import),
        Format::Gexf => attributed::read(text, attributed::gexf, import),
        Format::Gml => attributed::read(text, attributed::gml, import),
        Format::Json => attributed::read(text, attributed::json, import),
        Format::Pajek => numbered::pajek(text, import),
        Format::MatrixMarket => numbered::matrix_market(text, import),
        Format::Konect => numbered::konect(text, import),
        Format::Dl => numbered::dl(text, import),
        Format::Text => letters::read(text, import),
        Format::Xlsx | Format::Ods => Err(Error::new("This is text, not a workbook.")),
    }
}
