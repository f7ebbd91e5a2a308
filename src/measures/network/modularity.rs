//! How far the expected edges keep within the groups.

use crate::measures::kernels::groups::{modularity, share_between, signed_modularity};
use crate::measures::{Citation, Measure, Method};

pub static MODULARITY: Measure = Measure {
    name: "modularity",
    title: "modularity",
    meaning: "The share of expected edges that lie within groups, less the share that the degrees alone would give.",
    method: Method::OfGroups(|mapped, groups| {
        let edges = &mapped.network.edges;
        if !groups.grouping.is_communities() || !mapped.network.has_negative_weights() {
            return vec![modularity(edges, mapped.p, groups, 1.0)];
        }
        let signed: Vec<_> = (0..edges.len()).map(|edge| mapped.signed(edge)).collect();
        vec![signed_modularity(edges, &signed, groups, 1.0)]
    }),
    ..Measure::of_network(Citation::Paper("Newman, 2004"))
};

pub static BETWEEN_GROUPS: Measure = Measure {
    name: "between_groups",
    title: "share of edges between node groups",
    meaning: "The share of the expected edges that join two different groups.",
    method: Method::OfGroups(|mapped, groups| vec![share_between(&mapped.network.edges, mapped.p, groups)]),
    ..Measure::of_network(Citation::Textbook)
};
