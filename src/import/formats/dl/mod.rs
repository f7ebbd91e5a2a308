//! UCINET DL: full and half matrices, edge lists and node lists, of one mode or two, one or several to a file.

mod header;
mod nodes;

use foldhash::HashSet;

use self::header::{Header, Layout};
use self::nodes::{Nodes, Side};
use crate::error::{Error, Result};
use crate::import::attempt::builder::Builder;
use crate::import::attempt::left_out;
use crate::import::attempt::parts;
use crate::import::attempt::record::Import;
use crate::import::formats::definition::{Format, Reader};
use crate::import::formats::opening::Opening;
use crate::import::options::FormatName;
use crate::import::options::{self, LAYOUT};
use crate::import::text::fields::{self, Field, miscounted, words};
use crate::import::{limits, text, two_mode};
use crate::network::RawNetwork;
use crate::words::count;

pub static FORMAT: Format =
    Format { name: FormatName::Dl, title: "UCINET DL", reader: Reader::Text { recognizes, read } };

/// `DL` is also an airline, so the next word must be one of the format's own.
fn recognizes(opening: &Opening) -> bool {
    let mut words = words(&opening.text, &[',', '=']);
    words.next() == Some("dl")
        && words.next().is_some_and(|word| ["n", "nr", "nc", "nm", "format", "labels"].contains(&word))
        && opening.text.contains(['=', ':'])
}

/// An edge, and which of the file's matrices it is in.
struct Entry {
    matrix: usize,
    row: u32,
    column: u32,
    weight: f64,
}

fn read(text: &str, import: &mut Import) -> Result<RawNetwork> {
    let header = header::read(text)?;
    let lines = text::lines(text).skip_while(|(line, _)| *line <= header.data_line);
    let mut nodes = if is_two_mode(&header, lines.clone(), import) {
        limits::check(header.rows + header.columns, limits::NODES, "nodes")?;
        let columns = Side::new(header.columns, &header.column_labels);
        Nodes { rows: Side::new(header.rows, &header.row_labels), own_columns: Some(columns) }
    } else {
        let labels = if header.row_labels.is_empty() { &header.column_labels } else { &header.row_labels };
        Nodes { rows: Side::new(header.rows, labels), own_columns: None }
    };
    let entries = match header.layout {
        Layout::EdgeList | Layout::NodeList => read_lists(lines, &header, &mut nodes, import)?,
        _ => read_matrices(lines, &header, &mut nodes, import)?,
    };
    let respelled = nodes.rows.respelled + nodes.own_columns.as_ref().map_or(0, |columns| columns.respelled);
    if respelled > 0 {
        import.notice(format!("Matched {} in another case, since DL ignores case.", count(respelled, "label")));
    }

    let mut builder = Builder::default();
    let mut first_column = 0;
    if let Some(columns) = &nodes.own_columns {
        builder.labels.extend(nodes.rows.labels("row "));
        first_column = builder.labels.len();
        builder.labels.extend(columns.labels("column "));
        limits::check(builder.labels.len(), limits::NODES, "nodes")?;
    } else {
        // With embedded labels, an isolated node is counted in N but never named.
        builder.labels.extend(nodes.rows.labels(if header.embeds_labels() { "unnamed " } else { "" }));
    }
    let chosen = choose_matrix(&header, &entries, import)?;
    for entry in entries.into_iter().filter(|entry| entry.matrix == chosen) {
        builder.edge(entry.row, first_column as u32 + entry.column, entry.weight, None)?;
    }
    if nodes.own_columns.is_some() {
        return Ok(two_mode::finish(builder, first_column, import));
    }
    builder.tell_namesakes_apart(|node| (node + 1).to_string(), import);
    Ok(builder.finish(matches!(header.layout, Layout::Upper | Layout::Lower).then_some(false), import))
}

/// A square matrix is two-mode if its sides have different labels or, with no labels to compare, are counted apart.
fn is_two_mode<'a>(header: &Header, lines: impl Iterator<Item = (usize, &'a str)>, import: &mut Import) -> bool {
    let lower_case = |labels: &[&str]| labels.iter().map(|label| label.to_lowercase()).collect::<HashSet<_>>();
    if header.has_two_mode_layout || header.rows != header.columns {
        return true;
    }
    if !header.row_labels.is_empty() && !header.column_labels.is_empty() {
        return lower_case(&header.row_labels) != lower_case(&header.column_labels);
    }
    if !header.counts_sides_apart || header.layout != Layout::Full || header.lacks_diagonal {
        return false;
    }
    if header.embeds_row_labels && header.embeds_column_labels {
        let start: Vec<_> = lines.flat_map(|(_, text)| words(text, &[','])).take(header.columns + 1).collect();
        return start.split_last().is_some_and(|(row, columns)| !lower_case(columns).contains(&row.to_lowercase()));
    }
    let other = LAYOUT.suggest("Read rows and columns as the same nodes", options::Layout::Matrix);
    import.doubt("The file counts its rows and columns apart, so they were read as different things.", other);
    import.options.layout != Some(options::Layout::Matrix)
}

fn read_lists<'a>(
    lines: impl Iterator<Item = (usize, &'a str)>,
    header: &Header,
    nodes: &mut Nodes<'a>,
    import: &mut Import,
) -> Result<Vec<Entry>> {
    let is_one_mode = nodes.own_columns.is_none();
    let names_rows = header.embeds_row_labels || is_one_mode && header.embeds_labels();
    let names_columns = header.embeds_column_labels || is_one_mode && header.embeds_labels();
    let node = |side: &mut Side<'a>, is_named: bool, word: Option<&'a str>| match word {
        Some(label) if is_named => side.named(label),
        _ => side.numbered(word),
    };
    let mut entries = Vec::new();
    let mut matrix = 0;
    let mut longer_lines = 0;
    for (line, text) in lines {
        if text == "!" || text == "|" {
            matrix += 1;
            limits::check(matrix, limits::PARTS, "matrices")?;
            continue;
        }
        let mut words = words(text, &[',']);
        let mut parse = || -> Field<Vec<_>> {
            let row = node(&mut nodes.rows, names_rows, words.next())?;
            let mut column = |word| node(nodes.columns(), names_columns, word);
            if header.layout == Layout::NodeList {
                return words
                    .by_ref()
                    .map(|word| Ok(Entry { matrix, row, column: column(Some(word))?, weight: 1.0 }))
                    .collect();
            }
            let entry = Entry { matrix, row, column: column(words.next())?, weight: fields::weight(words.next())? };
            longer_lines += usize::from(words.next().is_some());
            Ok(vec![entry])
        };
        match parse() {
            Ok(found) => entries.extend(found),
            Err(cause) => import.bad_row(line, cause)?,
        }
        limits::check(entries.len(), limits::EDGES, "edges")?;
    }
    left_out::line_ends(longer_lines, import);
    Ok(entries)
}

/// Values run on from line to line, so a fault cannot be confined to one row and skipped.
fn read_matrices<'a>(
    lines: impl Iterator<Item = (usize, &'a str)> + Clone,
    header: &Header<'a>,
    nodes: &mut Nodes<'a>,
    import: &mut Import,
) -> Result<Vec<Entry>> {
    import.is_matrix = true;
    let is_one_mode = nodes.own_columns.is_none();
    if is_one_mode {
        limits::check(header.rows, limits::MATRIX_NODES, "nodes in a matrix")?;
    } else if header.layout != Layout::Full || header.lacks_diagonal {
        return Err(Error::at(
            header.data_line,
            "two-mode data has no diagonal, so its matrix must be written in full.",
        ));
    } else {
        limits::check(header.rows.saturating_mul(header.columns), limits::MATRIX_NODES.pow(2), "cells in a matrix")?;
    }
    let span = |row: usize| match header.layout {
        Layout::Upper => row..header.columns,
        Layout::Lower => 0..row + 1,
        _ => 0..header.columns,
    };
    let mut words = lines
        .flat_map(|(line, text)| words(text, &[',']).map(move |word| (line, word)))
        .filter(|(_, word)| *word != "!");
    let labels =
        header.rows * usize::from(header.embeds_row_labels) + header.columns * usize::from(header.embeds_column_labels);
    let values: usize = (0..header.rows).map(|row| span(row).len() - usize::from(header.lacks_diagonal)).sum();
    let declared = (labels + values).saturating_mul(header.matrices);
    let found = words.clone().count();
    if found != declared {
        return Err(miscounted(found, declared, "values"));
    }

    let named = |side: &mut Side<'a>, (line, label)| side.named(label).map_err(|cause| Error::at(line, cause));
    let mut entries = Vec::new();
    let mut next = || words.next().unwrap_or_default();
    for matrix in 0..header.matrices {
        let mut columns: Vec<_> = (0..header.columns as u32).collect();
        if header.embeds_column_labels {
            let labels: Vec<_> = (0..header.columns).map(|_| next()).collect();
            // Two columns are two nodes, even if their labels differ only in case.
            if nodes.columns().is_unnamed() {
                *nodes.columns() =
                    Side::new(header.columns, &labels.iter().map(|(_, label)| *label).collect::<Vec<_>>());
            }
            columns = labels.into_iter().map(|label| named(nodes.columns(), label)).collect::<Result<_>>()?;
        } else if is_one_mode && header.reorders_columns() {
            let labels = header.column_labels.iter();
            columns = labels.map(|label| named(nodes.columns(), (header.data_line, label))).collect::<Result<_>>()?;
        }
        for place in 0..header.rows {
            let row = if header.embeds_row_labels {
                named(&mut nodes.rows, next())?
            } else if header.embeds_column_labels && is_one_mode {
                columns[place]
            } else {
                place as u32
            };
            for column in span(place).filter(|&column| column != place || !header.lacks_diagonal) {
                let (line, word) = next();
                let weight = fields::weight(Some(word)).map_err(|cause| Error::at(line, cause))?;
                if weight != 0.0 || import.keeps_zeros {
                    entries.push(Entry { matrix, row, column: columns[column], weight });
                }
            }
            limits::check(entries.len(), limits::EDGES, "edges")?;
        }
    }
    Ok(entries)
}

/// The user's matrix, else the first that has weights.
fn choose_matrix(header: &Header, entries: &[Entry], import: &mut Import) -> Result<usize> {
    let count = header.matrices.max(entries.last().map_or(0, |entry| entry.matrix + 1));
    if count == 1 {
        return Ok(0);
    }
    let name = |at: usize| header.matrix_names.get(at).map_or((at + 1).to_string(), |name| name.to_string());
    let weighted = entries.iter().find(|entry| entry.weight != 0.0 && entry.weight != 1.0);
    parts::choose(
        &parts::distinct((0..count).map(name).collect()),
        weighted.map_or(0, |entry| entry.matrix),
        "network",
        import,
    )
}
