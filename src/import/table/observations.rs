//! A table of observations as the network of correlations between its variables: the paper's microarray case.

use foldhash::HashSet;

use super::grid::Grid;
use crate::error::{ErrorKind, Result, Suggestion};
use crate::import::attempt::builder::Builder;
use crate::import::attempt::record::{Import, lines};
use crate::import::options::{COLUMNS, CORRELATION, Correlation, LAYOUT, Layout, VARIABLES, Variables};
use crate::import::text::missing;
use crate::import::{limits, names};
use crate::keyword::not_one_of;
use crate::network::{Observations, RawNetwork, Records};
use crate::stats::{Coefficient, FEWEST_OBSERVATIONS, correlation_matrix};
use crate::words::{count, grouped, listed, quoted};

/// A pair with a missing value is worked out afresh, at about this many times the cost.
const COST_OF_GAPS: usize = 50;

struct Variable {
    name: String,
    values: Vec<f64>,
}

pub fn suggest_correlating(side: Variables) -> Suggestion {
    match side {
        Variables::Columns => LAYOUT.suggest("Correlate its columns", Layout::Observations),
        Variables::Rows => LAYOUT.suggest("Correlate its rows", Layout::Observations).and(VARIABLES.suggest("", side)),
    }
}

/// True for a last row that is labelled as a total or a mean, or that holds the sum of every column.
fn is_summary(grid: &Grid, row: usize) -> bool {
    let is_sum = |column: usize| {
        let above = (0..row).map(|row| grid.cell(row, column)).filter(|value| !value.is_nan());
        (above.clone().sum::<f64>() - grid.cell(row, column)).abs() <= 1e-3 * above.map(f64::abs).sum::<f64>()
    };
    let filled = || (0..grid.width()).filter(|&column| grid.cell(row, column).abs() > 0.0);
    grid.rows[row].is_labelled_as_summary || row > FEWEST_OBSERVATIONS && filled().count() > 1 && filled().all(is_sum)
}

fn drop_summary_rows(grid: &mut Grid, import: &mut Import) {
    let mut dropped = Vec::new();
    while let Some(last) = grid.rows.len().checked_sub(1).filter(|&last| is_summary(grid, last)) {
        dropped.insert(0, grid.rows.remove(last).line);
    }
    if !dropped.is_empty() {
        import.notice(format!("Skipped the totals or means on {}.", lines(&dropped)));
    }
}

/// True for a column that says which case a row is, or when it was recorded.
fn is_id(column: &Variable, is_first: bool) -> bool {
    const FEWEST_COUNTED: usize = 8;
    let values = &column.values;
    let is_whole = values.iter().all(|value| value.fract() == 0.0 || value.is_nan());
    let is_unique = || values.iter().map(|value| value.to_bits()).collect::<HashSet<_>>().len() == values.len();
    let counts = values.len() >= FEWEST_COUNTED && values.windows(2).all(|pair| pair[1] == pair[0] + 1.0);
    let is_timestamp = names::names_a_time(&column.name) && values.iter().all(|&value| value > 8e8);
    is_whole
        && (names::names_a_case(&column.name)
            || is_first && counts
            || names::names_an_id(&column.name) && is_unique() && !names::names_a_time(&column.name))
        || is_timestamp
}

/// The columns that the user named, or else all that are no ids.
fn choose_columns(mut columns: Vec<Variable>, import: &mut Import) -> Result<(Vec<Variable>, Vec<Variable>)> {
    if let Some(chosen) = import.options.columns.clone() {
        let names: Vec<_> = columns.iter().map(|column| &column.name).collect();
        if let Some(unknown) = chosen.0.iter().find(|name| !names.contains(name)) {
            return Err(not_one_of("A name in columns", unknown, &names));
        }
        import.record(&COLUMNS, &chosen, []);
        columns.retain(|column| chosen.0.contains(&column.name));
        return Ok((columns, Vec::new()));
    }
    let mut is_first = true;
    let ids: Vec<_> = columns.extract_if(.., |column| is_id(column, std::mem::take(&mut is_first))).collect();
    if !ids.is_empty() {
        let names = listed(&ids.iter().map(|id| quoted(&id.name)).collect::<Vec<_>>(), "and");
        import.notice(format!("Took {names} to identify the rows, and not to be among the variables."));
    }
    Ok((columns, ids))
}

fn variables(grid: &Grid, by_rows: bool, import: &mut Import) -> Result<Vec<Variable>> {
    let name_or_number =
        |name: Option<&String>, at: usize| name.filter(|it| !it.is_empty()).map_or((at + 1).to_string(), String::clone);
    let column = |at: usize| Variable {
        name: name_or_number(grid.headings.as_ref().and_then(|headings| headings.get(at)), at),
        values: (0..grid.rows.len()).map(|row| grid.cell(row, at)).collect(),
    };
    let (columns, ids) = choose_columns((0..grid.width()).map(column).collect(), import)?;
    for column in &columns {
        missing::doubt_codes(&column.name, &column.values, import);
    }
    if !by_rows {
        return Ok(columns);
    }
    let row = |at: usize| {
        let id = ids.first().map(|id| id.values[at].to_string());
        let label = Some(&grid.rows[at].label).filter(|label| !label.is_empty()).or(id.as_ref());
        Variable { name: name_or_number(label, at), values: columns.iter().map(|column| column.values[at]).collect() }
    };
    Ok((0..grid.rows.len()).map(row).collect())
}

pub fn read(mut grid: Grid, import: &mut Import) -> Result<RawNetwork> {
    grid.settle_infinities(|_, _| false, import)?;
    drop_summary_rows(&mut grid, import);
    let is_spearman = import.choose(CORRELATION, Correlation::Pearson) == Correlation::Spearman;
    let by_rows = import.choose(VARIABLES, Variables::Columns) == Variables::Rows;
    limits::check(grid.rows.len().saturating_mul(grid.width()), limits::MATRIX_NODES.pow(2), "cells")?;
    let (names, variables): (Vec<_>, Vec<_>) =
        variables(&grid, by_rows, import)?.into_iter().map(|variable| (variable.name, variable.values)).unzip();
    let (nodes, length) = (variables.len(), variables.first().map_or(0, Vec::len));
    limits::check(nodes, limits::MATRIX_NODES, "variables")?;
    if nodes < 2 || length < FEWEST_OBSERVATIONS {
        let size = format!("{} and {}", count(nodes, "variable"), count(length, "observation"));
        return Err(ErrorKind::Unrecognized.because(format!(
            "Correlations need two numeric variables and three observations, and this table has {size}."
        )));
    }
    let with_gaps = variables.iter().filter(|values| values.iter().any(|value| value.is_nan())).count();
    let work = (nodes as f64 / 2.0 + (with_gaps * COST_OF_GAPS) as f64) * (nodes * length) as f64;
    limits::check((work / 1e6) as usize, limits::CORRELATION_MILLIONS, "million steps of correlation")?;

    let coefficient = if is_spearman { Coefficient::Spearman } else { Coefficient::Pearson };
    let cells = correlation_matrix(&variables, coefficient);
    let undefined = nodes * (nodes - 1) / 2 - cells.iter().filter(|r| !r.is_nan()).count();
    import.observations = Some(Observations { variables, coefficient }.into());

    let method = if is_spearman { "Spearman" } else { "Pearson" };
    let side = if by_rows { "rows" } else { "columns" };
    import.notice(format!(
        "The weights are {method} correlations between {} {side}, over {}.",
        grouped(nodes),
        count(length, "observation")
    ));
    if with_gaps > 0 {
        import.notice(format!(
            "Values are missing in {}; each pair uses the observations that both have.",
            count(with_gaps, "variable")
        ));
    }
    if undefined > 0 {
        import.notice(format!(
            "Left out {} with a constant variable or fewer than three shared observations.",
            count(undefined, "pair")
        ));
    }
    let mut builder = Builder::default();
    builder.labels = names;
    builder.tell_namesakes_apart(|node| (node + 1).to_string(), import);
    Ok(RawNetwork {
        labels: builder.labels,
        records: Records::Matrix(cells),
        directed: Some(false),
        attributes: Default::default(),
    })
}
