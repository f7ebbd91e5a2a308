//! What a file of arrays holds. The numbers stay in the file's bytes.

use super::numbers::Numbers;
use super::sparse::Sparse;
use crate::error::Result;

pub struct Variable<'a> {
    pub name: String,
    pub content: Content<'a>,
}

pub enum Content<'a> {
    Dense(Dense<'a>),
    Sparse(Sparse<'a>),
    Texts(Vec<String>),
    /// What it is, to follow "is" in a sentence.
    Other(&'static str),
}

impl Content<'_> {
    pub const COMPLEX: Self = Self::Other("complex, and weights must be real");
}

/// Which index changes fastest.
#[derive(Clone, Copy, PartialEq)]
pub enum Order {
    /// The last, as in C.
    ByRows,
    /// The first, as in Fortran.
    ByColumns,
}

pub struct Dense<'a> {
    pub shape: Vec<usize>,
    pub order: Order,
    /// Exactly as many as the shape needs.
    pub numbers: Numbers<'a>,
}

impl<'a> Dense<'a> {
    /// Axes of length 1 are dropped where there are more than two.
    pub fn new(mut shape: Vec<usize>, order: Order, numbers: Numbers<'a>) -> Result<Self> {
        let count = shape.iter().copied().fold(1, usize::saturating_mul);
        if shape.len() > 2 {
            shape.retain(|&length| length != 1);
        }
        Ok(Self { shape, order, numbers: numbers.run(0, count)? })
    }

    /// How far apart the neighbours along an axis are stored.
    pub fn stride(&self, axis: usize) -> usize {
        match self.order {
            Order::ByRows => self.shape[axis + 1..].iter().product(),
            Order::ByColumns => self.shape[..axis].iter().product(),
        }
    }
}
