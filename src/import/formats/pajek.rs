//! Pajek's `.net` and the first network of a `.paj`: vertices, then arcs, edges, their lists, or a matrix.

use crate::error::{Error, Result};
use crate::import::builder::Builder;
use crate::import::format::{Format, Reader};
use crate::import::limits;
use crate::import::reading::Import;
use crate::import::text::fields::{self, Field, data_lines, declared_count, miscounted, words};
use crate::network::RawNetwork;
use crate::words::quoted;

pub static FORMAT: Format = Format {
    name: "pajek",
    title: "Pajek",
    reader: Reader::Text {
        recognizes: |opening| ["*vertices", "*network"].iter().any(|word| opening.first_line().starts_with(word)),
        read,
    },
};

/// What may follow an edge's ends in place of a weight.
const DRAWING_KEYS: [&str; 18] =
    ["c", "l", "w", "p", "s", "a", "ap", "lp", "lr", "lc", "la", "lphi", "fos", "font", "h1", "h2", "k1", "k2"];

#[derive(Clone, Copy)]
enum Section {
    Vertices,
    Pairs {
        directed: bool,
    },
    Lists {
        directed: bool,
    },
    /// `first_column` is 0, or in a two-mode network the first node of the second mode.
    Matrix {
        first_column: usize,
        cells: usize,
    },
}

fn read(text: &str, import: &mut Import) -> Result<RawNetwork> {
    let mut lines = data_lines(text).filter(|(_, line)| !line.starts_with('#'));
    let is_vertices =
        |(_, line): &(usize, &str)| line.get(..9).is_some_and(|start| start.eq_ignore_ascii_case("*vertices"));
    let (line, heading) =
        lines.find(is_vertices).ok_or_else(|| Error::malformed("A Pajek file needs a *Vertices line."))?;
    let mut counts = heading[9..].split_whitespace();
    let nodes = declared_count(counts.next(), limits::NODES, "nodes", line)?;
    let first_mode = counts.next().and_then(|count| count.parse().ok()).filter(|count| (1..nodes).contains(count));
    let matrix_cells = |first_column: usize| first_mode.unwrap_or(nodes).saturating_mul(nodes - first_column);
    let check_complete = |section| match section {
        Section::Matrix { first_column, cells } if cells != matrix_cells(first_column) => {
            Err(miscounted(cells, matrix_cells(first_column), "matrix cells"))
        }
        _ => Ok(()),
    };

    // Some programs number from 0.
    let first = usize::from(lines.clone().next().is_none_or(|(_, line)| line.split_whitespace().next() != Some("0")));
    let mut builder = Builder::numbered(first, nodes);
    let mut section = Section::Vertices;
    for (line, text) in lines {
        let mut words = words(text, &[]);
        if let Some(heading) = text.strip_prefix('*') {
            check_complete(section)?;
            section = match heading.split([' ', '\t', ':']).next().unwrap_or("").to_ascii_lowercase().as_str() {
                "arcs" => Section::Pairs { directed: true },
                "edges" => Section::Pairs { directed: false },
                "arcslist" => Section::Lists { directed: true },
                "edgeslist" => Section::Lists { directed: false },
                "matrix" => Section::Matrix { first_column: first_mode.unwrap_or(0), cells: 0 },
                "network" | "partition" | "vector" | "permutation" | "cluster" | "hierarchy" => {
                    import.notice(format!("Read the first network only, up to {} on line {line}.", quoted(text)));
                    break;
                }
                _ => return Err(Error::at(line, format!("{} is not a section of a Pajek network.", quoted(text)))),
            };
            continue;
        }
        let node = |word| fields::node(word, first, nodes);
        let mut parse = || -> Field<Vec<_>> {
            match &mut section {
                Section::Vertices => {
                    let node = node(words.next())? as usize;
                    if let Some(label) = words.next().map(str::trim).filter(|label| !label.is_empty()) {
                        builder.labels[node] = label.into();
                    }
                    Ok(Vec::new())
                }
                Section::Pairs { directed } => {
                    let source = node(words.next())?;
                    let target = node(words.next())?;
                    let weight = words.next().filter(|word| !DRAWING_KEYS.contains(word) && !word.starts_with('['));
                    Ok(vec![(source, target, fields::weight(weight)?, Some(*directed))])
                }
                Section::Lists { directed } => {
                    let source = node(words.next())?;
                    words.by_ref().map(|word| Ok((source, node(Some(word))?, 1.0, Some(*directed)))).collect()
                }
                Section::Matrix { first_column, cells } => {
                    let start = *cells;
                    let width = (nodes - *first_column).max(1);
                    *cells += words.clone().count();
                    let places = (start..matrix_cells(*first_column))
                        .map(|cell| ((cell / width) as u32, (*first_column + cell % width) as u32));
                    let cells = places
                        .zip(words.by_ref())
                        .map(|((row, column), word)| Ok((row, column, fields::weight(Some(word))?, None)));
                    cells.filter(|cell| import.keeps_zeros || !matches!(cell, Ok((_, _, 0.0, _)))).collect()
                }
            }
        };
        match parse() {
            Ok(edges) => edges
                .into_iter()
                .try_for_each(|(source, target, weight, directed)| builder.edge(source, target, weight, directed))?,
            Err(cause) => import.bad_row(line, cause)?,
        }
    }
    check_complete(section)?;
    builder.tell_namesakes_apart(|node| (node + first).to_string(), import);
    Ok(builder.finish(None, import))
}
