//! The positions that came with the nodes.

use super::packing::into_unit_square;
use super::selection::Selection;
use crate::network::{Attributes, Position};

/// How far a node with no position is put from the neighbour that it follows, in the unit square.
const BESIDE: f64 = 0.015;
/// In radians. Nodes that follow the same neighbour fall evenly around it.
const GOLDEN_ANGLE: f64 = 2.399_963_229_728_653;

pub struct Given {
    pub places: Vec<Position>,
    /// How many of the nodes had no position.
    pub missing: usize,
}

/// `None` unless at least half of the nodes have a position, and not all the same one. Each of the rest goes beside
/// its most strongly tied neighbour that has one, or failing that in a row beneath.
pub fn given(selection: &Selection, attributes: &Attributes) -> Option<Given> {
    let own: Vec<_> = selection.nodes.iter().map(|&node| attributes.position(node as usize)).collect();

    let mut known: Vec<_> = own.iter().flatten().copied().collect();
    if known.len() * 2 < own.len() || known.iter().all(|place| *place == known[0]) {
        return None;
    }
    into_unit_square(&mut known);
    let missing = own.len() - known.len();
    let bottom = known.iter().map(|place| place.y).fold(1.0, f64::min);
    let mut scaled = known.into_iter();
    let own: Vec<_> = own.into_iter().map(|place| place.and_then(|_| scaled.next())).collect();
    let mut leaders = vec![None; own.len()];
    // The strongest links come last, and so have the last word.
    for link in &selection.links {
        leaders[link.source] = own[link.target].or(leaders[link.source]);
        leaders[link.target] = own[link.source].or(leaders[link.target]);
    }
    let mut turn = 0.0;
    let place = |(own, leader): (&Option<Position>, Option<Position>)| {
        own.unwrap_or_else(|| {
            turn += 1.0;
            let (sine, cosine) = libm::sincos(turn * GOLDEN_ANGLE);
            match leader {
                Some(Position { x, y }) => Position { x: x + BESIDE * cosine, y: y + BESIDE * sine },
                None => Position { x: turn / (missing + 1) as f64, y: bottom - 4.0 * BESIDE },
            }
        })
    };
    Some(Given { places: own.iter().zip(leaders).map(place).collect(), missing })
}
