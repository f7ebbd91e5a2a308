//! A file's bytes to a network.

use super::dispatch::read_bytes;
use super::options::{DIRECTED, ImportOptions};
use super::reading::{Import, Reading};
use super::text::EXPECTED;
use crate::error::{ErrorKind, Result};
use crate::network::{Network, Rules, ZeroRule};

/// The record of the reading comes back even on failure, so that the user can correct a choice.
pub fn read(bytes: impl AsRef<[u8]>, options: &ImportOptions, rules: Rules) -> (Result<Network>, Reading) {
    let mut import = Import::new(options, rules.zero == ZeroRule::Weight);
    let raw = read_bytes(bytes.as_ref(), 0, &mut import);
    // A large file's bytes make room for its network.
    drop(bytes);
    let network = raw.and_then(|mut raw| {
        if raw.labels.is_empty() {
            return Err(ErrorKind::Unrecognized.because(format!("The file has no nodes. {EXPECTED}")));
        }
        raw.directed = options.directed.or(raw.directed);
        let network = Network::new(raw, rules, import.notices());
        import.record(&DIRECTED, &network.input.directed, []);
        Ok(network)
    });
    (network, import.reading)
}
