//! Splits text into rows and cells. Unlike the `csv` crate it takes runs of spaces as one separator, allows
//! spaces round quotes, counts bare CR as a line, and refuses a quote that is never closed.

use std::borrow::Cow;
use std::ops::ControlFlow;

use memchr::{memchr, memchr2};
use wide::u8x16;

use super::row::{Row, Rows, SPREAD_ROWS, Visitor};
use crate::error::{Error, Result};
use crate::import::limits;
use crate::import::text::line_at;
use crate::import::text::number::is_spreadsheet_error;

pub const SPACE: u8 = b' ';

pub struct Delimited<'a> {
    pub text: &'a str,
    /// An ASCII character; `SPACE` stands for any run of spaces and tabs.
    pub separator: u8,
    pub quote: u8,
    /// True where a spreadsheet has ended the lines with semicolons that separate nothing.
    pub has_stray_semicolons: bool,
}

impl Delimited<'_> {
    pub fn is_spaced(&self) -> bool {
        self.separator == SPACE
    }
}

impl<'a> Rows for Delimited<'a> {
    fn visit(&self, each: &mut Visitor) -> Result<()> {
        let mut rest = self.text;
        let mut line = 1;
        let mut row = Row::default();
        while !rest.is_empty() {
            row.line = line;
            row.marked = is_marked(rest.as_bytes());
            rest = match self.split_plain(rest, &mut row) {
                Some(after) if row.cells.len() <= limits::COLUMNS => after,
                _ => self.split_any(rest, &mut row, &mut line).map_err(|error| error.on_line(row.line))?,
            };
            rest = match rest.as_bytes() {
                [b'\r', b'\n', ..] => &rest[2..],
                [_, ..] => &rest[1..],
                [] => rest,
            };
            line += 1;
            if self.has_stray_semicolons
                && let Some(last) = row.cells.last_mut()
            {
                *last = last.trim_end_matches(';').trim_end().trim_matches('"').to_string().into();
            }
            if row.width() > 0 && each(&row)?.is_break() {
                break;
            }
        }
        Ok(())
    }

    /// A few rows from each of many places, found without reading what lies between.
    fn spread(&self) -> Vec<Row<'static>> {
        const PLACES: usize = 48;
        let mut rows = Vec::new();
        let part = self.text.len().div_ceil(PLACES).max(1);
        for place in 1..PLACES {
            let [start, end] = [place, place + 1].map(|place| self.text.floor_char_boundary(place * part));
            let text = &self.text[start..end];
            let (Some(first), Some(last)) = (text.find(['\n', '\r']), text.rfind(['\n', '\r'])) else { continue };
            let enough = rows.len() + SPREAD_ROWS / PLACES;
            // A place may lie inside a quoted cell, and its rows are then no loss.
            let _ = Delimited { text: &text[first..last], ..*self }.visit(&mut |row| {
                rows.push(row.owned());
                Ok(if rows.len() < enough { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
            });
        }
        rows
    }
}

impl<'a> Delimited<'a> {
    /// The quick way, for a line with no quotes; `None` for any other. Returns what follows the line's last cell.
    fn split_plain(&self, text: &'a str, row: &mut Row<'a>) -> Option<&'a str> {
        if self.separator == SPACE {
            return None;
        }
        let [separator, quote, feed, carriage] = [self.separator, self.quote, b'\n', b'\r'].map(u8x16::splat);
        let (blocks, rest) = text.as_bytes().as_chunks::<16>();
        let mut start = 0;
        row.cells.clear();
        for index in 0..=blocks.len() {
            let block = u8x16::from(blocks.get(index).copied().unwrap_or_else(|| padded(rest)));
            let stops = (block.simd_eq(feed) | block.simd_eq(carriage) | block.simd_eq(quote)).to_bitmask();
            let stop = stops.trailing_zeros().min(16);
            let mut found = block.simd_eq(separator).to_bitmask() & ((1 << stop) - 1);
            while found != 0 {
                let at = index * 16 + found.trailing_zeros() as usize;
                row.cells.push(Cow::Borrowed(trimmed(&text[start..at])));
                start = at + 1;
                found &= found - 1;
            }
            if stops != 0 {
                let end = index * 16 + stop as usize;
                row.cells.push(Cow::Borrowed(trimmed(&text[start..end])));
                return (text.as_bytes().get(end) != Some(&self.quote)).then(|| &text[end..]);
            }
            if row.cells.len() > limits::COLUMNS {
                break;
            }
        }
        None
    }

    /// Returns what follows the row, from the end of its last line.
    fn split_any(&self, mut rest: &'a str, row: &mut Row<'a>, line: &mut usize) -> Result<&'a str> {
        row.cells.clear();
        loop {
            // A stray quote in a comment must not swallow the lines below.
            let (cell, after) = self.cell(rest, row.marked, line)?;
            rest = if self.separator == SPACE { after.trim_start_matches([' ', '\t']) } else { after };
            row.cells.push(cell);
            limits::check(row.cells.len(), limits::COLUMNS, "columns")?;
            match rest.as_bytes().first() {
                None | Some(b'\n' | b'\r') => return Ok(rest),
                _ if self.separator != SPACE => rest = &rest[1..],
                _ => {}
            }
        }
    }

    fn ends_cell(&self, byte: u8) -> bool {
        byte == self.separator || byte == b'\n' || byte == b'\r' || byte == b'\t' && self.separator == SPACE
    }

    /// The cell at the start of `text`, and what follows it.
    fn cell(&self, text: &'a str, one_line: bool, line: &mut usize) -> Result<(Cow<'a, str>, &'a str)> {
        let padding = text.bytes().take_while(|&byte| byte == b' ' || byte == b'\t' && self.separator != b'\t').count();
        let text = &text[padding..];
        let line_end = || memchr2(b'\n', b'\r', text.as_bytes()).unwrap_or(text.len());
        let end = match text.as_bytes().first() {
            Some(&first) if first == self.quote => match self.quoted(if one_line { &text[..line_end()] } else { text })
            {
                Some((cell, end)) => {
                    *line += line_at(text, end) - 1;
                    return Ok((cell, &text[end..]));
                }
                None if one_line || memchr(self.quote, &text.as_bytes()[1..line_end()]).is_some() => None,
                None => return Err(Error::at(*line, "a quotation mark opens a cell and is never closed.")),
            },
            // NetworkX writes an edge's attributes as a dictionary, spaces and all.
            Some(b'{') if self.separator == SPACE && (text.starts_with("{'") || text.starts_with("{}")) => {
                Some(line_end())
            }
            _ => None,
        };
        let end = end.or_else(|| text.bytes().position(|byte| self.ends_cell(byte))).unwrap_or(text.len());
        Ok((Cow::Borrowed(trimmed(&text[..end])), &text[end..]))
    }

    /// The content of a quoted cell and where the cell ends; `None` if the quotes do not enclose the whole cell.
    fn quoted(&self, text: &'a str) -> Option<(Cow<'a, str>, usize)> {
        let bytes = text.as_bytes();
        let mut close = 0;
        let mut escaped = false;
        loop {
            close += 1 + memchr(self.quote, &bytes[close + 1..])?;
            // R's write.table escapes a quote with a backslash.
            if self.separator == SPACE && bytes[close - 1] == b'\\' {
                escaped = true;
            } else if bytes.get(close + 1) == Some(&self.quote) {
                close += 1;
                escaped = true;
            } else {
                break;
            }
        }
        let padding = bytes[close + 1..].iter().take_while(|&&byte| byte == b' ' && self.separator != SPACE).count();
        let end = close + 1 + padding;
        let content = trimmed(&text[1..close]);
        let content = match escaped {
            true if self.separator == SPACE && content.contains("\\\"") => content.replace("\\\"", "\"").into(),
            true if self.quote == b'\'' => content.replace("''", "'").replace("\\'", "'").into(),
            true => content.replace("\"\"", "\"").into(),
            false => content.into(),
        };
        bytes.get(end).is_none_or(|&byte| self.ends_cell(byte)).then(|| (on_one_line(content), end))
    }
}

/// Whether a line starts as a comment would.
fn is_marked(mut line: &[u8]) -> bool {
    while let [b' ', rest @ ..] = line {
        line = rest;
    }
    matches!(line, [b'#' | b'%', ..] | [b'/', b'/', ..] | [b'`', b'`', b'`', ..]) && !starts_with_error(line)
}

#[cold]
fn starts_with_error(line: &[u8]) -> bool {
    let first = line.split(|byte| b",;|\t\r\n".contains(byte)).next().unwrap_or_default();
    str::from_utf8(first).is_ok_and(is_spreadsheet_error)
}

/// A label that was wrapped to fit its cell is the same label.
pub fn on_one_line(cell: Cow<str>) -> Cow<str> {
    if cell.bytes().any(|byte| byte == b'\n' || byte == b'\r') {
        cell.split_whitespace().collect::<Vec<_>>().join(" ").into()
    } else {
        cell
    }
}

/// The last few bytes of a text, as a block in which the line ends.
#[cold]
fn padded(rest: &[u8]) -> [u8; 16] {
    let mut block = [b'\n'; 16];
    block[..rest.len()].copy_from_slice(rest);
    block
}

#[inline(always)]
fn trimmed(cell: &str) -> &str {
    match cell.as_bytes() {
        [b'!'..=b'~', .., b'!'..=b'~'] | [b'!'..=b'~'] => cell,
        _ => without_padding(cell),
    }
}

/// Also drops the marks that joined files and old editors leave: a second BOM, Ctrl-Z, a zero-width space.
#[cold]
fn without_padding(cell: &str) -> &str {
    cell.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{1a}' | '\u{200b}'))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn the_quick_way_takes_every_line_without_quotes_and_splits_it_as_the_general_way_does(
            line in "[a1é ,,;\t]{0,60}",
            rest in "([\n\r\"][a,\n\"]{0,20})?",
            separator in prop::sample::select(&b",;\t"[..]),
        ) {
            let text = format!("{line}{rest}");
            let table = Delimited { text: &text, separator, quote: b'"', has_stray_semicolons: false };
            let (mut quick, mut general) = (Row::default(), Row::default());
            let after = table.split_plain(&text, &mut quick);
            prop_assert_eq!(after.is_none(), rest.starts_with('"'));
            if after.is_some() {
                prop_assert_eq!(after, table.split_any(&text, &mut general, &mut 1).ok());
                prop_assert_eq!(quick.cells, general.cells);
            }
        }
    }
}
