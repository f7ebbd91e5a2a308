//! The ensemble degree with signs. In a directed network it is of the arrows that go out.
//!
//! ```
//! # use ensemblenet::internal::example;
//! // B's negative edge takes away from its positive one.
//! assert_eq!(example("expected_influence", "A,B,0.5; B,C,-0.25"), [0.5, 0.25, -0.25]);
//! ```

use crate::measures::kernels::degree::Degrees;
use crate::measures::{Citation, Measure, Method};

pub static EXPECTED_INFLUENCE: Measure = Measure {
    name: "expected_influence",
    title: "expected influence",
    symbol: "EI",
    meaning: "The expected number of positive edges from the node, less that of negative ones.",
    method: Method::ClosedForm(|mapped| {
        let sums = Degrees::new(&mapped.network.edges, |edge| mapped.signed(edge));
        if mapped.network.edges.directed { sums.outgoing } else { sums.total }
    }),
    ..Measure::of_nodes(Citation::Paper("Robinaugh, Millner and McNally, 2016"))
};
