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
    let heading =
        |column: usize| grid.headings.as_ref().and_then(|headings| headings.get(column)).map_or("", String::as_str);
    let mut height = grid.rows.len();
    let mut width = grid.width();
    let ends_in_total = |size: usize, last: &str| size > 1 && names::is_total(last);
    let has_total_row = ends_in_total(height, grid.rows.last().map_or("", |row| &row.label));
    let has_total_column = ends_in_total(width, heading(width.saturating_sub(1)));
    if (has_total_row || has_total_column) && import.choose(MARGINS, Margins::Totals) != Margins::Keep {
        height -= usize::from(has_total_row);
        width -= usize::from(has_total_column);
        import.unused(grid.numbers_outside(|row, column| row < height && column < width), "the totals");
    }
    let mut builder = two_mode::numbered(height, width)?;
    let names = grid.rows[..height].iter().map(|row| row.label.as_str()).chain((0..width).map(heading));
    for (label, name) in builder.labels.iter_mut().zip(names).filter(|(_, name)| !name.is_empty()) {
        *label = name.into();
    }
    for row in 0..height {
        for (column, &weight) in grid.row(row).iter().take(width).enumerate() {
            if !weight.is_nan() && (weight != 0.0 || import.keeps_zeros) {
                builder.edge(row as u32, (height + column) as u32, weight, None)?;
            }
        }
    }
    Ok(two_mode::finish(builder, height, import))
}
