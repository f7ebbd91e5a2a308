//! The file that the page last sent.

use std::borrow::Cow;
use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use js_sys::Uint8Array;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Blob, FileReaderSync};

use crate::error::{ErrorKind, Result};
use crate::import::bundle::Entry;
use crate::import::members::Input;
use crate::import::{Source, limits};
use crate::web::workers::protocol::FILE_NAME;

#[derive(Clone)]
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
        self.read_range(0..self.size())
    }

    pub fn read_range(&self, range: Range<u64>) -> Result<Vec<u8>> {
        match self {
            Self::Shared(blob) => read_in_parts(blob, range)
                .ok_or_else(|| ErrorKind::System.because("The browser could not read the file.")),
            Self::Copied(bytes) => Ok(bytes.subarray(range.start as u32, range.end as u32).to_vec()),
        }
    }

    /// As a collection is opened from.
    pub fn inputs(&self) -> [Input<'static>; 1] {
        let source = Rc::new(Buffered { file: self.clone(), ahead: RefCell::default() });
        [Input { entry: Entry::Data, name: FILE_NAME.into(), source }]
    }
}

/// Each read of a `Blob` takes a millisecond or so however short it is, and an archive is listed in many short ones.
struct Buffered {
    file: File,
    /// Where the last short read began, and the bytes from there on.
    ahead: RefCell<(u64, Vec<u8>)>,
}

impl Source for Buffered {
    fn size(&self) -> u64 {
        self.file.size()
    }

    fn read(&self, range: Range<u64>) -> Result<Cow<'_, [u8]>> {
        const AHEAD: u64 = 1 << 18;
        if range.end - range.start >= AHEAD {
            return self.file.read_range(range).map(Cow::Owned);
        }
        let (start, bytes) = &mut *self.ahead.borrow_mut();
        if range.start < *start || range.end > *start + bytes.len() as u64 {
            *bytes = self.file.read_range(range.start..self.size().min(range.start + AHEAD).max(range.end))?;
            *start = range.start;
        }
        Ok(bytes[(range.start - *start) as usize..(range.end - *start) as usize].to_vec().into())
    }
}

/// In parts, so that a large file is not held whole on both sides of the wasm boundary.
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
