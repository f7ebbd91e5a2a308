//! The places of a picture's nodes, and the arrangements that need no forces: a circle, and groups apart.

use std::f64::consts::TAU;

use serde::{Deserialize, Serialize};

use super::packing::into_unit_square;
use crate::network::{Groups, Position};
use crate::stats::ascending_order;

/// Between the discs of two groups, where neighbouring nodes are 1 apart, over the square root of the number of nodes.
const GAP_BETWEEN_GROUPS: f64 = 0.22;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Places {
    /// For each of a layout's nodes, within the unit square. Both axes have the same scale.
    pub of_nodes: Vec<Position>,
    /// No two are nearer than this. `None` for positions that came with the nodes, which may coincide.
    pub spacing: Option<f64>,
}

fn on_circle(centre: Position, radius: f64, angle: f64) -> Position {
    let (sine, cosine) = libm::sincos(angle);
    Position { x: centre.x + radius * cosine, y: centre.y + radius * sine }
}

fn middle(places: impl ExactSizeIterator<Item = Position>) -> Position {
    let count = places.len() as f64;
    places.fold(Position::default(), |sum, place| Position { x: sum.x + place.x / count, y: sum.y + place.y / count })
}

fn bearing(from: Position, to: Position) -> f64 {
    libm::atan2(to.y - from.y, to.x - from.x).rem_euclid(TAU)
}

impl Places {
    /// From places at any scale.
    pub(super) fn new(mut of_nodes: Vec<Position>, spacing: Option<f64>) -> Self {
        let scale = into_unit_square(&mut of_nodes);
        Self { of_nodes, spacing: spacing.map(|spacing| (spacing * scale).min(1.0)) }
    }

    /// `order` has the indices of the nodes, clockwise from the top. Many nodes take turns among a few close rings, to have room.
    pub fn in_circle(order: &[usize]) -> Self {
        const NODES_ON_ONE_RING: f64 = 130.0;
        let rings = libm::pow(order.len() as f64 / NODES_ON_ONE_RING, 0.7).ceil().max(1.0) as usize;
        let per_ring = order.len().div_ceil(rings);
        // Neighbours on the innermost ring are 1 apart, and so are the rings.
        let (step, innermost) = (TAU / per_ring as f64, 0.5 / libm::sin((TAU / per_ring as f64).min(TAU / 2.0) / 2.0));
        let mut places = vec![Position::default(); order.len()];
        for (turn, &node) in order.iter().enumerate() {
            let angle = TAU / 4.0 - step * turn as f64 / rings as f64;
            places[node] = on_circle(Position::default(), innermost + (turn % rings) as f64, angle);
        }
        Self::new(places, Some(1.0))
    }

    /// Each group fills a disc of its own. The groups, and the nodes within each, keep roughly the bearings that they have here.
    /// `nodes` are the network's nodes that these places are for.
    pub fn with_groups_apart(&self, nodes: &[u32], groups: &Groups) -> Self {
        let mut members = vec![Vec::new(); groups.count()];
        for (index, &node) in nodes.iter().enumerate() {
            members[groups.of(node as usize)].push(index);
        }
        members.retain(|own| !own.is_empty());
        members.sort_by_key(|own| std::cmp::Reverse(own.len()));
        let whole = middle(self.of_nodes.iter().copied());
        let gap = (GAP_BETWEEN_GROUPS * (nodes.len() as f64).sqrt()).max(1.0);
        let mut places = vec![Position::default(); nodes.len()];
        let mut discs = Discs::default();
        for own in members {
            let before: Vec<_> = own.iter().map(|&index| self.of_nodes[index]).collect();
            let (within, radius) = fill_disc(&before);
            let centre = discs
                .add(radius + if own.len() > 1 { gap / 2.0 } else { 0.0 }, bearing(whole, middle(before.into_iter())));
            for (index, place) in own.into_iter().zip(within) {
                places[index] = Position { x: centre.x + place.x, y: centre.y + place.y };
            }
        }
        Self::new(places, Some(1.0))
    }
}

/// Puts the nodes on rings round the origin, at least 1 apart, the innermost first. Returns the disc's radius too.
fn fill_disc(before: &[Position]) -> (Vec<Position>, f64) {
    let centre = middle(before.iter().copied());
    let mut outwards = ascending_order(&before.iter().map(|place| place.distance_to(centre)).collect::<Vec<_>>());
    let mut places = vec![Position::default(); before.len()];
    // With the fewest rings that hold them all, each ring is filled to the same share.
    let room_within = |rings: usize| 3 * rings * (rings + 1);
    let rings = (0..).find(|&rings| room_within(rings) + 1 >= before.len()).unwrap_or(0);
    let first = usize::from(before.len() > room_within(rings));
    let filled_within = |ring: usize| first + (before.len() - first) * room_within(ring) / room_within(rings);
    for ring in 1..=rings {
        let own = &mut outwards[filled_within(ring - 1)..filled_within(ring)];
        let bearing_of = |node: &u32| bearing(centre, before[*node as usize]);
        own.sort_by(|a, b| bearing_of(a).total_cmp(&bearing_of(b)));
        for (turn, &node) in own.iter().enumerate() {
            let angle = TAU * (turn as f64 + 0.5) / own.len() as f64;
            places[node as usize] = on_circle(Position::default(), ring as f64 * 1.05, angle);
        }
    }
    (places, rings as f64 * 1.05 + 0.5)
}

/// Discs that do not overlap, with their centres and radii.
#[derive(Default)]
struct Discs {
    placed: Vec<(Position, f64)>,
    /// How far out the last one went. The discs come largest first, and a search starts a little inside this.
    reach: f64,
}

impl Discs {
    /// Finds the free place that is nearest to the origin, and of those the nearest to a bearing.
    fn add(&mut self, radius: f64, preferred: f64) -> Position {
        // Wider than tall, as a page is.
        const ASPECT: f64 = 1.5;
        let mut distance = (self.reach - 2.0 * radius).max(0.0);
        loop {
            let turns = (TAU * distance / radius).ceil().max(1.0);
            let either_side =
                (0..turns as i32).map(|turn| f64::from(if turn % 2 == 0 { turn / 2 } else { -(turn + 1) / 2 }));
            let mut centres = either_side.map(|turn| {
                let place = on_circle(Position::default(), distance, preferred + TAU * turn / turns);
                Position { x: place.x * ASPECT, y: place.y }
            });
            let is_free = |centre: &Position| {
                self.placed.iter().rev().all(|&(other, own)| centre.distance_to(other) >= own + radius)
            };
            if let Some(centre) = centres.find(is_free) {
                self.placed.push((centre, radius));
                self.reach = distance;
                return centre;
            }
            distance += radius / 2.0;
        }
    }
}
