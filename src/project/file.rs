//! A project file: JSON with a version, a name, the settings, and the data gzipped in base64.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::io::Write;

use base64::Engine;
use base64::prelude::BASE64_URL_SAFE_NO_PAD as BASE64;
use serde::{Deserialize, Serialize};

use super::saved::{Saved, VERSION, check_version};
use crate::analysis::Settings;
use crate::error::{Error, Result};
use crate::import::unpack::gunzip;
use crate::words::shortened;

/// The version comes first, within this many bytes.
pub const SNIFFED_BYTES: usize = 64;

#[derive(Serialize, Deserialize)]
struct Stored<'a> {
    ensemblenet_project: u64,
    name: String,
    settings: BTreeMap<String, String>,
    #[serde(borrow)]
    data: Cow<'a, str>,
}

pub struct Project {
    pub name: String,
    pub saved: Saved,
    pub data: Vec<u8>,
}

pub fn is_project(bytes: &[u8]) -> bool {
    String::from_utf8_lossy(&bytes[..bytes.len().min(SNIFFED_BYTES)]).contains("\"ensemblenet_project\"")
}

/// A file as text that is safe in JSON and in a link.
pub fn encode(data: &[u8]) -> String {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    BASE64.encode(packer.write_all(data).and_then(|()| packer.finish()).expect("writing to memory cannot fail"))
}

impl Project {
    /// Undoes `encode`. Gzip's checksum catches any damage.
    pub fn decode(text: &[u8]) -> Result<Vec<u8>> {
        gunzip(&BASE64.decode(text).map_err(|_| Error::malformed("Its network is damaged or cut short."))?)
    }

    pub fn read(bytes: &[u8]) -> Result<Self> {
        #[derive(Deserialize)]
        struct Versioned {
            ensemblenet_project: serde_json::Value,
        }
        let damaged = |error: serde_json::Error| {
            Error::malformed(format!(
                "This project file is damaged or cut short: {}.",
                shortened(&error.to_string(), 160)
            ))
        };
        let bytes = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes);
        let version = check_version(
            serde_json::from_slice::<Versioned>(bytes).map_err(damaged)?.ensemblenet_project.as_u64(),
            "project file",
        )?;
        let Stored { name, settings, data, .. } = serde_json::from_slice(bytes).map_err(damaged)?;
        let in_project = |error: Error| error.after("This project file cannot be opened.");
        let saved = Saved::read(Settings::default(), version, settings.into_iter().collect()).map_err(in_project)?;
        Ok(Self { name, saved, data: Self::decode(data.as_bytes()).map_err(in_project)? })
    }

    pub fn to_json(&self) -> String {
        let settings = self.saved.pairs(&Settings::default()).into_iter().collect();
        let stored =
            Stored { ensemblenet_project: VERSION, name: self.name.clone(), settings, data: encode(&self.data).into() };
        serde_json::to_string_pretty(&stored).expect("its keys are strings") + "\n"
    }
}
