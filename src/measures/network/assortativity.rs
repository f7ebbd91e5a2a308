//! Newman's degree correlation, with each of its sums replaced by its exact mean over realizations. O(M).
//!
//! ```
//! # use ensemblenet::internal::example;
//! // In a star, every edge joins the highest degree to the lowest.
//! assert_eq!(example("ensemble_assortativity", "A,B,1; A,C,1; A,D,1"), [-1.0]);
//! ```

use crate::measures::kernels::degree::Degrees;
use crate::measures::{Citation, Mapped, Measure, Method};

/// A variance below this share of the mean square is rounding.
const ROUNDING: f64 = 1e-12;

pub static ENSEMBLE_ASSORTATIVITY: Measure = Measure {
    name: "ensemble_assortativity",
    title: "ensemble assortativity",
    meaning: "The correlation of the degrees at the two ends of an edge: positive where hubs join hubs.",
    method: Method::ClosedForm(|mapped| vec![assortativity(mapped)]),
    ..Measure::of_network(Citation::Paper("Newman, 2002"))
};

/// The other edges at one end of an edge picked at random: one less than the degree, which changes no correlation.
struct End<'a> {
    degrees: &'a [f64],
    mean: f64,
    variance: f64,
}

impl<'a> End<'a> {
    fn new(mapped: &'a Mapped, side: fn(&Degrees) -> &[f64]) -> Self {
        let sums = |power| Degrees::new(&mapped.network.edges, |edge| mapped.p[edge].powi(power));
        let squares = sums(2);
        let cubes = sums(3);
        let degrees = side(mapped.degrees());
        // The means of k (k − 1) and of k (k − 1) (k − 2), over all nodes.
        let mut pairs = 0.0;
        let mut triples = 0.0;
        for ((k, squares), cubes) in degrees.iter().zip(side(&squares)).zip(side(&cubes)) {
            pairs += k * k - squares;
            triples += k * k * k - 3.0 * k * squares + 2.0 * cubes;
        }
        let ends: f64 = degrees.iter().sum();
        let mean = pairs / ends;
        let mean_square = (triples + pairs) / ends;
        let variance = mean_square - mean * mean;
        Self { degrees, mean, variance: if variance > ROUNDING * mean_square { variance } else { f64::NAN } }
    }
}

/// In a directed network, of the source's out-degree with the target's in-degree.
fn assortativity(mapped: &Mapped) -> f64 {
    let edges = &mapped.network.edges;
    let source = End::new(mapped, if edges.directed { |sums| &sums.outgoing } else { |sums| &sums.total });
    let target = End::new(mapped, if edges.directed { |sums| &sums.incoming } else { |sums| &sums.total });
    let mut size = 0.0;
    let mut products = 0.0;
    for ((from, to), p) in edges.ends().zip(mapped.p) {
        size += p;
        products += p * (source.degrees[from] - p) * (target.degrees[to] - p);
    }
    ((products / size - source.mean * target.mean) / (source.variance * target.variance).sqrt()).clamp(-1.0, 1.0)
}
