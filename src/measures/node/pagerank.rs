//! PageRank, by power iteration.

use crate::measures::{Cost, Drawn, Measure, Method};

const DAMPING: f64 = 0.85;
/// The error falls by the damping at each round, so this many leave only rounding.
const MOST_ROUNDS: usize = 220;
/// Rounds end when no rank changes by more than this share of itself.
const TOLERANCE: f64 = 1e-11;

pub static PAGERANK: Measure = Measure {
    name: "pagerank",
    title: "PageRank",
    symbol: "PR",
    meaning: "The share of time that a random walk spends at the node, if 15% of its steps are jumps to any node.",
    citation: "Brin and Page, 1998",
    cost: Cost::Rounds,
    method: Method::Mean(ranks),
    ..Measure::NODE
};

fn ranks(drawn: &Drawn) -> Vec<f64> {
    let forwards = drawn.realization.arcs();
    let backwards = drawn.backwards();
    let nodes = forwards.node_count();
    let per_step: Vec<f64> = (0..nodes).map(|node| DAMPING / forwards.targets(node).len().max(1) as f64).collect();
    // Jumps, from dead ends too, land evenly. So ranks are in proportion to the solution of r = 1 + damping × steps.
    let mut ranks = vec![1.0; nodes];
    let mut sent = per_step.clone();
    for _ in 0..MOST_ROUNDS {
        let mut is_settled = true;
        for node in 0..nodes {
            let rank = 1.0 + backwards.targets(node).iter().map(|&from| sent[from as usize]).sum::<f64>();
            is_settled &= (rank - ranks[node]).abs() <= TOLERANCE * rank;
            ranks[node] = rank;
            sent[node] = rank * per_step[node];
        }
        if is_settled {
            break;
        }
    }
    let total: f64 = ranks.iter().sum();
    ranks.into_iter().map(|rank| rank / total).collect()
}
