//! How firmly a node belongs to its group: would it stay, if it alone could move to raise modularity?
//!
//! ```
//! # use ensemblenet::internal::example;
//! // No node of two separate triangles has a reason to leave its own.
//! assert_eq!(example("group_firmness", "A,B,1; B,C,1; A,C,1; D,E,1; E,F,1; D,F,1"), [1.0; 6]);
//! ```

use crate::measures::kernels::groups::for_each_node;
use crate::measures::{Citation, Drawn, Measure, Method};
use crate::network::Groups;

pub static GROUP_FIRMNESS: Measure = Measure {
    name: "group_firmness",
    title: "firmness in its group",
    symbol: "f",
    meaning: "The share of realizations, among those that give the node an edge, in which its own group suits it best.",
    method: Method::MeanInGroups(stays),
    merges_directions: true,
    ..Measure::of_nodes(Citation::Own)
};

/// 1 where the node's own group is the best of those that it has an edge to, shared equally among ties.
fn stays(drawn: &Drawn, groups: &Groups) -> Vec<f64> {
    let degrees = drawn.degrees().total;
    let totals = groups.totals(degrees.iter().copied());
    let ends: f64 = totals.iter().sum();
    for_each_node(drawn.realization.all_edges, drawn.presence(), groups, |node, ties| {
        let own = groups.of(node);
        // The gain in modularity on joining, scaled to a whole number so that ties are exact.
        let gain = |&(group, edges): &(usize, f64)| {
            let others = totals[group] - if group == own { degrees[node] } else { 0.0 };
            edges * ends - degrees[node] * others
        };
        let Some(best) = ties.iter().map(gain).reduce(f64::max) else { return f64::NAN };
        let winners = ties.iter().filter(|tie| gain(tie) == best);
        f64::from(winners.clone().any(|(group, _)| *group == own)) / winners.count() as f64
    })
}
