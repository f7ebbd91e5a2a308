//! The matrices in a file of arrays: each array of two dimensions, and each slice of one of three.

use super::numbers::Numbers;
use super::sparse::Sparse;
use super::variable::{Content, Dense, Order, Variable};
use crate::error::Result;
use crate::import::limits;

pub struct Part<'a> {
    /// The variable's, with the slice counted from 1, as in `scans(:,:,2)`.
    pub name: String,
    /// Its index among the file's variables.
    pub variable: usize,
    /// For a slice, the axis along which it is stacked.
    pub axis: Option<usize>,
    pub rows: usize,
    pub columns: usize,
    pub cells: Cells<'a>,
}

pub enum Cells<'a> {
    Dense(Slice<'a>),
    Sparse(Sparse<'a>),
}

#[derive(Clone, Copy)]
pub struct Slice<'a> {
    numbers: Numbers<'a>,
    start: usize,
    row_stride: usize,
    column_stride: usize,
}

impl Slice<'_> {
    pub fn cell(&self, row: usize, column: usize) -> f64 {
        self.numbers.get(self.start + row * self.row_stride + column * self.column_stride)
    }
}

/// The axes of the rows and the columns, when slices are stacked along each axis in turn.
const OTHER_AXES: [[usize; 2]; 3] = [[1, 2], [0, 2], [0, 1]];

/// The axis that leaves square slices, else the one that changes slowest. A cube may be stacked either way.
fn stack_axes(dense: &Dense) -> Vec<usize> {
    let [slowest, fastest] = if dense.order == Order::ByRows { [0, 2] } else { [2, 0] };
    let leaves_squares = |axis: &usize| dense.shape[OTHER_AXES[*axis][0]] == dense.shape[OTHER_AXES[*axis][1]];
    if leaves_squares(&slowest) && leaves_squares(&fastest) {
        return vec![slowest, fastest];
    }
    vec![(0..3).find(leaves_squares).unwrap_or(slowest)]
}

fn slice<'a>(name: String, variable: usize, dense: &Dense<'a>, [down, across]: [usize; 2], start: usize) -> Part<'a> {
    let slice =
        Slice { numbers: dense.numbers, start, row_stride: dense.stride(down), column_stride: dense.stride(across) };
    let axis = (dense.shape.len() == 3).then(|| 3 - down - across);
    Part { name, variable, axis, rows: dense.shape[down], columns: dense.shape[across], cells: Cells::Dense(slice) }
}

pub fn parts<'a>(variables: &[Variable<'a>]) -> Result<Vec<Part<'a>>> {
    let mut parts = Vec::new();
    for (variable, Variable { name, content }) in variables.iter().enumerate() {
        match content {
            Content::Sparse(sparse) => parts.push(Part {
                name: name.clone(),
                variable,
                axis: None,
                rows: sparse.rows,
                columns: sparse.columns,
                cells: Cells::Sparse(*sparse),
            }),
            Content::Dense(dense) if dense.shape.iter().any(|&length| length < 2) => {}
            Content::Dense(dense) if dense.shape.len() == 2 => {
                parts.push(slice(name.clone(), variable, dense, [0, 1], 0))
            }
            Content::Dense(dense) if dense.shape.len() == 3 => {
                for axis in stack_axes(dense) {
                    limits::check(parts.len() + dense.shape[axis], limits::PARTS, "arrays and slices")?;
                    for index in 0..dense.shape[axis] {
                        let mut subscripts = [":"; 3].map(String::from);
                        subscripts[axis] = (index + 1).to_string();
                        let name = format!("{name}({})", subscripts.join(","));
                        parts.push(slice(name, variable, dense, OTHER_AXES[axis], index * dense.stride(axis)));
                    }
                }
            }
            _ => {}
        }
        limits::check(parts.len(), limits::PARTS, "arrays and slices")?;
    }
    Ok(parts)
}
