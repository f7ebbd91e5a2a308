//! The layout of a picture in steps, and the probability of each of its edges.

use serde::{Deserialize, Serialize};

use super::definition::{NoSteps, Pace, StudyRequest};
use super::run::{Progress, Run};
use crate::analysis::{Analysis, MappedNetwork, Settings};
use crate::drawing::{Detail, Layout, Placing, ROUNDS};
use crate::ensemble::Plan;
use crate::error::Result;
use crate::map::maps::identity::OUT_OF;

impl Run for Placing {
    fn progress(&self) -> Progress {
        Progress { done: ROUNDS - self.rounds_left, total: ROUNDS }
    }

    fn next_work(&self) -> &'static str {
        "layout"
    }

    fn advance(&mut self, _: &Analysis, _: usize) {
        self.make_round();
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LayoutRequest {
    pub detail: Detail,
    /// Whether any positions that came with the nodes are used in place of forces.
    pub uses_positions: bool,
}

impl LayoutRequest {
    pub const WHOLE: Self = Self { detail: Detail::Whole, uses_positions: true };
    pub const MINIATURE: Self = Self { detail: Detail::Miniature, uses_positions: true };
}

impl StudyRequest for LayoutRequest {
    type Run = Placing;
    type Findings = Layout;

    fn name(&self) -> &'static str {
        if self.detail == Detail::Whole { "layout" } else { "layout of the miniature" }
    }

    fn start(&self, MappedNetwork { analysis, map, .. }: &MappedNetwork, _: Option<Plan>) -> Result<Placing> {
        let attributes = self.uses_positions.then_some(&*analysis.network.attributes);
        Ok(Placing::new(analysis.selection(map, self.detail), attributes))
    }

    /// `None` until the nodes have come to rest.
    fn findings(&self, run: &Placing, network: &MappedNetwork) -> Option<Layout> {
        run.is_finished().then(|| run.layout(&network.analysis.network))
    }

    fn pace(&self) -> Pace {
        if self.detail == Detail::Whole { Pace::Slow } else { Pace::Quick }
    }

    /// The picture holds still while a slider moves.
    fn drop_unused(&self, settings: &mut Settings) {
        // Without its divisor, the identity map might not fit the weights at all.
        settings.map.parameters.retain(|key, value| value.parse::<f64>().is_err() || key == OUT_OF);
    }
}

/// The probability of each of a layout's edges.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ShadesRequest(pub Detail);

impl StudyRequest for ShadesRequest {
    type Run = NoSteps;
    type Findings = Vec<f64>;

    fn name(&self) -> &'static str {
        if self.0 == Detail::Whole { "shades" } else { "shades of the miniature" }
    }

    fn start(&self, _: &MappedNetwork, _: Option<Plan>) -> Result<NoSteps> {
        Ok(NoSteps)
    }

    fn findings(&self, _: &NoSteps, network: &MappedNetwork) -> Option<Vec<f64>> {
        let selection = network.analysis.selection(&network.map, self.0);
        Some(selection.links.iter().map(|link| network.probabilities[link.edge]).collect())
    }

    fn pace(&self) -> Pace {
        Pace::Instant
    }
}
