//! Finds the triangles of a sparse network. Each edge points to its end of higher degree, so that each triangle is met
//! once, in O(M^1.5) at worst and O(N + M) memory for N nodes and M edges (Chiba and Nishizeki, 1985).

use std::ops::ControlFlow;

use crate::measures::kernels::degree::Degrees;
use crate::network::Edges;

#[derive(Debug)]
pub struct Arrows {
    pub rows: Edges,
    /// For each arrow, its index among the network's edges.
    pub edges: Vec<u32>,
}

#[derive(Clone, Copy, Debug)]
pub struct Triangle {
    pub nodes: [u32; 3],
    /// From the first node to the second, from the second to the third, and from the first to the third.
    pub sides: [u32; 3],
}

impl Arrows {
    pub fn new(edges: &Edges) -> Self {
        let degree = Degrees::new(edges, |_| 1.0).total;
        let (rows, edges) = Edges::gather(edges.node_count(), true, |add| {
            edges.ends().enumerate().for_each(|(edge, (a, b))| {
                if degree[a] <= degree[b] { add(a, b, edge as u32) } else { add(b, a, edge as u32) }
            });
        });
        Self { rows, edges }
    }

    /// Visits the triangles, whose sides are indices of arrows. Those with the same first side come together.
    pub fn for_each_triangle(&self, mut visit: impl FnMut(Triangle) -> ControlFlow<()>) -> ControlFlow<()> {
        const NO_ARROW: u32 = u32::MAX;
        let rows = &self.rows;
        let arrows_from = |node: u32| rows.targets(node as usize).iter().copied().zip(rows.row(node as usize));
        let mut arrow_from_first = vec![NO_ARROW; rows.node_count()];
        let mut visit_from = |first: u32| {
            let arrow_from_first = &mut arrow_from_first[..];
            for (node, arrow) in arrows_from(first) {
                arrow_from_first[node as usize] = arrow as u32;
            }
            for (second, first_side) in arrows_from(first) {
                for (third, second_side) in arrows_from(second) {
                    let sides = [first_side as u32, second_side as u32, arrow_from_first[third as usize]];
                    if sides[2] != NO_ARROW {
                        visit(Triangle { nodes: [first, second, third], sides })?;
                    }
                }
            }
            for (node, _) in arrows_from(first) {
                arrow_from_first[node as usize] = NO_ARROW;
            }
            ControlFlow::Continue(())
        };
        let mut flow = ControlFlow::Continue(());
        rows.for_each_source(|first| {
            if flow.is_continue() {
                flow = visit_from(first as u32);
            }
        });
        flow
    }
}

impl Triangle {
    /// Adds to each side's sum the product of the other two sides' values.
    #[inline(always)]
    pub fn add_to_sides(self, sums: &mut [f32], value: impl Fn(usize) -> f32) {
        let [a, b, c] = [self.sides[0] as usize, self.sides[1] as usize, self.sides[2] as usize];
        sums[a] += value(b) * value(c);
        sums[b] += value(a) * value(c);
        sums[c] += value(a) * value(b);
    }
}
