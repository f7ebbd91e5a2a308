//! The choices by which a user overrides how a file is read. Flags and the page's menus are made from this list.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::detect::Format;
use crate::error::{Error, Result};
use crate::keyword::{Keyword, not_one_of};
use crate::words::quoted;

pub struct ImportOption {
    pub key: &'static str,
    pub label: &'static str,
    /// Empty where the values depend on the file.
    pub values: &'static [&'static str],
    pub help: &'static str,
}

const fn option(
    key: &'static str,
    label: &'static str,
    values: &'static [&'static str],
    help: &'static str,
) -> ImportOption {
    ImportOption { key, label, values, help }
}

const YES_NO: &[&str] = &["yes", "no"];

pub const OPTIONS: &[ImportOption] = &[
    option("format", "Format", Format::WORDS, "The file's format; text makes the letter network of any text"),
    option("sheet", "Sheet", &[], "The sheet of a workbook or the matrix of a DL file, by name or number from 1"),
    option("encoding", "Encoding", &[], "The text encoding, such as utf-8, utf-16le or windows-1252"),
    option("separator", "Separator", &["comma", "semicolon", "tab", "space", "pipe"], "What separates the cells"),
    option("decimal", "Decimal mark", &["point", "comma"], "The decimal mark; the other one may group thousands"),
    option("comments", "Comments", YES_NO, "Whether lines that start with #, % or // are comments"),
    option("first-line", "First line", &[], "The line on which the table starts; those above are skipped"),
    option(
        "layout",
        "Layout",
        &["list", "matrix", "observations"],
        "What the table holds; observations become correlations",
    ),
    option("correlation", "Correlation", &["pearson", "spearman"], "The correlation between observed variables"),
    option("variables", "Variables", &["columns", "rows"], "Which side of a table of observations becomes the nodes"),
    option("header", "Header", YES_NO, "Whether the table's first row names the columns"),
    option("row-labels", "Row labels", YES_NO, "Whether a matrix's first column names the rows"),
    option("diagonal", "Diagonal", YES_NO, "Whether a triangular matrix includes its diagonal"),
    option("margins", "Totals and extras", &["keep", "drop"], "What to do with totals, and labels on one side only"),
    option("source", "Source column", &[], "The column of each edge's first node, by name or number from 1"),
    option("target", "Target column", &[], "The column of each edge's second node, by name or number from 1"),
    option("weight", "Weight", &[], "The column or attribute that holds the weight, or none"),
    option("directed", "Directed", YES_NO, "Whether the edges have a direction, whatever the file suggests"),
    option("bad-rows", "Bad rows", &["stop", "skip"], "Whether a row that cannot be read is an error or is skipped"),
];

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ImportOptions(BTreeMap<String, String>);

impl ImportOptions {
    pub fn set(&mut self, key: &str, value: &str) -> Result<()> {
        let option = OPTIONS.iter().find(|option| option.key == key);
        let option = option.ok_or_else(|| Error::new(format!("There is no setting called {}.", quoted(key))))?;
        if !option.values.is_empty() && !option.values.contains(&value) {
            return Err(not_one_of(key, value, option.values));
        }
        self.0.insert(key.into(), value.into());
        Ok(())
    }

    pub fn unset(&mut self, key: &str) {
        self.0.remove(key);
    }

    pub fn get(&self, key: &str) -> Option<&str> {
        self.0.get(key).map(String::as_str)
    }

    pub fn pairs(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(key, value)| (key.as_str(), value.as_str()))
    }
}
