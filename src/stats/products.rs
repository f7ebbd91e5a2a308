//! The dot products of many columns, four columns by four at a time.
//!
//! Each sum is taken in the order of the rows and nothing is fused, so every machine gives the bits of a plain loop.

use wide::f64x2;

/// The columns in one panel.
pub const PANEL: usize = 4;

/// The dot product of each column of one panel with each column of another.
pub type Tile = [[f64; PANEL]; PANEL];

/// Columns of equal length, stored row by row in panels. The last panel is filled up with zeros.
#[derive(Clone)]
pub struct Panels(Vec<Vec<[f64; PANEL]>>);

impl Panels {
    pub fn new(columns: &[Vec<f64>]) -> Self {
        let panel = |columns: &[Vec<f64>]| {
            let mut rows = vec![[0.0; PANEL]; columns[0].len()];
            for (lane, column) in columns.iter().enumerate() {
                for (row, &value) in rows.iter_mut().zip(column) {
                    row[lane] = value;
                }
            }
            rows
        };
        Self(columns.chunks(PANEL).map(panel).collect())
    }

    /// With `change` applied to every value.
    pub fn map(mut self, change: impl Fn(f64) -> f64) -> Self {
        self.0.iter_mut().flat_map(|panel| panel.as_flattened_mut()).for_each(|value| *value = change(*value));
        self
    }

    /// Some of the rows, each multiplied by its own factor.
    pub fn of_rows(&self, rows: &[(usize, f64)]) -> Self {
        let panel = |all: &Vec<[f64; PANEL]>| {
            let mut picked = vec![[0.0; PANEL]; rows.len()];
            for (scaled, &(row, factor)) in picked.iter_mut().zip(rows) {
                let [a, b, c, d] = all[row];
                *scaled = [a * factor, b * factor, c * factor, d * factor];
            }
            picked
        };
        Self(self.0.iter().map(panel).collect())
    }

    /// Each pair of panels once, a panel with itself included, in an order that keeps the second ones in the cache.
    pub fn pairs(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        const KEPT_IN_CACHE: usize = 16;
        let count = self.0.len();
        (0..count).step_by(KEPT_IN_CACHE).flat_map(move |start| {
            let end = count.min(start + KEPT_IN_CACHE);
            (0..end).flat_map(move |first| (first.max(start)..end).map(move |second| (first, second)))
        })
    }

    /// This one's panel `first` with the other's panel `second`.
    pub fn tile(&self, first: usize, other: &Self, second: usize) -> Tile {
        // The eight sums are written out, since a build for size would keep an array of them in memory.
        let zero = f64x2::from_array([0.0, 0.0]);
        let [mut s0, mut s1, mut s2, mut s3, mut s4, mut s5, mut s6, mut s7] = [zero; 8];
        let (ours, theirs) = (&self.0[first][..], &other.0[second][..self.0[first].len()]);
        let mut row = 0;
        while row < ours.len() {
            let (a, b) = (&ours[row], &theirs[row]);
            let (left, right) = (f64x2::from_array([b[0], b[1]]), f64x2::from_array([b[2], b[3]]));
            let x = f64x2::from_array([a[0], a[0]]);
            (s0, s1) = (s0 + x * left, s1 + x * right);
            let x = f64x2::from_array([a[1], a[1]]);
            (s2, s3) = (s2 + x * left, s3 + x * right);
            let x = f64x2::from_array([a[2], a[2]]);
            (s4, s5) = (s4 + x * left, s5 + x * right);
            let x = f64x2::from_array([a[3], a[3]]);
            (s6, s7) = (s6 + x * left, s7 + x * right);
            row += 1;
        }
        wide::bytemuck::cast([s0, s1, s2, s3, s4, s5, s6, s7])
    }
}
