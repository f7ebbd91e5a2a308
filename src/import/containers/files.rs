//! The files of a study, however they came: one by one, in a folder, in a bundle or in archives.

use std::io::Read;
use std::rc::Rc;

use super::archive::{self, Archive, File};
use super::bundle::{self, Entry};
use super::role;
use super::source::{Cursor, Source};
use super::unpack::{self, damaged};
use crate::error::{ErrorKind, Result};
use crate::import::attempt::left_out;
use crate::import::attempt::parts;
use crate::import::limits;
use crate::words::{natural_order, quoted};

/// A zip that holds one of these is a workbook or another document, and no folder of files.
const SIGNS_OF_A_DOCUMENT: [&str; 4] = ["[Content_Types].xml", "_rels/.rels", "xl/workbook.xml", "mimetype"];

/// One of the files that a collection is opened from. It may be a bundle or an archive.
#[derive(Clone)]
pub struct Input<'a> {
    pub entry: Entry,
    pub name: String,
    pub source: Rc<dyn Source + 'a>,
}

#[derive(Default)]
pub struct Files<'a> {
    /// In the order of their paths, so that a result does not depend on the order of a drop.
    pub data: Vec<File<'a>>,
    pub nodes: Option<File<'a>>,
    pub members: Option<File<'a>>,
    /// The names of the data files as the user has them: an archive is one.
    pub given: Vec<String>,
    broken_links: Vec<String>,
    /// The size of the gzipped tars so far, which have no index and so are held whole.
    held_bytes: u64,
}

impl<'a> Files<'a> {
    pub fn list(inputs: &[Input<'a>]) -> Result<Self> {
        let mut files = Self::default();
        let mut given = Vec::new();
        for Input { entry, name, source } in inputs {
            let file = File::plain(name.clone(), source.clone());
            if *entry == Entry::Data && bundle::is_bundle(&file.start(bundle::SNIFFED_BYTES as u64)?) {
                for inner in Archive::open(source)?.unwrap_or_default().files {
                    given.extend(files.take_if_table(inner));
                }
            } else {
                match entry {
                    Entry::Data => given.push(file),
                    Entry::Nodes => files.nodes = Some(file),
                    Entry::Members => files.members = Some(file),
                }
            }
        }
        // The user who picks one file means it, whatever its name.
        if given.len() > 1 {
            given.retain(|file| !role::is_hidden(&file.path));
        }
        let is_alone = given.len() == 1;
        for file in given {
            let folder = if is_alone { String::new() } else { format!("{}/", parts::without_extension(&file.path)) };
            files.given.push(file.path.clone());
            match files.archive_in(&file) {
                Ok(Some(archive)) => files.add_archive(archive, &folder),
                Ok(None) => files.data.push(file),
                // Among others, a damaged archive is a member that cannot be read, and can be left out.
                Err(error) if !is_alone && error.kind() == ErrorKind::Malformed => files.data.push(file),
                Err(error) => return Err(error.after(&format!("In {}:", quoted(&file.path)))),
            }
        }
        let is_bids = files.data.iter().any(|file| role::file_name(&file.path) == "dataset_description.json");
        // In a BIDS folder each JSON file describes another file.
        let is_sidecar = |path: &str| is_bids && (path.ends_with(".json") || role::file_name(path) == "CHANGES");
        files.data.retain(|file| !role::is_document(&file.path) && !is_sidecar(&file.path));
        files.data.sort_by(|a, b| natural_order(&a.path, &b.path));
        let bytes = files.data.iter().map(|file| file.size).fold(0, u64::saturating_add);
        limits::check_collection((bytes >> 20).min(1 << 30) as usize, limits::COLLECTION_MEGABYTES, "MB of files")?;
        Ok(files)
    }

    pub fn notice(&self) -> Option<String> {
        left_out::broken_links(&self.broken_links)
    }

    /// Keeps a bundle's node table or table of members, and hands back any other file.
    fn take_if_table(&mut self, file: File<'a>) -> Option<File<'a>> {
        match Entry::of(&file.path) {
            (Entry::Data, _) => return Some(file),
            (Entry::Nodes, name) => self.nodes = Some(file.renamed(name)),
            (Entry::Members, name) => self.members = Some(file.renamed(name)),
        }
        None
    }

    fn add_archive(&mut self, archive: Archive<'a>, folder: &str) {
        for file in archive.files {
            if let Some(file) = self.take_if_table(file).filter(|file| !role::is_hidden(&file.path)) {
                self.data.push(file.renamed(&format!("{folder}{}", file.path)));
            }
        }
        self.broken_links.extend(archive.broken_links.into_iter().filter(|path| !role::is_hidden(path)));
    }

    /// `None` for a file that is no archive of files. Workbooks and NumPy's `.npz` are zips too, but are one file each.
    fn archive_in(&mut self, file: &File<'a>) -> Result<Option<Archive<'a>>> {
        let Some(source) = file.source() else { return Ok(None) };
        let start = file.start(archive::SNIFFED_BYTES as u64)?;
        if unpack::is_gzip(&start) {
            let mut inside = Vec::new();
            let decoder = flate2::read::GzDecoder::new(Cursor::new(source.clone()));
            decoder.take(archive::SNIFFED_BYTES as u64).read_to_end(&mut inside).map_err(damaged)?;
            if !unpack::is_tar(&inside) {
                return Ok(None);
            }
            let tar = unpack::gunzip(&file.read()?)?;
            self.held_bytes += tar.len() as u64;
            limits::check_size(self.held_bytes)?;
            return Archive::open(&(Rc::new(tar) as Rc<dyn Source>));
        }
        let is_one_file = |archive: &Archive| {
            let is_document = SIGNS_OF_A_DOCUMENT.iter().any(|sign| archive.find(sign).is_some());
            unpack::is_zip(&start) && (is_document || is_npz(&file.path, archive))
        };
        Ok(Archive::open(source)?.filter(|archive| !is_one_file(archive)))
    }
}

/// A zip of `.npy` files with no folder is the same thing as an `.npz`, so its name and its size must decide.
fn is_npz(path: &str, archive: &Archive) -> bool {
    let size = archive.files.iter().map(|file| file.size).fold(0, u64::saturating_add);
    archive.files.iter().all(|file| file.path.ends_with(".npy") && !file.path.contains('/'))
        && size <= limits::BYTES
        && !path.to_lowercase().ends_with(".zip")
}
