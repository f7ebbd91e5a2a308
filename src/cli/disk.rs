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
use crate::import::{Source, is_hidden, limits};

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
    Ok(Input { entry, name: name_of(path), source })
}

/// The path from below its last hidden folder. A study may lie in such a folder, and is not hidden for that.
fn name_of(path: &Path) -> String {
    let is_hidden_folder = |folder: &&Path| folder.file_name().is_some_and(|name| is_hidden(&name.to_string_lossy()));
    let below = path.ancestors().skip(1).find(is_hidden_folder).and_then(|folder| path.strip_prefix(folder).ok());
    below.unwrap_or(path).to_string_lossy().into()
}

/// Adds the path of a file, or of every file in and below a folder that is not hidden.
pub fn add_paths(path: &Path, depth: usize, paths: &mut Vec<PathBuf>) -> Result<()> {
    if !path.is_dir() {
        paths.push(path.into());
        return limits::check_collection(paths.len(), limits::PARTS, "files");
    }
    limits::check_collection(depth, DEEPEST, "folders, one inside another")?;
    for entry in path.read_dir().map_err(|error| unreadable(path, error))? {
        let entry = entry.map_err(|error| unreadable(path, error))?;
        let inner = entry.path();
        if !is_hidden(&entry.file_name().to_string_lossy()) && (inner.is_dir() || inner.is_file()) {
            add_paths(&inner, depth + 1, paths)?;
        }
    }
    Ok(())
}
