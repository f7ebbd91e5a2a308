//! Files and folders as the inputs of a collection. A file is open only while a range of it is read.

use std::borrow::Cow;
use std::io::{Read, Seek, SeekFrom};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::input::{read_file, unreadable};
use crate::error::Result;
use crate::import::bundle::Entry;
use crate::import::members::Input;
use crate::import::{Source, limits};

/// Deeper than this, a link probably leads in a circle.
const DEEPEST: usize = 16;

struct OnDisk {
    path: PathBuf,
    size: u64,
}

impl Source for OnDisk {
    fn size(&self) -> u64 {
        self.size
    }

    fn read(&self, range: Range<u64>) -> Result<Cow<'_, [u8]>> {
        let mut bytes = vec![0; (range.end - range.start) as usize];
        let read = std::fs::File::open(&self.path).and_then(|mut file| {
            file.seek(SeekFrom::Start(range.start))?;
            file.read_exact(&mut bytes)
        });
        read.map(|()| bytes.into()).map_err(|error| unreadable(&self.path, error))
    }
}

pub fn file(path: &Path, entry: Entry) -> Result<Input<'static>> {
    let regular = path.metadata().ok().filter(|found| found.is_file() && path != Path::new("-"));
    let source: Rc<dyn Source> = match regular {
        Some(found) => Rc::new(OnDisk { path: path.into(), size: found.len() }),
        // A pipe can be read only once.
        None => Rc::new(read_file(path)?),
    };
    Ok(Input { entry, name: path.to_string_lossy().into(), source })
}

/// A file, or every file in and below a folder that is not hidden.
pub fn add_data(path: &Path, depth: usize, inputs: &mut Vec<Input<'static>>) -> Result<()> {
    if !path.is_dir() {
        inputs.push(file(path, Entry::Data)?);
        return limits::check_collection(inputs.len(), limits::PARTS, "files");
    }
    limits::check_collection(depth, DEEPEST, "folders, one inside another")?;
    for entry in path.read_dir().map_err(|error| unreadable(path, error))? {
        let entry = entry.map_err(|error| unreadable(path, error))?;
        let inner = entry.path();
        if !entry.file_name().to_string_lossy().starts_with('.') && (inner.is_dir() || inner.is_file()) {
            add_data(&inner, depth + 1, inputs)?;
        }
    }
    Ok(())
}
