//! Sums over triangles, by the kernel that suits the network's density.

mod arrows;
mod bits;
mod dense;
#[cfg(all(target_arch = "wasm32", any(feature = "web", feature = "js")))]
mod fused;
mod listed;
mod share;
mod sparse;

use std::sync::Arc;

use self::arrows::Arrows;
use self::listed::TriangleList;
pub use self::share::Share;
use self::sparse::TriangleSearch;
use crate::network::Edges;

/// Above this density the blocked kernel is the quicker, and its N × N storage is a small multiple of the edges'.
pub const DENSE_FROM: f64 = 0.25;

/// Work that is done by calling it until it gives its result.
pub type Steps<T> = Box<dyn FnMut() -> Option<T>>;

#[derive(Debug)]
pub enum Triangles {
    Dense(Arc<Edges>),
    Listed(TriangleList),
    Sparse(TriangleSearch),
}

impl Triangles {
    /// `edges` is undirected.
    pub fn new(edges: &Arc<Edges>) -> Self {
        if edges.density() >= DENSE_FROM {
            return Self::Dense(edges.clone());
        }
        let arrows = Arrows::new(edges);
        match TriangleList::new(&arrows) {
            Some(list) => Self::Listed(list),
            None => Self::Sparse(TriangleSearch::new(arrows)),
        }
    }

    /// For each node, the sum over its triangles of the product of their three edges' values.
    pub fn at_nodes(&self, values: &[f64], share: Share) -> Vec<f64> {
        match self {
            Self::Dense(edges) => dense::at_nodes(edges, values, share),
            Self::Listed(list) => list.at_nodes(values, share),
            Self::Sparse(search) => search.at_nodes(values, share),
        }
    }

    /// The same in short steps, of which the last returns the sums.
    pub fn in_steps(&self, values: &[f64]) -> Steps<Vec<f64>> {
        match self {
            Self::Dense(edges) => dense::in_steps(edges, values),
            Self::Listed(_) | Self::Sparse(_) => {
                let mut sums = Some(self.at_nodes(values, Share::WHOLE));
                Box::new(move || sums.take())
            }
        }
    }

    /// For each edge, Σ_k S_ik S_jk, where `presence` gives each S as ½ or 1 (all 1 if `None`).
    /// The sums are small multiples of ¼, which `f32` holds exactly.
    pub fn common_neighbours(&self, presence: Option<&[f64]>) -> Vec<f32> {
        match self {
            Self::Dense(edges) => bits::common_neighbours(edges, presence),
            Self::Listed(list) => list.common_neighbours(presence),
            Self::Sparse(search) => search.common_neighbours(presence),
        }
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn matrix() -> impl Strategy<Value = Vec<Vec<f64>>> {
        // Half of the networks are sparse enough for a list of their triangles.
        (1..45usize, prop_oneof![0.0..0.2, 0.0..1.0]).prop_flat_map(|(nodes, density)| {
            let cell =
                (0.0..1.0, 0.001..1.0).prop_map(move |(coin, p): (f64, f64)| if coin < density { p } else { 0.0 });
            prop::collection::vec(prop::collection::vec(cell, nodes), nodes)
        })
    }

    proptest! {
        #[test]
        fn all_kernels_agree_with_the_plain_sums(cells in matrix()) {
            let nodes = cells.len();
            let p = |i: usize, j: usize| if i == j { 0.0 } else { cells[i.min(j)][i.max(j)] };
            let (edges, values) = Edges::gather(nodes, false, |add| {
                (0..nodes).for_each(|i| (i..nodes).filter(|&j| p(i, j) > 0.0).for_each(|j| add(i, j, p(i, j))));
            });
            let halves = |p: f64| (p * 2.0).ceil() / 2.0;
            let presence: Vec<f64> = values.iter().copied().map(halves).collect();
            let edges = Arc::new(edges);
            let sparse = Triangles::Sparse(TriangleSearch::new(Arrows::new(&edges)));
            let listed = TriangleList::new(&Arrows::new(&edges)).map(Triangles::Listed);
            let triangles = sparse.common_neighbours(None).iter().sum::<f32>() as usize / 3;
            prop_assert_eq!(listed.is_some(), 2 * triangles <= edges.len());
            if let Some(listed) = &listed {
                prop_assert_eq!(listed.at_nodes(&values, Share::WHOLE), sparse.at_nodes(&values, Share::WHOLE));
            }
            for kernel in [Triangles::Dense(edges.clone()), sparse].into_iter().chain(listed) {
                let [first, second] = [(0, 1), (1, 3)].map(|(from, to)| kernel.at_nodes(&values, Share { from, to, of: 3 }));
                for (i, found) in kernel.at_nodes(&values, Share::WHOLE).into_iter().enumerate() {
                    let plain: f64 = (0..nodes).flat_map(|j| (0..j).map(move |k| p(i, j) * p(j, k) * p(i, k))).sum();
                    prop_assert!((found - plain).abs() <= 1e-12 * plain);
                    prop_assert!((first[i] + second[i] - plain).abs() <= 1e-12 * plain);
                }
                for (given, s) in [(None, f64::ceil as fn(f64) -> f64), (Some(&presence[..]), halves)] {
                    let plain = edges.ends().map(|(i, j)| (0..nodes).map(|k| s(p(i, k)) * s(p(j, k))).sum::<f64>() as f32);
                    prop_assert_eq!(kernel.common_neighbours(given), plain.collect::<Vec<_>>());
                }
            }
        }
    }
}
