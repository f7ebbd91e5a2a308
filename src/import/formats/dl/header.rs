//! The part of a UCINET DL file before `DATA:`.

use crate::error::{Error, Result};
use crate::import::text::fields::{declared_count, words};
use crate::import::{limits, text};
use crate::words::quoted;

const MOST_MATRICES: usize = 1000;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Layout {
    #[default]
    Full,
    Upper,
    Lower,
    EdgeList,
    NodeList,
}

#[derive(Default)]
pub struct Header<'a> {
    pub rows: usize,
    pub columns: usize,
    /// With NR and NC, and not N.
    pub counts_sides_apart: bool,
    /// As edgelist2 and nodelist2 are.
    pub has_two_mode_layout: bool,
    pub matrices: usize,
    pub layout: Layout,
    pub lacks_diagonal: bool,
    pub embeds_row_labels: bool,
    pub embeds_column_labels: bool,
    pub row_labels: Vec<&'a str>,
    pub column_labels: Vec<&'a str>,
    pub matrix_names: Vec<&'a str>,
    /// The line of `DATA:`.
    pub data_line: usize,
}

impl Header<'_> {
    pub fn embeds_labels(&self) -> bool {
        self.embeds_row_labels || self.embeds_column_labels
    }

    /// Both sides are labelled in full, and not alike.
    pub fn reorders_columns(&self) -> bool {
        self.row_labels.len() == self.rows
            && self.column_labels.len() == self.columns
            && self.row_labels != self.column_labels
    }
}

pub fn read(text: &str) -> Result<Header<'_>> {
    let mut words = text::lines(text)
        .flat_map(|(line, text)| words(text, &[',', '=']).map(move |word| (line, word)))
        .skip(1)
        .peekable();
    let mut header = Header { matrices: 1, ..Header::default() };
    // The word before LABELS: ROW, COLUMN, LEVEL or none.
    let mut owner = String::new();
    while let Some((line, word)) = words.next() {
        let key = word.trim_end_matches(':').to_ascii_lowercase();
        let mut count = |limit, what| declared_count(words.next().map(|(_, word)| word), limit, what, line);
        match key.as_str() {
            "n" => {
                header.rows = count(limits::NODES, "nodes")?;
                header.columns = header.rows;
            }
            "nr" | "nc" => {
                let nodes = count(limits::NODES, "nodes")?;
                let (own, other) = if key == "nr" {
                    (&mut header.rows, &mut header.columns)
                } else {
                    (&mut header.columns, &mut header.rows)
                };
                *own = nodes;
                // A side that is never counted is as long as the other.
                header.counts_sides_apart = *other > 0;
                if *other == 0 {
                    *other = nodes;
                }
            }
            "nm" => header.matrices = count(MOST_MATRICES, "matrices")?.max(1),
            "" | "format" | "diagonal" | "present" => {}
            "absent" => header.lacks_diagonal = true,
            "fullmatrix" | "fm" => header.layout = Layout::Full,
            "upperhalf" | "uh" => header.layout = Layout::Upper,
            "lowerhalf" | "lh" => header.layout = Layout::Lower,
            "edgelist" | "edgelist1" | "el1" => header.layout = Layout::EdgeList,
            "nodelist" | "nodelist1" | "nl1" => header.layout = Layout::NodeList,
            "edgelist2" | "el2" | "nodelist2" | "nl2" => {
                header.layout = if key.starts_with('e') { Layout::EdgeList } else { Layout::NodeList };
                header.has_two_mode_layout = true;
            }
            "row" | "col" | "column" | "level" | "matrix" => owner = key,
            "labels" => {
                let owner = std::mem::take(&mut owner);
                words.next_if(|(_, word)| *word == ":");
                if words.next_if(|(_, word)| word.trim_end_matches(':').eq_ignore_ascii_case("embedded")).is_some() {
                    header.embeds_row_labels |= !owner.starts_with("col");
                    header.embeds_column_labels |= owner != "row";
                    continue;
                }
                let mut labels = |count: usize| -> Vec<_> {
                    let next = || words.next_if(|(_, word)| !word.eq_ignore_ascii_case("data:")).map(|(_, word)| word);
                    std::iter::from_fn(next).take(count).collect()
                };
                match owner.as_str() {
                    "level" | "matrix" => header.matrix_names = labels(header.matrices),
                    "col" | "column" => header.column_labels = labels(header.columns),
                    "row" => header.row_labels = labels(header.rows),
                    _ => {
                        header.row_labels = labels(header.rows);
                        let has_own_columns = header.rows != header.columns || header.has_two_mode_layout;
                        header.column_labels =
                            if has_own_columns { labels(header.columns) } else { header.row_labels.clone() };
                    }
                }
            }
            "data" if words.peek().is_some_and(|&(next, word)| next == line && word != ":") => {
                return Err(Error::at(line, "the data must start on the line after DATA:."));
            }
            "data" => return Ok(Header { data_line: line, ..header }),
            _ => return Err(Error::at(line, format!("{} is not a DL keyword that can be read.", quoted(word)))),
        }
    }
    Err(Error::malformed("The DL file has no DATA: line. It may have been cut short."))
}
