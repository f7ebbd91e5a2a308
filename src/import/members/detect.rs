//! Tells a collection from one network, before either is read.

use foldhash::HashSet;

use crate::error::Result;
use crate::import::attempt::parts;
use crate::import::containers::files::{Files, Input};
use crate::import::containers::listing::{Listing, PartKind};
use crate::import::containers::npy_files::TextLists;
use crate::import::containers::within;
use crate::import::options::ImportOptions;
use crate::import::read::dispatch::read_bytes;
use crate::import::text::number::is_text;

/// Whether the files hold several networks with no column to split by. A fault is left for the reader to report.
pub fn is_collection(inputs: &[Input]) -> bool {
    holds_several(inputs).unwrap_or(false)
}

fn holds_several(inputs: &[Input]) -> Result<bool> {
    let mut files = Files::list(inputs)?.data;
    let lists = TextLists::take_from(&mut files)?;
    files.truncate(parts::MOST_TRIED);
    let listing = within::of_files(&files, &lists, &|bytes, import| read_bytes(bytes, 1, import));
    match listing.members_and_tables().0[..] {
        [only] => {
            let file = &files[listing.place_of(only)];
            Ok(within::with_parts_of(file, &lists, &ImportOptions::default(), are_alike)?.unwrap_or(false))
        }
        [] => Ok(false),
        _ => Ok(true),
    }
}

/// Sheets are a collection only if two have the same headings, since a workbook may hold one network in several forms.
fn are_alike(listing: &Listing) -> Result<bool> {
    if listing.kind != PartKind::Sheet {
        return Ok(true);
    }
    let mut seen = HashSet::default();
    for part in listing.parts.iter().filter(|part| !part.is_hidden).take(parts::MOST_TRIED) {
        let Some(table) = part.tables(Some(1))?.pop().filter(|_| part.could_be_a_member()) else { continue };
        // A matrix's corner may hold its title, and one with no labels has only its width to show.
        let text = |cell: &String| if is_text(cell) { cell.clone() } else { String::new() };
        let mut headings: Vec<_> = table.rows[0].iter().skip(1).map(text).collect();
        headings.sort();
        if !seen.insert(headings) {
            return Ok(true);
        }
    }
    Ok(false)
}
