//! A first look at a dropped file, which says what it is before it is read.

use super::file::File;
use crate::app::protocol::{MOST_CELLS_SHARED, NODES_WORTH_SHARING, OpenNames, Response};
use crate::import::{FileKind, kind_of_file, members};

/// The start of a large file tells as much as the whole.
const BYTES_LOOKED_AT: u64 = 2 << 20;
/// A table is taken to be about a sample only if it names so many of the sample's nodes or members.
const FEWEST_NAMED: usize = 3;
/// A row may hold an id and a few groups beside its value for each node.
const MOST_OTHER_COLUMNS: usize = 10;
/// In units in which the triangles of N nodes cost N³.
const COST_OF_READING_A_CELL: u64 = 2500;

/// `open` names what the page shows, which a dropped table may be about.
///
/// Merged into its caller, its loop would have the browser optimize all of that huge function while the file is read.
#[inline(never)]
pub fn classify(open: Option<&OpenNames>, file: &File) -> Response {
    if members::is_collection(&file.inputs()) {
        return Response::Classified { kind: FileKind::Network, is_collection: true, looks_dense: false };
    }
    let start = file.0.read(0..file.size().min(BYTES_LOOKED_AT)).unwrap_or_default();
    let wide = WideTable::of(&start, file.size());
    let open = open.filter(|open| !open.is_sample || wide.is_none() && names_a_few(&start, open));
    let kind = match open {
        Some(open) => kind_of_file(&start, &open.labels, &open.attributes, &open.members),
        None if wide.is_none() && lists_subjects(&start) => FileKind::SubjectsWithoutNetworks,
        None => FileKind::Network,
    };
    Response::Classified { kind, is_collection: false, looks_dense: wide.is_some_and(WideTable::is_worth_sharing) }
}

/// The size of a matrix or a table of observations, as estimated from its second line.
#[derive(Clone, Copy)]
struct WideTable {
    columns: u64,
    rows: u64,
}

impl WideTable {
    /// `None` unless the line has a cell for each node of a network that helpers could share.
    fn of(start: &[u8], file_size: u64) -> Option<Self> {
        let line = start.split(|&byte| byte == b'\n').nth(1)?;
        let cells = 1 + line.iter().filter(|byte| b",;\t ".contains(byte)).count();
        let is_wide = (*NODES_WORTH_SHARING.start()..=NODES_WORTH_SHARING.end() + MOST_OTHER_COLUMNS).contains(&cells);
        let table = Self { columns: cells as u64, rows: file_size / (line.len() as u64 + 1) };
        (is_wide && table.rows * table.columns <= MOST_CELLS_SHARED as u64).then_some(table)
    }

    /// Whether helpers should read the file while the main worker does. Workers that read at once slow each other, so
    /// that pays only where the triangles take longer than the reading. A wrong guess costs only a needless reading.
    fn is_worth_sharing(self) -> bool {
        self.columns.pow(3) >= self.rows * self.columns * COST_OF_READING_A_CELL
    }
}

/// True if a few of the cells are names of the open nodes or members.
fn names_a_few(start: &[u8], open: &OpenNames) -> bool {
    let names = || open.labels.iter().chain(&open.members).map(String::as_bytes);
    let mut unseen: foldhash::HashSet<_> = names().collect();
    for cell in start.split(|byte| matches!(byte, b',' | b';' | b'\t' | b'"' | b'\r' | b'\n')) {
        unseen.remove(trimmed(cell));
    }
    names().filter(|name| !unseen.contains(name)).count() >= FEWEST_NAMED
}

/// Without any kind of space at its ends. Most cells have none, and need not be decoded.
fn trimmed(cell: &[u8]) -> &[u8] {
    match cell {
        [b'!'..=b'~', .., b'!'..=b'~'] => cell,
        _ => str::from_utf8(cell).map_or(cell.trim_ascii(), |text| text.trim().as_bytes()),
    }
}

fn lists_subjects(start: &[u8]) -> bool {
    matches!(kind_of_file(start, &[], &Default::default(), &[]), FileKind::SubjectsWithoutNetworks)
}
