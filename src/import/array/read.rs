//! Chooses one matrix of a file of arrays, finds its labels, and makes the network.

use std::borrow::Cow;
use std::cmp::Reverse;

use foldhash::HashSet;

use super::labels::{LabelList, Labels, Lists};
use super::part::{Cells, Matrix, Slice, matrices};
use super::sparse::Sparse;
use super::variable::{Content, Variable};
use crate::error::{Error, ErrorKind, Result};
use crate::import::attempt::builder::Builder;
use crate::import::attempt::left_out;
use crate::import::attempt::record::Import;
use crate::import::options::{INFINITE, Infinite, Layout};
use crate::import::table::{self, Origin, Row, Rows, Visitor};
use crate::import::{self, limits, two_mode};
use crate::network::{RawNetwork, Records};
use crate::words::{count, grouped, quoted};

/// Reads the user's matrix, else the largest square one.
pub fn read(variables: &[Variable], import: &mut Import) -> Result<RawNetwork> {
    let parts = matrices(variables, import.options.stack_axis)?;
    let merit = |part: &Matrix| (part.rows == part.columns, part.rows.saturating_mul(part.columns));
    let likeliest =
        (0..parts.len()).min_by_key(|&part| Reverse(merit(&parts[part]))).ok_or_else(|| no_matrix(variables))?;
    let names = import::attempt::parts::distinct(parts.iter().map(|part| part.name.clone()).collect());
    let part = &parts[import::attempt::parts::choose(&names, likeliest, "array", import)?];

    let labels = Lists::new(variables, &parts)?.labels(part, import)?;
    let mut used: HashSet<_> = parts.iter().map(|part| part.variable).collect();
    used.extend([labels.rows, labels.columns].iter().flatten().map(|list| list.variable));
    let unused: Vec<_> = (0..variables.len()).filter(|at| !used.contains(at)).map(|at| &variables[at].name).collect();
    left_out::named("other variable", &unused, import);
    read_one(part, labels, import)
}

pub(super) fn read_one(part: &Matrix, labels: Labels, import: &mut Import) -> Result<RawNetwork> {
    for list in [labels.rows, labels.columns].iter().flatten() {
        import.notice(format!("Took labels from {}.", quoted(list.name)));
    }
    read_part(part, labels, import)
}

fn read_part(part: &Matrix, labels: Labels, import: &mut Import) -> Result<RawNetwork> {
    let is_matrix = part.rows == part.columns && import.options.layout.is_none_or(|layout| layout == Layout::Matrix);
    match &part.cells {
        Cells::Sparse(sparse) => read_sparse(sparse, labels, import),
        Cells::Dense(slice) if is_matrix => read_square(slice, part.rows, labels, import),
        Cells::Dense(slice) => {
            limits::check(part.columns, limits::COLUMNS, "columns")?;
            let headings = match labels.columns {
                Some(list) => {
                    labels.rows.map(|_| "").into_iter().chain(list.texts.iter().map(String::as_str)).collect()
                }
                None if is_edge_list(part, slice, import) => ["source", "target", "weight"][..part.columns].to_vec(),
                None => Vec::new(),
            };
            let table = Table { part, slice, headings, row_labels: labels.rows };
            // Numbers are written with a point, whatever the user's habit.
            table::read_rows(&table, Origin::Sheet { has_fractions: true }, import)
        }
    }
}

/// Such an array is given headings, lest its first edge be taken for them.
fn is_edge_list(part: &Matrix, slice: &Slice, import: &Import) -> bool {
    let is_node = |number: f64| number >= 0.0 && number.fract() == 0.0;
    part.columns <= 3
        && import.options.layout.is_none_or(|layout| layout == Layout::List)
        && import.options.header.is_none()
        && (0..part.rows).all(|row| is_node(slice.cell(row, 0)) && is_node(slice.cell(row, 1)))
}

fn no_matrix(variables: &[Variable]) -> Error {
    let described = variables.iter().take(4).map(|Variable { name, content }| {
        let kind = match content {
            Content::Dense(dense) if dense.numbers.count() == 0 => "empty",
            Content::Dense(dense) if dense.shape.len() > 3 => "an array of more than three dimensions",
            Content::Dense(dense) if dense.numbers.count() == 1 => "one number",
            Content::Dense(_) | Content::Sparse(_) => "a vector",
            Content::Texts(_) => "text",
            Content::Other(kind) => kind,
        };
        format!(" {} is {kind}.", quoted(name))
    });
    ErrorKind::Unrecognized.because(format!("The file holds no matrix of numbers.{}", described.collect::<String>()))
}

/// A node whose text is empty keeps its number.
fn relabel(labels: &mut [String], list: Option<LabelList>) {
    for (label, text) in labels.iter_mut().zip(list.map_or(&[][..], |list| list.texts)) {
        if !text.is_empty() {
            label.clone_from(text);
        }
    }
}

fn square_nodes(nodes: usize, labels: Labels, import: &mut Import) -> Builder {
    let mut builder = Builder::numbered(1, nodes);
    relabel(&mut builder.labels, labels.rows);
    builder.tell_namesakes_apart(|node| (node + 1).to_string(), import);
    builder
}

/// Counts the cells that give no weight.
#[derive(Default)]
struct SetAside {
    infinite_loops: usize,
    infinite: usize,
    missing: usize,
}

impl SetAside {
    /// NaN where the cell gives no edge.
    fn weight(&mut self, cell: Cell, import: &mut Import) -> Result<f64> {
        if cell.value.abs() <= limits::WEIGHT {
            // Adding 0 turns −0 into 0.
            return Ok(cell.value + 0.0);
        }
        if cell.value.is_nan() {
            self.missing += 1;
        } else if cell.is_loop {
            self.infinite_loops += 1;
        } else if import.choose(INFINITE, Infinite::Stop) == Infinite::NoEdge {
            self.infinite += 1;
        } else {
            let error = Error::malformed(format!(
                "The value in row {}, column {} is infinite or too large; a weight must lie within ±1e290.",
                grouped(cell.row + 1),
                grouped(cell.column + 1)
            ));
            return Err(error.suggest(INFINITE.suggest("Read it as no edge", Infinite::NoEdge)));
        }
        Ok(f64::NAN)
    }

    fn report(&self, import: &mut Import) {
        if self.infinite_loops > 0 {
            import.notice(format!("Set aside {} on the diagonal.", count(self.infinite_loops, "infinite value")));
        }
        if self.infinite > 0 {
            import.notice(format!("Read {} as no edge.", count(self.infinite, "infinite value")));
        }
        if self.missing > 0 {
            import.notice(format!("Read {} as no edge.", count(self.missing, "NaN value")));
        }
    }
}

struct Cell {
    row: usize,
    column: usize,
    is_loop: bool,
    value: f64,
}

fn read_square(slice: &Slice, nodes: usize, labels: Labels, import: &mut Import) -> Result<RawNetwork> {
    limits::check(nodes, limits::MATRIX_NODES, "nodes in a matrix")?;
    let mut set_aside = SetAside::default();
    let mut cells = Vec::with_capacity(nodes * nodes);
    for row in 0..nodes {
        for column in 0..nodes {
            let cell = Cell { row, column, is_loop: row == column, value: slice.cell(row, column) };
            cells.push(set_aside.weight(cell, import)?);
        }
    }
    set_aside.report(import);
    Ok(RawNetwork {
        attributes: Default::default(),
        labels: square_nodes(nodes, labels, import).labels,
        records: Records::Matrix(cells),
        directed: None,
    })
}

/// Nobody stores an edge list as a sparse matrix, so one that is not square is two-mode.
fn read_sparse(sparse: &Sparse, labels: Labels, import: &mut Import) -> Result<RawNetwork> {
    limits::check(sparse.rows, limits::NODES, "nodes")?;
    let is_square = sparse.rows == sparse.columns;
    let first_column = if is_square { 0 } else { sparse.rows };
    let mut builder = if is_square {
        square_nodes(sparse.rows, labels, import)
    } else {
        let mut builder = two_mode::numbered(sparse.rows, sparse.columns)?;
        relabel(&mut builder.labels, labels.rows);
        relabel(&mut builder.labels[first_column..], labels.columns);
        builder
    };
    let mut set_aside = SetAside::default();
    sparse.visit(|row, column, value| {
        let weight = set_aside.weight(Cell { row, column, is_loop: is_square && row == column, value }, import)?;
        if weight.is_nan() { Ok(()) } else { builder.edge(row as u32, (first_column + column) as u32, weight, None) }
    })?;
    set_aside.report(import);
    Ok(if is_square { builder.finish(None, import) } else { two_mode::finish(builder, sparse.rows, import) })
}

/// An array as the rows of a table, whose reader finds its layout.
struct Table<'a> {
    part: &'a Matrix<'a>,
    slice: &'a Slice<'a>,
    headings: Vec<&'a str>,
    row_labels: Option<LabelList<'a>>,
}

impl Rows for Table<'_> {
    fn visit(&self, each: &mut Visitor) -> Result<()> {
        if !self.headings.is_empty() {
            let cells = self.headings.iter().copied().map(Cow::Borrowed).collect();
            if each(&Row { line: 1, cells, ..Row::default() })?.is_break() {
                return Ok(());
            }
        }
        let first_line = 1 + usize::from(!self.headings.is_empty());
        for row in 0..self.part.rows {
            let label = self.row_labels.map(|list| Cow::Borrowed(list.texts[row].as_str()));
            let numbers = (0..self.part.columns).map(|column| Cow::Owned(self.slice.cell(row, column).to_string()));
            let cells = label.into_iter().chain(numbers).collect();
            if each(&Row { line: first_line + row, cells, ..Row::default() })?.is_break() {
                break;
            }
        }
        Ok(())
    }
}
