//! The layout of a whole network, made a round at a time.

use serde::{Deserialize, Serialize};
use std::sync::Arc;

use super::arrangements::Places;
use super::backbone::ties_kept;
use super::forces::{Forces, ROUNDS};
use super::given::{Given, given};
use super::link::Link;
use super::packing::pack;
use super::selection::{Selection, StrengthOrder};
use super::spacing::move_apart;
use super::springs::springs;
use crate::measures::kernels::components::strong_components;
use crate::network::{Attributes, Edges, Groups, Network, Position};
use crate::words::count;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct DrawnEdge {
    /// Indices into the layout's nodes.
    pub ends: [u32; 2],
    /// Its index among the network's edges, which picks its random numbers.
    pub index: u32,
    pub weight: f64,
    pub is_backbone: bool,
}

impl Selection {
    pub fn drawn_edges(&self, network: &Network) -> Vec<DrawnEdge> {
        let drawn = |link: &Link| DrawnEdge {
            ends: [link.source as u32, link.target as u32],
            index: link.edge as u32,
            weight: network.weights[link.edge],
            is_backbone: link.is_backbone,
        };
        self.links.iter().map(drawn).collect()
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Layout {
    /// The network's nodes that are drawn, in ascending order.
    pub nodes: Vec<u32>,
    pub places: Places,
    /// The weakest first, which is the order to paint them in.
    pub edges: Vec<DrawnEdge>,
    /// The same nodes in an order for a matrix or a circle, with closely tied ones together.
    pub order: Vec<u32>,
    pub strength_order: StrengthOrder,
    /// Whether all its edges together would be a hairball.
    pub is_dense: bool,
    /// How nodes were placed that had no position of their own.
    pub notices: Vec<String>,
}

impl Layout {
    /// The same places and order for another network on the same nodes, all of which must be drawn.
    pub fn with_edges_of(self, network: &Network, selection: &Selection) -> Self {
        let notices = (!self.is_given()).then(|| "The nodes are placed by the mean of all the networks.".into());
        Self {
            edges: selection.drawn_edges(network),
            strength_order: selection.order,
            is_dense: selection.is_dense(),
            notices: notices.into_iter().collect(),
            ..self
        }
    }

    /// Whether the places are those that came with the nodes.
    pub fn is_given(&self) -> bool {
        self.places.spacing.is_none()
    }

    /// Where one of the network's nodes is among the layout's.
    pub fn index_of(&self, node: u32) -> Option<usize> {
        self.nodes.binary_search(&node).ok()
    }

    /// How many of its strongest ties each node has in the backbone.
    pub fn ties_kept(&self) -> usize {
        ties_kept(self.nodes.len())
    }
}

struct Component {
    /// Indices into the selection's nodes.
    members: Vec<usize>,
    forces: Forces,
}

pub struct Placing {
    selection: Arc<Selection>,
    given: Option<Given>,
    /// True where some nodes have positions that could not be used.
    has_unfit_positions: bool,
    components: Vec<Component>,
    pub rounds_left: usize,
}

impl Placing {
    /// `attributes` are given where any positions in them are to be used.
    pub fn new(selection: Arc<Selection>, attributes: Option<&Attributes>) -> Self {
        let given = attributes.and_then(|attributes| given(&selection, attributes));
        let has_unfit_positions =
            given.is_none() && attributes.is_some_and(|own| own.positions.iter().any(Option::is_some));
        let components = if given.is_some() { Vec::new() } else { components(&selection) };
        Self {
            rounds_left: if given.is_some() { 0 } else { ROUNDS },
            selection,
            given,
            has_unfit_positions,
            components,
        }
    }

    pub fn make_round(&mut self) {
        for component in &mut self.components {
            component.forces.advance();
        }
        self.rounds_left -= 1;
    }

    fn places(&self) -> Places {
        if let Some(given) = &self.given {
            return Places::new(given.places.clone(), None);
        }
        let mut packed: Vec<_> = self.components.iter().map(|component| component.forces.places.clone()).collect();
        pack(&mut packed, self.components.iter().map(|component| component.forces.longer_spring()));
        let mut places = vec![Position::default(); self.selection.nodes.len()];
        for (component, packed) in self.components.iter().zip(packed) {
            for (&member, place) in component.members.iter().zip(packed) {
                places[member] = place;
            }
        }
        let spacing = move_apart(&mut places);
        Places::new(places, Some(spacing))
    }

    pub fn layout(&self, network: &Network) -> Layout {
        let selection = &*self.selection;
        Layout {
            nodes: selection.nodes.clone(),
            places: self.places(),
            edges: selection.drawn_edges(network),
            order: selection.seriated().into_iter().map(|index| selection.nodes[index]).collect(),
            strength_order: selection.order,
            is_dense: selection.is_dense(),
            notices: self.notice().into_iter().collect(),
        }
    }

    fn notice(&self) -> Option<String> {
        match &self.given {
            Some(Given { missing: missing @ 1.., .. }) => Some(format!(
                "No position was given for {}. Each is beside its strongest neighbour that has one, or else at the foot.",
                count(*missing, "node")
            )),
            _ => self
                .has_unfit_positions
                .then(|| "The given positions were not used: most nodes have none, or all are the same.".into()),
        }
    }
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
