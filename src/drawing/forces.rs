//! Places one connected component. Edges pull as springs, and nodes push one another apart by their masses, as in
//! ForceAtlas2 (Jacomy and others, 2014). It uses only arithmetic and square roots, so every machine draws alike.

use super::quadtree::{Body, Quadtree};
use super::sketch::sketch;
use crate::network::{Edges, Position};
use crate::stats::quantile;

pub const ROUNDS: usize = 240;
/// The share of its last move that a node keeps, which lets whole clusters drift apart in few rounds.
const MOMENTUM: f64 = 0.8;
/// A pull to the centre, against a mean spring of 1, which keeps loose ends from shrinking the rest of the picture.
const GRAVITY: f64 = 0.03;
/// In a compact picture gravity is stronger by this share from above and below, so that it comes out wider than tall, as a page is.
const FLATTENING: f64 = 1.4;

pub struct Forces {
    /// Each edge is a spring at both of its ends.
    springs: Edges,
    stiffness: Vec<f64>,
    masses: Vec<f64>,
    pub places: Vec<Position>,
    moves: Vec<Position>,
    round: usize,
}

impl Forces {
    pub fn new(springs: Edges, stiffness: Vec<f64>) -> Self {
        let nodes = springs.node_count();
        let totals: Vec<f64> = (0..nodes).map(|node| stiffness[springs.row(node)].iter().sum()).collect();
        let mean = totals.iter().sum::<f64>() / nodes as f64;
        // The masses add up to 1, which makes the picture a few units across at any size.
        let masses = totals.iter().map(|total| (0.5 + 0.5 * total / mean) / nodes as f64).collect();
        let stiffness = stiffness.iter().map(|stiffness| stiffness / mean).collect();
        Self { places: sketch(&springs), springs, stiffness, masses, moves: vec![Position::default(); nodes], round: 0 }
    }

    /// The length that 19 in 20 of the springs are within. NaN where there are none.
    pub fn longer_spring(&self) -> f64 {
        quantile(
            &mut self.springs.ends().map(|(a, b)| self.places[a].distance_to(self.places[b])).collect::<Vec<_>>(),
            0.95,
        )
    }

    pub fn advance(&mut self) {
        let nodes = self.places.len();
        if nodes <= 2 {
            return;
        }
        let tree = Quadtree::new(self.places.iter().zip(&self.masses).map(|(&at, &mass)| Body { at, mass }).collect());
        let left = 1.0 - self.round as f64 / ROUNDS as f64;
        let longest_move = 0.3 * left * left + 0.001;
        // Gravity would crumple a long thin network, so it weakens as the picture outgrows a compact one.
        let spread: f64 =
            self.places.iter().zip(&self.masses).map(|(at, mass)| mass * (at.x * at.x + at.y * at.y)).sum();
        let compactness = 1.0 / (1.0 + spread / 20.0);
        let gravity = GRAVITY * compactness * compactness;
        let flattening = 1.0 + FLATTENING * compactness;
        let before = self.places.clone();
        for (node, &at) in before.iter().enumerate() {
            let push = tree.push_at(at);
            let weight = self.masses[node] * nodes as f64;
            let mut force =
                Position { x: weight * (push.x - gravity * at.x), y: weight * (push.y - flattening * gravity * at.y) };
            let mut total = weight;
            for (&other, stiffness) in self.springs.targets(node).iter().zip(&self.stiffness[self.springs.row(node)]) {
                force.x += stiffness * (before[other as usize].x - at.x);
                force.y += stiffness * (before[other as usize].y - at.y);
                total += stiffness;
            }
            let momentum = MOMENTUM * (4.0 * left).min(1.0);
            let x = momentum * self.moves[node].x + force.x / total;
            let y = momentum * self.moves[node].y + force.y / total;
            let scale = (longest_move / (x * x + y * y).sqrt()).min(1.0);
            self.moves[node] = Position { x: x * scale, y: y * scale };
            self.places[node] = Position { x: at.x + x * scale, y: at.y + y * scale };
        }
        self.round += 1;
    }
}
