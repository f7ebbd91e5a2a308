//! Tells a file's format and hands it to the right reader.

use super::options::ImportOptions;
use super::reading::{Import, Reading, yes_no};
use super::text::{self, EXPECTED};
use super::{limits, table};
use crate::error::{Error, Result};
use crate::network::{Network, RawNetwork, Rules};

const FOREIGN: [(&[u8], &str); 4] = [
    (b"%PDF-", "a PDF document"),
    (b"\x89PNG", "a PNG image"),
    (b"\xff\xd8\xff", "a JPEG image"),
    (b"GIF8", "a GIF image"),
];

/// The record of the reading comes back even on failure, so that the user can correct a choice.
pub fn read(bytes: impl AsRef<[u8]>, options: &ImportOptions, rules: Rules) -> (Result<Network>, Reading) {
    let mut import = Import::new(options);
    let raw = read_bytes(bytes.as_ref(), &mut import);
    // A large file's bytes make room for its network.
    drop(bytes);
    let network = raw.map(|mut raw| {
        raw.directed = options.get("directed").map(|chosen| chosen == "yes").or(raw.directed);
        let network = Network::new(raw, rules, import.notices());
        import.record("directed", yes_no(network.input.directed), []);
        network
    });
    (network, import.reading)
}

fn read_bytes(bytes: &[u8], import: &mut Import) -> Result<RawNetwork> {
    limits::check_size(bytes.len() as u64)?;
    if let Some((_, kind)) = FOREIGN.iter().find(|(magic, _)| bytes.starts_with(magic)) {
        return Err(Error::new(format!("This seems to be {kind}. {EXPECTED}")));
    }
    let raw = table::read_text(&text::decode(bytes, import)?, import)?;
    if raw.labels.is_empty() {
        return Err(Error::new(format!("The file has no nodes. {EXPECTED}")));
    }
    Ok(raw)
}
