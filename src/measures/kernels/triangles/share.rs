//! A part of a network's triangles, so that several workers can sum them.

use serde::{Deserialize, Serialize};

/// A kernel deals its work round `of` slots; this is the slots from `from` up to `to`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Share {
    pub from: usize,
    pub to: usize,
    pub of: usize,
}

impl Share {
    pub const WHOLE: Self = Self { from: 0, to: 1, of: 1 };

    pub(super) fn has(self, piece: usize) -> bool {
        self.of == 1 || (self.from..self.to).contains(&(piece % self.of))
    }
}
