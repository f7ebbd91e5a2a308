//! A table of observations as the network of correlations between its variables: the paper's microarray case.

use super::grid::Grid;
use crate::error::{ErrorKind, Result};
use crate::import::limits;
use crate::import::options::{CORRELATION, Correlation, VARIABLES, Variables};
use crate::import::reading::Import;
use crate::network::{RawNetwork, Records};
use crate::stats::{correlation, ranks, shared, standardized};
use crate::words::{count, grouped};

/// With fewer, every correlation is ±1.
const FEWEST_OBSERVATIONS: usize = 3;
/// A pair with a missing value is worked out afresh, at about this many times the cost.
const COST_OF_GAPS: usize = 50;

pub fn read(mut grid: Grid, import: &mut Import) -> Result<RawNetwork> {
    grid.settle_infinities(|_, _| false, import)?;
    let is_spearman = import.choose(CORRELATION, Correlation::Pearson) == Correlation::Spearman;
    let by_rows = import.choose(VARIABLES, Variables::Columns) == Variables::Rows;
    let (nodes, length) = if by_rows { (grid.rows.len(), grid.width()) } else { (grid.width(), grid.rows.len()) };
    limits::check(nodes, limits::MATRIX_NODES, "variables")?;
    limits::check(nodes.saturating_mul(length), limits::MATRIX_NODES.pow(2), "cells")?;
    if nodes < 2 || length < FEWEST_OBSERVATIONS {
        let size = format!("{} and {}", count(nodes, "variable"), count(length, "observation"));
        return Err(ErrorKind::Unrecognized.because(format!(
            "Correlations need two numeric variables and three observations, and this table has {size}."
        )));
    }
    let value = |node: usize, at: usize| if by_rows { grid.cell(node, at) } else { grid.cell(at, node) };
    let variables: Vec<Vec<f64>> = (0..nodes).map(|node| (0..length).map(|at| value(node, at)).collect()).collect();
    let has_gaps: Vec<_> = variables.iter().map(|values| values.iter().any(|value| value.is_nan())).collect();
    let with_gaps = has_gaps.iter().filter(|&&gaps| gaps).count();
    let work = (nodes as f64 / 2.0 + (with_gaps * COST_OF_GAPS) as f64) * (nodes * length) as f64;
    limits::check((work / 1e6) as usize, limits::CORRELATION_MILLIONS, "million steps of correlation")?;

    let prepared = |values: &[f64]| if is_spearman { standardized(&ranks(values)) } else { standardized(values) };
    let whole: Vec<_> = variables.iter().map(|values| prepared(values)).collect();
    let mut cells = vec![f64::NAN; nodes * nodes];
    let mut undefined = 0;
    for (a, b) in (0..nodes).flat_map(|a| (a + 1..nodes).map(move |b| (a, b))) {
        let r = if has_gaps[a] || has_gaps[b] {
            let (x, y) = shared(&variables[a], &variables[b]);
            if x.len() < FEWEST_OBSERVATIONS { f64::NAN } else { correlation(&prepared(&x), &prepared(&y)) }
        } else {
            correlation(&whole[a], &whole[b])
        };
        undefined += usize::from(r.is_nan());
        cells[a * nodes + b] = r;
    }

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
    let name = |node: usize| if by_rows { Some(&grid.rows[node].label) } else { grid.headings.as_ref()?.get(node) };
    let labels = (0..nodes)
        .map(|node| name(node).filter(|name| !name.is_empty()).map_or((node + 1).to_string(), String::clone))
        .collect();
    Ok(RawNetwork { labels, records: Records::Matrix(cells), directed: Some(false), attributes: Default::default() })
}
