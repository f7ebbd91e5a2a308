//! Files and folders as inputs. A file is open only while a range of it is read.

use std::borrow::Cow;
use std::io::{Read, Seek, SeekFrom};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use crate::error::{ErrorKind, Result};
use crate::export::methods::DataFiles;
use crate::import::bundle::Entry;
use crate::import::members::Input;
use crate::import::{Source, is_hidden, limits};

/// Deeper than this, a link probably leads in a circle.
const DEEPEST: usize = 16;

#[derive(clap::Args)]
pub struct Files {
    /// An edge list, a matrix, a graph file or a project file; - reads standard input. A collection may be several
    /// of them, a folder, an archive, a workbook or a three-dimensional array
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// A table with a row for each node, joined by id or label
    #[arg(long, value_name = "FILE")]
    nodes: Option<PathBuf>,
}

impl Files {
    /// Only a collection may be a folder. `members` is its table of subjects.
    pub fn inputs(&self, is_collection: bool, members: Option<&Path>) -> Result<Vec<Input<'static>>> {
        let tables = [(self.nodes.as_deref(), Entry::Nodes), (members, Entry::Members)];
        let tables: Vec<_> = tables.into_iter().filter_map(|(path, entry)| Some((path?, entry))).collect();
        let mut paths = self.files.clone();
        if is_collection {
            paths.clear();
            self.files.iter().try_for_each(|path| add_paths(path, 0, &mut paths))?;
            // A folder, or a pattern such as *.csv, may take in a table too, or the same file twice.
            let mut seen: foldhash::HashSet<_> = tables.iter().filter_map(|(path, _)| whole_path(path)).collect();
            paths.retain(|path| whole_path(path).is_none_or(|whole| seen.insert(whole)));
        }
        paths
            .iter()
            .map(|path| (path.as_path(), Entry::Data))
            .chain(tables)
            .map(|(path, entry)| file(path, entry))
            .collect()
    }

    /// For a methods paragraph. A folder means nothing to its reader, and is left out unless it tells the files apart.
    pub fn names(&self) -> DataFiles {
        let short = |path: &PathBuf| path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned();
        let names: Vec<_> = self.files.iter().map(short).collect();
        if names.iter().collect::<foldhash::HashSet<_>>().len() == names.len() {
            return DataFiles::AsGiven(names);
        }
        DataFiles::AsGiven(self.files.iter().map(|path| path.to_string_lossy().into()).collect())
    }
}

/// From the root. A link keeps its own name, since it stands for a file of its own.
fn whole_path(path: &Path) -> Option<PathBuf> {
    Some(std::path::absolute(path).ok()?.parent()?.canonicalize().ok()?.join(path.file_name()?))
}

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

fn file(path: &Path, entry: Entry) -> Result<Input<'static>> {
    let regular = path.metadata().ok().filter(|found| found.is_file() && path != Path::new("-"));
    let source: Rc<dyn Source> = match regular {
        Some(found) => Rc::new(OnDisk { path: path.into(), size: found.len() }),
        // A pipe can be read only once.
        None => Rc::new(read_stream(path)?),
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
fn add_paths(path: &Path, depth: usize, paths: &mut Vec<PathBuf>) -> Result<()> {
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

fn unreadable(path: &Path, error: std::io::Error) -> crate::Error {
    ErrorKind::System.because(format!("Cannot read {}: {error}.", path.display()))
}

/// Standard input, or a pipe.
fn read_stream(path: &Path) -> Result<Vec<u8>> {
    let source: Box<dyn Read> = match path == Path::new("-") {
        true => Box::new(std::io::stdin()),
        false => Box::new(std::fs::File::open(path).map_err(|error| unreadable(path, error))?),
    };
    let mut bytes = Vec::new();
    source.take(limits::BYTES + 1).read_to_end(&mut bytes).map_err(|error| unreadable(path, error))?;
    Ok(bytes)
}
