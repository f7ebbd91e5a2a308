//! The picture of a network in steps, and the shade of each of its edges.

use serde::{Deserialize, Serialize};

use super::run::{Progress, Run};
use crate::analysis::Analysis;
use crate::drawing::{Layout, Placing, ROUNDS, Selection};
use crate::map::Map;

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
