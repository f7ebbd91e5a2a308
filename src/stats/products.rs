//! The dot products of many columns, four columns by four at a time.
//!
//! Each sum is taken in the order of the rows and nothing is fused, so every machine gives the bits of a plain loop.

use wide::bytemuck::{bytes_of, cast, pod_read_unaligned};
use wide::f64x2;

/// The columns in one panel.
pub const PANEL: usize = 4;
/// The six lists that `sums_over_shared_rows` makes from so many rows fit in the first-level cache.
const ROWS_AT_ONCE: usize = 64;

/// One row of a panel.
type Row = [f64; PANEL];
/// The dot product of each column of one panel with each column of another.
pub type Tile = [[f64; PANEL]; PANEL];

/// Columns of equal length, stored row by row in panels. The last panel is filled up with zeros.
pub struct Panels(Vec<Vec<Row>>);

/// For each column a of one panel and each column b of another, the sums over the rows where neither is NaN.
#[derive(Default)]
pub struct SharedSums {
    pub rows: Tile,
    pub a: Tile,
    pub b: Tile,
    pub a_squared: Tile,
    pub b_squared: Tile,
    pub products: Tile,
}

impl Panels {
    /// Only one of the columns is held at a time, which saves a copy of a large table.
    pub fn new(columns: impl Iterator<Item = Vec<f64>>) -> Self {
        let mut panels: Vec<Vec<Row>> = Vec::new();
        for (at, column) in columns.enumerate() {
            if at.is_multiple_of(PANEL) {
                panels.push(vec![[0.0; PANEL]; column.len()]);
            }
            for (row, value) in panels[at / PANEL].iter_mut().zip(column) {
                row[at % PANEL] = value;
            }
        }
        Self(panels)
    }

    /// Some of the rows, each multiplied by its own factor.
    pub fn of_rows(&self, rows: &[(usize, f64)]) -> Self {
        let panel = |all: &Vec<Row>| {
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

    /// The dot products between two panels.
    pub fn tile(&self, first: usize, second: usize) -> Tile {
        let mut sums = Tile::default();
        add_products(&mut sums, &self.0[first], &self.0[second]);
        sums
    }

    /// For two panels with missing values. It costs six times as much as `tile`.
    pub fn sums_over_shared_rows(&self, first: usize, second: usize) -> SharedSums {
        let mut sums = SharedSums::default();
        let (mut a, mut b) = (WithoutGaps::EMPTY, WithoutGaps::EMPTY);
        for (ours, theirs) in self.0[first].chunks(ROWS_AT_ONCE).zip(self.0[second].chunks(ROWS_AT_ONCE)) {
            a.fill(ours);
            b.fill(theirs);
            let rows = ..ours.len();
            add_products(&mut sums.rows, &a.known[rows], &b.known);
            add_products(&mut sums.a, &a.values[rows], &b.known);
            add_products(&mut sums.b, &a.known[rows], &b.values);
            add_products(&mut sums.a_squared, &a.squares[rows], &b.known);
            add_products(&mut sums.b_squared, &a.known[rows], &b.squares);
            add_products(&mut sums.products, &a.values[rows], &b.values);
        }
        sums
    }
}

/// Some rows of a panel, with 0 in all three lists wherever a value is missing.
struct WithoutGaps {
    /// 1 for each value.
    known: [Row; ROWS_AT_ONCE],
    values: [Row; ROWS_AT_ONCE],
    squares: [Row; ROWS_AT_ONCE],
}

impl WithoutGaps {
    const ZEROS: [Row; ROWS_AT_ONCE] = [[0.0; PANEL]; ROWS_AT_ONCE];
    const EMPTY: Self = Self { known: Self::ZEROS, values: Self::ZEROS, squares: Self::ZEROS };

    #[inline(never)]
    fn fill(&mut self, rows: &[Row]) {
        let ones = f64x2::from_array([1.0, 1.0]);
        for (at, row) in rows.iter().enumerate().take(ROWS_AT_ONCE) {
            let [left, right] = halves(row);
            // Only NaN differs from itself.
            let (has_left, has_right) = (left.simd_eq(left), right.simd_eq(right));
            let (left, right) = (left & has_left, right & has_right);
            self.known[at] = cast([ones & has_left, ones & has_right]);
            self.values[at] = cast([left, right]);
            self.squares[at] = cast([left * left, right * right]);
        }
    }
}

/// In wasm, a vector that is built from two single values takes two loads, and this takes one.
#[inline(always)]
fn halves(row: &Row) -> [f64x2; 2] {
    pod_read_unaligned(bytes_of(row))
}

/// Adds the products of each row of `ours` with the same row of `theirs`.
#[inline(never)]
fn add_products(sums: &mut Tile, ours: &[Row], theirs: &[Row]) {
    // The eight sums are written out, since a build for size would keep an array of them in memory.
    let [mut s0, mut s1, mut s2, mut s3, mut s4, mut s5, mut s6, mut s7]: [f64x2; 8] = cast(*sums);
    let theirs = &theirs[..ours.len()];
    let mut row = 0;
    while row < ours.len() {
        let (a, [left, right]) = (&ours[row], halves(&theirs[row]));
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
    *sums = cast([s0, s1, s2, s3, s4, s5, s6, s7]);
}
