//! A reading under which most rows are bad loses to one under which they can be read.

use super::split::Delimited;
use crate::error::Result;
use crate::import::attempt::record::Import;
use crate::import::options::{BadRows, ImportOptions, Separator};
use crate::keyword::Keyword;
use crate::network::RawNetwork;

/// Readings are compared on the start of the file.
const TRIED_BYTES: usize = 1 << 16;

/// Another separator under which nearly every row can be read, if most cannot under that of `table`.
pub fn better_separator(
    table: &Delimited,
    unread: &Import,
    read: impl Fn(&Delimited, &mut Import) -> Result<RawNetwork>,
) -> Option<Separator> {
    let mut text = &table.text[..table.text.floor_char_boundary(TRIED_BYTES)];
    if text.len() < table.text.len() {
        text = &text[..text.rfind(['\n', '\r'])?];
    }
    let rows = crate::import::text::lines(text).count();
    let options = ImportOptions { bad_rows: Some(BadRows::Skip), ..unread.options.clone() };
    let bad_rows = |separator: u8| {
        let mut trial = Import::new(&options, unread.keeps_zeros);
        let outcome = read(&Delimited { text, separator, ..*table }, &mut trial);
        let is_sure =
            outcome.is_ok() && trial.reading.doubts.is_empty() && trial.reading.value("weight") != Some("none");
        (trial.skipped_rows(), is_sure)
    };
    if rows < 4 || bad_rows(table.separator).0 * 2 <= rows {
        return None;
    }
    let fits = |other: &Separator| matches!(bad_rows(other.byte()), (bad, true) if bad * 10 <= rows);
    Separator::ALL.iter().copied().filter(|other| other.byte() != table.separator).find(fits)
}
