//! Local efficiency: a search between the neighbours of each node, among those neighbours alone.
//!
//! In a directed network a neighbour that is joined both ways counts twice, and paths follow the arrows
//! (Rubinov and Sporns, 2010).

use crate::ensemble::Batch;
use foldhash::HashMap;

use super::many_sources::ManySources;
use crate::ensemble::{Arcs, LANES};

const OUTSIDE: u32 = u32::MAX;
/// With no more sources than this, looking for twins would cost more than it saves.
const MOST_UNMERGED: usize = 4 * LANES;

/// `adjacent` gives a node's neighbours, once for each edge.
pub fn local_efficiency<I: Iterator<Item = usize>>(
    arcs: &Arcs,
    is_directed: bool,
    adjacent: impl Fn(usize) -> I,
) -> Vec<f64> {
    let mut around = Neighbourhood { is_directed, place_of: vec![OUTSIDE; arcs.node_count()], ..Default::default() };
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
    is_directed: bool,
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

    fn steps_of(&self, place: usize) -> &[u32] {
        &self.steps[self.starts[place]..self.starts[place + 1]]
    }

    /// Members with the same steps, such as the leaves of one hub, are equally far from all the others. So one search serves
    /// them all: this keeps the first of each such set in `sources`, and returns the sets' sizes. With direction it does not hold.
    fn merge_twins(&self, sources: &mut Vec<usize>) -> Option<Vec<f64>> {
        if self.is_directed || sources.len() <= MOST_UNMERGED {
            return None;
        }
        let (mut set_with, mut sizes) = (HashMap::default(), Vec::new());
        sources.retain(|&source| {
            let set = *set_with.entry(self.steps_of(source)).or_insert(sizes.len());
            let is_first = set == sizes.len();
            if is_first {
                sizes.push(1.0)
            } else {
                sizes[set] += 1.0
            }
            is_first
        });
        Some(sizes)
    }

    #[inline(never)]
    fn efficiency(&self, search: &mut ManySources) -> f64 {
        let mut sources: Vec<usize> =
            (0..self.members.len()).filter(|&place| !self.steps_of(place).is_empty()).collect();
        if sources.is_empty() {
            return 0.0;
        }
        let set_sizes = self.merge_twins(&mut sources);
        let mut sum = 0.0;
        for (batch, sources) in sources.chunks(LANES).enumerate() {
            // A source counts once, and once more for a second arrow or for each of its twins.
            let extra = |lane: usize| {
                set_sizes
                    .as_ref()
                    .map_or(f64::from(self.is_mutual[sources[lane]]), |sizes| sizes[batch * LANES + lane] - 1.0)
            };
            let with_extra = (0..sources.len()).rev().fold(0, |lanes, lane| lanes << 1 | u64::from(extra(lane) > 0.0));
            let extra_in = |lanes: u64| {
                if set_sizes.is_some() { Batch::lanes(lanes).map(extra).sum() } else { f64::from(lanes.count_ones()) }
            };
            search.run(
                self.members.len(),
                |place| self.steps_of(place),
                sources.iter().copied(),
                |distance, place, lanes| {
                    let from = f64::from(lanes.count_ones()) + extra_in(lanes & with_extra);
                    sum += from * (1.0 + f64::from(self.is_mutual[place])) / distance as f64;
                },
            );
        }
        let mutual = self.is_mutual.iter().filter(|&&is_mutual| is_mutual).count() as f64;
        let degree = self.members.len() as f64 + mutual;
        sum / (degree * (degree - 1.0) - 2.0 * mutual)
    }
}
