//! Says so where the map that `auto` picked makes nonsense of the weights, and names a better one.

use serde::{Deserialize, Serialize};

#[cfg(any(feature = "cli", feature = "web"))]
use crate::error::Suggestion;
use crate::import::{is_of_observations, names_a_distance};
use crate::map::{Map, MapChoice, Weights, maps};
use crate::network::Network;
use crate::words::{count, number};

/// Under the paper's maps the lightest weight gets just less than this.
const NEXT_TO_NOTHING: f64 = 0.01;
/// The triangle inequality is tested among this many nodes, spread through the network.
const MOST_TESTED: usize = 40;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Advice {
    pub message: String,
    pub better: MapChoice,
}

impl Advice {
    #[cfg(any(feature = "cli", feature = "web"))]
    pub fn suggestion(&self) -> Suggestion {
        let name = self.better.name();
        let parameters = self.better.parameters.iter().map(|(key, value)| ("param".into(), format!("{key}={value}")));
        let options = [("map".into(), name.into())].into_iter().chain(parameters).collect();
        Suggestion { action: format!("Use the {name} map"), options, gives: None }
    }
}

/// The network that advice is sought for.
pub(super) struct Advised<'a> {
    pub network: &'a Network,
    pub weights: &'a Weights,
}

impl Advised<'_> {
    /// Someone who has chosen a map or tuned it needs no advice.
    pub(super) fn advice(&self, choice: &MapChoice, map: &Map, size: f64, p: &[f64]) -> Option<Advice> {
        let summary = &self.weights.summary;
        if *choice != MapChoice::default() || summary.min == summary.max {
            return None;
        }
        let name = map.kind.name;
        if let Some(sign) = self.sign_of_distances().filter(|_| summary.min >= 0.0) {
            let message = format!("These look like distances: {sign}. The {name} map makes far pairs the likeliest.");
            return Some(Advice { message, better: MapChoice::of(&maps::decay::KIND) });
        }
        let lost = p.iter().filter(|&&p| p <= NEXT_TO_NOTHING).count();
        if lost * 2 <= p.len() && size * 20.0 >= p.len() as f64 {
            return None;
        }
        let better = MapChoice::of(&maps::saturating::KIND);
        let kept: f64 = better.resolve(summary).ok()?.probabilities(self.weights).iter().sum();
        let (size, kept, edges) = (number(size, 3), number(kept, 3), count(p.len(), "edge"));
        let message = format!("The {name} map leaves {size} of {edges}. The {} map would leave {kept}.", better.name());
        Some(Advice { message, better })
    }

    fn sign_of_distances(&self) -> Option<&'static str> {
        if is_of_observations(&self.network.reading) {
            return None;
        }
        let weight = self.network.reading.value(crate::import::WEIGHT.name).unwrap_or_default();
        if names_a_distance(weight) {
            return Some("their column is named so");
        }
        self.obeys_the_triangle_inequality().then_some("every pair has one, and a detour is hardly ever shorter")
    }

    fn obeys_the_triangle_inequality(&self) -> bool {
        let edges = &self.network.edges;
        let summary = &self.weights.summary;
        // Weights within a factor of two obey it whatever they are. Among few nodes, so might any.
        let is_telling = summary.max > 2.0 * summary.min && edges.node_count() > 3;
        if !is_telling || edges.density() < 1.0 || self.network.input.self_loops > 0 {
            return false;
        }
        let nodes: Vec<_> = (0..edges.node_count()).step_by(edges.node_count().div_ceil(MOST_TESTED)).collect();
        let weight = |a: usize, b: usize| edges.find(a, b).map_or(0.0, |edge| self.network.weights[edge]);
        let is_shortest = |a, b| nodes.iter().all(|&via| weight(a, b) <= (weight(a, via) + weight(via, b)) * 1.02);
        let pairs = || nodes.iter().flat_map(|&a| nodes.iter().map(move |&b| (a, b)));
        // Measured distances, as by road, have a few detours that are shorter.
        pairs().filter(|&(a, b)| !is_shortest(a, b)).count() * 50 <= pairs().count()
    }
}
