//! CSV that is safe to open in a spreadsheet.

use csv::{QuoteStyle, Writer, WriterBuilder};

use super::texts::text_columns;
use crate::import::with_guard;
use crate::map::Value;
use crate::measures::Columns;
use crate::network::{Attributes, Groups};
use crate::words::without_controls;

const IN_MEMORY: &str = "writing to memory cannot fail";

pub struct Table(Writer<Vec<u8>>);

impl Table {
    /// `texts` are the users' texts that it will hold. If another reader could split or skip any, all text is quoted.
    pub fn new(texts: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let is_fragile = |text: &str| text.contains([';', '\t']) || text.starts_with(['#', '%']) || text.trim() != text;
        let has_fragile = texts.into_iter().any(|text| is_fragile(text.as_ref()));
        let style = if has_fragile { QuoteStyle::NonNumeric } else { QuoteStyle::Necessary };
        Self(WriterBuilder::new().quote_style(style).from_writer(Vec::new()))
    }

    pub fn texts(&mut self, texts: impl IntoIterator<Item = impl AsRef<str>>) -> &mut Self {
        for text in texts {
            // No spreadsheet can show a control character, and a terminal would obey it.
            let text = text.as_ref();
            let shown = if text.contains(char::is_control) { &without_controls(text) } else { text };
            self.0.write_field(with_guard(shown).as_bytes()).expect(IN_MEMORY);
        }
        self
    }

    /// As text, except that a negative number, such as a longitude, is no formula and needs no apostrophe.
    pub fn attribute(&mut self, text: &str) {
        if text.starts_with('-') && text.parse().is_ok_and(f64::is_finite) {
            self.0.write_field(text).expect(IN_MEMORY);
        } else {
            self.texts([text]);
        }
    }

    /// In full, with an undefined one left empty.
    pub fn numbers(&mut self, numbers: impl IntoIterator<Item = f64>) -> &mut Self {
        for number in numbers {
            let text = if number.is_nan() { String::new() } else { Value::Number(number).to_string() };
            self.0.write_field(text).expect(IN_MEMORY);
        }
        self
    }

    /// The headings of some columns, each followed by that of its errors if it has any.
    pub fn headings(&mut self, columns: &Columns) -> &mut Self {
        self.texts(columns.series().map(|(name, _)| name))
    }

    pub fn values(&mut self, columns: &Columns, index: usize) -> &mut Self {
        self.numbers(columns.row(index))
    }

    pub fn end_row(&mut self) {
        self.0.write_record(None::<&[u8]>).expect("every row has the same cells");
    }

    pub fn finish(self) -> String {
        String::from_utf8(self.0.into_inner().expect(IN_MEMORY)).expect("only text was written")
    }
}

/// A row for each node.
pub fn nodes(labels: &[String], columns: &Columns) -> String {
    described_nodes(labels, 0..labels.len(), columns, &Attributes::default(), None)
}

/// A row for each of `nodes`, with its group and attributes after its measures.
pub fn described_nodes(
    labels: &[String],
    nodes: impl IntoIterator<Item = usize>,
    columns: &Columns,
    attributes: &Attributes,
    groups: Option<&Groups>,
) -> String {
    let texts = text_columns(columns, attributes, groups);
    let names = || texts.iter().map(|column| column.name.as_str());
    let cells = texts.iter().flat_map(|column| column.cells.iter().flatten().copied());
    let mut table = Table::new(labels.iter().map(String::as_str).chain(names()).chain(cells));
    table.texts(["label"]).headings(columns).texts(names()).end_row();
    for node in nodes {
        table.texts([&labels[node]]).values(columns, node);
        for column in &texts {
            table.attribute(column.cells[node].unwrap_or_default());
        }
        table.end_row();
    }
    table.finish()
}

/// Excel takes a file for UTF-8 only if it starts with this mark.
pub fn for_spreadsheets(text: String) -> String {
    if text.is_ascii() { text } else { format!("\u{feff}{text}") }
}
