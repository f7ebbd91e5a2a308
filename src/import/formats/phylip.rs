//! PHYLIP distance matrices: the number of rows, and then each row's name and values, which may run over several lines.

use std::cmp::Reverse;
use std::ops::Range;

use crate::error::{Error, Result};
use crate::import::attempt::builder::Builder;
use crate::import::attempt::record::Import;
use crate::import::formats::definition::{Format, Reader};
use crate::import::formats::opening::Opening;
use crate::import::options::FormatName;
use crate::import::text::fields::{self, declared_count, miscounted};
use crate::import::text::number::is_number;
use crate::import::{limits, text};
use crate::network::{RawNetwork, Records};
use crate::words::{count, quoted};

pub static FORMAT: Format =
    Format { name: FormatName::Phylip, title: "PHYLIP", reader: Reader::Text { recognizes, read } };

/// Enough rows to tell one style from another.
const ROWS_TRIED: usize = 100;

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    Square,
    Lower,
    LowerWithDiagonal,
    Upper,
}

/// Where a name ends.
#[derive(Clone, Copy)]
enum Naming {
    Space,
    Tab,
    /// PHYLIP's own rule, by which a name may hold spaces or run into the first value.
    TenCharacters,
}

#[derive(Clone, Copy)]
struct Style {
    nodes: usize,
    shape: Shape,
    naming: Naming,
}

struct Row<'a> {
    name: &'a str,
    columns: Range<usize>,
    values: Vec<f64>,
}

impl Style {
    /// The file does not say, so this is the style in which most of its first rows can be read.
    fn of(text: &str, nodes: usize) -> Self {
        let shapes = [Shape::Square, Shape::Lower, Shape::LowerWithDiagonal, Shape::Upper];
        let namings = [Naming::Space, Naming::Tab, Naming::TenCharacters];
        let styles = namings.into_iter().flat_map(|naming| shapes.map(|shape| Self { nodes, shape, naming }));
        let rows_read = |style: &Self| style.rows(&mut body(text)).take(ROWS_TRIED).take_while(Result::is_ok).count();
        styles.min_by_key(|style| Reverse(rows_read(style))).unwrap_or(Self {
            nodes,
            shape: shapes[0],
            naming: namings[0],
        })
    }

    fn rows<'a>(self, lines: &mut impl Iterator<Item = (usize, &'a str)>) -> impl Iterator<Item = Result<Row<'a>>> {
        (0..self.nodes).map(move |row| self.row(row, lines))
    }

    fn row<'a>(self, row: usize, lines: &mut impl Iterator<Item = (usize, &'a str)>) -> Result<Row<'a>> {
        let columns = match self.shape {
            Shape::Square => 0..self.nodes,
            Shape::Lower => 0..row,
            Shape::LowerWithDiagonal => 0..row + 1,
            Shape::Upper => row + 1..self.nodes,
        };
        let (first_line, text) = lines.next().ok_or_else(|| miscounted(row, self.nodes, "rows"))?;
        let name_end = match self.naming {
            Naming::Space => text.find(char::is_whitespace),
            Naming::Tab => text.find('\t'),
            Naming::TenCharacters => text.char_indices().nth(10).map(|(at, _)| at),
        };
        let (name, mut rest) = text.split_at(name_end.unwrap_or(text.len()));
        let name = name.trim_end();
        let mut line = first_line;
        let mut values = Vec::new();
        loop {
            for word in rest.split_whitespace() {
                values.push(fields::weight(Some(word)).map_err(|cause| Error::at(line, cause))?);
            }
            if values.len() == columns.len() {
                return Ok(Row { name, columns, values });
            }
            let runs_on = |(_, text): &(usize, &str)| text.split_whitespace().next().is_some_and(is_number);
            let Some(next) = lines.next().filter(|next| values.len() < columns.len() && runs_on(next)) else {
                let found = count(values.len(), "value");
                let cause = format!("the row of {} has {found}, where it needs {}.", quoted(name), columns.len());
                return Err(Error::at(first_line, cause));
            };
            (line, rest) = next;
        }
    }
}

fn body(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text::lines(text).skip(1)
}

/// A count may also stand over an edge list or a bare matrix, so names that are numbers need more proof.
fn recognizes(opening: &Opening) -> bool {
    let text = opening.whole_lines();
    let count = text::lines(text).next().and_then(|(_, count)| count.parse::<usize>().ok());
    let Some(nodes) = count.filter(|&nodes| nodes > 1) else { return false };
    let style = Style::of(text, nodes);
    let mut lines = body(text);
    let rows: Vec<_> = style.rows(&mut lines).map_while(Result::ok).collect();
    let is_all_read = lines.next().is_none() && (rows.len() == nodes || opening.is_cut && !rows.is_empty());
    let is_numeric = |row: &Row| row.name.split_whitespace().all(is_number);
    if !rows.iter().any(is_numeric) {
        return is_all_read || rows.len() >= 2 && rows.iter().any(|row| !row.values.is_empty());
    }
    let has_zero_diagonal = |(at, row): (usize, &Row)| !row.columns.contains(&at) || row.values[at] == 0.0;
    let are_single_words = rows.iter().all(|row| !row.name.contains(char::is_whitespace));
    is_all_read && nodes > 2 && are_single_words && rows.iter().enumerate().all(has_zero_diagonal)
}

fn read(text: &str, import: &mut Import) -> Result<RawNetwork> {
    let (line, heading) = text::lines(text).next().unwrap_or((1, ""));
    let nodes = declared_count(Some(heading), limits::MATRIX_NODES, "nodes in a matrix", line)?;
    let style = Style::of(text, nodes);
    let mut lines = body(text);
    // The matrix is made only once the file has been seen to fill it.
    let rows = style.rows(&mut lines).collect::<Result<Vec<_>>>()?;
    if let Some((line, text)) = lines.next() {
        if text != heading {
            return Err(Error::at(line, format!("the file declares {}, and this is one more.", count(nodes, "row"))));
        }
        let further = count(1 + lines.filter(|(_, text)| *text == heading).count(), "further data set");
        import.notice(format!("Left out {further}, from line {line} on."));
    }
    let mut builder = Builder::default();
    let mut cells = vec![f64::NAN; nodes * nodes];
    for (at, row) in rows.into_iter().enumerate() {
        builder.labels.push(row.name.into());
        for (column, value) in row.columns.zip(row.values) {
            cells[at * nodes + column] = value;
            if style.shape != Shape::Square {
                cells[column * nodes + at] = value;
            }
        }
    }
    builder.tell_namesakes_apart(|node| (node + 1).to_string(), import);
    Ok(RawNetwork {
        labels: builder.labels,
        records: Records::Matrix(cells),
        directed: None,
        attributes: Default::default(),
    })
}
