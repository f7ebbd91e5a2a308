//! The file that the page last sent.

use std::borrow::Cow;
use std::ops::Range;
use std::rc::Rc;

use js_sys::Uint8Array;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Blob, FileReaderSync};

use crate::app::worker::ReadAhead;
use crate::error::{ErrorKind, Result};
use crate::import::Source;

/// `None` where the message has no file.
pub fn from_message(value: JsValue) -> Option<Rc<dyn Source>> {
    Some(match value.dyn_into() {
        Ok(blob) => Rc::new(ReadAhead::new(SharedBlob(blob))),
        Err(value) => Rc::new(CopiedBytes(value.dyn_into().ok()?)),
    })
}

struct CopiedBytes(Uint8Array);

impl Source for CopiedBytes {
    fn size(&self) -> u64 {
        self.0.length().into()
    }

    fn read(&self, range: Range<u64>) -> Result<Cow<'_, [u8]>> {
        Ok(self.0.subarray(range.start as u32, range.end as u32).to_vec().into())
    }
}

struct SharedBlob(Blob);

impl Source for SharedBlob {
    fn size(&self) -> u64 {
        self.0.size() as u64
    }

    fn read(&self, range: Range<u64>) -> Result<Cow<'_, [u8]>> {
        let bytes = read_in_parts(&self.0, range);
        bytes.map(Cow::Owned).ok_or_else(|| ErrorKind::System.because("The browser could not read the file."))
    }
}

/// Reads in parts, so that a large file is not held whole on both sides of the wasm boundary.
fn read_in_parts(file: &Blob, range: Range<u64>) -> Option<Vec<u8>> {
    const PART: usize = 8 << 20;
    let reader = FileReaderSync::new().ok()?;
    let mut bytes = vec![0; (range.end - range.start) as usize];
    for (part, start) in bytes.chunks_mut(PART).zip(range.step_by(PART)) {
        let slice = match part.len() as f64 {
            length if length == file.size() => file.clone(),
            length => file.slice_with_f64_and_f64(start as f64, start as f64 + length).ok()?,
        };
        let read = Uint8Array::new(&reader.read_as_array_buffer(&slice).ok()?.into());
        (read.length() as usize == part.len()).then(|| read.copy_to(part))?;
    }
    Some(bytes)
}
