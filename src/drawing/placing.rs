//! The layout of a whole network, made a round at a time.

use serde::{Deserialize, Serialize};

use super::forces::{Forces, ROUNDS};
use super::given::{Given, given};
use super::packing::{into_unit_square, pack};
use super::selection::Selection;
use super::seriation;
use crate::map::Map;
use crate::measures::kernels::components::strong_components;
use crate::network::{Edges, Groups, Network, Position};
use crate::stats::ranks;
use crate::words::{count, grouped};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct DrawnEdge {
    /// Indices into the layout's nodes.
    pub source: u32,
    pub target: u32,
    pub is_negative: bool,
}

impl DrawnEdge {
    /// For two of the network's nodes. `None` unless the layout has both.
    pub fn between(layout: &Layout, ends: [u32; 2], is_negative: bool) -> Option<Self> {
        let [source, target] = ends.map(|node| layout.nodes.binary_search(&node).ok().map(|place| place as u32));
        Some(Self { source: source?, target: target?, is_negative })
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Layout {
    /// The network's nodes that are drawn, in ascending order.
    pub nodes: Vec<u32>,
    /// For each of `nodes`, within the unit square. Both axes have the same scale.
    pub places: Vec<Position>,
    /// The weakest first, which is the order to paint them in.
    pub edges: Vec<DrawnEdge>,
    /// The same nodes in an order for a matrix, with closely tied ones together.
    pub order: Vec<u32>,
    /// Whether the places are those that came with the nodes.
    pub is_given: bool,
    /// What was left out, or placed for want of a position.
    pub notices: Vec<String>,
}

impl Layout {
    /// The same places and order for another network on the same nodes, all of which must be drawn.
    pub fn with_edges_of(self, network: &Network, map: &Map) -> Self {
        let placing =
            Placing { selection: Selection::new(network, map), given: None, components: Vec::new(), rounds_left: 0 };
        let mut notices = placing.left_out(network);
        notices.extend((!self.is_given).then(|| "The nodes are placed by the mean of all the networks.".into()));
        Self { edges: placing.edges(network), notices, ..self }
    }
}

struct Component {
    /// Indices into the selection's nodes.
    members: Vec<usize>,
    forces: Forces,
}

pub struct Placing {
    selection: Selection,
    given: Option<Given>,
    components: Vec<Component>,
    pub rounds_left: usize,
}

impl Placing {
    pub fn new(network: &Network, map: &Map) -> Self {
        let selection = Selection::new(network, map);
        let given = given(&selection, &network.attributes);
        let components = if given.is_some() { Vec::new() } else { components(&selection) };
        Self { rounds_left: if given.is_some() { 0 } else { ROUNDS }, selection, given, components }
    }

    pub fn advance(&mut self) {
        for component in &mut self.components {
            component.forces.advance();
        }
        self.rounds_left -= 1;
    }

    fn places(&self) -> Vec<Position> {
        if let Some(given) = &self.given {
            return given.places.clone();
        }
        let mut packed: Vec<_> = self.components.iter().map(|component| component.forces.places.clone()).collect();
        pack(&mut packed);
        let mut places = vec![Position::default(); self.selection.nodes.len()];
        for (component, packed) in self.components.iter().zip(packed) {
            for (&member, place) in component.members.iter().zip(packed) {
                places[member] = place;
            }
        }
        places
    }

    pub fn layout(&self, network: &Network) -> Layout {
        let Selection { nodes, links } = &self.selection;
        let mut places = self.places();
        into_unit_square(&mut places);
        let ends: Vec<_> = links.iter().map(|link| (link.source, link.target)).collect();
        let strengths: Vec<_> = links.iter().map(|link| link.strength).collect();
        let order = seriation::by_strongest_ties(nodes.len(), &ends, &strengths);
        Layout {
            nodes: nodes.clone(),
            places,
            edges: self.edges(network),
            order: order.into_iter().map(|place| nodes[place as usize]).collect(),
            is_given: self.given.is_some(),
            notices: self.notices(network),
        }
    }

    fn edges(&self, network: &Network) -> Vec<DrawnEdge> {
        let edges = self.selection.links.iter().map(|link| DrawnEdge {
            source: link.source as u32,
            target: link.target as u32,
            is_negative: network.weights[link.edge] < 0.0,
        });
        edges.collect()
    }

    fn left_out(&self, network: &Network) -> Vec<String> {
        let Selection { nodes, links } = &self.selection;
        let mut notices = Vec::new();
        if nodes.len() < network.labels.len() {
            let all = count(network.labels.len(), "node");
            notices.push(format!("The picture shows the {} most strongly tied of {all}.", grouped(nodes.len())));
        }
        if links.len() < network.edges.len() {
            let all = count(network.edges.len(), "edge");
            let shown = grouped(links.len());
            notices
                .push(format!("The picture shows {shown} of {all}: the strongest between the nodes that are drawn."));
        }
        notices
    }

    fn notices(&self, network: &Network) -> Vec<String> {
        let mut notices = self.left_out(network);
        match &self.given {
            Some(Given { missing: missing @ 1.., .. }) => notices.push(format!(
                "No position was given for {}. Each is beside its strongest neighbour that has one, or else at the foot.",
                count(*missing, "node")
            )),
            None if network.attributes.positions.iter().any(Option::is_some) => {
                notices.push("The given positions were not used: most nodes have none, or all are the same.".into());
            }
            _ => {}
        }
        notices
    }
}

/// A spring for each link at both of its ends. It is stiff if it is among the strongest at either end, so that a dense
/// network is shaped by each node's few closest ties and a hub does not pull everything into a ball.
fn springs(selection: &Selection) -> (Edges, Vec<f64>) {
    let links = &selection.links;
    let (springs, link_of) = Edges::gather(selection.nodes.len(), true, |add| {
        for (index, link) in links.iter().enumerate() {
            add(link.source, link.target, index);
            add(link.target, link.source, index);
        }
    });
    let mut best_rank = vec![f64::INFINITY; links.len()];
    for node in 0..springs.node_count() {
        let own = &link_of[springs.row(node)];
        for (&link, rank) in own.iter().zip(ranks(&own.iter().map(|&link| -links[link].strength).collect::<Vec<_>>())) {
            best_rank[link] = best_rank[link].min(rank);
        }
    }
    let stiffness = |&link: &usize| 1.0 / ((1.0 + best_rank[link]) * (1.0 + best_rank[link]));
    (springs, link_of.iter().map(stiffness).collect())
}

/// The largest first.
fn components(selection: &Selection) -> Vec<Component> {
    let (springs, stiffness) = springs(selection);
    let steps = |node: usize| springs.targets(node).iter().map(|&other| other as usize);
    let labels = strong_components(springs.node_count(), steps, steps);
    let groups = Groups::communities(&labels.into_iter().map(|label| label as u32).collect::<Vec<_>>());
    let mut members = vec![Vec::new(); groups.count()];
    let mut place_of = Vec::new();
    for node in 0..springs.node_count() {
        place_of.push(members[groups.of(node)].len());
        members[groups.of(node)].push(node);
    }
    let component = |members: Vec<usize>| {
        let (own, stiffness) = Edges::gather(members.len(), true, |add| {
            for (place, &node) in members.iter().enumerate() {
                for (other, &stiffness) in steps(node).zip(&stiffness[springs.row(node)]) {
                    add(place, place_of[other], stiffness);
                }
            }
        });
        Component { members, forces: Forces::new(own, stiffness) }
    };
    members.into_iter().map(component).collect()
}
