//! How far the expected edges keep within the groups.
//!
//! ```
//! # use ensemblenet::internal::example;
//! // All edges lie within the two triangles, where the degrees alone would put half.
//! assert_eq!(example("modularity", "A,B,1; B,C,1; A,C,1; D,E,1; E,F,1; D,F,1"), [0.5]);
//! ```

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

impl Measure {
    /// Who defined the form that is used. Modularity has others for directed networks, and for signed communities.
    pub fn citation_in(&self, is_directed: bool, is_signed: bool) -> Citation {
        match (*self == MODULARITY, is_directed, is_signed) {
            (true, true, true) => Citation::Paper("Rubinov and Sporns, 2011; Leicht and Newman, 2008"),
            (true, _, true) => Citation::Paper("Rubinov and Sporns, 2011"),
            (true, true, _) => Citation::Paper("Leicht and Newman, 2008"),
            _ => self.citation,
        }
    }

    /// The meaning of the form that is used.
    pub fn meaning_in(&self, is_directed: bool, is_signed: bool) -> &'static str {
        match (*self == MODULARITY, is_directed, is_signed) {
            (true, _, true) => {
                "How far positive edges keep within groups, and negative edges between them, beyond what the degrees alone would give."
            }
            (true, true, _) => {
                "The share of expected edges that lie within groups, less the share that the in- and out-degrees alone would give."
            }
            _ => self.meaning,
        }
    }
}
