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
    pub nodes: usize,
    pub matrices: usize,
    pub layout: Layout,
    pub lacks_diagonal: bool,
    pub embeds_row_labels: bool,
    pub embeds_column_labels: bool,
    pub labels: Vec<&'a str>,
    pub matrix_names: Vec<&'a str>,
    /// The line of `DATA:`.
    pub data_line: usize,
}

fn two_mode(line: usize) -> Error {
    Error::at(
        line,
        "this is two-mode data, whose rows and columns are different things. A square matrix or edgelist1 is expected.",
    )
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
            "n" | "nr" | "nc" => {
                let nodes = count(limits::NODES, "nodes")?;
                if ![0, nodes].contains(&std::mem::replace(&mut header.nodes, nodes)) {
                    return Err(two_mode(line));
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
            "edgelist2" | "el2" | "nodelist2" | "nl2" => return Err(two_mode(line)),
            "row" | "col" | "column" | "level" | "matrix" => owner = key,
            "labels" => {
                let owner = std::mem::take(&mut owner);
                words.next_if(|(_, word)| *word == ":");
                if words.next_if(|(_, word)| word.trim_end_matches(':').eq_ignore_ascii_case("embedded")).is_some() {
                    header.embeds_row_labels |= !owner.starts_with("col");
                    header.embeds_column_labels |= owner != "row";
                    continue;
                }
                let names_matrices = owner == "level" || owner == "matrix";
                let next = || words.next_if(|(_, word)| !word.eq_ignore_ascii_case("data:")).map(|(_, word)| word);
                let labels: Vec<_> = std::iter::from_fn(next)
                    .take(if names_matrices { header.matrices } else { header.nodes })
                    .collect();
                if names_matrices {
                    header.matrix_names = labels;
                } else if header.labels.is_empty() {
                    header.labels = labels;
                } else if header.labels != labels {
                    return Err(two_mode(line));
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
