//! A sparse network with too many triangles to list. Each sum searches for them again, at the cost given in `arrows`.
//!
//! Edges that lie in no triangle are dropped at the start. They tend to lead far away in memory, so the search is
//! quicker without them, and it loses only terms that are 0.

use std::ops::ControlFlow;

use super::arrows::Arrows;
use super::share::Share;

#[derive(Debug)]
pub struct TriangleSearch {
    /// The edges that lie in a triangle.
    arrows: Arrows,
    /// For each arrow, how many triangles it lies in.
    triangle_counts: Vec<f32>,
    /// Of the whole network.
    edge_count: usize,
}

impl TriangleSearch {
    pub fn new(mut arrows: Arrows) -> Self {
        let edge_count = arrows.edges.len();
        let mut triangle_counts = common_neighbours(&arrows, |_| 1.0);
        arrows.rows.retain(|arrow| triangle_counts[arrow] > 0.0);
        let mut counts = triangle_counts.iter();
        arrows.edges.retain(|_| counts.next() != Some(&0.0));
        arrows.edges.shrink_to_fit();
        triangle_counts.retain(|&count| count > 0.0);
        triangle_counts.shrink_to_fit();
        Self { arrows, triangle_counts, edge_count }
    }

    /// For each node, the sum over its triangles of the product of their three edges' values.
    pub fn at_nodes(&self, values: &[f64], share: Share) -> Vec<f64> {
        let arrows = &self.arrows.rows;
        let values: Vec<f64> = self.arrows.edges.iter().map(|&edge| values[edge as usize]).collect();
        let mut sums = vec![0.0; arrows.node_count()];
        // Zero for a node that is no neighbour, which spares the inner loop a branch.
        let mut from_first = vec![0.0; arrows.node_count()];
        arrows.for_each_source(|first| {
            let (sums, from_first, values) = (&mut sums[..], &mut from_first[..], &values[..]);
            let arrows_from = |node: usize| arrows.targets(node).iter().zip(&values[arrows.row(node)]);
            if arrows.row(first).len() < 2 || !share.has(first) {
                return;
            }
            for (&node, &value) in arrows_from(first) {
                from_first[node as usize] = value;
            }
            for (&second, first_side) in arrows_from(first) {
                let mut on_side = 0.0;
                for (&third, second_side) in arrows_from(second as usize) {
                    let product = first_side * second_side * from_first[third as usize];
                    sums[third as usize] += product;
                    on_side += product;
                }
                sums[first] += on_side;
                sums[second as usize] += on_side;
            }
            for &node in arrows.targets(first) {
                from_first[node as usize] = 0.0;
            }
        });
        sums
    }

    /// For each edge, Σ_k S_ik S_jk, where `presence` gives each edge's S (all 1 if `None`).
    pub fn common_neighbours(&self, presence: Option<&[f64]>) -> Vec<f32> {
        let weighted = presence.map(|presence| {
            common_neighbours(&self.arrows, |arrow| presence[self.arrows.edges[arrow] as usize] as f32)
        });
        let mut common = vec![0.0; self.edge_count];
        for (&edge, &sum) in self.arrows.edges.iter().zip(weighted.as_ref().unwrap_or(&self.triangle_counts)) {
            common[edge as usize] = sum;
        }
        common
    }
}

/// For each arrow, the sum over its triangles of the product of the other two arrows' values.
fn common_neighbours(arrows: &Arrows, value: impl Fn(usize) -> f32) -> Vec<f32> {
    let mut common = vec![0.0; arrows.edges.len()];
    let _ = arrows.for_each_triangle(|triangle| {
        triangle.add_to_sides(&mut common, &value);
        ControlFlow::Continue(())
    });
    common
}
