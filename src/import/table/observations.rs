//! A table of observations as the network of correlations between its variables: the paper's microarray case.

use super::correlate::Table;
use super::facts::Facts;
use super::grid::Grid;
use super::owners;
use super::roles::{self, Column};
use crate::error::{ErrorKind, Result, Suggestion};
use crate::import::attempt::builder::Builder;
use crate::import::attempt::record::{Import, lines};
use crate::import::limits;
use crate::import::options::{
    CASES_FROM, CORRELATION, Correlation, LAYOUT, Layout, MARGINS, Margins, VARIABLES, Variables,
};
use crate::import::text::missing::Suspects;
use crate::network::reading::Role;
use crate::network::{RawNetwork, Records, Rows};
use crate::stats::FEWEST_OBSERVATIONS;
use crate::words::{abridged, count, listed, quoted, shortened};

pub fn suggest_correlating(side: Variables) -> Suggestion {
    match side {
        Variables::Columns => LAYOUT.suggest("Correlate its columns", Layout::Observations),
        Variables::Rows => LAYOUT.suggest("Correlate its rows", Layout::Observations).and(VARIABLES.suggest("", side)),
    }
}

/// Summaries may take up so many of the last rows.
const MOST_SUMMARY_ROWS: usize = 12;

/// True for a row that holds the sum or the mean of the rows above it, in nearly every column.
fn sums_up(grid: &Grid, row: usize) -> bool {
    // A mean that is called one may have been rounded further.
    let rounding = if grid.rows[row].is_labelled_as_summary { 0.25 } else { 0.005 };
    let agrees = |column: usize| {
        let above = || (0..row).map(|row| grid.cell(row, column)).filter(|value| !value.is_nan());
        let (sum, own) = (above().sum::<f64>(), grid.cell(row, column));
        let mean = sum / above().count() as f64;
        let spread = above().map(|value| (value - mean).abs()).sum::<f64>() / above().count() as f64;
        (sum - own).abs() <= 1e-3 * above().map(f64::abs).sum::<f64>() || (mean - own).abs() < rounding * spread
    };
    let filled: Vec<_> = (0..grid.width()).filter(|&column| grid.cell(row, column).abs() > 0.0).take(30).collect();
    row > FEWEST_OBSERVATIONS && filled.len() > 2 && filled.iter().all(|&column| agrees(column))
}

/// Drops the first such row among the last few with all below it, any last rows that are called summaries, and
/// totals further up.
fn drop_summary_rows(grid: &mut Grid, import: &mut Import) {
    let mut last_rows = grid.rows.len().saturating_sub(MOST_SUMMARY_ROWS).max(grid.rows.len() / 2)..grid.rows.len();
    let end = last_rows.find(|&row| sums_up(grid, row)).unwrap_or(grid.rows.len());
    let cases = grid.rows[..end].iter().rposition(|row| !row.is_labelled_as_summary).map_or(0, |last| last + 1);
    let is_sum = grid.summing_rows(|row| row == 0);
    let is_case = |row: usize| row < cases && !is_sum[row];
    let dropped: Vec<_> = (0..grid.rows.len()).filter(|&row| !is_case(row)).map(|row| grid.rows[row].line).collect();
    if !dropped.is_empty() && import.choose(MARGINS, Margins::Totals) != Margins::Keep {
        grid.rows = std::mem::take(&mut grid.rows)
            .into_iter()
            .enumerate()
            .filter(|(row, _)| is_case(*row))
            .map(|(_, row)| row)
            .collect();
        grid.texts.iter_mut().for_each(|text| text.categories.retain(is_case));
        import.notice(format!("Skipped the totals or means on {}.", lines(&dropped)));
    }
}

/// A survey's long question is cut to the item in its last brackets or after its last dash, or else to its start.
fn short_label(heading: &str) -> String {
    const LONGEST: usize = 48;
    if heading.chars().count() <= LONGEST {
        return heading.into();
    }
    let in_brackets = heading.strip_suffix(']').and_then(|rest| rest.rsplit_once('['));
    shortened(in_brackets.or(heading.rsplit_once(" - ")).map_or(heading, |(_, item)| item), LONGEST)
}

/// Each label shortened, but for those that would then be the same as another.
fn short_labels(headings: Vec<String>) -> Vec<String> {
    let mut uses = foldhash::HashMap::<String, usize>::default();
    headings.iter().for_each(|heading| *uses.entry(short_label(heading)).or_default() += 1);
    let label = |heading: &String| {
        Some(short_label(heading)).filter(|short| uses[short] == 1).unwrap_or_else(|| abridged(heading, 80))
    };
    headings.iter().map(label).collect()
}

/// Where all the other rows are whole, a short last row is the sign of a file that was cut off.
fn note_short_last_row(grid: &Grid, import: &mut Import) {
    let Some((last, others)) = grid.rows.split_last() else { return };
    if last.is_short && !others.iter().any(|row| row.is_short) {
        import.notice(format!(
            "The last row, on line {}, ends early, so the file may have been cut off. Its other cells count as missing.",
            last.line
        ));
    }
}

/// The rows as the variables, each named by its label, its id or its number.
fn transposed(grid: &Grid, table: &Table, ids: Option<&Vec<f64>>) -> Table {
    let label = |row: usize| match (&grid.rows[row].label, ids) {
        (label, _) if !label.is_empty() => label.clone(),
        (_, Some(ids)) => ids[row].to_string(),
        _ => (row + 1).to_string(),
    };
    let values = |row: usize| table.rows.variables.iter().map(|column| column[row]).collect();
    let rows = Rows { variables: (0..grid.rows.len()).map(values).collect(), owners: None };
    Table { labels: (0..grid.rows.len()).map(label).collect(), rows }
}

/// Leaves a table for each group in `import.row_groups`. The network itself then has no edges.
fn split(table: Table, by: &Column, import: &mut Import) -> Result<RawNetwork> {
    limits::check(table.rows.variables.len(), limits::SPLIT_VARIABLES, "variables for comparing groups of rows")?;
    if let missing @ 1.. = by.categories.missing() {
        import.notice(format!("Left out {} with no value of {}.", count(missing, "row"), quoted(&by.name)));
    }
    let groups = by.categories.groups();
    let sizes: Vec<_> =
        groups.iter().map(|(name, rows)| format!("{} for {}", count(rows.len(), "row"), quoted(name))).collect();
    if !sizes.is_empty() {
        import.notice(format!("The column {} has {}.", quoted(&by.name), listed(&sizes, "and")));
    }
    let groups = groups.into_iter().map(|(name, rows)| (name, table.of_rows(&rows)));
    import.row_groups = Some((by.name.clone(), groups.collect()));
    let records = Records::List(Vec::new());
    Ok(RawNetwork { labels: table.labels, records, directed: Some(false), attributes: Default::default() })
}

pub fn read(mut grid: Grid, facts: &Facts, import: &mut Import) -> Result<RawNetwork> {
    grid.settle_infinities(|_, _| false, import)?;
    drop_summary_rows(&mut grid, import);
    note_short_last_row(&grid, import);
    import.choose(CORRELATION, Correlation::Pearson);
    let by_rows = import.choose(VARIABLES, Variables::Columns) == Variables::Rows;
    limits::check(grid.rows.len().saturating_mul(grid.width()), limits::MATRIX_NODES.pow(2), "cells")?;
    let mut columns = roles::assign(&grid, facts, import)?;
    grid.values = Vec::new();

    let variables = columns.iter_mut().filter(|column| column.role == Role::Variable);
    let (labels, variables): (_, Vec<_>) =
        variables.filter_map(|column| Some((column.name.clone(), column.numbers.take()?))).unzip();
    if by_rows && import.options.subject.is_some() {
        return Err(ErrorKind::Setting.because("subject says whose each row is, so the variables must be the columns."));
    }
    let owners = if by_rows { None } else { owners::find(&columns, &variables, import)? };
    let mut table = Table { labels, rows: Rows { variables, owners } };
    let mut suspects = Suspects::default();
    for (name, values) in
        table.labels.iter().zip(&mut table.rows.variables).filter(|_| import.reading.choice(CASES_FROM.name).is_none())
    {
        let sure = suspects.examine(name, values, import);
        values.iter_mut().filter(|value| sure.contains(value)).for_each(|value| *value = f64::NAN);
    }
    suspects.report(import);
    if by_rows {
        let ids = columns.iter().filter(|column| column.role == Role::Id && import.options.columns.is_none());
        table = transposed(&grid, &table, ids.filter_map(|column| column.numbers.as_ref()).next());
    }
    let mut builder = Builder::default();
    builder.labels = if by_rows { table.labels } else { short_labels(table.labels) };
    builder.tell_namesakes_apart(|node| (node + 1).to_string(), import);
    table.labels = builder.labels;

    match import.split {
        None => table.into_network(import),
        Some(_) if by_rows => {
            Err(ErrorKind::Setting.because("split makes groups of rows, so the variables must be the columns."))
        }
        Some(name) => split(table, &columns[roles::find_split(&columns, name)?], import),
    }
}
