//! Clustering by the geometric mean of each triangle's weights. Directed, it is Fagiolo's (2007) form.
//!
//! ```
//! # use ensemblenet::internal::example;
//! // The geometric mean of 1, 1 and 0.125 is 0.5.
//! assert_eq!(example("onnela_clustering", "A,B,1; B,C,1; A,C,0.125"), [0.5; 3]);
//! ```

use crate::measures::{Citation, Cost, Measure, Method};

pub static ONNELA_CLUSTERING: Measure = Measure {
    name: "onnela_clustering",
    title: "Onnela clustering",
    symbol: "cᴼ",
    meaning: "Clustering, with each triangle counted by the geometric mean of its weights over the largest weight.",
    cost: Cost::Triangles,
    method: Method::OfWeights(|weighted| {
        let sizes = (0..weighted.network.edges.len()).map(|edge| weighted.size(edge));
        let largest = sizes.clone().fold(0.0, f64::max);
        if largest == 0.0 {
            return vec![f64::NAN; weighted.network.labels.len()];
        }
        let roots: Vec<f64> = sizes.map(|size| libm::cbrt(size / largest)).collect();
        weighted.kernel.wedges_closed_by(&roots, &vec![1.0; roots.len()]).ratio()
    }),
    ..Measure::of_nodes(Citation::Paper("Onnela, Saramäki, Kertész and Kaski, 2005"))
};
