//! Makes a square matrix of a grid of numbers: matches rows to columns, completes triangles, drops totals.

use foldhash::HashMap;

use super::cells::{is_counting, loose_label};
use super::grid::Grid;
use super::observations::suggest_correlating;
use super::rules::observations::has_variables_in_rows;
use super::triangles;
use crate::error::{Error, ErrorKind, Result};
use crate::import::attempt::record::Import;
use crate::import::options::{DIAGONAL, LAYOUT, Layout, MARGINS, Margins, Variables};
use crate::import::text::EXPECTED;
use crate::import::{limits, names};
use crate::network::{RawNetwork, Records};
use crate::words::{count, listed, quoted};

/// Which node each row and column of the grid belongs to, if any.
struct Placement {
    labels: Vec<String>,
    rows: Vec<Option<usize>>,
    columns: Vec<Option<usize>>,
}

pub fn read(mut grid: Grid, row_labels: bool, import: &mut Import) -> Result<RawNetwork> {
    limits::check(grid.width().max(grid.rows.len()).saturating_sub(2), limits::MATRIX_NODES, "nodes in a matrix")?;
    if grid.rows.is_empty() {
        return Err(
            ErrorKind::Unrecognized.because(format!("This seems to be a header with no rows below it. {EXPECTED}"))
        );
    }
    let matched = grid.headings.as_ref().filter(|_| row_labels).map(|headings| by_label(&grid, headings, import));
    let placement = match matched.transpose()?.flatten() {
        Some(placement) => placement,
        None => by_position(&grid, row_labels, import)?,
    };
    let is_ragged = |step: isize| {
        grid.rows.len() > 1
            && grid.rows.windows(2).all(|pair| pair[1].values.len() as isize - pair[0].values.len() as isize == step)
    };
    let is_lower = is_ragged(1);
    let is_upper = is_ragged(-1);
    let needed = placement.columns.iter().rposition(Option::is_some).map_or(0, |last| last + 1);
    let mut rows = placement.rows.clone();
    for (row, node) in grid.rows.iter().zip(&mut rows).filter(|(_, node)| node.is_some()) {
        let overflows =
            grid.values[row.values.clone()].iter().skip(placement.columns.len()).any(|value| !value.is_nan());
        if overflows || row.values.len() < needed && !is_lower && !is_upper {
            import.bad_row(
                row.line,
                format!(
                    "this row has {}, where the matrix has {}.",
                    count(row.values.len(), "value"),
                    count(needed, "column")
                ),
            )?;
            *node = None;
        }
    }

    let shift = |length: usize| if is_upper { needed.saturating_sub(length) } else { 0 };
    let shifts: Vec<_> = grid.rows.iter().map(|row| shift(row.values.len())).collect();
    let node_of = |row: usize, column: usize| placement.columns.get(column + shifts[row]).copied().flatten();
    grid.settle_infinities(|row, column| node_of(row, column) == rows[row], import)?;
    if placement.rows.contains(&None) || placement.columns.contains(&None) {
        let outside =
            grid.numbers_outside(|row, column| placement.rows[row].is_some() && node_of(row, column).is_some());
        import.unused(outside, "the rows and columns that were set aside");
    }
    note_empty_columns(&grid, import);
    if row_labels {
        import.corner = grid.corner.clone();
    }

    let nodes = placement.labels.len();
    limits::check(nodes, limits::MATRIX_NODES, "nodes in a matrix")?;
    let is_in_order = |places: &[Option<usize>]| places.iter().copied().eq((0..nodes).map(Some));
    let mut cells = if grid.values.len() == nodes * nodes && is_in_order(&rows) && is_in_order(&placement.columns) {
        grid.values
    } else {
        let mut cells = vec![f64::NAN; nodes * nodes];
        for (row, source) in rows.iter().enumerate().filter_map(|(row, node)| Some((grid.row(row), (*node)?))) {
            // A shrinking row is an upper triangle whose leading blanks were lost.
            let columns = &placement.columns[if is_upper { needed.saturating_sub(row.len()) } else { 0 }..];
            for (&value, target) in row.iter().zip(columns) {
                if let Some(target) = target {
                    cells[source * nodes + target] = value;
                }
            }
        }
        cells
    };
    triangles::keep_one(&mut cells, nodes, import);
    Ok(RawNetwork {
        labels: placement.labels,
        records: Records::Matrix(cells),
        directed: None,
        attributes: Default::default(),
    })
}

/// In a triangle, the first or the last column is empty by design.
fn note_empty_columns(grid: &Grid, import: &mut Import) {
    let empty: Vec<_> = grid.empty_columns().map(|heading| quoted(heading)).collect();
    let is_half_empty = |is_lower: bool| {
        let in_half = |row: usize, column: usize| if is_lower { column < row } else { column > row };
        grid.numbers_outside(in_half) == 0
    };
    if !empty.is_empty() && !is_half_empty(true) && !is_half_empty(false) {
        let columns = if empty.len() == 1 { "Column" } else { "Columns" };
        import.notice(format!("{columns} {} of the matrix had no number.", listed(&empty, "and")));
    }
}

fn index_of<'a>(labels: impl Iterator<Item = (&'a str, usize)>, side: &str) -> Result<HashMap<&'a str, usize>> {
    let mut index = HashMap::default();
    for (at, (label, line)) in labels.enumerate() {
        if index.insert(label, at).is_some() && !label.is_empty() {
            return Err(Error::at(line, format!("two {side} of the matrix are both labelled {}.", quoted(label))));
        }
    }
    Ok(index)
}

/// `None` where the two sides have too few labels in common to be matched that way.
fn by_label(grid: &Grid, headings: &[String], import: &mut Import) -> Result<Option<Placement>> {
    if headings.is_empty() {
        return Ok(None);
    }
    let header_line = import.reading.header_line.unwrap_or(1);
    let exact = index_of(headings.iter().map(|heading| (heading.as_str(), header_line)), "columns")?;
    index_of(grid.rows.iter().map(|row| (row.label.as_str(), row.line)), "rows")?;
    let loose: HashMap<_, _> =
        headings.iter().enumerate().map(|(column, heading)| (loose_label(heading), column)).collect();
    let mut column_of_row: Vec<_> = grid.rows.iter().map(|row| exact.get(row.label.as_str()).copied()).collect();
    let mut row_of_column = vec![None; headings.len()];
    for (row, column) in column_of_row.iter_mut().enumerate() {
        *column = column.filter(|&column| *row_of_column[column].get_or_insert(row) == row);
    }
    for (row, column) in column_of_row.iter_mut().enumerate().filter(|(_, column)| column.is_none()) {
        let similar = loose.get(&loose_label(&grid.rows[row].label)).copied();
        *column = similar.filter(|&column| *row_of_column[column].get_or_insert(row) == row);
    }
    let keeps_all = import.options.margins == Some(Margins::Keep);
    // A label that both sides have is a node, unless it is called a total or comes last.
    let (leading, last) = (grid.leading_labels(), headings.len() - 1);
    let is_suspect = |at: usize, end: usize, is_matched: bool| at == end || !is_matched && (at == 0 || at == leading);
    let sum_columns =
        grid.summing_columns(|at| !keeps_all && (at > last || is_suspect(at, last, row_of_column[at].is_some())));
    let sum_rows =
        grid.summing_rows(|at| !keeps_all && is_suspect(at, grid.rows.len() - 1, column_of_row[at].is_some()));
    // What follows the sums of a square block is no part of it, though a row and a column there may share a name.
    let block = sum_columns.iter().position(|&is_sum| is_sum).filter(|&block| block > 2 && block <= leading.min(last));
    let is_node =
        |row: &usize| column_of_row[*row].is_some() && !sum_rows[*row] && !names::is_total(&grid.rows[*row].label);
    let later = |block: usize| (block..grid.rows.len()).filter(is_node).count();
    let block =
        block.filter(|&block| block > 2 * later(block) && import.options.margins.is_none_or(|it| it == Margins::Drop));
    if let Some(block) = block {
        column_of_row[block..].fill(None);
        row_of_column[block..].fill(None);
    }
    let matched = column_of_row.iter().flatten().count();
    let is_square = headings.len() == grid.rows.len();
    let is_shifted_index = is_counting(grid.rows.iter().map(|row| row.label.as_str())) && matched < headings.len();
    // An input-output table: a square block, then buyers that sell nothing, and inputs that buy nothing.
    let beyond = |labels: &mut dyn Iterator<Item = &String>| {
        labels.skip(matched).filter(|label| !names::is_total(label)).count()
    };
    let extra_rows = beyond(&mut grid.rows.iter().map(|row| &row.label));
    let extra_columns = beyond(&mut headings.iter());
    let has_block = matched > 1
        && grid.leading_labels() == matched
        && extra_rows.min(extra_columns) > 0
        && extra_rows + extra_columns > 2;
    if is_square && (matched * 2 < headings.len() && !has_block || is_shifted_index) || matched == 0 {
        return Ok(None);
    }
    let margins = import.options.margins.unwrap_or(if has_block || block.is_some_and(|block| block < last) {
        Margins::Drop
    } else {
        Margins::Totals
    });

    // Where all else is in the same order, two spellings in the same place are one node.
    if is_square && column_of_row.iter().enumerate().all(|(row, column)| column.is_none_or(|column| column == row)) {
        for row in (0..headings.len()).filter(|&row| {
            !sum_columns[row] && !names::is_total(&headings[row]) && !names::is_total(&grid.rows[row].label)
        }) {
            if column_of_row[row].is_none() && margins == Margins::Totals {
                import.choose(MARGINS, margins);
                column_of_row[row] = Some(row);
                row_of_column[row] = Some(row);
                let label = quoted(&grid.rows[row].label);
                let heading = quoted(&headings[row]);
                let assumed =
                    format!("Row {label} and column {heading} stand in the same place, and were taken to be one node.");
                import.doubt(assumed, MARGINS.suggest("Keep them apart", Margins::Keep));
            }
        }
    }

    let is_total = |label: &str, is_matched: bool, is_sum: bool| {
        !keeps_all && (is_sum || !is_matched && (names::is_total(label) || label.is_empty()))
    };
    let mut labels = Vec::new();
    let mut totals = Vec::new();
    let mut extras = Vec::new();
    let mut place = |label: &str, is_matched: bool, is_sum: bool| {
        if is_total(label, is_matched, is_sum) {
            totals.push(quoted(label));
            return None;
        }
        if !is_matched {
            extras.push(quoted(label));
        }
        (is_matched || margins != Margins::Drop).then(|| {
            labels.push(label.to_string());
            labels.len() - 1
        })
    };
    let label_of = |column: usize| row_of_column[column].map_or(&headings[column], |row| &grid.rows[row].label);
    let mut columns: Vec<_> = (0..headings.len())
        .map(|column| place(label_of(column), row_of_column[column].is_some(), sum_columns[column]))
        .collect();
    let rows = grid.rows.iter().zip(&column_of_row).zip(&sum_rows).map(|((row, column), &is_sum)| match column {
        Some(column) => columns[*column],
        None => place(&row.label, false, is_sum),
    });
    let rows = rows.collect();
    if grid.width() == headings.len() + 1 && sum_columns[headings.len()] {
        columns.push(None);
        totals.push("the last column".into());
    }

    if !totals.is_empty() {
        totals.dedup();
        import.choose(MARGINS, margins);
        import.notice(format!("Set aside the totals in {}.", listed(&totals, "and")));
    }
    // A triangle without its diagonal has no first row and no last column, or the reverse.
    let is_triangle = is_square
        && extras.len() == 2
        && (0..grid.rows.len()).any(|row| grid.cell(row, 0).is_nan() || grid.cell(row, last).is_nan());
    if !extras.is_empty() && !is_triangle {
        let extras = listed(&extras, "and");
        if import.choose(MARGINS, margins) == Margins::Drop {
            let assumed = format!("Set aside {extras}, found on one side of the matrix only.");
            if import.options.margins.is_some() {
                import.notice(&assumed);
            }
            import.doubt(assumed, MARGINS.suggest("Keep them as nodes", Margins::Totals));
        } else {
            let assumed = format!("Kept as nodes, though found on one side of the matrix only: {extras}.");
            import.doubt(assumed, MARGINS.suggest("Drop them", Margins::Drop));
        }
    }
    Ok(Some(Placement { labels, rows, columns }))
}

fn by_position(grid: &Grid, row_labels: bool, import: &mut Import) -> Result<Placement> {
    let height = grid.rows.len();
    let longest = grid.rows.iter().map(|row| row.values.len()).max().unwrap_or(0);
    let width = match &grid.headings {
        Some(headings) => headings.len(),
        None if longest >= height => grid.width().max(height),
        None => grid.width(),
    };
    let is_blank =
        |row: usize, columns: std::ops::Range<usize>| columns.into_iter().all(|column| grid.cell(row, column).is_nan());
    let is_lower = height > 1 && (0..height).all(|row| is_blank(row, row + 1..width));
    let is_upper = height > 1 && (0..height).all(|row| is_blank(row, 0..row) || grid.row(row).len() + row == longest);
    // How many nodes come before the first row, and before the first column.
    let mut row_offset = 0;
    let mut column_offset = 0;
    if (is_lower || is_upper) && !row_labels && width == height && grid.headings.is_none() {
        let diagonal = |row: usize| grid.cell(row, if grid.row(row).len() < longest && !is_lower { 0 } else { row });
        let is_constant = (0..height).all(|row| diagonal(row) == diagonal(0) || diagonal(row).is_nan());
        if !is_constant {
            let assumed = "The triangle's edge varies, so it was read as having no diagonal.";
            import.doubt(assumed, DIAGONAL.suggest("Read it as the diagonal", true));
        }
        if !import.choose(DIAGONAL, is_constant) {
            (row_offset, column_offset) = if is_lower { (1, 0) } else { (0, 1) };
        }
    } else if width == height + 1 && !row_labels && (is_lower || is_upper) {
        row_offset = usize::from(is_lower);
    } else if width != height && !(is_lower && width + 1 == height) {
        let size = format!("{} and {}", count(height, "row"), count(width, "column"));
        let hint = if grid.headings.is_some() && row_labels { ", and their labels do not match" } else { "" };
        return Err(not_square(grid, &format!("{size}{hint}")));
    }

    let nodes = (height + row_offset).max(width + column_offset);
    let from_rows = grid.rows.iter().map(|row| (row.label.as_str(), row.line));
    let rows_are_named =
        row_labels && (grid.headings.is_none() || !is_counting(from_rows.clone().map(|(label, _)| label)));
    let labels = match &grid.headings {
        _ if rows_are_named => {
            index_of(from_rows.clone(), "rows")?;
            from_rows.map(|(label, _)| label.into()).collect()
        }
        Some(headings) => {
            index_of(
                headings.iter().map(|heading| (heading.as_str(), import.reading.header_line.unwrap_or(1))),
                "columns",
            )?;
            headings.clone()
        }
        None => Vec::new(),
    };
    let mut labels: Vec<String> = labels;
    labels.extend((labels.len()..nodes).map(|node| (node + 1).to_string()));
    let places = |offset: usize, count: usize| (offset..offset + count).map(Some).collect();
    Ok(Placement { labels, rows: places(row_offset, height), columns: places(column_offset, width) })
}

fn not_square(grid: &Grid, size: &str) -> Error {
    if let Some(empty) = grid.empty_columns().next() {
        return Error::malformed(format!("This matrix has {size}, and column {} is empty.", quoted(empty)));
    }
    let mut sides = [Variables::Columns, Variables::Rows];
    if has_variables_in_rows(grid) {
        sides.reverse();
    }
    ErrorKind::Unrecognized
        .because(format!("This seems to be a table of measurements, not a square matrix: it has {size}. {EXPECTED}"))
        .suggest(suggest_correlating(sides[0]))
        .suggest(suggest_correlating(sides[1]))
        .suggest(LAYOUT.suggest("Read it as a two-mode table", Layout::TwoMode))
}
