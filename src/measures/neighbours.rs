//! The mean degree of a node's neighbours. O(M). In a directed network an arrow either way makes a neighbour,
//! and degree is in plus out.

use crate::network::Edges;

/// Σ v_ij term(k_j, v_ij) / Σ v_ij, where `totals` holds the denominators.
fn weighted_mean(
    edges: &Edges,
    value: impl Fn(usize) -> f64,
    totals: &[f64],
    term: impl Fn(usize, f64) -> f64,
) -> Vec<f64> {
    let mut sums = vec![0.0; edges.node_count()];
    for source in 0..sums.len() {
        let mut sum = 0.0;
        for (&target, edge) in edges.targets(source).iter().zip(edges.row(source)) {
            let value = value(edge);
            sum += value * term(target as usize, value);
            sums[target as usize] += value * term(source, value);
        }
        sums[source] += sum;
    }
    sums.iter().zip(totals).map(|(sum, total)| sum / total).collect()
}

/// Σ v_ij k_j / Σ v_ij: `knn`, `barrat_knn` or `ensemble_knn`, according to the values and degrees given.
pub fn mean_degree(edges: &Edges, value: impl Fn(usize) -> f64, totals: &[f64], degrees: &[f64]) -> Vec<f64> {
    weighted_mean(edges, value, totals, |neighbour, _| degrees[neighbour])
}

/// The true ratio of means: where an edge is present it adds 1 to the neighbour's degree, not p.
pub fn exact_mean_degree(edges: &Edges, p: &[f64], degrees: &[f64]) -> Vec<f64> {
    weighted_mean(edges, |edge| p[edge], degrees, |neighbour, p| 1.0 + (degrees[neighbour] - p))
}
