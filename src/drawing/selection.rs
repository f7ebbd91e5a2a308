//! The nodes and edges that are drawn: all of them, or beyond the limits the strongest.

use std::sync::{Arc, Mutex, PoisonError};

use foldhash::HashSet;
use serde::{Deserialize, Serialize};

use super::backbone::backbone;
use super::link::Link;
use super::seriation;
use crate::map::{Direction, Map};
use crate::measures::kernels::degree::Degrees;
use crate::network::Network;
use crate::stats::{ascending_order, bounds};

pub const MOST_NODES: usize = 5_000;
const MOST_EDGES: usize = 50_000;
const MOST_NODES_OF_MINIATURE: usize = 500;
const MOST_EDGES_OF_MINIATURE: usize = 1_200;
/// A network with a higher mean degree than this is drawn by its backbone, unless it has only a few edges in all.
const HIGHEST_SPARSE_DEGREE: usize = 7;
const FEW_EDGES: usize = 50;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Detail {
    /// As much of the network as a picture can hold.
    Whole,
    /// The best-connected nodes and every edge between them: little enough to be drawn at each step of a slider.
    Miniature,
}

/// The order that a map puts the weights in. No numeric parameter changes it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct StrengthOrder {
    ignores_signs: bool,
    /// True where the smallest weight is the likeliest edge, as for distances.
    pub falls: bool,
}

impl StrengthOrder {
    pub fn of(map: &Map) -> Self {
        Self { ignores_signs: map.ignores_signs(), falls: map.formula.direction() == Direction::Falling }
    }

    /// It orders edges as their probabilities do.
    pub fn strength(self, weight: f64) -> f64 {
        let value = if self.ignores_signs { weight.abs() } else { weight };
        if self.falls { -value } else { value }
    }
}

#[derive(Debug)]
pub struct Selection {
    pub nodes: Vec<u32>,
    /// The weakest first, which is the order to paint them in.
    pub links: Vec<Link>,
    pub order: StrengthOrder,
}

impl Selection {
    fn new(network: &Network, order: StrengthOrder, detail: Detail) -> Self {
        let mut nodes = match detail {
            Detail::Whole => best_connected(network, order, MOST_NODES),
            Detail::Miniature => nodes_of_miniature(network, order),
        };
        nodes.sort_unstable();
        Self::among(network, order, nodes)
    }

    /// The backbone of the edges between these nodes, and the strongest of the others.
    pub fn among(network: &Network, order: StrengthOrder, nodes: Vec<u32>) -> Self {
        let all = links_among(network, order, &nodes);
        let mut links = backbone(nodes.len(), all.clone());
        links.iter_mut().for_each(|link| link.is_backbone = true);
        let in_backbone: HashSet<_> = links.iter().map(|link| link.edge).collect();
        let mut others = strongest(all, MOST_EDGES);
        others.retain(|link| !in_backbone.contains(&link.edge));
        links.extend(strongest(others.into_iter(), MOST_EDGES - links.len()));
        links.sort_unstable_by(Link::weaker_first);
        Self { nodes, links, order }
    }

    /// Indices into its nodes, with closely tied ones together.
    pub fn seriated(&self) -> Vec<usize> {
        seriation::by_strongest_ties(self.nodes.len(), self.links.iter().rev().map(|link| (link.source, link.target)))
    }

    /// Whether all its edges together would be a hairball.
    pub fn is_dense(&self) -> bool {
        self.links.len() > FEW_EDGES && 2 * self.links.len() > HIGHEST_SPARSE_DEGREE * self.nodes.len()
    }
}

/// The selections that have been made of one network, so that a step of a slider need not make one again.
#[derive(Debug, Default)]
pub struct Selections(Mutex<Vec<(Detail, Arc<Selection>)>>);

impl Selections {
    pub fn get(&self, network: &Network, map: &Map, detail: Detail) -> Arc<Selection> {
        let order = StrengthOrder::of(map);
        let mut known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        known.retain(|(_, selection)| selection.order == order);
        if let Some((_, selection)) = known.iter().find(|(own, _)| *own == detail) {
            return selection.clone();
        }
        known.push_mut((detail, Selection::new(network, order, detail).into())).1.clone()
    }
}

fn links_among<'a>(
    network: &'a Network,
    order: StrengthOrder,
    nodes: &[u32],
) -> impl Iterator<Item = Link> + Clone + use<'a> {
    let edges = &*network.edges;
    let mut place_of = vec![None; edges.node_count()];
    for (place, &node) in nodes.iter().enumerate() {
        place_of[node as usize] = Some(place);
    }
    let place_of: Arc<[Option<usize>]> = place_of.into();
    (0..edges.node_count()).flat_map(move |node| {
        let (source, place_of) = (place_of[node], place_of.clone());
        let row = if source.is_some() { edges.row(node) } else { 0..0 };
        row.filter_map(move |edge| {
            let (target, strength) = (place_of[edges.target_of(edge)]?, order.strength(network.weights[edge]));
            Some(Link { source: source?, target, edge, strength, is_backbone: false })
        })
    })
}

/// At most so many nodes, the best connected first. Every edge counts for something, and a strong one for most.
fn best_connected(network: &Network, order: StrengthOrder, most: usize) -> Vec<u32> {
    let strength = |edge: usize| order.strength(network.weights[edge]);
    let (low, high) = bounds((0..network.edges.len()).map(strength)).unwrap_or_default();
    let worth = |edge: usize| if high > low { 0.01 + (strength(edge) - low) / (high - low) } else { 1.0 };
    ascending_order(&Degrees::new(&network.edges, worth).total).into_iter().rev().take(most).collect()
}

fn nodes_of_miniature(network: &Network, order: StrengthOrder) -> Vec<u32> {
    let mut nodes = best_connected(network, order, MOST_NODES_OF_MINIATURE);
    let mut edges_added_by = vec![0; nodes.len()];
    links_among(network, order, &nodes).for_each(|link| edges_added_by[link.source.max(link.target)] += 1);
    let running_totals = edges_added_by.iter().scan(0, |total, added| {
        *total += added;
        Some(*total)
    });
    nodes.truncate(running_totals.take_while(|&total| total <= MOST_EDGES_OF_MINIATURE).count());
    nodes
}

/// It never holds more than twice so many.
fn strongest(all: impl Iterator<Item = Link>, count: usize) -> Vec<Link> {
    let cut = |links: &mut Vec<Link>| {
        if links.len() > count {
            links.select_nth_unstable_by(count, |a, b| b.weaker_first(a));
            links.truncate(count);
        }
    };
    let mut links = Vec::new();
    all.for_each(|link| {
        links.push(link);
        if links.len() > 2 * count {
            cut(&mut links);
        }
    });
    cut(&mut links);
    links
}
