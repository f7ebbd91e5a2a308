//! Several files as one: a plain tar with no end marker, so that a file can be appended without reading the rest.
//!
//! Entries under `.ensemblenet/nodes/` are a node table, and those under `.ensemblenet/members/` a table of members;
//! the last of each counts. The other entries are the data files.

use tar::{EntryType, Header};

use super::archive::{Archive, File};
use super::unpack;
use crate::error::Result;

const BLOCK: usize = 512;
/// How much of a file `is_bundle` needs.
pub const SNIFFED_BYTES: usize = BLOCK;
/// The owner's group in each header, which tells our tars from those that have an end marker.
const MARK: &str = "ensemblenet bundle";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Entry {
    Data,
    Nodes,
    Members,
}

impl Entry {
    fn folder(self) -> &'static str {
        match self {
            Self::Data => "",
            Self::Nodes => ".ensemblenet/nodes/",
            Self::Members => ".ensemblenet/members/",
        }
    }

    /// What a path in a bundle holds, and the name of its file.
    pub fn of(path: &str) -> (Self, &str) {
        let under = |entry: Self| Some((entry, path.strip_prefix(entry.folder())?));
        under(Self::Nodes).or_else(|| under(Self::Members)).unwrap_or((Self::Data, path))
    }

    /// What goes before and after a file of `size` bytes to make it an entry.
    pub fn wrapping(self, name: &str, size: u64) -> Wrapping {
        let path = format!("{}{name}", self.folder());
        let mut header = Vec::new();
        if path.len() >= 100 {
            let length = path.len() as u64 + 1;
            header.extend(block("././@LongLink", length, EntryType::GNULongName));
            header.extend(path.bytes().chain([0]).chain(padding(length)));
        }
        header.extend(block(&path[..path.floor_char_boundary(99)], size, EntryType::Regular));
        Wrapping { header, padding: padding(size) }
    }
}

pub struct Wrapping {
    pub header: Vec<u8>,
    pub padding: Vec<u8>,
}

fn padding(size: u64) -> Vec<u8> {
    vec![0; (size.next_multiple_of(BLOCK as u64) - size) as usize]
}

fn block(path: &str, size: u64, kind: EntryType) -> [u8; BLOCK] {
    let mut header = Header::new_gnu();
    // The crate's own setter refuses some names that a file may have, and differs between systems.
    header.as_old_mut().name[..path.len()].copy_from_slice(path.as_bytes());
    header.set_size(size);
    header.set_mode(0o644);
    header.set_uid(0);
    header.set_gid(0);
    header.set_entry_type(kind);
    header.set_groupname(MARK).expect("the mark is short");
    header.set_cksum();
    *header.as_bytes()
}

/// Whether entries can be appended to the file that starts thus.
pub fn is_bundle(start: &[u8]) -> bool {
    let header = start.get(..BLOCK).map(Header::from_byte_slice);
    header.is_some_and(|header| header.groupname_bytes() == Some(MARK.as_bytes()))
}

/// A file with a table beside it.
pub fn with_table(mut file: Vec<u8>, entry: Entry, name: &str, table: &[u8]) -> Vec<u8> {
    if !is_bundle(&file) {
        let Wrapping { header, padding } = Entry::Data.wrapping("data", file.len() as u64);
        file.splice(..0, header);
        file.extend(padding);
    }
    let Wrapping { header, padding } = entry.wrapping(name, table.len() as u64);
    file.extend([&header, table, &padding].into_iter().flatten());
    file
}

/// The files that one network is read from.
pub struct Contents<'a> {
    /// `None` where there are several data files, among which the network is yet to be found.
    pub data: Option<File<'a>>,
    pub nodes: Option<File<'a>>,
}

/// `None` for a file that is no bundle.
pub fn open(bytes: &[u8]) -> Result<Option<Contents<'_>>> {
    if !unpack::is_tar(bytes) {
        return Ok(None);
    }
    let files = Archive::of_bytes(bytes)?.files;
    let all = |entry: Entry| -> Vec<_> { files.iter().filter(|file| Entry::of(&file.path).0 == entry).collect() };
    let nodes = all(Entry::Nodes).pop().map(|table| table.renamed(Entry::of(&table.path).1));
    let data = match all(Entry::Data)[..] {
        [only] if is_bundle(bytes) || files.len() > 1 => Some(only.clone()),
        _ => None,
    };
    Ok(Some(Contents { data, nodes }))
}
