//! Lists the files of a zip or tar archive without unpacking them, and then reads one at a time.

use std::borrow::Cow;
use std::cell::RefCell;
use std::io::{BufReader, Read};
use std::rc::Rc;

use foldhash::HashMap;
use zip::ZipArchive;

use super::source::{Cursor, Source, Window};
use super::unpack::{self, damaged};
use crate::error::Result;
use crate::import::limits;

/// Enough of a file's start to tell whether it is a zip or a tar.
pub const SNIFFED_BYTES: usize = 512;
/// A longer chain of links probably leads in a circle.
const MOST_LINKS_FOLLOWED: usize = 8;

type Zip<'a> = ZipArchive<BufReader<Cursor<'a>>>;

#[derive(Clone)]
enum Place<'a> {
    Plain(Rc<dyn Source + 'a>),
    Zipped { archive: Rc<RefCell<Zip<'a>>>, index: usize },
}

#[derive(Clone)]
pub struct File<'a> {
    /// With its folders.
    pub path: String,
    /// In bytes, once it is taken out of its archive.
    pub size: u64,
    place: Place<'a>,
}

impl<'a> File<'a> {
    pub fn plain(path: String, source: Rc<dyn Source + 'a>) -> Self {
        Self { path, size: source.size(), place: Place::Plain(source) }
    }

    pub fn renamed(&self, path: &str) -> Self {
        Self { path: path.into(), ..self.clone() }
    }

    /// `None` for a compressed file, of which ranges cannot be read.
    pub fn source(&self) -> Option<&Rc<dyn Source + 'a>> {
        match &self.place {
            Place::Plain(source) => Some(source),
            Place::Zipped { .. } => None,
        }
    }

    /// Up to `length` bytes from the start.
    pub fn start(&self, length: u64) -> Result<Cow<'_, [u8]>> {
        match &self.place {
            Place::Plain(source) => source.read(0..self.size.min(length)),
            Place::Zipped { archive, index } => {
                let mut bytes = Vec::new();
                let mut archive = archive.borrow_mut();
                archive.by_index(*index).map_err(damaged)?.take(length).read_to_end(&mut bytes).map_err(damaged)?;
                Ok(bytes.into())
            }
        }
    }

    pub fn read(&self) -> Result<Cow<'_, [u8]>> {
        limits::check_size(self.size)?;
        let bytes = self.start(self.size + 1)?;
        if bytes.len() as u64 > self.size { Err(damaged("a file is longer than it says")) } else { Ok(bytes) }
    }
}

#[derive(Default)]
pub struct Archive<'a> {
    /// In the archive's own order. A link counts as a copy of the file that it leads to.
    pub files: Vec<File<'a>>,
    /// The links that lead to no file of the archive.
    pub broken_links: Vec<String>,
}

struct Link {
    path: String,
    /// From the top of the archive.
    target: String,
}

impl<'a> Archive<'a> {
    /// `None` for a source that is neither a zip nor a tar.
    pub fn open(source: &Rc<dyn Source + 'a>) -> Result<Option<Self>> {
        let start = source.read(0..source.size().min(SNIFFED_BYTES as u64))?;
        if unpack::is_zip(&start) {
            Self::of_zip(source).map(Some)
        } else if unpack::is_tar(&start) {
            Self::of_tar(source).map(Some)
        } else {
            Ok(None)
        }
    }

    /// An archive with no files, if the bytes are no archive.
    pub fn of_bytes(bytes: &'a [u8]) -> Result<Self> {
        Ok(Self::open(&(Rc::new(bytes) as Rc<dyn Source>))?.unwrap_or_default())
    }

    /// Windows programs write paths with backslashes, and some ignore case.
    pub fn find(&self, path: &str) -> Option<&File<'a>> {
        self.files.iter().find(|file| file.path.replace('\\', "/").eq_ignore_ascii_case(path))
    }

    fn of_tar(source: &Rc<dyn Source + 'a>) -> Result<Self> {
        let mut tar = tar::Archive::new(Cursor::new(source.clone()));
        let mut files = Vec::new();
        let mut links = Vec::new();
        for entry in tar.entries_with_seek().map_err(damaged)? {
            let entry = entry.map_err(damaged)?;
            limits::check(files.len() + links.len() + 1, limits::PARTS, "files in an archive")?;
            let path = String::from_utf8_lossy(&entry.path_bytes()).trim_start_matches("./").to_string();
            let start = entry.raw_file_position();
            let Some(end) = start.checked_add(entry.size()).filter(|&end| end <= source.size()) else {
                limits::check_size(entry.size())?;
                return Err(damaged("a file ends early"));
            };
            let kind = entry.header().entry_type();
            let target = || String::from_utf8_lossy(&entry.link_name_bytes().unwrap_or_default()).into_owned();
            if kind.is_file() {
                files.push(File::plain(path, Rc::new(Window { whole: source.clone(), range: start..end })));
            } else if kind.is_hard_link() {
                links.push(Link { path, target: resolved("", &target()) });
            } else if kind.is_symlink() {
                links.push(Link { target: resolved(&path, &target()), path });
            }
        }
        Ok(Self::with_links(files, &links))
    }

    fn of_zip(source: &Rc<dyn Source + 'a>) -> Result<Self> {
        const LONGEST_LINK: u64 = 4096;
        let reader = BufReader::with_capacity(1 << 16, Cursor::new(source.clone()));
        let archive = Rc::new(RefCell::new(ZipArchive::new(reader).map_err(damaged)?));
        let count = archive.borrow().len();
        limits::check(count, limits::PARTS, "files in an archive")?;
        let mut files = Vec::new();
        let mut links = Vec::new();
        for index in 0..count {
            let mut zip = archive.borrow_mut();
            let entry = zip.by_index_raw(index).map_err(damaged)?;
            unpack::check_method(entry.compression())?;
            // macOS writes UTF-8 without saying so. Any other name that does not say is in CP437.
            let path = match str::from_utf8(entry.name_raw()) {
                Ok(name) => name.into(),
                Err(_) => entry.name().map_err(damaged)?.into_owned(),
            };
            let (is_file, is_link) = (entry.is_file(), entry.is_symlink());
            let file = File { path, size: entry.size(), place: Place::Zipped { archive: archive.clone(), index } };
            drop(entry);
            drop(zip);
            if is_file {
                files.push(file);
            } else if is_link {
                let target = resolved(&file.path, &String::from_utf8_lossy(&file.start(LONGEST_LINK)?));
                links.push(Link { path: file.path, target });
            }
        }
        Ok(Self::with_links(files, &links))
    }

    fn with_links(mut files: Vec<File<'a>>, links: &[Link]) -> Self {
        let places: HashMap<_, usize> = files.iter().map(|file| file.path.clone()).zip(0..).collect();
        let targets: HashMap<_, _> = links.iter().map(|link| (&link.path, &link.target)).collect();
        let mut broken_links = Vec::new();
        for link in links {
            let chain = std::iter::successors(Some(&link.target), |path| targets.get(path).copied());
            match chain.take(MOST_LINKS_FOLLOWED).find_map(|path| places.get(path).copied()) {
                Some(place) => files.push(files[place].renamed(&link.path)),
                None => broken_links.push(link.path.clone()),
            }
        }
        Self { files, broken_links }
    }
}

/// The path that `target` names, seen from the folder of the file `from`.
fn resolved(from: &str, target: &str) -> String {
    let mut path: Vec<_> = from.split('/').collect();
    path.pop();
    for step in target.split('/') {
        match step {
            "." => {}
            ".." if path.last().is_some_and(|last| *last != "..") => _ = path.pop(),
            step => path.push(step),
        }
    }
    path.join("/")
}
