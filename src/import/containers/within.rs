//! Makes the listing of each kind of container: files, a workbook's sheets, and the matrices of a file of arrays.

use std::cell::RefCell;
use std::rc::Rc;

use super::archive::File;
use super::listing::{Listing, Part, PartKind, member_names};
use super::npy_files::TextLists;
use super::role::Role;
use super::unpack;
use crate::error::{ErrorKind, Result};
use crate::import::array::{self, Stack, Variable};
use crate::import::attempt::left_out;
use crate::import::attempt::parts;
use crate::import::attempt::record::Import;
use crate::import::formats::definition::{Format, Reader};
use crate::import::formats::{self, npy};
use crate::import::join::TextTable;
use crate::import::options::{FORMAT, ImportOptions};
use crate::import::workbook::{Sheet, TabKind, Workbook};
use crate::network::RawNetwork;
use crate::words::quoted;

/// Reads the bytes of one file as a network.
pub type ReadBytes<'a> = dyn Fn(&[u8], &mut Import) -> Result<RawNetwork> + 'a;

pub fn of_files<'a>(files: &'a [File], lists: &'a TextLists, read_bytes: &'a ReadBytes) -> Listing<'a> {
    let titles = parts::distinct(files.iter().map(|file| file.path.clone()).collect());
    let names = member_names(files.iter().map(|file| file.path.as_str()));
    let mut parts = Vec::new();
    for ((file, title), name) in files.iter().zip(titles).zip(names) {
        let mut part = Part::new(&name, move |import| {
            let bytes = file.read()?;
            if !lists.has_any_for(&file.path) {
                return read_bytes(&bytes, import);
            }
            import.record(&FORMAT, &npy::FORMAT.name, []);
            array::read(&lists.variables(&file.path, &bytes)?, import)
        });
        part.role = Role::of_file(&title);
        part.title = title;
        part.read_tables = Some(Box::new(move |most_rows| tables_in(&file.read()?, most_rows)));
        parts.push(part);
    }
    Listing::new(PartKind::File, parts)
}

/// The one table of a text, or the first sheets of a workbook that have cells. Never empty.
pub fn tables_in(bytes: &[u8], most_rows: Option<usize>) -> Result<Vec<TextTable>> {
    let bytes = unpack::without_gzip(bytes.into())?;
    let mut tables = Vec::new();
    if let Some(book) = Book::open(&bytes) {
        let book = book?;
        for part in book.listing().parts.iter().filter(|part| !part.is_hidden).take(parts::MOST_TRIED) {
            tables.extend(part.tables(most_rows)?);
        }
    } else if !unpack::is_archive(&bytes) && Format::of_bytes(&bytes).is_none() {
        tables.extend(TextTable::of_text(&bytes, most_rows)?);
    }
    if tables.is_empty() {
        return Err(ErrorKind::Unrecognized.because("This is no table. It should be CSV or a workbook, with a header."));
    }
    Ok(tables)
}

/// A workbook that keeps the sheet that it read last, since a sheet is looked at before it is read.
pub struct Book<'a> {
    format: &'static Format,
    workbook: RefCell<Box<dyn Workbook + 'a>>,
    last_read: RefCell<Option<(usize, Rc<Sheet>)>>,
}

impl<'a> Book<'a> {
    /// `None` for a file that is no workbook.
    pub fn open(bytes: &'a [u8]) -> Option<Result<Self>> {
        Self::open_as(Format::of_bytes(bytes)?, bytes)
    }

    /// `None` for a format that is no workbook's.
    pub fn open_as(format: &'static Format, bytes: &'a [u8]) -> Option<Result<Self>> {
        let Reader::Workbook { open, .. } = format.reader else { return None };
        let workbook = unpack::check_size(bytes).and_then(|()| open(bytes));
        Some(workbook.map(|workbook| Self { format, workbook: workbook.into(), last_read: None.into() }))
    }

    fn sheet(&self, tab: usize) -> Result<Rc<Sheet>> {
        let mut last_read = self.last_read.borrow_mut();
        last_read.take_if(|(kept, _)| *kept != tab);
        if let Some((_, sheet)) = &*last_read {
            return Ok(sheet.clone());
        }
        let sheet = Rc::new(self.workbook.borrow_mut().sheet(tab)?);
        *last_read = Some((tab, sheet.clone()));
        Ok(sheet)
    }

    /// A chart is listed as an empty sheet, so that the sheets keep the numbers that the workbook shows.
    pub fn listing(&self) -> Listing<'_> {
        let tabs = self.workbook.borrow().tabs();
        let names = parts::distinct(tabs.iter().map(|tab| tab.name.clone()).collect());
        let mut parts = Vec::new();
        for (tab, name) in names.into_iter().enumerate() {
            let is_chart = tabs[tab].kind == TabKind::Chart;
            let no_cells = ErrorKind::Setting.because(format!("{} is a chart, which has no cells.", quoted(&name)));
            let mut part = Part::new(&name, move |import| {
                import.record(&FORMAT, &self.format.name, []);
                if is_chart { Err(no_cells.clone()) } else { self.sheet(tab)?.read(import) }
            });
            part.role = Role::of_sheet(&name);
            part.is_hidden = tabs[tab].kind == TabKind::Hidden;
            part.read_tables = Some(Box::new(move |most_rows| {
                let sheet = if is_chart { Rc::default() } else { self.sheet(tab)? };
                Ok(TextTable::of(&*sheet, most_rows)?.into_iter().collect())
            }));
            parts.push(part);
        }
        Listing::new(PartKind::Sheet, parts)
    }
}

fn of_stack<'a>(stack: &'a Stack, format: &'static Format) -> Listing<'a> {
    let part = |(index, name): (usize, &String)| {
        Part::new(name, move |import| {
            import.record(&FORMAT, &format.name, []);
            stack.read(index, import)
        })
    };
    let kind = if stack.is_numbered { PartKind::NumberedSlice } else { PartKind::Array };
    let mut listing = Listing::new(kind, stack.names.iter().enumerate().map(part).collect());
    listing.notices.extend(left_out::sentence("other array", &stack.others));
    listing.doubts.clone_from(&stack.doubts);
    listing
}

/// Hands `visit` the parts inside one file. `None` for a file that holds only one thing.
pub fn with_parts_of<T>(
    file: &File,
    lists: &TextLists,
    options: &ImportOptions,
    mut visit: impl FnMut(&Listing) -> Result<T>,
) -> Result<Option<T>> {
    let has_lists = lists.has_any_for(&file.path);
    let is_plain = !has_lists && options.sheet.is_none() && options.stack_axis.is_none();
    if let Some(slices) = file.source().filter(|_| is_plain).and_then(|source| npy::Slices::of(&**source)) {
        let slices = &slices;
        let part = |index: usize| Part::new(&(index + 1).to_string(), move |import| slices.read(index, import));
        return visit(&Listing::new(PartKind::NumberedSlice, (0..slices.count).map(part).collect())).map(Some);
    }
    // Text has no control characters, and need not be read to its end.
    if !file.start(1 << 10)?.iter().any(|&byte| byte < b'\t') {
        return Ok(None);
    }
    let bytes = unpack::without_gzip(file.read()?)?;
    if let Some(book) = Book::open(&bytes) {
        return visit(&book?.listing()).map(Some);
    }
    let Some(format) = Format::of_bytes(&bytes) else { return Ok(None) };
    let mut outcome = None;
    let mut visit_arrays = |variables: &[Variable]| {
        let stack = Stack::find(variables, options)?;
        if stack.names.len() > 1 {
            outcome = Some(visit(&of_stack(&stack, format))?);
        }
        Ok(())
    };
    if has_lists {
        visit_arrays(&lists.variables(&file.path, &bytes)?)?;
    } else {
        formats::with_arrays(format, &bytes, &mut visit_arrays)?;
    }
    Ok(outcome)
}
