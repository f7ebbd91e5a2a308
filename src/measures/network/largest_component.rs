//! How much of a realization hangs together. In a directed network paths must lead both ways.
//!
//! ```
//! # use ensemblenet::internal::example;
//! // It holds two of the three nodes, or all three, equally often.
//! assert_eq!(example("largest_component", "A,B,0.5; B,C,1"), [0.8333]);
//! ```

use crate::measures::kernels::components::strong_components;
use crate::measures::{Citation, Measure, Method};

pub static LARGEST_COMPONENT: Measure = Measure {
    name: "largest_component",
    title: "largest component",
    meaning: "The share of the nodes that are in the largest set within which each can reach every other.",
    method: Method::Mean(|drawn| {
        let nodes = drawn.realization.node_count();
        let backwards = |node| drawn.backwards().targets(node).iter().map(|&from| from as usize);
        let mut sizes = vec![0.0; nodes];
        for component in strong_components(nodes, |node| drawn.realization.neighbours(node), backwards) {
            sizes[component] += 1.0;
        }
        vec![sizes.into_iter().fold(0.0, f64::max) / nodes as f64]
    }),
    ..Measure::of_network(Citation::Textbook)
};
