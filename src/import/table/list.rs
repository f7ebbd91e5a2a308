//! Reads the rows of an edge list.

use super::cells::{declared_direction, split_interaction, weight_text, without_point_zero};
use super::columns::{self, ListColumns};
use super::frame::Frame;
use super::row::Row;
use crate::error::{Error, Result};
use crate::import::builder::Builder;
use crate::import::names;
use crate::import::reading::{Import, lines};
use crate::import::text::number::{Cell, Numbers};
use crate::network::RawNetwork;
use crate::words::{count, quoted};

enum Entry<'a> {
    Edge(&'a str, &'a str, f64),
    Node(&'a str),
    Note,
}

pub fn read(frame: &Frame, numbers: &mut Numbers, import: &mut Import) -> Result<RawNetwork> {
    let columns = columns::choose(frame, import)?;
    let mut builder = Builder::default();
    let mut notes = Vec::new();
    let mut lone = Vec::new();
    // A lone cell is a note if only notes follow it, and otherwise a row that was cut short.
    let mut unfinished: Vec<(usize, String)> = Vec::new();
    let mut cut_short = Vec::new();
    frame.body(columns.header, import, |row| {
        if row.cells.len() < columns.titles.len().min(3)
            && is_prose(row.cell(0))
            && (row.cells.len() == 1 || columns.weight.is_some())
        {
            unfinished.push((row.line, missing_cells(row, &columns)));
            return Ok(Ok(()));
        }
        match entry(row, &columns, numbers) {
            Ok(Entry::Edge(source, target, weight)) => {
                cut_short.append(&mut unfinished);
                let source = builder.node(source)?;
                let target = builder.node(target)?;
                builder.edge(
                    source,
                    target,
                    weight,
                    columns.direction.and_then(|column| declared_direction(row.cell(column))),
                )?;
            }
            Ok(Entry::Node(label)) => {
                builder.node(label)?;
                lone.push(row.line);
            }
            Ok(Entry::Note) => notes.push(row.line),
            Err(cause) => return Ok(Err(cause)),
        }
        Ok(Ok(()))
    })?;
    for (line, cause) in cut_short {
        import.bad_row(line, cause)?;
    }
    notes.extend(unfinished.into_iter().map(|(line, _)| line));
    if !notes.is_empty() {
        import.notice(format!("Skipped notes or totals on {}.", lines(&notes)));
    }
    if !lone.is_empty() {
        import.notice(format!("Read a node with no edge on {}.", lines(&lone)));
    }
    if builder.labels.is_empty() {
        return Err(Error::malformed("No row of the list could be read as an edge."));
    }
    if let Some((first, second)) = lookalikes(&builder.labels) {
        import.notice(format!(
            "{} and {} differ only in case or punctuation, and are different nodes.",
            quoted(first),
            quoted(second)
        ));
    }
    Ok(builder.finish(None, import))
}

/// The first two labels that may be one node typed two ways. Lists too long to have been typed are not searched.
fn lookalikes(labels: &[String]) -> Option<(&str, &str)> {
    const MOST_SEARCHED: usize = 5_000;
    let mut seen = foldhash::HashMap::default();
    labels
        .iter()
        .filter(|label| labels.len() <= MOST_SEARCHED && label.contains(char::is_alphabetic))
        .find_map(|label| Some((seen.insert(names::simplified(label), label.as_str())?, label.as_str())))
}

fn is_prose(cell: &str) -> bool {
    cell.contains(": ") || cell.split(' ').count() > 3 && !cell.ends_with(|c: char| c.is_ascii_digit())
}

fn missing_cells(row: &Row, columns: &ListColumns) -> String {
    let found = count(row.cells.len(), "cell");
    let text = quoted(&row.names().join(", "));
    format!("{text} has {found}, where the table has {}.", count(columns.titles.len(), "column"))
}

fn entry<'a>(row: &'a Row, columns: &ListColumns, numbers: &mut Numbers) -> std::result::Result<Entry<'a>, String> {
    let is_total = || row.texts().find(|cell| !cell.is_empty()).is_some_and(names::is_total);
    let needed = columns.source.max(columns.target).max(columns.weight.unwrap_or(0)) + 1;
    if row.cells.len() < needed && !is_total() {
        return Err(missing_cells(row, columns));
    }
    if row.width() > columns.titles.len() {
        return Err(format!(
            "{} A label or number that contains the separator needs quotes.",
            missing_cells(row, columns)
        ));
    }
    let mut source = row.cell(columns.source);
    let mut target = row.cell(columns.target);
    if columns.source == columns.target {
        let title = &columns.titles[columns.source];
        let both = split_interaction(source);
        (source, target) = both.ok_or_else(|| {
            format!("{title} is both source and target, but {} is not like “A (pp) B”.", quoted(source))
        })?;
    }
    if columns.has_float_ids {
        source = without_point_zero(source);
        target = without_point_zero(target);
    }
    if names::is_just_total(source) && (names::is_just_total(target) || Cell::guess(target) == Cell::Missing) {
        return Ok(Entry::Note);
    }
    let weight = columns.weight.map(|column| weight_text(row.cell(column)));
    if source.is_empty() || target.is_empty() || row.cells.len() < needed {
        let (empty, label) = if source.is_empty() { (columns.source, target) } else { (columns.target, source) };
        return match weight.unwrap_or("") {
            _ if is_total() || row.filled() == 1 && row.texts().any(is_prose) => Ok(Entry::Note),
            "" if !label.is_empty() => Ok(Entry::Node(label)),
            _ => Err(format!("{} is empty, so the edge has only one end.", columns.titles[empty])),
        };
    }
    let weight = match (weight, columns.weight) {
        (Some(text), Some(column)) => {
            numbers.weight(text).map_err(|cause| format!("in {}, {cause}.", columns.titles[column]))?
        }
        _ => 1.0,
    };
    Ok(Entry::Edge(source, target, weight))
}
