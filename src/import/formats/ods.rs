//! OpenDocument workbooks. calamine gives neither their merged cells nor the text that a date shows.

use foldhash::HashSet;

use crate::error::{Error, ErrorKind, Result};
use crate::import::containers::archive::Archive;
use crate::import::containers::unpack;
use crate::import::formats::definition::{Format, Reader};
use crate::import::limits;
use crate::import::options::FormatName;
use crate::import::text::xml::{self, Step, Tag};
use crate::import::workbook::{Cell, LOCKED, Merged, Sheet, Tab, TabKind, Value, Workbook, check_extent, damaged};

pub static FORMAT: Format =
    Format { name: FormatName::Ods, title: "a workbook", reader: Reader::Workbook { recognizes, open } };

/// A run of more spaces than this, inside a label, is cut to it.
const MOST_SPACES: usize = 16;

struct Table {
    tab: Tab,
    sheet: Sheet,
    merged: Vec<Merged>,
}

impl Workbook for Vec<Table> {
    fn tabs(&self) -> Vec<Tab> {
        self.iter().map(|table| table.tab.clone()).collect()
    }

    fn sheet(&mut self, tab: usize) -> Result<Sheet> {
        let mut sheet = self[tab].sheet.clone();
        sheet.fill_down(&self[tab].merged);
        Ok(sheet)
    }
}

/// A locked file may have one encrypted package in place of its content.
fn recognizes(bytes: &[u8]) -> bool {
    let Some(Ok(archive)) = unpack::is_zip(bytes).then(|| Archive::of_bytes(bytes)) else { return false };
    let has = |path: &str| archive.find(path).is_some();
    has("mimetype") && (has("content.xml") || has("encrypted-package"))
}

fn open(bytes: &[u8]) -> Result<Box<dyn Workbook + '_>> {
    let archive = Archive::of_bytes(bytes)?;
    let text_of = |path: &str| archive.find(path).map(|file| Ok(String::from_utf8_lossy(&file.read()?).into_owned()));
    if text_of("META-INF/manifest.xml").transpose()?.is_some_and(|manifest| manifest.contains("encryption-data")) {
        return Err(ErrorKind::Unrecognized.because(LOCKED));
    }
    let content: String = text_of("content.xml").unwrap_or_else(|| Err(damaged("it has no content")))?;
    let mut walker = Walker::default();
    xml::walk(&content, |_, step| walker.step(step)).map_err(Error::without_line)?;
    Ok(Box::new(walker.tables))
}

struct OpenCell {
    /// `None` where the text is the value, as it is of a date.
    value: Option<Value>,
    /// For a cell that shows no text.
    stored_text: String,
    text: String,
    repeats: usize,
    rows_spanned: usize,
    /// Of the elements open inside it.
    depth: usize,
    /// Comments and drawings have paragraphs too, but further down.
    is_in_paragraph: bool,
}

fn times(tag: &Tag, attribute: &str) -> usize {
    tag.get(attribute).and_then(|count| count.parse().ok()).unwrap_or(1).max(1)
}

/// Of a duration such as `PT01H30M00S`.
fn seconds(duration: &str) -> Option<f64> {
    let (days, time) = duration.trim_start_matches('-').strip_prefix('P')?.split_once('T')?;
    let mut total = 0.0;
    for field in days.split_inclusive('D').chain(time.split_inclusive(['H', 'M', 'S'])) {
        let (number, unit) = field.split_at_checked(field.len() - 1)?;
        let unit = match unit {
            "D" => 86_400.0,
            "H" => 3600.0,
            "M" => 60.0,
            "S" => 1.0,
            _ => return None,
        };
        total += number.parse::<f64>().ok()? * unit;
    }
    Some(if duration.starts_with('-') { -total } else { total })
}

impl OpenCell {
    fn new(tag: &Tag) -> Self {
        let value = match tag.get("value-type") {
            Some("string" | "date") => None,
            Some("time") => tag.get("time-value").and_then(seconds).map(|seconds| Value::Duration { seconds }),
            Some("boolean") => tag.get("boolean-value").map(Value::text),
            _ => tag.get("value").and_then(|number| number.parse().ok()).map(Value::Number),
        };
        Self {
            value,
            stored_text: tag.get("string-value").or(tag.get("date-value")).unwrap_or("").into(),
            text: String::new(),
            repeats: times(tag, "number-columns-repeated"),
            rows_spanned: times(tag, "number-rows-spanned"),
            depth: 0,
            is_in_paragraph: false,
        }
    }

    fn step(&mut self, step: Step) {
        match step {
            Step::Open(tag) => {
                if self.depth == 0 {
                    self.is_in_paragraph = tag.name == "p";
                }
                self.depth += 1;
                match tag.name {
                    _ if !self.is_in_paragraph => {}
                    "p" | "line-break" => self.text.push('\n'),
                    "s" | "tab" => self.text += &" ".repeat(times(tag, "c").min(MOST_SPACES)),
                    _ => {}
                }
            }
            Step::Text(text) if self.is_in_paragraph && self.depth > 0 => self.text += text,
            Step::Text(_) => {}
            Step::Close(..) => self.depth -= 1,
        }
    }

    fn value(&self) -> Option<Value> {
        let text = [&self.text, &self.stored_text].into_iter().find(|text| !text.trim().is_empty());
        self.value.clone().or_else(|| Some(Value::text(text?)))
    }
}

#[derive(Default)]
struct Walker {
    tables: Vec<Table>,
    /// The name of the style being declared.
    style: String,
    hidden_styles: HashSet<String>,
    row: usize,
    row_repeats: usize,
    column: usize,
    row_cells: Vec<Cell>,
    cell: Option<OpenCell>,
    widest: usize,
    /// Rows times columns, of this table and of those before it.
    extent: usize,
    earlier_extent: usize,
}

impl Walker {
    fn step(&mut self, step: Step) -> Result<()> {
        if let Some(cell) = &mut self.cell {
            if cell.depth == 0 && matches!(step, Step::Close(..)) {
                return self.close_cell();
            }
            cell.step(step);
            return Ok(());
        }
        match step {
            Step::Open(tag) => match tag.name {
                "style" => self.style = tag.get("name").unwrap_or("").into(),
                "table-properties" if tag.get("display") == Some("false") => {
                    self.hidden_styles.insert(self.style.clone());
                }
                "table" => self.open_table(tag)?,
                "table-row" => {
                    self.row_repeats = times(tag, "number-rows-repeated");
                    self.column = 0;
                }
                "table-cell" | "covered-table-cell" if self.row_repeats > 0 => self.cell = Some(OpenCell::new(tag)),
                _ => {}
            },
            Step::Close("table-row", _) => self.close_row(),
            _ => {}
        }
        Ok(())
    }

    fn open_table(&mut self, tag: &Tag) -> Result<()> {
        limits::check(self.tables.len() + 1, limits::PARTS, "sheets")?;
        let is_hidden = tag.get("style-name").is_some_and(|style| self.hidden_styles.contains(style));
        let kind = if is_hidden { TabKind::Hidden } else { TabKind::Visible };
        let tab = Tab { name: tag.get("name").unwrap_or("").into(), kind };
        self.tables.push(Table { tab, sheet: Sheet::default(), merged: Vec::new() });
        self.earlier_extent += std::mem::take(&mut self.extent);
        self.row = 0;
        self.widest = 0;
        Ok(())
    }

    fn close_cell(&mut self) -> Result<()> {
        let (Some(cell), Some(table)) = (self.cell.take(), self.tables.last_mut()) else { return Ok(()) };
        let first = self.column;
        self.column = first.saturating_add(cell.repeats);
        let Some(value) = cell.value() else { return Ok(()) };
        self.widest = self.widest.max(self.column);
        self.extent = self.row.saturating_add(self.row_repeats).saturating_mul(self.widest);
        check_extent(self.earlier_extent.saturating_add(self.extent), 1)?;
        let row = self.row as u32;
        self.row_cells.extend((first..self.column).map(|column| Cell {
            row,
            column: column as u32,
            value: value.clone(),
        }));
        if cell.rows_spanned > 1 {
            let last_row = row.saturating_add((cell.rows_spanned - 1) as u32);
            table.merged.push(Merged { row, column: first as u32, last_row });
        }
        Ok(())
    }

    fn close_row(&mut self) {
        let first = self.row;
        self.row = first.saturating_add(std::mem::take(&mut self.row_repeats));
        let cells = std::mem::take(&mut self.row_cells);
        if let Some(table) = self.tables.last_mut().filter(|_| !cells.is_empty()) {
            for row in first..self.row {
                table.sheet.cells.extend(cells.iter().map(|cell| Cell { row: row as u32, ..cell.clone() }));
            }
        }
    }
}
