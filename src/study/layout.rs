//! The picture of a network in steps, and the shade of each of its edges.

use serde::{Deserialize, Serialize};

use super::run::{Progress, Run};
use crate::analysis::Analysis;
use crate::analysis::MappedNetwork;
use crate::analysis::Settings;
use crate::drawing::{Layout, Placing, ROUNDS, Selection};
use crate::ensemble::Plan;
use crate::error::Result;
use crate::map::Map;
use crate::study::definition::NoSteps;
use crate::study::definition::StudyRequest;

pub struct LayoutRun {
    map: Map,
    placing: Option<Placing>,
}

impl LayoutRun {
    pub fn new(map: Map) -> Self {
        Self { map, placing: None }
    }

    /// `None` until the nodes have come to rest.
    pub fn layout(&self, analysis: &Analysis) -> Option<Layout> {
        self.placing.as_ref().filter(|_| self.is_finished()).map(|placing| placing.layout(&analysis.network))
    }
}

impl Run for LayoutRun {
    fn progress(&self) -> Progress {
        let total = ROUNDS + 1;
        Progress { done: self.placing.as_ref().map_or(0, |placing| total - placing.rounds_left), total }
    }

    fn next_work(&self) -> &'static str {
        "layout"
    }

    fn advance(&mut self, analysis: &Analysis, _: usize) {
        match &mut self.placing {
            Some(placing) => placing.advance(),
            None => self.placing = Some(Placing::new(&analysis.network, &self.map)),
        }
    }
}

/// Expected values for the ensemble, and plain counts for a realization.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Shades {
    /// For each of the layout's edges: its probability, or 1 or 0.
    pub edges: Vec<f32>,
    /// These are of the whole network, drawn or not.
    pub mean_degree: f64,
    pub triangles: f64,
    /// For each of the layout's nodes, its triangles and its open pairs.
    pub wedges: Vec<(f64, f64)>,
}

impl Shades {
    pub fn new(analysis: &Analysis, map: &Map, p: &[f64]) -> Self {
        let selection = Selection::new(&analysis.network, map);
        let wedges = analysis.clustering.wedges(p);
        let of_node = |node: usize| (wedges.closed[node], (wedges.all[node] - wedges.closed[node]).max(0.0));
        Self {
            edges: selection.links.iter().map(|link| p[link.edge] as f32).collect(),
            mean_degree: analysis.mean_degree(&p[..analysis.network.edges.len()]),
            triangles: wedges.closed.iter().sum::<f64>() / 3.0,
            wedges: selection.nodes.iter().map(|&node| of_node(node as usize)).collect(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LayoutRequest;

impl StudyRequest for LayoutRequest {
    type Run = LayoutRun;
    type Findings = Layout;

    fn name(&self) -> &'static str {
        "layout"
    }

    fn start(&self, network: &MappedNetwork, _: Option<Plan>) -> Result<LayoutRun> {
        Ok(LayoutRun::new(network.map.clone()))
    }

    fn findings(&self, run: &LayoutRun, network: &MappedNetwork) -> Option<Layout> {
        run.layout(&network.analysis)
    }

    /// The picture holds still while a slider moves.
    fn drop_unused(&self, settings: &mut Settings) {
        settings.map.parameters.retain(|_, value| value.parse::<f64>().is_err());
    }
}

/// The shades of the layout's edges in the realization of this number, or with `None` in the ensemble.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ShadesRequest(pub Option<usize>);

impl StudyRequest for ShadesRequest {
    type Run = NoSteps;
    type Findings = Shades;

    fn name(&self) -> &'static str {
        if self.0.is_some() { "realization" } else { "shades" }
    }

    fn start(&self, _: &MappedNetwork, _: Option<Plan>) -> Result<NoSteps> {
        Ok(NoSteps)
    }

    fn findings(&self, _: &NoSteps, network: &MappedNetwork) -> Option<Shades> {
        let presence = self.0.map(|index| network.ensemble().realization(index));
        let p = presence.as_ref().unwrap_or(&network.probabilities);
        Some(Shades::new(&network.analysis, &network.map, p))
    }
}
