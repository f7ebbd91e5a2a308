//! A table whose rows and columns are different things, such as plants and their pollinators.

use super::grid::Grid;
use crate::error::Result;
use crate::import::attempt::record::Import;
use crate::import::names;
use crate::import::options::{MARGINS, Margins};
use crate::import::two_mode;
use crate::network::RawNetwork;

pub fn read(mut grid: Grid, import: &mut Import) -> Result<RawNetwork> {
    grid.settle_infinities(|_, _| false, import)?;
    let (last_row, last_column) = (grid.rows.len().saturating_sub(1), grid.width().saturating_sub(1));
    let (sum_rows, sum_columns) =
        (grid.summing_rows(|at| at == 0 || at == last_row), grid.summing_columns(|at| at == 0 || at == last_column));
    let is_total_row = |at: usize| sum_rows[at] || at == last_row && at > 0 && names::is_total(&grid.rows[at].label);
    let is_total_column =
        |at: usize| sum_columns[at] || at == last_column && at > 0 && names::is_total(grid.heading(at));
    let (mut rows, mut columns): (Vec<_>, Vec<_>) = ((0..grid.rows.len()).collect(), (0..grid.width()).collect());
    let has_totals = rows.iter().any(|&at| is_total_row(at)) || columns.iter().any(|&at| is_total_column(at));
    if has_totals && import.choose(MARGINS, Margins::Totals) != Margins::Keep {
        import.unused(grid.numbers_outside(|row, column| !is_total_row(row) && !is_total_column(column)), "the totals");
        rows.retain(|&at| !is_total_row(at));
        columns.retain(|&at| !is_total_column(at));
    }
    let height = rows.len();
    let mut builder = two_mode::numbered(height, columns.len())?;
    let names =
        rows.iter().map(|&row| grid.rows[row].label.as_str()).chain(columns.iter().map(|&column| grid.heading(column)));
    for (label, name) in builder.labels.iter_mut().zip(names).filter(|(_, name)| !name.is_empty()) {
        *label = name.into();
    }
    for (&row, source) in rows.iter().zip(0..) {
        for (&column, target) in columns.iter().zip(height as u32..) {
            let weight = grid.cell(row, column);
            if !weight.is_nan() && (weight != 0.0 || import.keeps_zeros) {
                builder.edge(source, target, weight, None)?;
            }
        }
    }
    Ok(two_mode::finish(builder, height, import))
}
