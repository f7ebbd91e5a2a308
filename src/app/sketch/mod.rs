//! A small network that the user draws. Links hold it as text, such as `20:10,80:10,50:50;AB:9,BC:1`.

mod sums;

use std::collections::BTreeMap;

pub use sums::Worked;

use crate::error::{ErrorKind, Result};
use crate::import::bundle::{self, Entry};
use crate::network::Position;
use crate::words::quoted;

/// The width and the height that the nodes lie within.
pub const BOARD: (f64, f64) = (100.0, 60.0);
/// More would make the sums too long to read.
pub const MOST_NODES: usize = 12;

#[derive(Clone, Debug, PartialEq)]
pub struct Sketch {
    /// The nodes are called A, B, C and so on.
    pub places: Vec<Position>,
    /// By the lower and the higher end of each edge.
    pub weights: BTreeMap<(usize, usize), f64>,
}

pub fn name_of(node: usize) -> char {
    char::from(b'A' + node as u8)
}

fn pairs(nodes: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..nodes).flat_map(move |a| (a + 1..nodes).map(move |b| (a, b)))
}

impl Sketch {
    pub fn triangle() -> Self {
        Self::parse("28:12,72:12,50:48;AB:2,AC:5,BC:9").expect("it is well formed")
    }

    pub fn parse(text: &str) -> Result<Self> {
        let read = || {
            let (places, edges) = text.split_once(';')?;
            let place = |text: &str| text.split_once(':').and_then(|(x, y)| Position::parse(x, y));
            let places: Vec<_> = places.split(',').map(place).collect::<Option<_>>()?;
            let mut sketch = Self { places, weights: BTreeMap::new() };
            for (ends, weight) in edges.split(',').map(|edge| edge.split_once(':').unwrap_or_default()) {
                let node =
                    |letter: char| (0..sketch.places.len().min(MOST_NODES)).find(|&node| name_of(node) == letter);
                let [a, b] = ends.chars().map(node).collect::<Option<Vec<_>>>()?[..] else { return None };
                sketch.set_weight(a, b, weight.parse().ok().filter(|weight: &f64| weight.is_finite() && a != b)?);
            }
            let is_on_board =
                |place: &Position| (0.0..=BOARD.0).contains(&place.x) && (0.0..=BOARD.1).contains(&place.y);
            (sketch.places.len() <= MOST_NODES && sketch.places.iter().all(is_on_board)).then_some(sketch)
        };
        read().ok_or_else(|| {
            ErrorKind::Setting.because(format!(
                "{} is no drawing. One has the places of up to {MOST_NODES} nodes within 100 by 60, and then its edges, as in 20:10,80:10,50:50;AB:9,BC:1.",
                quoted(text)
            ))
        })
    }

    /// The migration of links with the key `five`, which has a weight for each pair of five nodes.
    pub fn of_five(weights: &str) -> Result<Self> {
        let edge = |((a, b), weight): ((usize, usize), &str)| format!("{}{}:{weight}", name_of(a), name_of(b));
        let edges: Vec<_> = pairs(5).zip(weights.split(',')).map(edge).collect();
        Self::parse(&format!("50:54,78:36,67:7,33:7,22:36;{}", edges.join(",")))
    }

    pub fn weight(&self, a: usize, b: usize) -> f64 {
        self.weights.get(&(a.min(b), a.max(b))).copied().unwrap_or(0.0)
    }

    /// A weight of 0 removes the edge.
    pub fn set_weight(&mut self, a: usize, b: usize, weight: f64) {
        self.weights.insert((a.min(b), a.max(b)), weight);
        self.weights.retain(|_, weight| *weight != 0.0);
    }

    /// The later nodes each move up a letter.
    pub fn remove_node(&mut self, node: usize) {
        self.places.remove(node);
        let moved_up = |other: usize| other - usize::from(other > node);
        let kept = self.weights.iter().filter(|((a, b), _)| *a != node && *b != node);
        self.weights = kept.map(|(&(a, b), &weight)| ((moved_up(a), moved_up(b)), weight)).collect();
    }

    /// An edge list and a table of positions. The list has every pair, so that a node with no edge is in it too.
    pub fn file(&self) -> Vec<u8> {
        let edges =
            pairs(self.places.len()).map(|(a, b)| format!("{},{},{}\n", name_of(a), name_of(b), self.weight(a, b)));
        let places =
            self.places.iter().enumerate().map(|(node, place)| format!("{},{},{}\n", name_of(node), place.x, place.y));
        let (edges, places): (String, String) = (edges.collect(), places.collect());
        bundle::with_table(
            format!("source,target,weight\n{edges}").into(),
            Entry::Nodes,
            "places.csv",
            format!("id,x,y\n{places}").as_bytes(),
        )
    }
}

impl std::fmt::Display for Sketch {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        let places: Vec<_> = self.places.iter().map(|place| format!("{}:{}", place.x, place.y)).collect();
        let edges: Vec<_> =
            self.weights.iter().map(|(&(a, b), weight)| format!("{}{}:{weight}", name_of(a), name_of(b))).collect();
        write!(out, "{};{}", places.join(","), edges.join(","))
    }
}
