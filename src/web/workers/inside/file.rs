//! The file that the page last sent.

use js_sys::Uint8Array;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Blob, FileReaderSync};

use crate::error::{ErrorKind, Result};
use crate::import::limits;

pub enum File {
    Shared(Blob),
    Copied(Uint8Array),
}

impl File {
    pub fn from_message(value: JsValue) -> Option<Self> {
        match value.dyn_into() {
            Ok(blob) => Some(Self::Shared(blob)),
            Err(value) => value.dyn_into().ok().map(Self::Copied),
        }
    }

    pub fn size(&self) -> u64 {
        match self {
            Self::Shared(blob) => blob.size() as u64,
            Self::Copied(bytes) => bytes.length().into(),
        }
    }

    pub fn read(&self) -> Result<Vec<u8>> {
        limits::check_size(self.size())?;
        match self {
            Self::Shared(blob) => {
                read_in_parts(blob).ok_or_else(|| ErrorKind::System.because("The browser could not read the file."))
            }
            Self::Copied(bytes) => Ok(bytes.to_vec()),
        }
    }
}

/// In parts, so that a large file is not held whole on both sides of the wasm boundary.
fn read_in_parts(file: &Blob) -> Option<Vec<u8>> {
    const PART: usize = 8 << 20;
    let reader = FileReaderSync::new().ok()?;
    let mut bytes = vec![0; file.size() as usize];
    for (index, part) in bytes.chunks_mut(PART).enumerate() {
        let slice = file.slice_with_f64_and_f64((index * PART) as f64, (index * PART + part.len()) as f64).ok()?;
        Uint8Array::new(&reader.read_as_array_buffer(&slice).ok()?.into()).copy_to(part);
    }
    Some(bytes)
}
