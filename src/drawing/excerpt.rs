//! The ensemble, or one realization of it, cut down to what can be drawn.

use serde::{Deserialize, Serialize};

use super::{layout, seriation};
use crate::analysis::Analysis;
use crate::map::Map;
use crate::measures;
use crate::stats::{largest, ranks};

/// A larger network is drawn as its strongest nodes.
const MOST_NODES: usize = 300;

/// Expected values for the ensemble, and plain counts for a realization.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Picture {
    /// From each drawn node to each: the probability, or 1 or 0.
    pub cells: Vec<f32>,
    /// These are of the whole network, drawn or not.
    pub mean_degree: f64,
    pub triangles: f64,
    /// For each drawn node, its triangles and its open pairs.
    pub wedges: Vec<(f64, f64)>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Drawing {
    /// The drawn nodes, with closely tied ones together.
    pub nodes: Vec<u32>,
    pub places: Vec<(f64, f64)>,
    pub directed: bool,
    pub ensemble: Picture,
}

/// The part of a network that is drawn. It depends on the weights and on which way the map runs, but not on the
/// map's shape, so the drawing holds still while the map is mapped.
pub struct Excerpt {
    nodes: Vec<u32>,
    ends: Vec<(usize, usize)>,
    edges: Vec<usize>,
    closeness: Vec<f64>,
}

impl Excerpt {
    pub fn new(analysis: &Analysis, map: &Map) -> Self {
        let network = &analysis.network;
        let mut strongest = largest(analysis.baseline.columns[&measures::STRENGTH].iter().copied(), MOST_NODES);
        strongest.sort_unstable();
        let mut place_of = vec![None; network.labels.len()];
        for (place, &node) in strongest.iter().enumerate() {
            place_of[node] = Some(place);
        }
        let rows = strongest.iter().flat_map(|&source| {
            network
                .edges
                .row(source)
                .zip(network.edges.targets(source))
                .map(move |(edge, &target)| (edge, source, target))
        });
        let (edges, ends): (Vec<_>, Vec<_>) = rows
            .filter_map(|(edge, source, target)| Some((edge, place_of[source].zip(place_of[target as usize])?)))
            .unzip();

        let strength = |&edge: &usize| map.formula.strength(network.weights[edge]);
        let closeness: Vec<_> = ranks(&edges.iter().map(strength).collect::<Vec<_>>())
            .iter()
            .map(|rank| rank / edges.len() as f64)
            .collect();
        let order = seriation::by_strongest_ties(strongest.len(), &ends, &closeness);
        let mut turn_of = vec![0; order.len()];
        for (turn, &place) in order.iter().enumerate() {
            turn_of[place as usize] = turn;
        }
        Self {
            nodes: order.iter().map(|&place| strongest[place as usize] as u32).collect(),
            ends: ends.into_iter().map(|(a, b)| (turn_of[a], turn_of[b])).collect(),
            edges,
            closeness,
        }
    }

    pub fn drawing(&self, analysis: &Analysis, p: &[f64]) -> Drawing {
        Drawing {
            nodes: self.nodes.clone(),
            places: layout::by_stress(self.nodes.len(), &self.ends, &self.closeness),
            directed: analysis.network.edges.directed,
            ensemble: self.picture(analysis, p),
        }
    }

    pub fn picture(&self, analysis: &Analysis, p: &[f64]) -> Picture {
        let edges = &analysis.network.edges;
        let side = self.nodes.len();
        let mut cells = vec![0.0; side * side];
        for (&(a, b), &edge) in self.ends.iter().zip(&self.edges) {
            cells[a * side + b] = p[edge] as f32;
            if !edges.directed {
                cells[b * side + a] = p[edge] as f32;
            }
        }
        let wedges = analysis.clustering.wedges(p);
        let of_node = |node: usize| (wedges.closed[node], (wedges.all[node] - wedges.closed[node]).max(0.0));
        Picture {
            cells,
            mean_degree: analysis.mean_degree(&p[..edges.len()]),
            triangles: wedges.closed.iter().sum::<f64>() / 3.0,
            wedges: self.nodes.iter().map(|&node| of_node(node as usize)).collect(),
        }
    }
}
