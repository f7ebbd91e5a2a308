//! Harmonic closeness in 64 realizations at once.

use super::counts::LaneCounts;
use super::search::Search;
use super::sources::Sources;
use crate::ensemble::{Arcs, Batch, LANES};
use crate::network::Edges;

/// For each node and lane, the mean of 1 / distance to the other nodes. `first` is the number of lane 0's realization.
pub fn harmonic(edges: &Edges, batch: &Batch, first: usize, sources: Sources) -> Vec<[f64; LANES]> {
    let arcs = |backwards| Arcs::new(edges, backwards, |edge| batch.present[edge] != 0);
    let forwards = arcs(false);
    let reversed = edges.directed.then(|| arcs(true));
    let backwards = reversed.as_ref().unwrap_or(&forwards);
    let mut sums = vec![[0.0; LANES]; edges.node_count()];
    if sources.are_sampled() {
        to_sampled_nodes(Search::new(backwards, &forwards, batch), batch, first, sources, &mut sums);
    } else {
        let mut search = Search::new(&forwards, backwards, batch);
        for (source, sums) in sums.iter_mut().enumerate() {
            from_node(&mut search, source, sums);
        }
    }
    let others = edges.node_count() as f64 - 1.0;
    for sum in sums.as_flattened_mut() {
        *sum = *sum * sources.scale() / others;
    }
    sums
}

/// It stays apart, since a browser optimises a function only between calls.
#[inline(never)]
fn from_node(search: &mut Search, source: usize, sums: &mut [f64; LANES]) {
    search.run(source, |distance, nodes, lanes| {
        let mut counts = LaneCounts::default();
        counts.add_all(nodes, lanes);
        counts.add_to(sums, 1.0 / distance as f64);
    });
}

/// Each lane has its own sample of nodes, so that the realizations stay independent and their errors true.
fn to_sampled_nodes(mut backwards: Search, batch: &Batch, first: usize, sources: Sources, sums: &mut [[f64; LANES]]) {
    let samples: Vec<_> = Batch::lanes(batch.live).map(|lane| sources.for_sample(first + lane)).collect();
    for turn in 0..sources.count() {
        let starts: Vec<_> = samples.iter().enumerate().map(|(lane, nodes)| (nodes[turn], 1 << lane)).collect();
        backwards.run_from(&starts, |distance, nodes, lanes| {
            let inverse = 1.0 / distance as f64;
            for &node in nodes {
                for lane in Batch::lanes(lanes[node as usize]) {
                    sums[node as usize][lane] += inverse;
                }
            }
        });
    }
}
