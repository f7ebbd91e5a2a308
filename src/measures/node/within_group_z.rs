//! Whether a node is a hub of its own group.
//!
//! ```
//! # use ensemblenet::internal::example;
//! // In each of two paths, the middle node lies √2 standard deviations above the mean degree.
//! let values = example("within_group_z", "A,B,1; B,C,1; D,E,1; E,F,1");
//! assert_eq!(values, [-0.7071, 1.4142, -0.7071, -0.7071, 1.4142, -0.7071]);
//! ```

use crate::measures::kernels::groups::for_each_node;
use crate::measures::{Citation, Mapped, Measure, Method};
use crate::network::Groups;

/// Degrees that differ by less than this share differ by rounding alone.
const ROUNDING: f64 = 1e-12;

pub static WITHIN_GROUP_Z: Measure = Measure {
    name: "within_group_z",
    title: "within-group degree z-score",
    symbol: "zᵍ",
    meaning: "How many standard deviations the node's expected edges within its group lie above that group's mean.",
    method: Method::OfGroups(z_scores),
    merges_directions: true,
    ..Measure::of_nodes(Citation::Paper("Guimerà and Amaral, 2005"))
};

fn z_scores(mapped: &Mapped, groups: &Groups) -> Vec<f64> {
    let within = for_each_node(&mapped.network.edges, mapped.p, groups, |node, ties| {
        ties.iter().find(|(group, _)| *group == groups.of(node)).map_or(0.0, |(_, sum)| *sum)
    });
    let sizes = groups.sizes();
    let totals = groups.totals(within.iter().copied());
    let mean = |group: usize| totals[group] / sizes[group] as f64;
    let gap = |node: usize| within[node] - mean(groups.of(node));
    let squares = groups.totals((0..within.len()).map(|node| gap(node) * gap(node)));
    let z_score = |node: usize| {
        let group = groups.of(node);
        let deviation = (squares[group] / sizes[group] as f64).sqrt();
        if deviation > ROUNDING * mean(group) { gap(node) / deviation } else { f64::NAN }
    };
    (0..within.len()).map(z_score).collect()
}
