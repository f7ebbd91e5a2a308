//! The deepest core that holds a node, by peeling off the least joined (Batagelj and Zaveršnik, 2003). O(M).
//!
//! ```
//! # use ensemblenet::internal::example;
//! // A triangle is a 2-core, and its tail is not in it.
//! assert_eq!(example("core_number", "A,B,1; B,C,1; A,C,1; C,D,1"), [2.0, 2.0, 2.0, 1.0]);
//! ```

use crate::measures::{Citation, Drawn, Measure, Method};

pub static CORE_NUMBER: Measure = Measure {
    name: "core_number",
    title: "core number",
    symbol: "kₛ",
    meaning: "The largest k for which the node is in a set of nodes that each have k edges or more within the set.",
    method: Method::Mean(core_numbers),
    ..Measure::of_nodes(Citation::Paper("Seidman, 1983"))
};

/// In a directed network a node's degree is in plus out.
fn core_numbers(drawn: &Drawn) -> Vec<f64> {
    let nodes = drawn.realization.node_count();
    let mut degrees: Vec<usize> = (0..nodes).map(|node| drawn.adjacent(node).count()).collect();
    let mut waiting = vec![Vec::new(); degrees.iter().max().map_or(0, |most| most + 1)];
    for (node, &degree) in degrees.iter().enumerate() {
        waiting[degree].push(node);
    }
    for core in 0..waiting.len() {
        while let Some(node) = waiting[core].pop() {
            // A node also waits under each degree that it once had.
            if degrees[node] != core {
                continue;
            }
            for other in drawn.adjacent(node) {
                if degrees[other] > core {
                    degrees[other] -= 1;
                    waiting[degrees[other]].push(other);
                }
            }
        }
    }
    degrees.into_iter().map(|core| core as f64).collect()
}
