//! Triangles of a sparse network. Each edge points to its end of higher degree, so that each triangle is met
//! once, in O(M^1.5) at worst and O(N + M) memory for N nodes and M edges (Chiba and Nishizeki, 1985).
//!
//! Edges that lie in no triangle are dropped at the start. They are the ones that lead far away in memory, so every
//! later sum is much quicker without them, and loses only terms that are 0.

use super::share::Share;
use crate::measures::kernels::degree::Degrees;
use crate::network::Edges;

#[derive(Debug)]
pub struct Oriented {
    /// The edges that lie in a triangle.
    arrows: Edges,
    /// For each arrow, its index among all of the network's edges.
    edge_of_arrow: Vec<u32>,
    /// For each arrow, how many triangles it lies in.
    triangle_counts: Vec<f32>,
    edge_count: usize,
}

impl Oriented {
    pub fn new(edges: &Edges) -> Self {
        let degree = Degrees::new(edges, |_| 1.0).total;
        let (mut arrows, mut edge_of_arrow) = Edges::gather(edges.node_count(), true, |add| {
            edges.ends().enumerate().for_each(|(edge, (a, b))| {
                if degree[a] <= degree[b] { add(a, b, edge as u32) } else { add(b, a, edge as u32) }
            });
        });
        let mut triangle_counts = common_neighbours(&arrows, |_| 1.0);
        arrows.retain(|arrow| triangle_counts[arrow] > 0.0);
        let mut counts = triangle_counts.iter();
        edge_of_arrow.retain(|_| counts.next() != Some(&0.0));
        triangle_counts.retain(|&count| count > 0.0);
        edge_of_arrow.shrink_to_fit();
        triangle_counts.shrink_to_fit();
        Self { arrows, edge_of_arrow, triangle_counts, edge_count: edges.len() }
    }

    /// For each node, the sum over its triangles of the product of their three edges' values.
    pub fn at_nodes(&self, values: &[f64], share: Share) -> Vec<f64> {
        let arrows = &self.arrows;
        let values: Vec<f64> = self.edge_of_arrow.iter().map(|&edge| values[edge as usize]).collect();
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
            common_neighbours(&self.arrows, |arrow| presence[self.edge_of_arrow[arrow] as usize] as f32)
        });
        let mut common = vec![0.0; self.edge_count];
        for (&edge, &sum) in self.edge_of_arrow.iter().zip(weighted.as_ref().unwrap_or(&self.triangle_counts)) {
            common[edge as usize] = sum;
        }
        common
    }
}

/// For each arrow, the sum over its triangles of the product of the other two arrows' values.
fn common_neighbours(arrows: &Edges, value: impl Fn(usize) -> f32) -> Vec<f32> {
    const NO_ARROW: u32 = u32::MAX;
    let arrows_from = |node: usize| arrows.targets(node).iter().zip(arrows.row(node));
    let mut common = vec![0.0; arrows.len()];
    let mut arrow_from_first = vec![NO_ARROW; arrows.node_count()];
    arrows.for_each_source(|first| {
        let (common, arrow_from_first) = (&mut common[..], &mut arrow_from_first[..]);
        for (&node, arrow) in arrows_from(first) {
            arrow_from_first[node as usize] = arrow as u32;
        }
        for (&second, a) in arrows_from(first) {
            for (&third, b) in arrows_from(second as usize) {
                if arrow_from_first[third as usize] != NO_ARROW {
                    let c = arrow_from_first[third as usize] as usize;
                    common[a] += value(b) * value(c);
                    common[b] += value(a) * value(c);
                    common[c] += value(a) * value(b);
                }
            }
        }
        for &node in arrows.targets(first) {
            arrow_from_first[node as usize] = NO_ARROW;
        }
    });
    common
}
