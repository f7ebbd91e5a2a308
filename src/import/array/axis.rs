//! Finds the axis along which the matrices of a three-dimensional array are stacked.

use super::variable::{Dense, Order};
use crate::import::options::StackAxis;
use crate::keyword::Keyword;

/// The axes of the rows and the columns, when slices are stacked along each axis in turn.
pub const OTHER_AXES: [[usize; 2]; 3] = [[1, 2], [0, 2], [0, 1]];
/// Slices, rows and columns are tested at about so many places each.
const MOST_TESTED: usize = 24;

pub struct Axes {
    /// The likeliest is first.
    pub possible: Vec<usize>,
    pub is_in_doubt: bool,
}

/// Whether `test` holds for pairs of cells that mirror each other, in slices along `axis` of a cube.
fn holds_throughout(
    cube: &Dense,
    axis: usize,
    test: impl Fn(&dyn Fn(usize, usize) -> f64, usize, usize) -> bool,
) -> bool {
    let [down, across] = OTHER_AXES[axis].map(|axis| cube.stride(axis));
    let places = || (0..cube.shape[0]).step_by(cube.shape[0].div_ceil(MOST_TESTED));
    places().all(|slice| {
        let cell =
            |row: usize, column: usize| cube.numbers.get(slice * cube.stride(axis) + row * down + column * across);
        places().all(|row| places().all(|column| test(&cell, row, column)))
    })
}

fn is_alike(a: f64, b: f64) -> bool {
    a == b || a.is_nan() && b.is_nan() || (a - b).abs() <= 1e-4 * a.abs().max(b.abs())
}

/// The user's axis, else the one that leaves square slices. Of a cube, the one that leaves symmetric slices.
pub fn of(dense: &Dense, chosen: Option<StackAxis>) -> Axes {
    let [slowest, fastest] = if dense.order == Order::ByRows { [0, 2] } else { [2, 0] };
    let leaves_squares = |axis: &usize| dense.shape[OTHER_AXES[*axis][0]] == dense.shape[OTHER_AXES[*axis][1]];
    if let Some(chosen) = chosen {
        return Axes { possible: vec![chosen as usize], is_in_doubt: false };
    }
    if !(0..3).all(|axis| leaves_squares(&axis)) {
        return Axes { possible: vec![(0..3).find(leaves_squares).unwrap_or(slowest)], is_in_doubt: false };
    }
    let is_symmetric = |axis| holds_throughout(dense, axis, |cell, a, b| is_alike(cell(a, b), cell(b, a)));
    let has_even_diagonal = |axis| holds_throughout(dense, axis, |cell, a, b| is_alike(cell(a, a), cell(b, b)));
    let mut possible = vec![slowest, fastest];
    possible.extend(is_symmetric(1).then_some(1));
    possible.sort_by_cached_key(|&axis| (!is_symmetric(axis), !has_even_diagonal(axis)));
    Axes { is_in_doubt: !is_symmetric(possible[0]), possible }
}

pub fn option_value(axis: usize) -> StackAxis {
    StackAxis::ALL[axis]
}
