//! The members within one file: its sheets, the slices of its array, or the parts of its table.

use std::cell::Cell;

use foldhash::HashSet;

use super::files::File;
use super::intake::Intake;
use super::tables::Aside;
use crate::error::{ErrorKind, Result};
use crate::import::array::{self, Stack};
use crate::import::described::{self, SAMPLED_ROWS, TextTable};
use crate::import::dispatch::read_bytes;
use crate::import::format::Format;
use crate::import::formats::{self, npy};
use crate::import::options::FORMAT;
use crate::import::reading::Import;
use crate::import::text::number::is_text;
use crate::import::workbook::{Sheet, TabKind, Workbook};
use crate::import::{archive, left_out, parts, trials, unpack};
use crate::network::ZeroRule;
use crate::words::natural_order;

fn unpacked<'a>(file: &'a File) -> Result<std::borrow::Cow<'a, [u8]>> {
    let bytes = file.read()?;
    if unpack::is_gzip(&bytes) { Ok(unpack::gunzip(&bytes)?.into()) } else { Ok(bytes) }
}

fn visible_tabs(book: &dyn Workbook) -> Vec<(usize, String)> {
    let tabs = book.tabs();
    let names = parts::distinct(tabs.iter().map(|tab| tab.name.clone()).collect());
    names.into_iter().enumerate().filter(|&(tab, _)| tabs[tab].kind == TabKind::Visible).collect()
}

fn describes_rows(name: &str, sheet: &Sheet) -> bool {
    archive::is_aside(name)
        || TextTable::of(sheet, Some(SAMPLED_ROWS)).is_ok_and(|table| described::describes_rows(&table))
}

/// Returns the sheets that are tables of something else.
pub fn read(file: &File, name: &str, intake: &mut Intake) -> Result<Vec<Aside>> {
    if let Some(slices) = file.source().and_then(npy::Slices::of) {
        intake.expect(slices.count)?;
        for index in 0..slices.count {
            intake.offer(&(index + 1).to_string(), &|import| slices.read(index, import))?;
        }
        return Ok(Vec::new());
    }
    let bytes = unpacked(file)?;
    let format = Format::of_bytes(&bytes);
    if let (Some(book), Some(format)) = (formats::open_workbook(&bytes), format) {
        return sheets(&mut *book?, format, intake);
    }
    let mut is_stack = false;
    formats::with_arrays(&bytes, &mut |variables| {
        let stack = Stack::find(variables, intake.options.sheet.as_deref())?;
        is_stack = stack.names.len() > 1;
        intake.expect(stack.names.len())?;
        intake.notices.extend(left_out::sentence("other array", &stack.others));
        for (index, name) in stack.names.iter().enumerate().filter(|_| is_stack) {
            intake.offer(name, &|import| {
                import.record(&FORMAT, &format.unwrap_or(&npy::FORMAT), []);
                stack.read(index, import)
            })?;
        }
        Ok(())
    })?;
    if !is_stack {
        intake.offer(name, &|import| read_bytes(&bytes, 0, import))?;
    }
    Ok(Vec::new())
}

fn sheets(book: &mut dyn Workbook, format: &'static Format, intake: &mut Intake) -> Result<Vec<Aside>> {
    let tabs = visible_tabs(book);
    intake.expect(tabs.len())?;
    let hidden: Vec<_> =
        book.tabs().into_iter().filter(|tab| tab.kind == TabKind::Hidden).map(|tab| tab.name).collect();
    intake.notices.extend(left_out::sentence("hidden sheet", &hidden));
    let mut asides = Vec::new();
    for (tab, name) in tabs {
        match book.sheet(tab) {
            Err(error) => intake.refuse(&name, error),
            Ok(sheet) if sheet.cells.is_empty() => {}
            Ok(sheet) if describes_rows(&name, &sheet) => {
                asides.push(Aside { title: name.clone(), name, tables: vec![TextTable::of(&sheet, None)?] });
            }
            Ok(sheet) => intake.offer(&name, &|import| {
                import.record(&FORMAT, &format, []);
                sheet.read(import)
            })?,
        }
    }
    Ok(asides)
}

/// One table, read once, with a member for each value of a column.
pub fn split(file: &File, column: &str, intake: &mut Intake) -> Result<Vec<Aside>> {
    let bytes = file.read()?;
    let mut import = Import::new(intake.options, intake.rules.zero == ZeroRule::Weight);
    import.split = Some(column);
    read_bytes(&bytes, 0, &mut import)?;
    let mut members = std::mem::take(&mut import.members);
    if members.is_empty() {
        let cause = "Only an edge list, or matrices one under another, can be split by a column.";
        return Err(ErrorKind::Setting.because(cause));
    }
    intake.notices.extend(import.notices());
    trials::of_doubts(&bytes, &mut import, intake.rules);
    // Words, such as the names of months, stay in the order in which they came.
    if members.iter().all(|(name, _)| name.contains(|c: char| c.is_ascii_digit())) {
        members.sort_by(|a, b| natural_order(&a.0, &b.0));
    }
    intake.expect(members.len())?;
    let doubts = std::mem::take(&mut import.reading.doubts);
    for (name, builder) in members {
        let builder = Cell::new(builder);
        intake.offer_as_read(&name, &|own| {
            own.reading = import.reading.clone();
            Ok(builder.take().finish(None, own))
        })?;
    }
    if let Some(first) = &mut intake.first {
        std::sync::Arc::make_mut(first).doubts = doubts;
    }
    let mut asides = Vec::new();
    if let Some(book) = formats::open_workbook(&bytes) {
        let mut book = book?;
        let others = visible_tabs(&*book).into_iter().filter(|(_, name)| import.reading.value("sheet") != Some(name));
        for (tab, name) in others.take(parts::MOST_TRIED) {
            if let Some(sheet) = book.sheet(tab).ok().filter(|sheet| describes_rows(&name, sheet)) {
                asides.push(Aside { title: name.clone(), name, tables: vec![TextTable::of(&sheet, None)?] });
            }
        }
    }
    Ok(asides)
}

/// Whether it has a stack of matrices, or two sheets with the same headings.
pub fn holds_members(file: &File) -> Result<bool> {
    if file.source().and_then(npy::Slices::of).is_some() {
        return Ok(true);
    }
    let start = file.source().map(|source| source.read(0..source.size().min(1 << 10))).transpose()?;
    if start.is_some_and(|start| !start.iter().any(|&byte| byte < 9)) {
        // Text, which need not be read to the end.
        return Ok(false);
    }
    let bytes = unpacked(file)?;
    if let Some(book) = formats::open_workbook(&bytes) {
        let mut book = book?;
        let mut seen = HashSet::default();
        for (tab, name) in visible_tabs(&*book).into_iter().take(parts::MOST_TRIED) {
            let sheet = book.sheet(tab)?;
            let Some(top) = TextTable::of(&sheet, Some(1))?.rows.pop() else { continue };
            // A matrix's corner may hold its title, and one with no labels has only its width to show.
            let mut headings: Vec<_> =
                top.into_iter().skip(1).map(|cell| if is_text(&cell) { cell } else { String::new() }).collect();
            headings.sort();
            if !describes_rows(&name, &sheet) && !seen.insert(headings) {
                return Ok(true);
            }
        }
        return Ok(false);
    }
    let mut is_stack = false;
    formats::with_arrays(&bytes, &mut |variables: &[array::Variable]| {
        is_stack = Stack::find(variables, None)?.names.len() > 1;
        Ok(())
    })?;
    Ok(is_stack)
}
