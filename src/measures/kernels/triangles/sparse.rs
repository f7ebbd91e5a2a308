//! Triangles of a sparse network. Each edge points to its end of higher degree, so that each triangle is met
//! once, in O(M^1.5) at worst and O(N + M) memory (Chiba and Nishizeki, 1985).

use super::share::Share;
use crate::measures::kernels::degree::Degrees;
use crate::network::Edges;

#[derive(Debug)]
pub struct Oriented {
    arrows: Edges,
    edge_of_arrow: Vec<u32>,
}

impl Oriented {
    pub fn new(edges: &Edges) -> Self {
        let degree = Degrees::new(edges, |_| 1.0).total;
        let (arrows, edge_of_arrow) = Edges::gather(edges.node_count(), true, |add| {
            edges.ends().enumerate().for_each(|(edge, (a, b))| {
                if degree[a] <= degree[b] { add(a, b, edge as u32) } else { add(b, a, edge as u32) }
            });
        });
        Self { arrows, edge_of_arrow }
    }

    pub fn at_nodes(&self, values: &[f64], share: Share) -> Vec<f64> {
        let arrows = &self.arrows;
        let values: Vec<f64> = self.edge_of_arrow.iter().map(|&edge| values[edge as usize]).collect();
        let mut sums = vec![0.0; arrows.node_count()];
        // Zero for a node that is no neighbour, which spares the inner loop a branch.
        let mut from_first = vec![0.0; arrows.node_count()];
        for first in (0..sums.len()).filter(|&first| arrows.row(first).len() > 1 && share.has(first)) {
            for arrow in arrows.row(first) {
                from_first[arrows.target_of(arrow)] = values[arrow];
            }
            for first_side in arrows.row(first) {
                let second = arrows.target_of(first_side);
                let mut on_side = 0.0;
                for second_side in arrows.row(second) {
                    let third = arrows.target_of(second_side);
                    let product = values[first_side] * values[second_side] * from_first[third];
                    sums[third] += product;
                    on_side += product;
                }
                sums[first] += on_side;
                sums[second] += on_side;
            }
            for &node in arrows.targets(first) {
                from_first[node as usize] = 0.0;
            }
        }
        sums
    }

    pub fn common_neighbours(&self, presence: Option<&[f64]>) -> Vec<f32> {
        let arrows = &self.arrows;
        let from =
            |node: usize| arrows.targets(node).iter().map(|&to| to as usize).zip(&self.edge_of_arrow[arrows.row(node)]);
        let s = |edge: u32| presence.map_or(1.0, |presence| presence[edge as usize] as f32);
        let mut common = vec![0.0; arrows.len()];
        let mut edge_from_first = vec![None; arrows.node_count()];
        for first in 0..arrows.node_count() {
            from(first).for_each(|(node, &edge)| edge_from_first[node] = Some(edge));
            for (second, &a) in from(first) {
                for (third, &b) in from(second) {
                    if let Some(c) = edge_from_first[third] {
                        common[a as usize] += s(b) * s(c);
                        common[b as usize] += s(a) * s(c);
                        common[c as usize] += s(a) * s(b);
                    }
                }
            }
            from(first).for_each(|(node, _)| edge_from_first[node] = None);
        }
        common
    }
}
