//! Triangles of a dense network: the diagonal of P³, in N³ / 3 multiplications, with P² never stored.
//!
//! Nodes are cut into panels two SIMD registers wide. A tile is the product of two panels' rows.
//! A triangle across panels A < B < C is met in tile (A, B), which credits A and B, and in tile (B, C),
//! which credits C; so a tile skips every third node that lies between its two panels.

use std::ops::Range;

use pulp::{Arch, Simd, WithSimd};

use super::Steps;
use super::share::Share;
use crate::ensemble::in_order;
use crate::network::Edges;

/// Rows of a tile taken at once: with two registers each, that is eight sums in flight.
const ROWS: usize = 4;
/// Panels are taken in groups that stay in the second-level cache while every other panel passes by.
const GROUP_BYTES: usize = 384 * 1024;
/// With fewer, a very large network would wait on main memory.
const LEAST_GROUP: usize = 8;

/// Strips in one step: a few milliseconds' work at any size.
const STRIPS_AT_ONCE: usize = 32;
/// A step of a large network is cut into parts for the threads. They are the same for any number of threads, and so is the rounding.
const STRIPS_IN_PART: usize = 4;
const FEWEST_NODES_FOR_THREADS: usize = 600;

pub fn at_nodes(edges: &Edges, values: &[f64], share: Share) -> Vec<f64> {
    let mut step = share_in_steps(edges, values, share);
    loop {
        if let Some(sums) = step() {
            return sums;
        }
    }
}

pub fn in_steps(edges: &Edges, values: &[f64]) -> Steps<Vec<f64>> {
    share_in_steps(edges, values, Share::WHOLE)
}

fn share_in_steps(edges: &Edges, values: &[f64], share: Share) -> Steps<Vec<f64>> {
    struct Lanes;
    impl WithSimd for Lanes {
        type Output = usize;
        fn with_simd<S: Simd>(self, _: S) -> usize {
            S::F64_LANES
        }
    }
    let arch = Arch::new();
    match arch.dispatch(Lanes) {
        #[cfg(target_arch = "x86_64")]
        8 => Panels::<16>::new(edges, values).sums(arch, share),
        #[cfg(target_arch = "x86_64")]
        4 => Panels::<8>::new(edges, values).sums(arch, share),
        _ => Panels::<4>::new(edges, values).sums(arch, share),
    }
}

/// For each panel and each node, that node's values towards the panel's `WIDTH` nodes.
struct Panels<const WIDTH: usize> {
    cells: Vec<[f64; WIDTH]>,
    nodes: usize,
    count: usize,
}

impl<const WIDTH: usize> Panels<WIDTH> {
    fn new(edges: &Edges, values: &[f64]) -> Self {
        let nodes = edges.node_count();
        let count = edges.node_count().div_ceil(WIDTH);
        let size = count * WIDTH;
        let mut cells = vec![[0.0; WIDTH]; count * size];
        edges.for_each_source(|source| {
            let panel = &mut cells[source / WIDTH * size..][..size];
            for (&target, &value) in edges.targets(source).iter().zip(&values[edges.row(source)]) {
                panel[target as usize][source % WIDTH] = value;
            }
            // A panel is mirrored when it is whole and still in the cache.
            if (source + 1) % WIDTH == 0 || source + 1 == nodes {
                Self::mirror(&mut cells, source / WIDTH, count);
            }
        });
        Self { cells, nodes, count }
    }

    fn mirror(cells: &mut [[f64; WIDTH]], low: usize, count: usize) {
        let blocks = cells.as_chunks_mut::<WIDTH>().0;
        for high in low..count {
            let upper = blocks[low * count + high];
            let lower = &mut blocks[high * count + low];
            for (row, cells) in lower.iter_mut().enumerate() {
                for (cells, upper) in cells.as_chunks_mut::<4>().0.iter_mut().zip(upper.as_chunks::<4>().0) {
                    *cells = [
                        cells[0] + upper[0][row],
                        cells[1] + upper[1][row],
                        cells[2] + upper[2][row],
                        cells[3] + upper[3][row],
                    ];
                }
            }
        }
    }

    fn panel(&self, index: usize) -> &[[f64; WIDTH]] {
        &self.cells[index * self.count * WIDTH..][..self.count * WIDTH]
    }

    fn sums(self, arch: Arch, share: Share) -> Steps<Vec<f64>> {
        let count = self.count;
        let mut sums = vec![[0.0; WIDTH]; count];
        let group = (GROUP_BYTES / (count * WIDTH * WIDTH * size_of::<f64>()).max(1)).max(LEAST_GROUP);
        let highs =
            move |first: usize| (first..count).filter(move |&high| share.has(high)).map(move |high| (first, high));
        let mut strips = (0..count).step_by(group).flat_map(highs).peekable();
        Box::new(move || {
            let step: Vec<_> = strips.by_ref().take(STRIPS_AT_ONCE).collect();
            let run = |strips: &[(usize, usize)], sums: &mut [[f64; WIDTH]]| {
                for &(first, high) in strips {
                    Strip { panels: &self, lows: first..(first + group).min(high + 1), high, sums }.run(arch);
                }
            };
            if self.nodes < FEWEST_NODES_FOR_THREADS {
                run(&step, &mut sums);
            } else {
                let parts: Vec<_> = step.chunks(STRIPS_IN_PART).collect();
                let of_part = |part: usize| {
                    let mut own = vec![[0.0; WIDTH]; count];
                    run(parts[part], &mut own);
                    own
                };
                for own in in_order(0..parts.len(), of_part) {
                    sums.as_flattened_mut().iter_mut().zip(own.as_flattened()).for_each(|(sum, own)| *sum += own);
                }
            }
            strips.peek().is_none().then(|| sums.as_flattened()[..self.nodes].to_vec())
        })
    }
}

/// The tiles of some low panels with one high panel.
struct Strip<'a, const WIDTH: usize> {
    panels: &'a Panels<WIDTH>,
    lows: Range<usize>,
    high: usize,
    sums: &'a mut [[f64; WIDTH]],
}

impl<const WIDTH: usize> Strip<'_, WIDTH> {
    /// Each strip is a call of its own, for the reason given in `blocks`.
    #[inline(never)]
    fn run(self, arch: Arch) {
        arch.dispatch(self);
    }
}

impl<const WIDTH: usize> WithSimd for Strip<'_, WIDTH> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Self { panels, lows, high, sums } = self;
        let columns = panels.panel(high);
        for low in lows {
            // Where the third node lies, and its triangles' share for the rows' and the columns' nodes. One with two
            // nodes in a panel reaches its other node by two sides, hence the halves.
            let across = [
                (0..low, 0.0, 1.0),
                (low..low + 1, 1.0, 0.5),
                (high..high + 1, 0.5, 1.0),
                (high + 1..panels.count, 1.0, 1.0),
            ];
            let within = [(low..low + 1, 0.5, 0.0)];
            for (third, row_share, column_share) in if low == high { &within[..] } else { &across[..] } {
                let third = third.start * WIDTH..third.end * WIDTH;
                for first_row in (0..WIDTH).step_by(ROWS) {
                    let rows = &panels.panel(low)[third.clone()];
                    let sides = &columns[low * WIDTH + first_row..][..ROWS];
                    let credit = Credit { sides, shares: (*row_share, *column_share), column_sums: &mut sums[high] };
                    let totals = tile(simd, rows, first_row, &columns[third.clone()], credit);
                    for (sum, total) in sums[low][first_row..].iter_mut().zip(totals) {
                        *sum += total;
                    }
                }
            }
        }
    }
}

struct Credit<'a, const WIDTH: usize> {
    /// P_ij for the tile.
    sides: &'a [[f64; WIDTH]],
    shares: (f64, f64),
    column_sums: &'a mut [f64; WIDTH],
}

/// P_ij Σ_k P_ik P_jk, for `ROWS` nodes i of one panel and every node j of another.
/// Adds the columns' shares to their sums, and returns the rows'.
#[cfg(not(target_arch = "wasm32"))]
#[inline(always)]
fn tile<S: Simd, const WIDTH: usize>(
    simd: S,
    rows: &[[f64; WIDTH]],
    first_row: usize,
    columns: &[[f64; WIDTH]],
    credit: Credit<WIDTH>,
) -> [f64; ROWS] {
    let mut totals = [0.0; ROWS];
    // One round, unless there is no SIMD at all.
    for pair in (0..WIDTH / S::F64_LANES / 2).map(|pair| 2 * pair) {
        let mut paths = [[simd.splat_f64s(0.0); 2]; ROWS];
        for (rows, columns) in rows.iter().zip(columns) {
            let rows = &rows.as_chunks::<ROWS>().0[first_row / ROWS];
            let columns = &S::as_simd_f64s(columns).0[pair..pair + 2];
            for (paths, &row) in paths.iter_mut().zip(rows) {
                let row = simd.splat_f64s(row);
                *paths =
                    [simd.mul_add_e_f64s(row, columns[0], paths[0]), simd.mul_add_e_f64s(row, columns[1], paths[1])];
            }
        }
        for ((paths, sides), total) in paths.iter().zip(credit.sides).zip(&mut totals) {
            let sums = &mut S::as_mut_simd_f64s(credit.column_sums).0[pair..];
            for ((&paths, &sides), sum) in paths.iter().zip(&S::as_simd_f64s(sides).0[pair..]).zip(sums) {
                let triangles = simd.mul_f64s(paths, sides);
                *sum = simd.mul_add_e_f64s(simd.splat_f64s(credit.shares.1), triangles, *sum);
                *total += credit.shares.0 * simd.reduce_sum_f64s(triangles);
            }
        }
    }
    totals
}

/// The same for a tile of 4 × 4. pulp's wasm vectors are taken apart at every step, which is three times slower.
#[cfg(target_arch = "wasm32")]
#[inline(never)]
fn tile<S, const WIDTH: usize>(
    _: S,
    rows: &[[f64; WIDTH]],
    _: usize,
    columns: &[[f64; WIDTH]],
    credit: Credit<WIDTH>,
) -> [f64; ROWS] {
    use wide::f64x2;
    let load =
        |cells: &[f64; WIDTH]| wide::bytemuck::pod_read_unaligned::<[f64x2; 2]>(wide::bytemuck::cast_slice(&cells[..]));
    let add = |sums: [f64x2; 2], row: f64, columns: [f64x2; 2]| {
        let row = f64x2::from_array([row, row]);
        [sums[0] + row * columns[0], sums[1] + row * columns[1]]
    };
    #[cfg(any(feature = "web", feature = "js"))]
    let fused = super::fused::paths(rows, columns).map(wide::bytemuck::cast);
    #[cfg(not(any(feature = "web", feature = "js")))]
    let fused = None;
    let paths: [[f64x2; 2]; ROWS] = fused.unwrap_or_else(|| {
        let [mut a, mut b, mut c, mut d] = [[f64x2::ZERO; 2]; ROWS];
        for (rows, columns) in rows.iter().zip(columns) {
            let columns = load(columns);
            a = add(a, rows[0], columns);
            b = add(b, rows[1], columns);
            c = add(c, rows[2], columns);
            d = add(d, rows[3], columns);
        }
        [a, b, c, d]
    });
    let mut column_sums = load(credit.column_sums);
    let mut totals = [0.0; ROWS];
    for ((paths, sides), total) in paths.iter().zip(credit.sides).zip(&mut totals) {
        let triangles = [paths[0] * load(sides)[0], paths[1] * load(sides)[1]];
        column_sums = add(column_sums, credit.shares.1, triangles);
        let [left, right] = (triangles[0] + triangles[1]).to_array();
        *total = credit.shares.0 * (left + right);
    }
    credit.column_sums.copy_from_slice(wide::bytemuck::cast_slice(&column_sums));
    totals
}
