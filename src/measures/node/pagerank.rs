//! PageRank (Brin and Page, 1998), by Gauss–Seidel iteration. A round takes O(nodes + edges).
//!
//! ```
//! # use ensemblenet::internal::example;
//! // With damping 0.85, the middle of a path has (0.05 + 0.85 × 0.1) / (1 − 0.85²).
//! assert_eq!(example("pagerank", "A,B,1; B,C,1"), [0.2568, 0.4865, 0.2568]);
//! ```

use crate::measures::{Citation, Cost, Drawn, Measure, MeasureParameter, Method};

static DAMPING: MeasureParameter = MeasureParameter {
    key: "damping",
    label: "PageRank's damping",
    help: "The chance that PageRank's random walk follows an edge, and does not jump to any node",
    default: 0.85,
    least: 0.0,
    most: 0.99,
};
/// The error falls by the damping at each round. Even at the most damping, this many rounds leave only rounding.
const MOST_ROUNDS: usize = 3600;
/// Rounds end when no rank changes by more than this share of itself.
const TOLERANCE: f64 = 1e-11;

pub static PAGERANK: Measure = Measure {
    name: "pagerank",
    title: "PageRank",
    symbol: "PR",
    meaning: "The share of time that a random walk spends at the node, if it sometimes jumps to any node (by default, 15% of its steps).",
    parameters: &[&DAMPING],
    cost: Cost::Rounds,
    method: Method::Mean(ranks),
    ..Measure::of_nodes(Citation::Paper("Brin and Page, 1998"))
};

fn ranks(drawn: &Drawn) -> Vec<f64> {
    let damping = drawn.parameters.get(&DAMPING);
    let forwards = drawn.realization.arcs();
    let backwards = drawn.backwards();
    let nodes = forwards.node_count();
    let per_step: Vec<f64> = (0..nodes).map(|node| damping / forwards.targets(node).len().max(1) as f64).collect();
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
