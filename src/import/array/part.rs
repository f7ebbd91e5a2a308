//! The matrices in a file of arrays: each array of two dimensions, and each slice of one of three.

use super::axis::{self, OTHER_AXES};
use super::numbers::Numbers;
use super::sparse::Sparse;
use super::variable::{Content, Dense, Variable};
use crate::error::Result;
use crate::import::limits;
use crate::import::options::StackAxis;

pub struct Matrix<'a> {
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

fn slice<'a>(name: String, variable: usize, dense: &Dense<'a>, [down, across]: [usize; 2], start: usize) -> Matrix<'a> {
    let slice =
        Slice { numbers: dense.numbers, start, row_stride: dense.stride(down), column_stride: dense.stride(across) };
    let axis = (dense.shape.len() == 3).then(|| 3 - down - across);
    Matrix { name, variable, axis, rows: dense.shape[down], columns: dense.shape[across], cells: Cells::Dense(slice) }
}

pub fn matrices<'a>(variables: &[Variable<'a>], stack_axis: Option<StackAxis>) -> Result<Vec<Matrix<'a>>> {
    let mut parts = Vec::new();
    for (variable, Variable { name, content }) in variables.iter().enumerate() {
        match content {
            Content::Sparse(sparse) => parts.push(Matrix {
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
                for axis in axis::of(dense, stack_axis).possible {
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
