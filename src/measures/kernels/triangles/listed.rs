//! A network with so few triangles that they can be kept in a list. Each sum then takes O(T) for T triangles.

use std::ops::ControlFlow;

use super::arrows::{Arrows, Triangle};
use super::share::Share;

/// With at least so many edges for each triangle, the list takes about as much memory as the arrows would.
const EDGES_PER_TRIANGLE: usize = 2;

#[derive(Debug)]
pub struct TriangleList {
    /// Their sides are indices of the network's edges.
    triangles: Vec<Triangle>,
    node_count: usize,
    edge_count: usize,
}

impl TriangleList {
    /// `None` if there are too many triangles.
    pub fn new(arrows: &Arrows) -> Option<Self> {
        let most = arrows.edges.len() / EDGES_PER_TRIANGLE;
        let mut triangles = Vec::with_capacity(most);
        let search = arrows.for_each_triangle(|Triangle { nodes, sides: [a, b, c] }| {
            if triangles.len() == most {
                return ControlFlow::Break(());
            }
            let edge = |arrow: u32| arrows.edges[arrow as usize];
            triangles.push(Triangle { nodes, sides: [edge(a), edge(b), edge(c)] });
            ControlFlow::Continue(())
        });
        triangles.shrink_to_fit();
        let (node_count, edge_count) = (arrows.rows.node_count(), arrows.edges.len());
        search.is_continue().then_some(Self { triangles, node_count, edge_count })
    }

    /// For each node, the sum over its triangles of the product of their three edges' values. The terms are added in
    /// the same order as by the sparse kernel, so the two agree to the last bit.
    pub fn at_nodes(&self, values: &[f64], share: Share) -> Vec<f64> {
        let mut sums = vec![0.0; self.node_count];
        for with_same_side in self.triangles.chunk_by(|a, b| a.sides[0] == b.sides[0]) {
            let [first, second, _] = with_same_side[0].nodes;
            if !share.has(first as usize) {
                continue;
            }
            let mut on_side = 0.0;
            for &Triangle { nodes: [_, _, third], sides: [a, b, c] } in with_same_side {
                let product = values[a as usize] * values[b as usize] * values[c as usize];
                sums[third as usize] += product;
                on_side += product;
            }
            sums[first as usize] += on_side;
            sums[second as usize] += on_side;
        }
        sums
    }

    /// For each edge, Σ_k S_ik S_jk, where `presence` gives each edge's S (all 1 if `None`).
    pub fn common_neighbours(&self, presence: Option<&[f64]>) -> Vec<f32> {
        let mut common = vec![0.0; self.edge_count];
        for triangle in &self.triangles {
            triangle.add_to_sides(&mut common, |edge| presence.map_or(1.0, |presence| presence[edge] as f32));
        }
        common
    }
}
