//! The parts of a container, in one form for files, sheets and arrays.

use std::cell::OnceCell;

use foldhash::HashSet;

use super::role::{self, Role};
use crate::error::Result;
use crate::import::attempt::parts;
use crate::import::attempt::record::Import;
use crate::import::join::{self, SAMPLED_ROWS, TextTable};
use crate::network::RawNetwork;
use crate::network::reading::Doubt;
use crate::words::{natural_order, without_digits};

/// Reads one part as a network. It may be asked more than once, under different options.
pub type ReadNetwork<'a> = dyn Fn(&mut Import) -> Result<RawNetwork> + 'a;
/// Reads one part as tables of text, whole or only so many rows of each. An empty sheet gives no table.
pub type ReadTables<'a> = dyn Fn(Option<usize>) -> Result<Vec<TextTable>> + 'a;

#[derive(Clone, Copy, PartialEq)]
pub enum PartKind {
    File,
    Sheet,
    /// A matrix with a name of its own in a file of arrays.
    Array,
    /// A slice of a stack that has no list of names, and so is known only by its place.
    NumberedSlice,
}

/// What the first rows of a part suggest.
#[derive(Clone, Copy, PartialEq)]
pub enum Look {
    EmptySheet,
    /// Each row describes one thing, such as a node or a subject.
    Table,
    Network,
}

pub struct Part<'a> {
    /// A file's path, or the name of a sheet or an array.
    pub title: String,
    /// Its name as a member of a collection.
    pub name: String,
    pub role: Role,
    /// True for a sheet that the workbook hides. Hidden files are not listed at all.
    pub is_hidden: bool,
    pub read: Box<ReadNetwork<'a>>,
    /// `None` for an array, which is never a table of nodes or of members.
    pub read_tables: Option<Box<ReadTables<'a>>>,
    look: OnceCell<Look>,
}

impl<'a> Part<'a> {
    pub fn new(name: &str, read: impl Fn(&mut Import) -> Result<RawNetwork> + 'a) -> Self {
        Self {
            title: name.into(),
            name: name.into(),
            role: Role::Unknown,
            is_hidden: false,
            read: Box::new(read),
            read_tables: None,
            look: OnceCell::new(),
        }
    }

    pub fn tables(&self, most_rows: Option<usize>) -> Result<Vec<TextTable>> {
        self.read_tables.as_ref().map_or(Ok(Vec::new()), |read| read(most_rows))
    }

    /// A part that cannot be read looks like a network, so that the reader of networks reports the fault.
    pub fn look(&self) -> Look {
        *self.look.get_or_init(|| match self.read_tables.as_ref().map(|read| read(Some(SAMPLED_ROWS))) {
            Some(Ok(tables)) if tables.is_empty() => Look::EmptySheet,
            Some(Ok(tables)) if tables.iter().all(join::describes_rows) => Look::Table,
            _ => Look::Network,
        })
    }

    pub fn could_be_a_member(&self) -> bool {
        self.look() == Look::Network && !self.is_named_as_no_network()
    }

    /// It does not read the part to find out.
    pub fn is_known_to_be_empty(&self) -> bool {
        self.look.get() == Some(&Look::EmptySheet)
    }

    /// True if it is named as notes or as a node table. A name with a number, as `nodes90_sub1`, is likelier a member's.
    pub fn is_named_as_no_network(&self) -> bool {
        self.role.accompanies_a_network() && !role::file_name(&self.title).contains(|c: char| c.is_ascii_digit())
    }
}

pub struct Listing<'a> {
    pub kind: PartKind,
    /// In the container's own order.
    pub parts: Vec<Part<'a>>,
    pub notices: Vec<String>,
    pub doubts: Vec<Doubt>,
}

impl<'a> Listing<'a> {
    pub fn new(kind: PartKind, parts: Vec<Part<'a>>) -> Self {
        Self { kind, parts, notices: Vec::new(), doubts: Vec::new() }
    }

    pub fn place_of(&self, part: &Part) -> usize {
        self.parts.iter().position(|own| own.title == part.title).expect("the part is of this listing")
    }

    /// The visible parts as a collection takes them: its members in order, and then the tables and notes.
    pub fn members_and_tables(&self) -> (Vec<&Part<'a>>, Vec<&Part<'a>>) {
        let mut members = Vec::new();
        let mut tables = Vec::new();
        // A file that is named like a network, but for its number, is one too and need not be looked at.
        let mut patterns = HashSet::default();
        for part in self.parts.iter().filter(|part| !part.is_hidden) {
            let pattern = without_digits(&part.title);
            let is_file = self.kind == PartKind::File;
            if is_file && (self.parts.len() == 1 || patterns.contains(&pattern)) || part.could_be_a_member() {
                patterns.insert(pattern);
                members.push(part);
            } else if part.look() != Look::EmptySheet {
                tables.push(part);
            }
        }
        if self.kind != PartKind::File {
            put_in_order(&mut members, |part| &part.name);
        }
        (members, tables)
    }
}

/// Dates are sorted by time, and numbered names as files are, with `s2` before `s10`. Words keep the order they came in.
pub fn put_in_order<T>(members: &mut Vec<T>, name: impl Fn(&T) -> &str) {
    let are_numbered = members.iter().all(|member| name(member).contains(|c: char| c.is_ascii_digit()));
    if !crate::dates::sort(members, &name) && are_numbered {
        members.sort_by(|a, b| natural_order(name(a), name(b)));
    }
}

/// Each file's name without its extension; with the folders that differ, where names would otherwise repeat.
pub fn member_names<'p>(paths: impl Iterator<Item = &'p str>) -> Vec<String> {
    let paths: Vec<Vec<_>> = paths.map(|path| parts::without_extension(path).split(['/', '\\']).collect()).collect();
    let stems: Vec<_> = paths.iter().map(|path| path[path.len() - 1].to_string()).collect();
    if stems.iter().collect::<HashSet<_>>().len() == stems.len() {
        return stems;
    }
    let is_shared = |&depth: &usize| paths.iter().all(|path| depth + 1 < path.len() && path[depth] == paths[0][depth]);
    let shared = (0..).take_while(is_shared).count();
    parts::distinct(paths.iter().map(|path| path[shared..].join("/")).collect())
}
