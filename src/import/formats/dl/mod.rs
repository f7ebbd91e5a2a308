//! UCINET DL: full and half matrices, edge lists and node lists, one or several to a file.

mod header;

use self::header::{Header, Layout};
use crate::error::{Error, Result};
use crate::import::builder::Builder;
use crate::import::format::{Format, Reader};
use crate::import::opening::Opening;
use crate::import::options::SHEET;
use crate::import::reading::Import;
use crate::import::text::fields::{self, Field, miscounted, words};
use crate::import::{limits, text};
use crate::keyword::not_one_of;
use crate::network::RawNetwork;
use crate::words::quoted;

pub static FORMAT: Format = Format { name: "dl", title: "UCINET DL", reader: Reader::Text { recognizes, read } };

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
    ends: (u32, u32),
    weight: f64,
}

fn read(text: &str, import: &mut Import) -> Result<RawNetwork> {
    let header = header::read(text)?;
    let lines = text::lines(text).skip_while(|(line, _)| *line <= header.data_line);
    let is_list = matches!(header.layout, Layout::EdgeList | Layout::NodeList);
    let is_embedded = header.embeds_row_labels || header.embeds_column_labels;
    let mut builder = Builder::numbered(1, if is_embedded { 0 } else { header.nodes });
    if is_embedded {
        header.labels.iter().try_for_each(|label| builder.node(label).map(drop))?;
    } else {
        for (own, label) in builder.labels.iter_mut().zip(&header.labels) {
            *own = label.to_string();
        }
    }
    let entries = if is_list {
        read_lists(lines, &header, &mut builder, import)?
    } else {
        read_matrices(lines, &header, &mut builder, import)?
    };

    let chosen = choose_matrix(&header, &entries, import)?;
    for Entry { ends, weight, .. } in entries.into_iter().filter(|entry| entry.matrix == chosen) {
        builder.edge(ends.0, ends.1, weight, None)?;
    }
    // With embedded labels, an isolated node is counted in N but never named.
    builder.labels.extend((builder.labels.len()..header.nodes).map(|node| format!("unnamed {}", node + 1)));
    builder.tell_namesakes_apart(|node| (node + 1).to_string(), import);
    Ok(builder.finish(matches!(header.layout, Layout::Upper | Layout::Lower).then_some(false), import))
}

fn read_lists<'a>(
    lines: impl Iterator<Item = (usize, &'a str)>,
    header: &Header,
    builder: &mut Builder,
    import: &mut Import,
) -> Result<Vec<Entry>> {
    let mut entries = Vec::new();
    let mut matrix = 0;
    for (line, text) in lines {
        if text == "!" || text == "|" {
            matrix += 1;
            continue;
        }
        let mut words = words(text, &[',']);
        let mut node = |word: Option<&str>| match word {
            Some(label) if header.embeds_row_labels || header.embeds_column_labels => {
                builder.node(label).map_err(|error| error.to_string())
            }
            _ => fields::node(word, 1, header.nodes),
        };
        let mut parse = || -> Field<Vec<_>> {
            let source = node(words.next())?;
            if header.layout == Layout::EdgeList {
                return Ok(vec![Entry {
                    matrix,
                    ends: (source, node(words.next())?),
                    weight: fields::weight(words.next())?,
                }]);
            }
            words.by_ref().map(|word| Ok(Entry { matrix, ends: (source, node(Some(word))?), weight: 1.0 })).collect()
        };
        match parse() {
            Ok(found) => entries.extend(found),
            Err(cause) => import.bad_row(line, cause)?,
        }
        limits::check(entries.len(), limits::EDGES, "edges")?;
    }
    Ok(entries)
}

/// Values run on from line to line, so a fault cannot be confined to one row and skipped.
fn read_matrices<'a>(
    lines: impl Iterator<Item = (usize, &'a str)> + Clone,
    header: &Header,
    builder: &mut Builder,
    import: &Import,
) -> Result<Vec<Entry>> {
    let nodes = header.nodes;
    limits::check(nodes, limits::MATRIX_NODES, "nodes in a matrix")?;
    let columns_of = |row: usize| {
        let range = match header.layout {
            Layout::Upper => row..nodes,
            Layout::Lower => 0..row + 1,
            _ => 0..nodes,
        };
        (
            range.len() - usize::from(header.lacks_diagonal),
            range.filter(move |&column| column != row || !header.lacks_diagonal),
        )
    };
    let mut words = lines
        .flat_map(|(line, text)| words(text, &[',']).map(move |word| (line, word)))
        .filter(|(_, word)| *word != "!");
    let labels = nodes * (usize::from(header.embeds_row_labels) + usize::from(header.embeds_column_labels));
    let declared = (labels + (0..nodes).map(|row| columns_of(row).0).sum::<usize>()).saturating_mul(header.matrices);
    let found = words.clone().count();
    if found != declared {
        return Err(miscounted(found, declared, "values"));
    }

    let mut entries = Vec::new();
    let mut next = || words.next().unwrap_or_default();
    for matrix in 0..header.matrices {
        let mut columns: Vec<_> = (0..nodes as u32).collect();
        if header.embeds_column_labels {
            columns = (0..nodes).map(|_| builder.node(next().1)).collect::<Result<_>>()?;
        }
        for row in 0..nodes {
            let source = if header.embeds_row_labels { builder.node(next().1)? } else { columns[row] };
            for column in columns_of(row).1 {
                let (line, word) = next();
                let weight = fields::weight(Some(word)).map_err(|cause| Error::at(line, cause))?;
                entries.extend((weight != 0.0 || import.keeps_zeros).then_some(Entry {
                    matrix,
                    ends: (source, columns[column]),
                    weight,
                }));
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
    let names: Vec<_> = (0..count)
        .map(|at| header.matrix_names.get(at).map_or((at + 1).to_string(), |name| name.to_string()))
        .collect();
    let weighted =
        entries.iter().find(|entry| entry.weight != 0.0 && entry.weight != 1.0).map_or(0, |entry| entry.matrix);
    let chosen = import.options.sheet.as_deref().map_or(Ok(weighted), |chosen| {
        (0..count)
            .find(|&at| names[at] == chosen || (at + 1).to_string() == chosen)
            .ok_or_else(|| not_one_of("sheet", chosen, &names))
    })?;
    import.record(&SHEET, &names[chosen], names.iter().map(|name| (name.clone(), name.clone())));
    let other = &names[usize::from(chosen == 0)];
    let assumed = format!("The file holds {count} matrices, and {} was read.", quoted(&names[chosen]));
    import.doubt(assumed, SHEET.suggest(format!("Read {}", quoted(other)), other));
    Ok(chosen)
}
