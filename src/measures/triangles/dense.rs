//! Triangles of a dense network: the diagonal of P³, in N³ / 3 multiplications, with P² never stored.
//!
//! Nodes are cut into panels of `WIDTH`. A tile is the product of two panels' rows, held in SIMD registers.
//! A triangle across panels A < B < C is met in tile (A, B), which credits A and B, and in tile (B, C),
//! which credits C; so a tile skips every third node that lies between its two panels.

use crate::network::Edges;

const WIDTH: usize = 4;
/// Panels are taken in groups that stay in the second-level cache while every other panel passes by.
const GROUP_BYTES: usize = 256 * 1024;

/// One node's values towards the `WIDTH` nodes of a panel.
type Lanes = [f64; WIDTH];
type Tile = [Lanes; WIDTH];

pub fn at_nodes(edges: &Edges, values: &[f64]) -> Vec<f64> {
    let panels = edges.node_count().div_ceil(WIDTH);
    let size = panels * WIDTH;
    let mut matrix = vec![[0.0; WIDTH]; panels * size];
    edges.ends().enumerate().for_each(|(edge, (a, b))| {
        matrix[a / WIDTH * size + b][a % WIDTH] = values[edge];
        matrix[b / WIDTH * size + a][b % WIDTH] = values[edge];
    });
    let panel = |index: usize| &matrix[index * size..][..size];

    let mut sums = vec![[0.0; WIDTH]; panels];
    let group = (GROUP_BYTES / (size * size_of::<Lanes>()).max(1)).max(1);
    for first in (0..panels).step_by(group) {
        for high in first..panels {
            for low in first..(first + group).min(high + 1) {
                credit(&mut sums, (low, panel(low)), (high, panel(high)));
            }
        }
    }
    sums.as_flattened()[..edges.node_count()].to_vec()
}

#[inline(always)]
fn credit(sums: &mut [Lanes], (low, rows): (usize, &[Lanes]), (high, columns): (usize, &[Lanes])) {
    let through = |from: usize, to: usize| product(&rows[from * WIDTH..to * WIDTH], &columns[from * WIDTH..to * WIDTH]);
    let sides = &columns[low * WIDTH..][..WIDTH];
    let in_low = through(low, low + 1);
    if low == high {
        for row in 0..WIDTH {
            sums[low][row] += (0..WIDTH).map(|column| sides[row][column] * in_low[row][column]).sum::<f64>() / 2.0;
        }
        return;
    }
    let (below, in_high, above) = (through(0, low), through(high, high + 1), through(high + 1, sums.len()));
    for row in 0..WIDTH {
        for column in 0..WIDTH {
            // A triangle with two nodes in one panel reaches its third node by two sides, hence the halves.
            let [below, in_low, in_high, above] = [&below, &in_low, &in_high, &above].map(|tile| tile[row][column]);
            sums[low][row] += sides[row][column] * (above + in_low + in_high / 2.0);
            sums[high][column] += sides[row][column] * (above + below + in_low / 2.0 + in_high);
        }
    }
}

#[inline(always)]
fn product(rows: &[Lanes], columns: &[Lanes]) -> Tile {
    let mut tile = [[0.0; WIDTH]; WIDTH];
    for (rows, columns) in rows.iter().zip(columns) {
        for row in 0..WIDTH {
            for column in 0..WIDTH {
                tile[row][column] += rows[row] * columns[column];
            }
        }
    }
    tile
}
