//! The mean degree of a node's neighbours. O(M). In a directed network an arrow either way makes a neighbour,
//! and degree is in plus out.

use crate::network::Edges;

/// For each node, Σ v_ij k_j and Σ v_ij².
fn sums(edges: &Edges, value: impl Fn(usize) -> f64, degrees: &[f64]) -> Vec<[f64; 2]> {
    let mut sums = vec![[0.0; 2]; edges.node_count()];
    edges.for_each_source(|source| {
        let (sums, degree) = (&mut sums[..], degrees[source]);
        let mut own = sums[source];
        for (&target, edge) in edges.targets(source).iter().zip(edges.row(source)) {
            let value = value(edge);
            let other = &mut sums[target as usize];
            own = [own[0] + value * degrees[target as usize], own[1] + value * value];
            *other = [other[0] + value * degree, other[1] + value * value];
        }
        sums[source] = own;
    });
    sums
}

/// Σ v_ij k_j / Σ v_ij, where `totals` holds the denominators: `knn` or `barrat_knn`, according to the values.
pub fn mean_degree(edges: &Edges, value: impl Fn(usize) -> f64, totals: &[f64], degrees: &[f64]) -> Vec<f64> {
    sums(edges, value, degrees).iter().zip(totals).map(|([sum, _], total)| sum / total).collect()
}

pub struct EnsembleNeighbours {
    pub as_printed: Vec<f64>,
    /// The true ratio of means, in which a present edge adds 1 to the neighbour's degree and not p.
    /// It is at least 1, so its subtraction loses nothing.
    pub exact: Vec<f64>,
}

pub fn of_ensemble(edges: &Edges, p: &[f64], degrees: &[f64]) -> EnsembleNeighbours {
    let both = |([sum, squares], degree): (&[f64; 2], &f64)| (sum / degree, 1.0 + (sum - squares) / degree);
    let (as_printed, exact) = sums(edges, |edge| p[edge], degrees).iter().zip(degrees).map(both).unzip();
    EnsembleNeighbours { as_printed, exact }
}
