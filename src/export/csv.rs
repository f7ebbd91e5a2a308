//! CSV that is safe to open in a spreadsheet.

use std::fmt::Write;

use crate::analysis::Report;
use crate::keyword::Keyword;
use crate::map::Value;
use crate::measures::Columns;

/// Appends a row: labels, then numbers in full, with an undefined one left empty.
pub fn push_row<'a>(
    out: &mut String,
    labels: impl IntoIterator<Item = &'a str>,
    numbers: impl IntoIterator<Item = f64>,
) {
    for label in labels {
        // A spreadsheet runs a cell that starts like a formula; an apostrophe keeps it text.
        let guard = if label.trim_start().starts_with(['=', '+', '-', '@']) || label.starts_with(['\t', '\r']) {
            "'"
        } else {
            ""
        };
        let _ = if label.contains([',', ';', '"', '\n', '\r', '\t'])
            || label.starts_with(['#', '%'])
            || label.trim() != label
        {
            write!(out, "\"{guard}{}\",", label.replace('"', "\"\""))
        } else {
            write!(out, "{guard}{label},")
        };
    }
    for number in numbers {
        let _ = if number.is_nan() { write!(out, ",") } else { write!(out, "{},", Value::Number(number)) };
    }
    out.pop();
    out.push('\n');
}

/// A row for each node.
pub fn nodes(labels: &[String], columns: &Columns) -> String {
    let mut out = String::new();
    push_row(&mut out, ["label"].into_iter().chain(columns.keys().map(|measure| measure.word())), []);
    for (node, label) in labels.iter().enumerate() {
        push_row(&mut out, [label.as_str()], columns.values().map(|column| column[node]));
    }
    out
}

impl Report {
    /// The node table that `ensemblenet analyze --csv` prints.
    pub fn to_csv(&self) -> String {
        nodes(&self.baseline.labels, &self.columns)
    }
}
