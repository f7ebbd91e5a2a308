//! The nodes that the degree null treats alike: each node apart, or in a large network those of nearly equal degree.

use crate::ensemble::Ensemble;
use crate::measures::kernels::degree::Degrees;

pub const EXACT_UP_TO: usize = 5_000;
const MOST_CLASSES: usize = 1_000;
/// The first width that is tried for a class, in the logarithm of the degree.
const NARROWEST: f64 = 1e-6;

pub struct Classes {
    pub of_node: Vec<usize>,
    pub members: Vec<Vec<u32>>,
    /// The largest share by which two degrees in a class may differ. `None` where each node is its own class.
    pub tolerance: Option<f64>,
}

impl Classes {
    pub fn new(ensemble: &Ensemble) -> Self {
        let nodes = ensemble.edges.node_count();
        if nodes > EXACT_UP_TO { Self::by_degree(ensemble, MOST_CLASSES) } else { Self::of((0..nodes).collect(), None) }
    }

    pub fn by_degree(ensemble: &Ensemble, most: usize) -> Self {
        let degrees = Degrees::new(&ensemble.edges, |edge| ensemble.probabilities[edge]);
        let (outgoing, incoming) = degrees.into_sides(ensemble.edges.directed);
        let logarithms: Vec<_> =
            outgoing.into_iter().zip(incoming).map(|sides| <[f64; 2]>::from(sides).map(libm::log)).collect();
        let mut width = NARROWEST;
        loop {
            let mut known = foldhash::HashMap::default();
            // A degree of 0 has the logarithm −∞, and so a class of its own.
            let class = |logarithms: &[f64; 2]| {
                let next = known.len();
                let class =
                    *known.entry(logarithms.map(|logarithm| (logarithm / width).floor() as i64)).or_insert(next);
                (class < most).then_some(class)
            };
            if let Some(of_node) = logarithms.iter().map(class).collect() {
                return Self::of(of_node, Some(libm::expm1(width)));
            }
            width *= 1.25;
        }
    }

    fn of(of_node: Vec<usize>, tolerance: Option<f64>) -> Self {
        let mut members = vec![Vec::new(); of_node.iter().max().map_or(0, |last| last + 1)];
        for (node, &class) in of_node.iter().enumerate() {
            members[class].push(node as u32);
        }
        Self { of_node, members, tolerance }
    }

    pub fn count(&self) -> usize {
        self.members.len()
    }

    pub fn size(&self, class: usize) -> f64 {
        self.members[class].len() as f64
    }

    /// The ordered pairs of different nodes from one class to another.
    pub fn pairs(&self, from: usize, to: usize) -> f64 {
        self.size(from) * (self.size(to) - f64::from(from == to))
    }
}
