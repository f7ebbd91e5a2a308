//! The probabilities of a drawing's edges, and the paper's equation 5 for one of its nodes, written out in numbers.

use super::{Sketch, name_of};
use crate::analysis::{Analysis, MappedNetwork, Settings};
use crate::import;
use crate::words::{fixed, number};

/// A longer sum ends in an ellipsis.
const MOST_TERMS: usize = 10;

/// It is worked out on the spot, so that it keeps up with a finger.
pub struct Worked {
    nodes: usize,
    /// `None` where the map does not fit the weights.
    mapped: Option<MappedNetwork>,
}

/// The total, and the sum as it would be written by hand.
fn written(terms: Vec<Vec<f64>>) -> (f64, String) {
    let total = terms.iter().map(|factors| factors.iter().product::<f64>()).sum::<f64>() + 0.0;
    let term =
        |factors: &Vec<f64>| factors.iter().map(|&factor| number(factor, 3)).collect::<Vec<_>>().join("\u{a0}×\u{a0}");
    let mut shown: Vec<_> = terms.iter().take(MOST_TERMS).map(term).collect();
    shown.extend((terms.len() > MOST_TERMS).then(|| "…".into()));
    let is_rounded = terms.iter().flatten().any(|&factor| number(factor, 3) != number(factor, 9));
    let sum = match &terms[..] {
        [] => "0".into(),
        [only] if only.len() == 1 => fixed(total, 3),
        _ => format!("{} {} {}", shown.join(" + "), if is_rounded { "≈" } else { "=" }, fixed(total, 3)),
    };
    (total, sum)
}

impl Worked {
    pub fn new(sketch: &Sketch, settings: &Settings) -> Self {
        let (network, _) = import::read(sketch.file(), &settings.import, &settings.rule_choices());
        let mapped = network.and_then(|network| MappedNetwork::new(Analysis::new(network), settings.clone()));
        Self { nodes: sketch.places.len(), mapped: mapped.ok() }
    }

    /// NaN where the map does not fit the weights.
    pub fn p(&self, a: usize, b: usize) -> f64 {
        let Some(MappedNetwork { analysis, probabilities, .. }) = &self.mapped else { return f64::NAN };
        let network = &analysis.network;
        let index = |node: usize| network.labels.iter().position(|label| label.starts_with(name_of(node)));
        let edge = index(a).zip(index(b)).and_then(|(a, b)| network.edges.find(a, b));
        edge.map_or(0.0, |edge| probabilities[edge])
    }

    /// Four lines, each a title and a sum.
    pub fn sums(&self, node: usize) -> [(&'static str, String); 4] {
        let p = |a, b| self.p(a, b);
        let partners: Vec<_> = (0..self.nodes).filter(|&other| other != node && p(node, other) > 0.0).collect();
        let pairs = partners.iter().enumerate().flat_map(|(at, &j)| partners[at + 1..].iter().map(move |&k| (j, k)));
        let (_, degree) = written(partners.iter().map(|&j| vec![p(node, j)]).collect());
        let (all, pairs_sum) = written(pairs.clone().map(|(j, k)| vec![p(node, j), p(node, k)]).collect());
        let (closed, triangles_sum) = written(
            pairs.filter(|&(j, k)| p(j, k) > 0.0).map(|(j, k)| vec![p(node, j), p(node, k), p(j, k)]).collect(),
        );
        let ratio = match all > 0.0 {
            true => format!("{} / {} ≈ {}", fixed(closed, 3), fixed(all, 3), fixed(closed / all, 2)),
            false => "undefined, with no pairs".into(),
        };
        [
            ("Expected edges, its ensemble degree", degree),
            ("Expected pairs of neighbours", pairs_sum),
            ("Expected triangles", triangles_sum),
            ("Triangles over pairs, its ensemble clustering", ratio),
        ]
    }
}
