//! Lists the files of bundles and archives without unpacking them, and then reads one at a time.

use std::borrow::Cow;
use std::cell::RefCell;
use std::io::{BufReader, Read};
use std::rc::Rc;

use zip::ZipArchive;

use crate::error::{ErrorKind, Result};
use crate::import::bundle::{self, Entry};
use crate::import::source::{Cursor, Source, Window};
use crate::import::unpack::{self, damaged};
use crate::import::{archive, limits, parts};
use crate::words::{natural_order, quoted};

/// One of the files that a collection is opened from. It may be a bundle or an archive.
#[derive(Clone)]
pub struct Input<'a> {
    pub entry: Entry,
    pub name: String,
    pub source: Rc<dyn Source + 'a>,
}

type Zip<'a> = ZipArchive<BufReader<Cursor<'a>>>;

enum Place<'a> {
    Plain(Rc<dyn Source + 'a>),
    Zipped { archive: Rc<RefCell<Zip<'a>>>, index: usize },
}

pub struct File<'a> {
    pub path: String,
    size: u64,
    place: Place<'a>,
}

impl<'a> File<'a> {
    fn plain(path: String, source: Rc<dyn Source + 'a>) -> Self {
        Self { path, size: source.size(), place: Place::Plain(source) }
    }

    /// Where ranges of it can be read.
    pub fn source(&self) -> Option<&(dyn Source + 'a)> {
        match &self.place {
            Place::Plain(source) => Some(&**source),
            Place::Zipped { .. } => None,
        }
    }

    pub fn read(&self) -> Result<Cow<'_, [u8]>> {
        limits::check_size(self.size)?;
        let (archive, index) = match &self.place {
            Place::Plain(source) => return source.read(0..self.size),
            Place::Zipped { archive, index } => (archive, *index),
        };
        let mut bytes = Vec::new();
        let mut archive = archive.borrow_mut();
        archive.by_index(index).map_err(damaged)?.take(self.size + 1).read_to_end(&mut bytes).map_err(damaged)?;
        if bytes.len() as u64 > self.size { Err(damaged("a file is longer than it says")) } else { Ok(bytes.into()) }
    }
}

#[derive(Default)]
pub struct Files<'a> {
    /// In the order of their paths, so that a result does not depend on the order of a drop.
    pub data: Vec<File<'a>>,
    pub nodes: Option<File<'a>>,
    pub members: Option<File<'a>>,
    /// The names of the data files as the user has them: an archive is one.
    pub given: Vec<String>,
}

fn start_of(source: &dyn Source) -> Result<Cow<'_, [u8]>> {
    source.read(0..source.size().min(bundle::SNIFFED_BYTES as u64))
}

fn tar_entries<'a>(source: &Rc<dyn Source + 'a>) -> Result<Vec<Input<'a>>> {
    let mut archive = tar::Archive::new(Cursor::new(source.clone()));
    let mut inputs = Vec::new();
    for entry in archive.entries_with_seek().map_err(damaged)? {
        let entry = entry.map_err(damaged)?;
        let path = String::from_utf8_lossy(&entry.path_bytes()).trim_start_matches("./").to_string();
        let start = entry.raw_file_position();
        let end = start.checked_add(entry.size()).filter(|&end| end <= source.size());
        let range = start..end.ok_or_else(|| damaged("a file ends early"))?;
        if entry.header().entry_type().is_file() {
            limits::check(inputs.len() + 1, limits::PARTS, "files in an archive")?;
            let (entry, name) = Entry::of(&path);
            inputs.push(Input { entry, name: name.into(), source: Rc::new(Window { whole: source.clone(), range }) });
        }
    }
    Ok(inputs)
}

/// `None` for a workbook or a set of arrays, which are zip archives underneath.
fn zip_files<'a>(source: &Rc<dyn Source + 'a>, folder: &str) -> Result<Option<Vec<File<'a>>>> {
    let mut zip = ZipArchive::new(BufReader::with_capacity(1 << 16, Cursor::new(source.clone()))).map_err(damaged)?;
    limits::check(zip.len(), limits::PARTS, "files in an archive")?;
    let mut listed = Vec::new();
    for index in 0..zip.len() {
        let file = zip.by_index_raw(index).map_err(damaged)?;
        if file.is_file() {
            listed.push((index, unpack::name_of(&file)?, file.size()));
        }
    }
    let is_document =
        listed.iter().any(|(_, name, _)| ["[Content_Types].xml", "xl/workbook.xml", "mimetype"].contains(&&**name));
    let is_array = |name: &str| name.ends_with(".npy") && !name.contains('/');
    if is_document || source.size() <= limits::BYTES && listed.iter().all(|(_, name, _)| is_array(name)) {
        return Ok(None);
    }
    let archive = Rc::new(RefCell::new(zip));
    let file = |(index, name, size)| File {
        path: format!("{folder}{name}"),
        size,
        place: Place::Zipped { archive: archive.clone(), index },
    };
    Ok(Some(listed.into_iter().map(file).collect()))
}

impl<'a> Files<'a> {
    pub fn list(inputs: &[Input<'a>]) -> Result<Self> {
        let mut opened = Vec::new();
        for input in inputs {
            if input.entry == Entry::Data && bundle::is_bundle(&start_of(&*input.source)?) {
                opened.extend(tar_entries(&input.source)?);
            } else {
                opened.push(input.clone());
            }
        }
        let mut files = Self::default();
        let is_alone = opened.iter().filter(|input| input.entry == Entry::Data).count() == 1;
        let mut unpacked = 0;
        for input in opened {
            if input.entry != Entry::Data {
                files.add(input, "");
                continue;
            }
            let name = input.name.clone();
            let folder = if is_alone { String::new() } else { format!("{}/", parts::without_extension(&name)) };
            let outcome = files.add_unpacked(input.clone(), &folder, &mut unpacked);
            match outcome {
                // Among others, a damaged archive is a member that cannot be read, and can be left out.
                Err(error) if !is_alone && error.kind() == ErrorKind::Malformed => files.add(input, ""),
                outcome => outcome.map_err(|error| error.after(&format!("In {}:", quoted(&name))))?,
            }
            files.given.push(name);
        }
        files.data.retain(|file| !unpack::is_litter(&file.path) && !archive::is_document(&file.path));
        files.data.sort_by(|a, b| natural_order(&a.path, &b.path));
        let bytes = files.data.iter().map(|file| file.size).fold(0, u64::saturating_add);
        limits::check_collection((bytes >> 20).min(1 << 30) as usize, limits::COLLECTION_MEGABYTES, "MB of files")?;
        Ok(files)
    }

    fn add(&mut self, input: Input<'a>, folder: &str) {
        match input.entry {
            Entry::Data => self.data.push(File::plain(format!("{folder}{}", input.name), input.source)),
            Entry::Nodes => self.nodes = Some(File::plain(input.name, input.source)),
            Entry::Members => self.members = Some(File::plain(input.name, input.source)),
        }
    }

    /// `unpacked` counts the bytes of gzipped tars, which have no index and so are held whole.
    fn add_unpacked(&mut self, mut input: Input<'a>, folder: &str, unpacked: &mut u64) -> Result<()> {
        let mut start = start_of(&*input.source)?.into_owned();
        if unpack::is_gzip(&start) {
            let mut inside = Vec::new();
            let decoder = flate2::read::GzDecoder::new(Cursor::new(input.source.clone()));
            decoder.take(bundle::SNIFFED_BYTES as u64).read_to_end(&mut inside).map_err(damaged)?;
            if unpack::is_tar(&inside) {
                let tar = unpack::gunzip(&File::plain(String::new(), input.source.clone()).read()?)?;
                *unpacked += tar.len() as u64;
                limits::check_size(*unpacked)?;
                input.source = Rc::new(tar);
                start = inside;
            }
        }
        if unpack::is_tar(&start) {
            for inner in tar_entries(&input.source)? {
                self.add(inner, folder);
            }
        } else if let Some(inner) = if unpack::is_zip(&start) { zip_files(&input.source, folder)? } else { None } {
            self.data.extend(inner);
        } else {
            self.add(input, "");
        }
        Ok(())
    }
}

/// Each file's name without its extension; with the folders that differ, where names would otherwise repeat.
pub fn member_names(files: &[File]) -> Vec<String> {
    let paths: Vec<Vec<_>> =
        files.iter().map(|file| parts::without_extension(&file.path).split(['/', '\\']).collect()).collect();
    let stems: Vec<_> = paths.iter().map(|path| path[path.len() - 1].to_string()).collect();
    if stems.iter().collect::<foldhash::HashSet<_>>().len() == stems.len() {
        return stems;
    }
    let is_shared = |&depth: &usize| paths.iter().all(|path| depth + 1 < path.len() && path[depth] == paths[0][depth]);
    let shared = (0..).take_while(is_shared).count();
    parts::distinct(paths.iter().map(|path| path[shared..].join("/")).collect())
}
