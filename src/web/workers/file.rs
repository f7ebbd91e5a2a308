//! The file that the page last sent.

use std::borrow::Cow;
use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use js_sys::Uint8Array;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Blob, FileReaderSync};

use crate::error::{ErrorKind, Result};
use crate::import::Source;

/// `None` where the message has no file.
pub fn from_message(value: JsValue) -> Option<Rc<dyn Source>> {
    Some(match value.dyn_into() {
        Ok(blob) => Rc::new(SharedBlob { blob, ahead: RefCell::default() }),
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

/// Each read of a `Blob` takes a millisecond or so however short it is, and an archive is listed in many short reads.
/// So a short read fetches more than it needs, for those that follow.
struct SharedBlob {
    blob: Blob,
    /// Where the last short read began, and the bytes from there on.
    ahead: RefCell<(u64, Vec<u8>)>,
}

impl Source for SharedBlob {
    fn size(&self) -> u64 {
        self.blob.size() as u64
    }

    fn read(&self, range: Range<u64>) -> Result<Cow<'_, [u8]>> {
        const AHEAD: u64 = 1 << 18;
        let fetch = |range| {
            read_in_parts(&self.blob, range)
                .ok_or_else(|| ErrorKind::System.because("The browser could not read the file."))
        };
        if range.end - range.start >= AHEAD {
            return fetch(range).map(Cow::Owned);
        }
        let (start, bytes) = &mut *self.ahead.borrow_mut();
        if range.start < *start || range.end > *start + bytes.len() as u64 {
            *bytes = fetch(range.start..self.size().min(range.start + AHEAD).max(range.end))?;
            *start = range.start;
        }
        Ok(bytes[(range.start - *start) as usize..(range.end - *start) as usize].to_vec().into())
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
