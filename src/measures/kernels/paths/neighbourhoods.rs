//! Local efficiency: a search between the neighbours of each node, among those neighbours alone.
//!
//! In a directed network a neighbour that is joined both ways counts twice, and paths follow the arrows
//! (Rubinov and Sporns, 2010).

use super::many_sources::ManySources;
use crate::ensemble::{Arcs, LANES};

const OUTSIDE: u32 = u32::MAX;

/// `adjacent` gives a node's neighbours, once for each edge.
pub fn local_efficiency<I: Iterator<Item = usize>>(arcs: &Arcs, adjacent: impl Fn(usize) -> I) -> Vec<f64> {
    let mut around = Neighbourhood { place_of: vec![OUTSIDE; arcs.node_count()], ..Default::default() };
    let mut search = ManySources::default();
    let of_node = |node| {
        around.gather(arcs, adjacent(node));
        around.efficiency(&mut search)
    };
    (0..arcs.node_count()).map(of_node).collect()
}

/// Some nodes and the steps between them, numbered by their places among `members`.
#[derive(Default)]
struct Neighbourhood {
    place_of: Vec<u32>,
    members: Vec<usize>,
    is_mutual: Vec<bool>,
    starts: Vec<usize>,
    steps: Vec<u32>,
}

impl Neighbourhood {
    #[inline(never)]
    fn gather(&mut self, arcs: &Arcs, neighbours: impl Iterator<Item = usize>) {
        for member in self.members.drain(..) {
            self.place_of[member] = OUTSIDE;
        }
        self.is_mutual.clear();
        for neighbour in neighbours {
            if self.place_of[neighbour] == OUTSIDE {
                self.place_of[neighbour] = self.members.len() as u32;
                self.members.push(neighbour);
                self.is_mutual.push(false);
            } else {
                self.is_mutual[self.place_of[neighbour] as usize] = true;
            }
        }
        self.starts.clear();
        self.starts.push(0);
        let mut count = 0;
        for &member in &self.members {
            let targets = arcs.targets(member);
            if self.steps.len() < count + targets.len() {
                self.steps.resize(count + targets.len(), 0);
            }
            // A hub's long row is searched for the few members, not read through.
            if targets.len() > 16 * self.members.len() {
                for (place, &other) in self.members.iter().enumerate() {
                    self.steps[count] = place as u32;
                    count += usize::from(targets.binary_search(&(other as u32)).is_ok());
                }
            } else {
                for &target in targets {
                    let place = self.place_of[target as usize];
                    self.steps[count] = place;
                    count += usize::from(place != OUTSIDE);
                }
            }
            self.starts.push(count);
        }
    }

    #[inline(never)]
    fn efficiency(&self, search: &mut ManySources) -> f64 {
        let steps = |place: usize| &self.steps[self.starts[place]..self.starts[place + 1]];
        let sources: Vec<usize> = (0..self.members.len()).filter(|&place| !steps(place).is_empty()).collect();
        if sources.is_empty() {
            return 0.0;
        }
        let mut sum = 0.0;
        for sources in sources.chunks(LANES) {
            let mutual_lanes = sources.iter().rev().fold(0, |lanes, &at| lanes << 1 | u64::from(self.is_mutual[at]));
            search.run(self.members.len(), steps, sources.iter().copied(), |distance, place, lanes| {
                let from = lanes.count_ones() + (lanes & mutual_lanes).count_ones();
                sum += f64::from(from << u32::from(self.is_mutual[place])) / distance as f64;
            });
        }
        let mutual = self.is_mutual.iter().filter(|&&is_mutual| is_mutual).count() as f64;
        let degree = self.members.len() as f64 + mutual;
        sum / (degree * (degree - 1.0) - 2.0 * mutual)
    }
}
